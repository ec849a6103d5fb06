/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to a tree. Each takes effect at once, so that the rules judge the changed tree. */

#ifndef CMO_DT_EDIT_H
#define CMO_DT_EDIT_H

#include "dt/tree.h"

/* These take NULL for a node, and then do nothing. */
void set_cells(struct tree *tree, const struct node *node, const char *name,
	       const unsigned int *cells, int count);
void set_hex_cells(struct tree *tree, const struct node *node, const char *name,
		   const unsigned int *cells, int count);
void set_wide_cells(struct tree *tree, const struct node *node, const char *name,
		    const u64 *values, int count);
void set_cell(struct tree *tree, const struct node *node, const char *name, unsigned int value);
void set_references(struct tree *tree, const struct node *node, const char *name,
		    const struct reference *list, int count);
/* Leaves a property alone that already leads there. */
void set_node(struct tree *tree, const struct node *node, const char *name, const struct node *to);
/* @list ends with NULL. */
void set_strings(struct tree *tree, const struct node *node, const char *name,
		 const char * const *list);
void set_string(struct tree *tree, const struct node *node, const char *name, const char *text);
void set_flag(struct tree *tree, const struct node *node, const char *name);
/* A comment on the edits of @node that follow. It may be NULL. */
void remark(struct tree *tree, const struct node *node, const char *text);

/* These two return whether it is gone. For an overlay, it stays. */
bool drop(struct tree *tree, const struct node *node, const char *name);
bool drop_node(struct tree *tree, const struct node *node);
/* Where a reference cannot be deleted, it becomes a hole, which Linux takes for none. */
void drop_reference(struct tree *tree, const struct node *node, const char *name);

/*
 * The source may follow an earlier block of source that the tree does not show. These undo what
 * that block may have done. For an overlay, they do nothing.
 */
void erase(struct tree *tree, const struct node *node, const char *name);
/* The node that add_device() would add under this name */
void erase_device(struct tree *tree, const char *name);
/* Sets a property that is one reference to the value that it has. */
void restate(struct tree *tree, const struct node *node, const char *name, const char *cells_name);

/* Enables it and all above it. */
void enable(struct tree *tree, const struct node *node);
/* @why is a comment. */
void disable(struct tree *tree, const struct node *node, const char *why);

/* For a new child of @parent. If the name is taken, a number goes between its two parts. */
const char *free_name(struct tree *tree, const struct node *parent, const char *start,
		      const char *end);
const struct node *need_child(struct tree *tree, const struct node *node, const char *name);
/* A new child of the root. If the name is taken, a number follows it. */
const struct node *add_device(struct tree *tree, const char *name, const char *compatible);

#endif
