/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_TREE_H
#define CMO_TREE_H

#include "../tool.h"

struct node {
	int offset;
	const char *name;
	char *path;
	unsigned int phandle;
	struct node *parent, *child, *sibling;
	struct node *next;		/* in the order of the source */
	const struct node *disabled_by;	/* itself or a node above it, or NULL */
};

/* One of the list in a property like clocks or gpios */
struct reference {
	const struct node *to;
	unsigned int first_argument;
};

extern struct node *root;

/* Takes a blob that fdt_check_full() has passed. Exits if it is beyond reason. */
void tree_open(const void *blob);

/* All that follow take NULL for a node, and then find nothing. */
bool has(const struct node *node, const char *name);
int count_cells(const struct node *node, const char *name);
/* The cell at @index, or 0 */
unsigned int cell(const struct node *node, const char *name, int index);
/* The string at @index, or NULL */
const char *string(const struct node *node, const char *name, int index);
/* For stepping through a node's properties; @at starts as -1. */
const char *next_property(const struct node *node, int *at);

/* @pattern is as in the shell. */
bool is_compatible(const struct node *node, const char *pattern);
bool is_named(const struct node *node, const char *name);
const struct node *first_child(const struct node *node);
const struct node *child_named(const struct node *node, const char *name);
const struct node *by_phandle(unsigned int phandle);
const struct node *follow(const struct node *node, const char *name);
bool reference(const struct node *node, const char *name, const char *cells_name, int index,
	       struct reference *found);

/* It, or the nearest node above it that has a compatible */
const struct node *device_of(const struct node *node);

#endif
