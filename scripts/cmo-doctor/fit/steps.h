/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of --fit, which fit.c takes */

#ifndef CMO_FIT_STEPS_H
#define CMO_FIT_STEPS_H

#include "dt/print-dts.h"
#include "hosts/host.h"
#include "cmo-doctor/fit/options.h"
#include "cmo-doctor/fit/pads.h"

/*
 * choose-output.c. Finds the old panel that @given names, or else the tree's only one, or else
 * adds one for a free output. Returns false after saying why not.
 */
bool place_panel(struct tree *tree, struct report *report, const char *given,
		 const struct options *options, struct path *path);

/* A step that returns a bool returns false if it refused. */
bool fit_panel(struct tree *tree, struct report *report, const struct path *path);
struct placed_gpio fit_vcc_pin(struct tree *tree, struct report *report, const struct tree *board,
			       const struct path *path, const struct reference *gpio);
/* For a panel without a supply: that of the stub which the board has for its maker's overlay */
void take_stubs_switch(struct tree *tree, struct report *report, const struct tree *board,
		       const struct node *panel);
void fit_vcc_jumper(struct tree *tree, struct report *report, const struct path *path);
void name_jumpers_pin(struct report *report, const struct node *panel);
/* For the voltage that @board declares behind the pin of --vcc */
bool check_old_voltage(struct report *report, const struct tree *board, const struct node *panel,
		       const struct reference *gpio);
void fit_off_time(struct tree *tree, const struct path *path);
struct placed_gpio fit_backlight(struct tree *tree, struct report *report, const struct tree *board,
				 const struct path *path, const struct options *options);

bool can_go_dark(struct report *report, const struct node *panel, const struct options *options);

/* labels.c. @tree is the second one of @change. */
void give_labels(struct tree *tree, const struct change *change, const struct node *panel);

/* print.c */
void print_block(const struct change *change, const struct request *request);

#endif
