/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints the difference between two trees as device tree source. */

#ifndef CMO_DT_PRINT_DTS_H
#define CMO_DT_PRINT_DTS_H

#include "dt/tree.h"

/* With neither flag, the source names each node by its path, which suits the end of any .dts. */
struct change {
	const struct tree *before, *after;	/* the second is an edited copy of the first */
	bool overlay;		/* its cells can name a node only by its label */
	bool labels;		/* it has no path but the root */
};

/* Give each such node of the second tree a label before you print. */
bool needs_label(const struct change *change, const struct node *node);
void print_change(const struct change *change);
/* One node of the second tree */
void print_node(const struct change *change, const struct node *node, int depth);
/* Whether it has a property that the first tree does not have */
bool is_edited(const struct change *change, const struct node *node);

/* Each returns a node that keeps the source from being written, or NULL. */
const struct node *has_bad_name(const struct change *change);
const struct node *lacks_label(const struct change *change);

#endif
