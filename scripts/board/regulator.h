/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tree says of a regulator's switch, and of who else hangs on it */

#ifndef CMO_REGULATOR_H
#define CMO_REGULATOR_H

#include "tree.h"

#define MIN_UV		"regulator-min-microvolt"
#define MAX_UV		"regulator-max-microvolt"
#define OFF_ON_DELAY	"off-on-delay-us"

bool stays_on(const struct node *regulator);
/* An enabled consumer other than @ours, or NULL */
const struct node *other_consumer(const struct node *regulator, const struct node *ours);
/* The same, or else a disabled one */
const struct node *any_consumer(const struct node *regulator, const struct node *ours);

/*
 * The regulator that switches a supply of @consumer, and nothing else: that supply,
 * or one above it. NULL if there is none; then @sharer is another user, if one is why.
 */
const struct node *own_switch(const struct node *consumer, const char *supply,
			      const struct node **sharer);

/* The regulator that sets the voltage of a panel's Vcc */
struct rail {
	const struct node *node;	/* NULL if none declares a voltage */
	unsigned int min_uv, max_uv;
	const struct node *sharer;	/* another consumer, enabled or not */
	bool shared;			/* it has one, or may have one that the tree leaves out */
};

struct rail rail_of(const struct node *panel);
/* Whether the driver would raise a shared rail to 5 V */
bool would_be_raised(const struct rail *rail);

/* It only holds a boot loader's picture, until the display's driver replaces it. */
static inline bool is_splash(const struct node *node)
{
	return is_compatible(node, "simple-framebuffer");
}

#endif
