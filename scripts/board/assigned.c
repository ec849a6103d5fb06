// SPDX-License-Identifier: GPL-2.0-only

#include "assigned.h"
#include "edit.h"

#define CLOCKS	"assigned-clocks"
#define PARENTS	"assigned-clock-parents"
#define RATES	"assigned-clock-rates"

#define MAX_ASSIGNERS	1024

struct assigned *read_assigned(const struct node *node)
{
	static struct assigned list;
	int clock = 0, parent = 0, i;

	for (i = 0; next_reference(node, CLOCKS, "#clock-cells", &clock, &list.clocks[i]); i++) {
		/* One place stays free, for an edit. */
		if (i == MAX_ASSIGNED - 1)
			errx(EXIT_USAGE, "%s assigns over %d clocks; no board does", node->path, i);
		if (!next_reference(node, PARENTS, "#clock-cells", &parent, &list.parents[i]))
			list.parents[i] = (struct reference) { 0 };
		list.hz[i] = cell(node, RATES, i);
	}
	list.count = i;

	return &list;
}

static bool is_clock(const struct reference *clock, const struct clock_tree *tree, unsigned int id)
{
	return clock->to && clock->to == tree->provider && clock->arguments[0] == id;
}

/* The rate or parent that one node gives a clock. A parent from elsewhere is ~0. */
static unsigned int word_of(const struct node *node, const struct clock_tree *tree,
			    unsigned int id, bool rate)
{
	const struct assigned *list = read_assigned(node);
	unsigned int word = 0;

	for (int i = 0; i < list->count; i++) {
		const struct reference *parent = &list->parents[i];

		if (is_clock(&list->clocks[i], tree, id) && rate)
			word = list->hz[i] ?: word;
		else if (is_clock(&list->clocks[i], tree, id) && parent->to)
			word = parent->to == tree->provider ? parent->arguments[0] : ~0U;
	}

	return word;
}

static bool probes_early(const struct node *node)
{
	return has(node, "#clock-cells") || has(node, "#power-domain-cells");
}

/*
 * Those that probe late come first. They are found once, as a search asks thousands
 * of times; edits add only the nodes of a clock_tree.
 */
static const struct node * const *assigners(void)
{
	static const struct node *nodes[MAX_ASSIGNERS + 1];
	static bool found;

	for (int early = 0, count = 0; early < 2 && !found; early++)
		for_each_node(node)
			if (count < MAX_ASSIGNERS && has(node, CLOCKS) && !disabled_by(node) &&
			    probes_early(node) == early)
				nodes[count++] = node;
	found = true;

	return nodes;
}

static unsigned int last_word(const struct clock_tree *tree, unsigned int id, bool rate)
{
	unsigned int word = word_of(tree->controller, tree, id, rate) ?:
			    word_of(tree->encoder, tree, id, rate);

	for (const struct node * const *node = assigners(); *node && !word; node++)
		word = word_of(*node, tree, id, rate);

	return word;
}

unsigned int assigned_parent(const struct clock_tree *tree, unsigned int id)
{
	return last_word(tree, id, false);
}

u64 assigned_hz(const struct clock_tree *tree, unsigned int id)
{
	return last_word(tree, id, true);
}

static void put(struct assigned *to, const struct assigned *from, int index)
{
	to->clocks[to->count] = from->clocks[index];
	to->parents[to->count] = from->parents[index];
	to->hz[to->count++] = from->hz[index];
}

/*
 * A new parent goes first, as the i.MX6 reads no further than a parent from
 * elsewhere. A new rate goes last, so that no other rate can retune its PLL.
 */
static void assign(const struct clock_tree *tree, unsigned int id, bool rate, unsigned int word,
		   const char *why)
{
	const struct node *node = word_of(tree->controller, tree, id, rate) ? tree->controller :
									      tree->encoder;
	static struct assigned ours, all;
	const struct assigned *old = read_assigned(node);

	if (cell(tree->provider, "#clock-cells", 0) != 1)
		return;

	ours.clocks[0] = (struct reference) { tree->provider, 1, { id } };
	ours.parents[0] = (struct reference) { 0 };
	ours.hz[0] = 0;
	for (int i = 0; i < old->count; i++) {
		if (is_clock(&old->clocks[i], tree, id)) {
			ours.parents[0] = old->parents[i];
			ours.hz[0] = old->hz[i];
		}
	}
	if (rate)
		ours.hz[0] = word;
	else
		ours.parents[0] = (struct reference) { tree->provider, 1, { word } };

	all.count = 0;
	if (!rate)
		put(&all, &ours, 0);
	for (int i = 0; i < old->count; i++)
		if (!is_clock(&old->clocks[i], tree, id))
			put(&all, old, i);
	if (rate)
		put(&all, &ours, 0);

	remark(node, rate ? "%s: clock %u at %u Hz" : "%s: clock %u from clock %u", why, id, word);
	set_clocks(node, CLOCKS, all.clocks, all.count);
	if (!rate || has(node, PARENTS))
		set_clocks(node, PARENTS, all.parents, all.count);
	if (rate || has(node, RATES))
		set_cells(node, RATES, all.hz, all.count);
}

void assign_parent(const struct clock_tree *tree, unsigned int id, unsigned int parent,
		   const char *why)
{
	assign(tree, id, false, parent, why);
}

void assign_hz(const struct clock_tree *tree, unsigned int id, u64 hz, const char *why)
{
	assign(tree, id, true, hz, why);
}
