/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_PADS_H
#define CMO_FIT_PADS_H

#include "dt/report.h"
#include "board/gpio.h"

/* A GPIO that a step has given to a node. Its pad waits until all nodes have their status. */
struct placed_gpio {
	const struct node *user;	/* NULL if the step placed none */
	struct reference gpio;
	bool was_in_use;		/* for the same job, so the board has set it up somehow */
};

/* Gives @to the default pin groups of @from, which may be the same node. */
void copy_groups(struct tree *tree, const struct node *to, const struct node *from);
/* For a node whose GPIO is about to be set: takes away the groups that an earlier run gave it. */
void release_pad(struct tree *tree, const struct node *node, const struct reference *old_gpio,
		 const struct reference *new_gpio);
bool fit_pad(struct tree *tree, struct report *report, const struct node *panel,
	     const struct placed_gpio *placed);
/* For the PWM of the panel's backlight. @gpio is the pin that it must get, or no pin. */
bool fit_pwm_pad(struct tree *tree, struct report *report, const struct tree *board,
		 const struct node *panel, struct pin gpio);
/* Whether the pad of a regulator's GPIO may be set up only after that regulator's probe */
bool pad_may_be_late(const struct node *regulator, const struct node *panel);

#endif
