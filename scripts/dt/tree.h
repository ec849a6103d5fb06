/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board's device tree in memory. It needs no libfdt: whoever has a tree puts it in.
 *
 * A tree is a value. To try a change, make it in a copy. A copy has the same nodes at
 * the same indices, and shares the original's properties, which are never changed.
 */

#ifndef CMO_DT_TREE_H
#define CMO_DT_TREE_H

#include "lib/tool.h"

#define MAX_ARGUMENTS	8

/* One of the list in a property like clocks or gpios. A hole leads to NULL. */
struct reference {
	const struct node *to;
	unsigned int count;
	unsigned int arguments[MAX_ARGUMENTS];
	const char *comment;		/* for the source */
};

/* How a property that an edit made is written as source */
enum form {
	FORM_CELLS,
	FORM_HEX_CELLS,
	FORM_WIDE_CELLS,
	FORM_STRINGS,
	FORM_REFERENCES,
	FORM_ERASURE,			/* a deletion, even of what is not there */
	FORM_REMARK,			/* a comment, and no property at all */
};

struct property {
	const char *name;
	const void *value;		/* NULL where an edit deleted it */
	size_t length;
	enum form form;
	const struct reference *references;
	int num_references;
	const struct property *older;	/* one of the same name is hidden by this */
};

struct node {
	const struct tree *tree;
	const char *name;
	const char *label;		/* if the tree has symbols */
	const char *path;
	unsigned int phandle;
	bool deleted;
	const struct property *properties;
	const struct node *parent, *child, *sibling;
};

/* What a tree cannot show of the kernel that boots it */
struct system {
	unsigned int version;		/* as LINUX() makes it, or 0 if it is not known */
	bool frees_clock;		/* the board's maker has removed a driver's forced clock */
};

struct tree {
	struct system system;
	struct node *nodes;		/* the root comes first */
	int count, capacity;
	int *by_phandle;		/* a hash table of indices, each plus one */
	/* These two list paths and are no devices, so no walk finds them. Either may be NULL. */
	const struct node *aliases, *symbols;
	struct block *blocks;		/* the memory that it owns */
	bool only_sets;			/* its edits are for an overlay, which deletes nothing */
};

#define for_each_node(at, tree) \
	for (const struct node *(at) = (tree)->nodes; (at); (at) = next_node(at))
#define for_each_child(at, parent) \
	for (const struct node *(at) = first_child(parent); (at); (at) = (at)->sibling)
#define for_each_property(at, of) \
	for (const struct property *(at) = next_property(of, NULL); (at); \
	     (at) = next_property(of, at))

/* store.c. Both have room for the nodes that edits add. Free a copy before its original. */
struct tree *tree_new(int count);
struct tree *tree_copy(const struct tree *tree);
void tree_free(struct tree *tree);
/* A copy of @bytes that lasts as long as the tree, or zeros for NULL. A zero byte follows. */
void *tree_keep(struct tree *tree, const void *bytes, size_t length);
__printf(2, 3) const char *tree_text(struct tree *tree, const char *format, ...);

/* The first node is the root. Names and values must outlast the tree. */
const struct node *add_node(struct tree *tree, const struct node *parent, const char *name);
void add_property(struct tree *tree, const struct node *node, struct property property);
void remove_node(struct tree *tree, const struct node *node);
void set_label(struct tree *tree, const struct node *node, const char *label);
void set_phandle(struct tree *tree, const struct node *node, unsigned int phandle);
const struct node *by_phandle(const struct tree *tree, unsigned int phandle);
/* The same node in a copy or an original; NULL if that has none */
const struct node *node_in(const struct tree *tree, const struct node *node);

/* tree.c */
const struct node *next_node(const struct node *node);
/* The first that is enabled */
const struct node *find_compatible(const struct tree *tree, const char *pattern);
const struct node *by_path(const struct tree *tree, const char *path);
/* By a path, or else by a label */
const struct node *by_name(const struct tree *tree, const char *name);

/* All that follow take NULL for a node, and then find nothing. */
const struct property *property(const struct node *node, const char *name);
const struct property *next_property(const struct node *node, const struct property *last);
bool has(const struct node *node, const char *name);
int count_cells(const struct node *node, const char *name);
/* The cell at @index, or 0 */
unsigned int cell(const struct node *node, const char *name, int index);
u64 wide_cell(const struct node *node, const char *name, int index);
/* The string at @index, or NULL */
const char *string(const struct node *node, const char *name, int index);
/* Where a list of strings has @text, or -1 */
int string_index(const struct node *node, const char *name, const char *text);
/* Whether the first string is @text */
bool string_is(const struct node *node, const char *name, const char *text);

/* @pattern is as in the shell. */
bool is_compatible(const struct node *node, const char *pattern);
/* Whether it is compatible with one of these patterns, of which any may be NULL */
bool is_any_of(const struct node *node, const char * const *patterns, size_t count);
bool is_named(const struct node *node, const char *name);
/* Whether @node is @above, or below it */
bool is_within(const struct node *node, const struct node *above);
/* The node itself or one above it, or NULL */
const struct node *disabled_by(const struct node *node);
bool is_enabled(const struct node *node);
const struct node *first_child(const struct node *node);
const struct node *child_named(const struct node *node, const char *name);
/* The child of that name whose reg is @number. A child without a reg counts as 0. */
const struct node *child_numbered(const struct node *node, const char *name, unsigned int number);
const struct node *follow(const struct node *node, const char *name);
/* Reads the reference that starts at cell @at, and moves that on. False at the end. */
bool next_reference(const struct node *node, const char *name, const char *cells_name, int *at,
		    struct reference *found);
/* The reference at @index, or a hole */
struct reference reference_at(const struct node *node, const char *name, const char *cells_name,
			      int index);
/* It, or the nearest node above it that has a compatible */
const struct node *device_of(const struct node *node);

#endif
