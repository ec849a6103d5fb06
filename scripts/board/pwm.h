/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of a PWM controller */

#ifndef CMO_BOARD_PWM_H
#define CMO_BOARD_PWM_H

#include "dt/tree.h"

struct period {
	unsigned int ns;
	const struct node *user;
};

#define PWM_POLARITY_INVERTED	1

/* What is not known is 0. */
struct pwm_kind {
	const char *compatible;
	unsigned int channels;
	unsigned int shortest_ns, longest_ns;	/* it refuses any other period */
	bool never_inverts;			/* it refuses the inverted polarity */
	/* From this Linux on, it refuses none of those, but does not run with a shorter period. */
	unsigned int lenient_from, later_shortest_ns;
	bool one_period;			/* for all its channels */
	bool refuses_second_period;		/* even for a channel that is off */
	bool idles_by_polarity;			/* any other PWM drives 0 while it is off */
};

const struct pwm_kind *pwm_kind_of(const struct node *controller);

/* Whether the flags in pwms can invert it, with every Linux */
bool can_invert(const struct reference *pwm);

static inline unsigned int count_channels(const struct node *controller)
{
	return pwm_kind_of(controller)->channels;
}

/* The period that a node other than @ours forces on this channel, by its use of another one */
struct period fixed_period(const struct reference *pwm, const struct node *ours);
/* For a backlight, where nothing else decides */
unsigned int usual_period_ns(const struct node *controller);

#endif
