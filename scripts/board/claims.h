/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIOs, PWMs, PHYs and pads that the enabled nodes of a tree take */

#ifndef CMO_BOARD_CLAIMS_H
#define CMO_BOARD_CLAIMS_H

#include "board/pads.h"

enum claim_use {
	USE_PIN,		/* the holder names this GPIO, PWM or PHY */
	USE_INTERRUPT,		/* another chip signals on this GPIO, so nobody may drive it */
	USE_DEFAULT_STATE,	/* this pad is set up when the holder probes */
	USE_OTHER_STATE,	/* or when its driver asks for that */
};

struct claim {
	const struct node *holder;
	enum claim_use use;
	struct pin pin;
	struct pin pad;			/* behind a GPIO */
	const struct node *group;	/* of a pad */
	unsigned int mode;		/* that the group gives it */
	enum pad_function function;	/* of that mode */
};

/* Free @at afterwards. */
struct claims {
	struct claim *at;
	int count, capacity;
};

#define for_each_claim(each, claims) \
	for (const struct claim *(each) = (claims)->at; \
	     (each) < (claims)->at + (claims)->count; (each)++)

struct claims claims_in(const struct tree *tree);
/* Whether an enabled node, other than @except, names this GPIO or PWM */
bool is_claimed(struct pin pin, const struct node *except);
/* Whether @ours does not work, or does harm, because of @theirs */
bool clash(const struct claim *ours, const struct claim *theirs);
/* The advice for a pin that @holder has too */
const char *way_around(const struct claim *ours, const struct node *holder);

#endif
