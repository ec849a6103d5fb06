/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints the difference between two trees as device tree source. */

#ifndef CMO_SOURCE_H
#define CMO_SOURCE_H

#include "tree.h"

enum style {
	STYLE_PATHS,	/* for the end of any .dts */
	STYLE_OVERLAY,	/* its cells can name a node only by its label */
	STYLE_LABELS,	/* for a board that is not at hand */
};

struct change {
	const struct tree *before, *after;	/* the second is an edited copy of the first */
	enum style style;
};

void print_change(const struct change *change);
/* One node of the second tree */
void print_node(const struct change *change, const struct node *node, int depth);
/* Whether it has a property that the first tree does not have */
bool is_edited(const struct change *change, const struct node *node);

/* Each returns a node that keeps the source from being written, or NULL. */
const struct node *has_bad_name(const struct change *change);
const struct node *lacks_label(const struct change *change);

#endif
