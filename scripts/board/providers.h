/* SPDX-License-Identifier: GPL-2.0-only */
/* The providers that a node's properties name: clocks, GPIOs, supplies and the like */

#ifndef CMO_BOARD_PROVIDERS_H
#define CMO_BOARD_PROVIDERS_H

#include "dt/tree.h"

/* The provider's property that says how long a reference is. NULL if @property names none. */
const char *cells_name_of(const char *property);
/* Whether firmware owns the node, or it is broken. Any other status only disables it. */
bool is_off_limits(const struct node *node);
const struct node *interrupt_parent(const struct node *node);

/* Enables the node and all nodes above it, with the providers that they name. */
void enable_with_providers(struct tree *tree, const struct node *node);
/* The same for a switch or a backlight, and for every stage of its supply */
void enable_part(struct tree *tree, const struct node *part);

#endif
