/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Changes to the tree. Each takes effect at once, so that the rules judge the
 * changed tree, and is kept for source.c to print.
 */

#ifndef CMO_EDIT_H
#define CMO_EDIT_H

#include "tree.h"

enum edit_kind {
	EDIT_REMARK,
	EDIT_CELLS,
	EDIT_CLOCKS,	/* a list of references */
	EDIT_STRING,
	EDIT_DELETE,
};

struct edit {
	enum edit_kind kind;
	const struct node *node;
	const char *name;
	void *value;
};

extern struct edit edits[];
extern int num_edits;

/* Set for an overlay, which can delete nothing */
extern bool edits_only_set;

void set_cells(const struct node *node, const char *name, const unsigned int *cells, int count);
void set_cell(const struct node *node, const char *name, unsigned int value);
void set_clocks(const struct node *node, const char *name, const struct reference *list,
		int count);
void set_string(const struct node *node, const char *name, const char *text);
/* Returns whether the property is gone. */
bool drop(const struct node *node, const char *name);
/* A comment, for the edits of @node that follow */
__printf(2, 3) void remark(const struct node *node, const char *format, ...);
/* Takes back all but the first @count edits. */
void undo_edits(int count);

/* These two cannot be taken back. */
const struct node *need_child(const struct node *node, const char *name);
void drop_child(const struct node *node, const char *name);

#endif
