/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints the edits as device tree source. */

#ifndef CMO_SOURCE_H
#define CMO_SOURCE_H

#include "tree.h"

enum style {
	STYLE_PATHS,	/* for the end of any .dts */
	STYLE_OVERLAY,	/* its cells can name a node only by its label */
	STYLE_LABELS,	/* for a board that is not at hand */
};

void print_edits(enum style style);
/* One node, with its edits alone */
void print_node(const struct node *node, enum style style, int depth);
bool is_edited(const struct node *node);
/* A node that the edits' cells name and that has no label, or NULL */
const struct node *lacks_label(void);

#endif
