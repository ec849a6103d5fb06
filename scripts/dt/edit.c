// SPDX-License-Identifier: GPL-2.0-only
/* An edit puts a property in front of the one that it replaces. */

#include <arpa/inet.h>
#include <stdint.h>

#include "dt/edit.h"

static void put(struct tree *tree, const struct node *node, const char *name, enum form form,
		const void *value, size_t length)
{
	if (node)
		add_property(tree, node, (struct property) { name, value, length, .form = form });
}

static void put_cells(struct tree *tree, const struct node *node, const char *name,
		      enum form form, const unsigned int *cells, int count)
{
	uint32_t *stored = tree_keep(tree, NULL, count * sizeof(*stored));

	for (int i = 0; i < count; i++)
		stored[i] = htonl(cells[i]);
	put(tree, node, name, form, stored, count * sizeof(*stored));
}

void set_cells(struct tree *tree, const struct node *node, const char *name,
	       const unsigned int *cells, int count)
{
	put_cells(tree, node, name, FORM_CELLS, cells, count);
}

void set_hex_cells(struct tree *tree, const struct node *node, const char *name,
		   const unsigned int *cells, int count)
{
	put_cells(tree, node, name, FORM_HEX_CELLS, cells, count);
}

void set_wide_cells(struct tree *tree, const struct node *node, const char *name,
		    const u64 *values, int count)
{
	uint32_t *stored = tree_keep(tree, NULL, count * sizeof(*values));

	for (int i = 0; i < count; i++) {
		stored[2 * i] = htonl(values[i] >> 32);
		stored[2 * i + 1] = htonl(values[i]);
	}
	put(tree, node, name, FORM_WIDE_CELLS, stored, count * sizeof(*values));
}

void set_cell(struct tree *tree, const struct node *node, const char *name, unsigned int value)
{
	set_cells(tree, node, name, &value, 1);
}

/* Source names a node by its path or label, so a new phandle holds only in memory. */
static unsigned int need_phandle(struct tree *tree, const struct node *node)
{
	node = node_in(tree, node);
	for (unsigned int phandle = INT32_MAX; node && !node->phandle; phandle--)
		set_phandle(tree, node, phandle);

	return node ? node->phandle : 0;
}

void set_references(struct tree *tree, const struct node *node, const char *name,
		    const struct reference *list, int count)
{
	uint32_t *stored = tree_keep(tree, NULL, count * (1 + MAX_ARGUMENTS) * sizeof(*stored));
	size_t length = 0;

	if (!node)
		return;

	for (const struct reference *at = list; at < list + count; at++) {
		stored[length++] = htonl(need_phandle(tree, at->to));
		for (unsigned int i = 0; i < at->count; i++)
			stored[length++] = htonl(at->arguments[i]);
	}
	add_property(tree, node, (struct property) {
		name, stored, length * sizeof(*stored), FORM_REFERENCES,
		tree_keep(tree, list, count * sizeof(*list)), .num_references = count
	});
}

void set_node(struct tree *tree, const struct node *node, const char *name, const struct node *to)
{
	if (follow(node, name) != to)
		set_references(tree, node, name, &(struct reference) { .to = to }, 1);
}

void set_strings(struct tree *tree, const struct node *node, const char *name,
		 const char * const *list)
{
	size_t length = 0;
	char *stored, *end;

	for (int i = 0; list[i]; i++)
		length += strlen(list[i]) + 1;
	stored = tree_keep(tree, NULL, length);
	for (end = stored; *list; list++)
		end = stpcpy(end, *list) + 1;
	put(tree, node, name, FORM_STRINGS, stored, length);
}

void set_string(struct tree *tree, const struct node *node, const char *name, const char *text)
{
	set_strings(tree, node, name, (const char *[]) { text, NULL });
}

void set_flag(struct tree *tree, const struct node *node, const char *name)
{
	if (!has(node, name))
		set_cells(tree, node, name, NULL, 0);
}

void remark(struct tree *tree, const struct node *node, const char *text)
{
	if (text)
		put(tree, node, "/*", FORM_REMARK, text, strlen(text));
}

bool drop(struct tree *tree, const struct node *node, const char *name)
{
	if (has(node, name) && !tree->only_sets)
		put(tree, node, name, FORM_CELLS, NULL, 0);

	return !has(node, name);
}

bool drop_node(struct tree *tree, const struct node *node)
{
	if (node && !tree->only_sets)
		remove_node(tree, node);

	return !node || node->deleted;
}

void drop_reference(struct tree *tree, const struct node *node, const char *name)
{
	if (!drop(tree, node, name))
		set_node(tree, node, name, NULL);
}

void erase(struct tree *tree, const struct node *node, const char *name)
{
	if (!tree->only_sets)
		put(tree, node, name, FORM_ERASURE, NULL, 0);
}

const char *free_name(struct tree *tree, const struct node *parent, const char *start,
		      const char *end)
{
	const char *name = tree_text(tree, "%s%s", start, end);

	for (int i = 2; child_named(parent, name); i++)
		name = tree_text(tree, "%s-%d%s", start, i, end);

	return name;
}

static const struct node *add_to_root(struct tree *tree, const char *name)
{
	return add_node(tree, tree->nodes, free_name(tree, tree->nodes, name, ""));
}

/* The source has a /delete-node/ for each node that an edit added, and a later one removed. */
void erase_device(struct tree *tree, const char *name)
{
	if (!tree->only_sets)
		remove_node(tree, add_to_root(tree, name));
}

void restate(struct tree *tree, const struct node *node, const char *name, const char *cells_name)
{
	struct reference first = reference_at(node, name, cells_name, 0);
	bool is_the_only_one = count_cells(node, name) == 1 + (int)first.count;

	if (!tree->only_sets && first.to && is_the_only_one)
		set_references(tree, node, name, &first, 1);
}

void enable(struct tree *tree, const struct node *node)
{
	while (disabled_by(node))
		set_string(tree, disabled_by(node), "status", "okay");
}

void disable(struct tree *tree, const struct node *node, const char *why)
{
	if (disabled_by(node) == node)
		return;

	remark(tree, node, why);
	set_string(tree, node, "status", "disabled");
}

const struct node *need_child(struct tree *tree, const struct node *node, const char *name)
{
	return child_named(node, name) ?: add_node(tree, node, name);
}

const struct node *add_device(struct tree *tree, const char *name, const char *compatible)
{
	const struct node *node = add_to_root(tree, name);

	set_string(tree, node, "compatible", compatible);

	return node;
}
