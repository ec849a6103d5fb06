/* SPDX-License-Identifier: GPL-2.0-only */
/* A board's device tree in memory. It needs no libfdt: whoever has a tree puts it in. */

#ifndef CMO_TREE_H
#define CMO_TREE_H

#include "../tool.h"

#define MAX_ARGUMENTS	8

struct property {
	const char *name;
	const void *value;		/* NULL where an edit deleted it */
	size_t length;
	struct property *older;		/* one of the same name is hidden by this */
};

struct node {
	const char *name;
	const char *label;		/* if the tree has symbols */
	char *path;
	unsigned int phandle;
	bool deleted;
	struct property *properties;
	const struct node *parent;
	struct node *child, *sibling;
	struct node *next;		/* in the order of the source */
};

/* One of the list in a property like clocks or gpios. A hole leads to NULL. */
struct reference {
	const struct node *to;
	unsigned int count;
	unsigned int arguments[MAX_ARGUMENTS];
};

extern struct node *root;

#define for_each_node(at) \
	for (const struct node *(at) = root; (at); (at) = (at)->next)
#define for_each_child(at, parent) \
	for (const struct node *(at) = first_child(parent); (at); (at) = (at)->sibling)
#define for_each_property(at, of) \
	for (const struct property *(at) = next_property(of, NULL); (at); \
	     (at) = next_property(of, at))

/* Those who only ask hold nodes as const; this is for those who build or edit. */
static inline struct node *writable(const struct node *node)
{
	return (struct node *)node;
}

/* The first node is the root. Names and values must outlast the tree. */
struct node *add_node(const struct node *parent, const char *name);
void add_property(const struct node *node, const char *name, const void *value, size_t length);

/* All that follow take NULL for a node, and then find nothing. */
const struct property *property(const struct node *node, const char *name);
const struct property *next_property(const struct node *node, const struct property *last);
bool has(const struct node *node, const char *name);
int count_cells(const struct node *node, const char *name);
/* The cell at @index, or 0 */
unsigned int cell(const struct node *node, const char *name, int index);
/* The string at @index, or NULL */
const char *string(const struct node *node, const char *name, int index);

/* @pattern is as in the shell. */
bool is_compatible(const struct node *node, const char *pattern);
bool is_named(const struct node *node, const char *name);
/* The node itself or one above it, or NULL */
const struct node *disabled_by(const struct node *node);
/* The first that is enabled */
const struct node *find_compatible(const char *pattern);
const struct node *by_path(const char *path);
const struct node *first_child(const struct node *node);
const struct node *child_named(const struct node *node, const char *name);
const struct node *follow(const struct node *node, const char *name);
/* Reads the reference that starts at cell @at, and moves that on. False at the end. */
bool next_reference(const struct node *node, const char *name, const char *cells_name, int *at,
		    struct reference *found);

/* It, or the nearest node above it that has a compatible */
const struct node *device_of(const struct node *node);
/* Of an endpoint: the node that holds its port, and that port's number */
const struct node *owner_of(const struct node *endpoint);
unsigned int port_number(const struct node *endpoint);

#endif
