/* SPDX-License-Identifier: GPL-2.0-only */
/* A node's assigned-clocks, with their parents and rates */

#ifndef CMO_DT_ASSIGNED_CLOCKS_H
#define CMO_DT_ASSIGNED_CLOCKS_H

#include "dt/tree.h"

#define MAX_ASSIGNED	128

struct assigned {
	int count;
	struct reference clocks[MAX_ASSIGNED], parents[MAX_ASSIGNED];
	u64 hz[MAX_ASSIGNED];
};

/* A clock as the SoC's header has it. A list of these ends with one without a name. */
struct clock_name {
	unsigned int id;
	const char *name;
};

#define CLOCK_NAME(id)	{ id, #id }

/* A SoC's clock controller, and the two nodes that probe last, so that their lists decide. */
struct clock_tree {
	const struct node *provider;
	const struct node *encoder, *controller;
	const struct clock_name *names;
};

void read_assigned(const struct node *node, struct assigned *list);
/* The index of the first such entry, or -1 */
int parent_without_clock(const struct node *node);

/* Clocks go by their ids at the provider. 0 is for what nobody assigns. */
unsigned int assigned_parent(const struct clock_tree *clocks, unsigned int id);
u64 assigned_hz(const struct clock_tree *clocks, unsigned int id);
/* The same for the list of one node */
u64 hz_assigned_by(const struct node *node, const struct clock_tree *clocks, unsigned int id);

/* These keep every other entry of the list that they change. @why is a comment. */
void assign_parent(struct tree *tree, const struct clock_tree *clocks, unsigned int id,
		   unsigned int parent, const char *why);
void assign_hz(struct tree *tree, const struct clock_tree *clocks, unsigned int id, u64 hz,
	       const char *why);

#endif
