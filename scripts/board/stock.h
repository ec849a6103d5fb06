/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes up a board that is not at hand, of nodes that are known by their labels. */

#ifndef CMO_STOCK_H
#define CMO_STOCK_H

#include "tree.h"

const struct node *stock_node(const char *label, const char *compatible);
void stock_cell(const struct node *node, const char *name, unsigned int value);
/* Gives @consumer a clock controller, and returns that. */
const struct node *stock_clocks(const struct node *consumer, const char *label);
void stock_parent(const struct node *node, const struct node *provider, unsigned int id,
		  unsigned int parent);

#endif
