/* SPDX-License-Identifier: GPL-2.0-only */
/* A node's assigned-clocks, with their parents and rates */

#ifndef CMO_ASSIGNED_H
#define CMO_ASSIGNED_H

#include "tree.h"

#define MAX_ASSIGNED	128

struct assigned {
	int count;
	struct reference clocks[MAX_ASSIGNED], parents[MAX_ASSIGNED];
	unsigned int hz[MAX_ASSIGNED];
};

/* A SoC's clock controller, and the nodes whose word on it holds: they probe last. */
struct clock_tree {
	const struct node *provider;
	const struct node *encoder, *controller;
};

/* The result lasts until the next call. */
struct assigned *read_assigned(const struct node *node);

/* Clocks go by their ids at the provider. 0 is for what nobody assigns. */
unsigned int assigned_parent(const struct clock_tree *tree, unsigned int id);
u64 assigned_hz(const struct clock_tree *tree, unsigned int id);

/* These keep every other entry of the list that they change. */
void assign_parent(const struct clock_tree *tree, unsigned int id, unsigned int parent,
		   const char *why);
void assign_hz(const struct clock_tree *tree, unsigned int id, u64 hz, const char *why);

#endif
