// SPDX-License-Identifier: GPL-2.0-only

#include "dt/assigned-clocks.h"
#include "dt/edit.h"

#define CLOCKS		"assigned-clocks"
#define PARENTS		"assigned-clock-parents"
#define RATES		"assigned-clock-rates"
#define WIDE_RATES	"assigned-clock-rates-u64"

/* Linux then ignores the other list. */
static bool has_wide_rates(const struct node *node)
{
	return count_cells(node, WIDE_RATES) >= 2;
}

void read_assigned(const struct node *node, struct assigned *list)
{
	int clock = 0, parent = 0, i;

	for (i = 0; next_reference(node, CLOCKS, "#clock-cells", &clock, &list->clocks[i]); i++) {
		/* One place stays free, for an edit. */
		if (i == MAX_ASSIGNED - 1)
			errx(EXIT_USAGE, "%s assigns over %d clocks, which no board does",
			     node->path, i);
		if (!next_reference(node, PARENTS, "#clock-cells", &parent, &list->parents[i]))
			list->parents[i] = (struct reference) { 0 };
		list->hz[i] = has_wide_rates(node) ? wide_cell(node, WIDE_RATES, i) :
						     cell(node, RATES, i);
	}
	list->count = i;
}

int parent_without_clock(const struct node *node)
{
	struct reference parent;

	for (int at = 0, i = 0; next_reference(node, PARENTS, "#clock-cells", &at, &parent); i++)
		if (parent.to && !reference_at(node, CLOCKS, "#clock-cells", i).to)
			return i;

	return -1;
}

static bool is_clock(const struct reference *clock, const struct clock_tree *clocks,
		     unsigned int id)
{
	return clock->to && clock->to == clocks->provider && clock->arguments[0] == id;
}

/* What an entry of the list gives its clock */
enum assignment { ASSIGN_PARENT, ASSIGN_RATE };

/* The rate or parent that one node gives a clock, or 0. A parent from elsewhere is ~0. */
static u64 assigned_by(const struct node *node, const struct clock_tree *clocks, unsigned int id,
		       enum assignment what)
{
	struct assigned list;
	u64 value = 0;

	read_assigned(node, &list);
	for (int i = 0; i < list.count; i++) {
		const struct reference *parent = &list.parents[i];

		if (!is_clock(&list.clocks[i], clocks, id))
			continue;

		if (what == ASSIGN_RATE && list.hz[i])
			value = list.hz[i];
		if (what == ASSIGN_PARENT && parent->to)
			value = parent->to == clocks->provider ? parent->arguments[0] : ~0U;
	}

	return value;
}

u64 hz_assigned_by(const struct node *node, const struct clock_tree *clocks, unsigned int id)
{
	return assigned_by(node, clocks, id, ASSIGN_RATE);
}

static bool probes_early(const struct node *node)
{
	return has(node, "#clock-cells") || has(node, "#power-domain-cells");
}

/* A search asks thousands of times, so most nodes must be ruled out at a glance. */
static bool may_assign(const struct node *node, unsigned int id)
{
	for (int i = count_cells(node, CLOCKS); i--;)
		if (cell(node, CLOCKS, i) == id)
			return !disabled_by(node);

	return false;
}

/* If several nodes assign one clock, the node that probes last decides. */
static u64 final_value(const struct clock_tree *clocks, unsigned int id, enum assignment what)
{
	u64 late = assigned_by(clocks->controller, clocks, id, what) ?:
		   assigned_by(clocks->encoder, clocks, id, what);
	u64 early = 0;

	if (late || !clocks->provider)
		return late;

	for_each_node(node, clocks->provider->tree) {
		u64 value = may_assign(node, id) ? assigned_by(node, clocks, id, what) : 0;

		if (value && !probes_early(node))
			return value;
		early = early ?: value;
	}

	return early;
}

unsigned int assigned_parent(const struct clock_tree *clocks, unsigned int id)
{
	return final_value(clocks, id, ASSIGN_PARENT);
}

u64 assigned_hz(const struct clock_tree *clocks, unsigned int id)
{
	return final_value(clocks, id, ASSIGN_RATE);
}

static void name_clock(struct reference *clock, const struct clock_tree *clocks)
{
	clock->comment = clock->to ? "as the board had it" : NULL;
	for (const struct clock_name *known = clocks->names; known && known->name; known++)
		if (is_clock(clock, clocks, known->id))
			clock->comment = known->name;
}

static void write_assigned(struct tree *tree, const struct clock_tree *clocks,
			   const struct node *node, struct assigned *list, enum assignment what)
{
	unsigned int hz[MAX_ASSIGNED];

	for (int i = 0; i < list->count; i++) {
		name_clock(&list->clocks[i], clocks);
		name_clock(&list->parents[i], clocks);
		hz[i] = list->hz[i];
	}

	set_references(tree, node, CLOCKS, list->clocks, list->count);
	if (what == ASSIGN_PARENT || has(node, PARENTS))
		set_references(tree, node, PARENTS, list->parents, list->count);
	if (has_wide_rates(node))
		set_wide_cells(tree, node, WIDE_RATES, list->hz, list->count);
	else if (what == ASSIGN_RATE || has(node, RATES))
		set_cells(tree, node, RATES, hz, list->count);
}

static struct reference clock_at(const struct clock_tree *clocks, unsigned int id)
{
	return (struct reference) { clocks->provider, 1, .arguments = { id } };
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
static void assign(struct tree *tree, const struct clock_tree *clocks, unsigned int id,
		   enum assignment what, u64 value, const char *why)
{
	const struct node *node = assigned_by(clocks->controller, clocks, id, what) ?
				  clocks->controller : clocks->encoder;
	struct assigned old, all;
	int ours;

	if (cell(clocks->provider, "#clock-cells", 0) != 1)
		return;

	/* Ours takes the free place. */
	read_assigned(node, &old);
	ours = old.count;
	old.clocks[ours] = clock_at(clocks, id);
	old.parents[ours] = (struct reference) { 0 };
	old.hz[ours] = 0;
	for (int i = 0; i < old.count; i++) {
		if (is_clock(&old.clocks[i], clocks, id)) {
			old.parents[ours] = old.parents[i];
			old.hz[ours] = old.hz[i];
		}
	}
	if (what == ASSIGN_RATE)
		old.hz[ours] = value;
	else
		old.parents[ours] = clock_at(clocks, value);

	all.count = 0;
	if (what == ASSIGN_PARENT)
		put(&all, &old, ours);
	for (int i = 0; i < old.count; i++)
		if (!is_clock(&old.clocks[i], clocks, id))
			put(&all, &old, i);
	if (what == ASSIGN_RATE)
		put(&all, &old, ours);

	remark(tree, node, why);
	write_assigned(tree, clocks, node, &all, what);
}

void assign_parent(struct tree *tree, const struct clock_tree *clocks, unsigned int id,
		   unsigned int parent, const char *why)
{
	assign(tree, clocks, id, ASSIGN_PARENT, parent, why);
}

void assign_hz(struct tree *tree, const struct clock_tree *clocks, unsigned int id, u64 hz,
	       const char *why)
{
	assign(tree, clocks, id, ASSIGN_RATE, hz, why);
}
