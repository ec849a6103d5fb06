/* SPDX-License-Identifier: GPL-2.0-only */
/* --fit: the source that puts one of our panels on a board */

#ifndef CMO_REFIT_H
#define CMO_REFIT_H

#include "../doctor.h"

/* The options, as they were typed */
struct request {
	const struct cmo_model *model;
	const char *panel, *rate, *vcc, *backlight, *backlight_enable;
	bool overlay;
};

/* A GPIO or a PWM that an option names. Without the option, it leads to NULL. */
struct pin {
	struct reference reference;
	bool low;
};

/* refit.c. Returns the exit status. */
int refit(const struct tree *board, const struct request *request);

/* names.c. Each exits if it cannot read @text, or if the tree has no such thing. */
const struct node *parse_node(const struct tree *tree, const char *option, const char *text);
struct pin parse_gpio(const struct tree *tree, const char *option, const char *text);
struct pin parse_pwm(const struct tree *tree, const char *option, const char *text);
bool is_word(const char *text, const char *word);

/*
 * place.c. Finds the old panel that @given names, or else the tree's only one, or else
 * adds one for a free output. Returns false after saying why not.
 */
bool place_panel(struct tree *tree, const char *given, struct path *path);

/* The steps. Those that return something return false if they refused. */
bool fit_panel(struct tree *tree, const struct path *path);
void fit_vcc_pin(struct tree *tree, const struct path *path, const struct pin *pin);
void fit_vcc_jumper(struct tree *tree, const struct path *path);
bool keep_vcc(const struct path *path);
void fit_backlight(struct tree *tree, const struct path *path, const struct pin *pwm,
		   const struct pin *enable_pin);

/* old-panels.c. As data-mapping would name it, or NULL if it is not known. */
const char *mapping_of(const struct node *panel);

/* pads.c */
bool has_pin(const struct node *node, const char *property, const struct pin *pin);
/* Gives @to the default pin state of @from. Returns whether there is one. */
bool take_pads(struct tree *tree, const struct node *to, const struct node *from);
/* Marks where the owner must set up the pad of @pin, which @node uses. */
void mark_pad(struct tree *tree, const struct node *node, const struct pin *pin);
/* Refuses a change that makes two nodes use one pin. */
bool pins_are_free(const struct tree *before, const struct tree *after);

#endif
