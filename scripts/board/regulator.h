/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tree says of a regulator's switch */

#ifndef CMO_REGULATOR_H
#define CMO_REGULATOR_H

#include "tree.h"

bool stays_on(const struct node *regulator);

/*
 * The regulator that switches a supply of @consumer, and nothing else: that supply,
 * or one above it. NULL if there is none; then @sharer is another user, if one is why.
 */
const struct node *own_switch(const struct node *consumer, const char *supply,
			      const struct node **sharer);

/* It only holds a boot loader's picture, until the display's driver replaces it. */
static inline bool is_splash(const struct node *node)
{
	return is_compatible(node, "simple-framebuffer");
}

#endif
