/* SPDX-License-Identifier: GPL-2.0-only */
/* Who really uses a part of the board: a supply, a backlight or a PWM */

#ifndef CMO_BOARD_CONSUMERS_H
#define CMO_BOARD_CONSUMERS_H

#include "dt/tree.h"

/* It only holds a boot loader's picture, until the display's driver replaces it. */
static inline bool is_splash(const struct node *node)
{
	return is_compatible(node, "simple-framebuffer");
}

/* It is disabled, or its output is. So it stands only for a connector. */
bool is_idle_panel(const struct node *node);
/*
 * Whether @node counts as a user of the parts that it names. A disabled chip does, as it is still
 * soldered on. An idle panel does not.
 */
bool counts_as_user(const struct node *node);
/* Whether it counts, and names @part as a supply or as its backlight */
bool uses(const struct node *node, const struct node *part);
/* A user of @part other than @ours, or NULL. An enabled one comes first. */
const struct node *other_user(const struct node *part, const struct node *ours);

#endif
