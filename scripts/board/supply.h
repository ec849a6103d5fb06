/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tree says of a device's supply: its switch, its voltage, and who else hangs on it */

#ifndef CMO_SUPPLY_H
#define CMO_SUPPLY_H

#include "tree.h"

#define MIN_UV		"regulator-min-microvolt"
#define MAX_UV		"regulator-max-microvolt"
#define OFF_ON_DELAY	"off-on-delay-us"
#define ACTIVE_HIGH	"enable-active-high"

/*
 * A sharer is another device that this regulator feeds, or one nearer the consumer does.
 * A disabled chip counts, as it is still soldered on, but an enabled one is named first.
 */
struct stage {
	const struct node *regulator, *sharer;
};

/* What is not there is NULL or 0. */
struct supply {
	int depth;
	struct stage chain[CMO_MAX_SUPPLY_DEPTH];	/* from the consumer upwards */

	struct stage gate;	/* the nearest switch; without one, still its sharer */
	bool switches;		/* the gate follows the consumer: no enabled device shares it */
	const struct node *own_switch;			/* the gate, if nothing shares it */

	struct stage rail;	/* the nearest regulator that declares a voltage */
	unsigned int min_uv, max_uv;
	bool rail_is_shared;	/* it has a sharer, or may have one that the tree leaves out */
};

/* Follows the power-supply of @consumer. */
struct supply supply_of(const struct node *consumer);
/* Whether the driver would raise a shared rail to 5 V */
bool would_be_raised(const struct supply *supply);
bool stays_on(const struct node *regulator);
/* The property that has the GPIO of a regulator-fixed or a regulator-gpio */
const char *switch_property(const struct node *regulator);

/* It only holds a boot loader's picture, until the display's driver replaces it. */
static inline bool is_splash(const struct node *node)
{
	return is_compatible(node, "simple-framebuffer");
}

#endif
