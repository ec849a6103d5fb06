/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of a PWM controller */

#ifndef CMO_BOARD_PWM_H
#define CMO_BOARD_PWM_H

#include "dt/tree.h"

struct period {
	unsigned int ns;
	const struct node *user;
};

/* These two give 0 if that is not known. */
unsigned int count_channels(const struct node *controller);
unsigned int shortest_period_ns(const struct node *controller);

/* The period that a node other than @ours forces on this channel, by its use of another one */
struct period fixed_period(const struct reference *pwm, const struct node *ours);
/* For a backlight, where nothing else decides */
unsigned int usual_period_ns(const struct node *controller);

#endif
