// SPDX-License-Identifier: GPL-2.0-only
/* The device tree under examination, with the links that libfdt does not keep. */

#define _GNU_SOURCE
#include <fnmatch.h>
#include <libfdt.h>

#include "tree.h"

#define MAX_DEPTH	64
#define MAX_NODES	16384

struct node *root;

static struct node nodes[MAX_NODES];
static const void *fdt;

static void add_node(struct node *node, struct node *parent, struct node *elder, int offset)
{
	const char *status;

	node->offset = offset;
	node->parent = parent;
	node->name = fdt_get_name(fdt, offset, NULL) ?: "";
	node->phandle = fdt_get_phandle(fdt, offset);
	if (asprintf(&node->path, "%s/%.100s", parent && parent != root ? parent->path : "",
		     node->name) < 0)
		err(EXIT_USAGE, "cannot hold the tree");

	status = string(node, "status", 0);
	if (has(node, "status") && (!status || (strcmp(status, "okay") && strcmp(status, "ok"))))
		node->disabled_by = node;
	else if (parent)
		node->disabled_by = parent->disabled_by;

	if (elder)
		elder->sibling = node;
	else if (parent)
		parent->child = node;
	if (parent)
		node[-1].next = node;
}

void tree_open(const void *blob)
{
	struct node *last[MAX_DEPTH + 1] = { NULL }, *node = nodes;
	int depth = 0;

	fdt = blob;
	root = nodes;

	for (int at = 0; at >= 0 && depth >= 0; at = fdt_next_node(fdt, at, &depth), node++) {
		if (depth == MAX_DEPTH || node == nodes + MAX_NODES)
			errx(EXIT_USAGE, "the tree is over %d deep or has over %d nodes; no board's does",
			     MAX_DEPTH, MAX_NODES);

		add_node(node, depth ? last[depth - 1] : NULL, last[depth], at);
		last[depth] = node;
		last[depth + 1] = NULL;
	}
}

static const void *value(const struct node *node, const char *name, int *length)
{
	const void *found = node ? fdt_getprop(fdt, node->offset, name, length) : NULL;

	if (!found)
		*length = 0;

	return found;
}

bool has(const struct node *node, const char *name)
{
	int length;

	return value(node, name, &length);
}

int count_cells(const struct node *node, const char *name)
{
	int length;

	value(node, name, &length);

	return length / sizeof(fdt32_t);
}

unsigned int cell(const struct node *node, const char *name, int index)
{
	int length;
	const fdt32_t *cells = value(node, name, &length);

	return index >= 0 && index < length / (int)sizeof(*cells) ? fdt32_ld(cells + index) : 0;
}

const char *string(const struct node *node, const char *name, int index)
{
	return node ? fdt_stringlist_get(fdt, node->offset, name, index, NULL) : NULL;
}

const char *next_property(const struct node *node, int *at)
{
	const char *name = NULL;

	if (!node)
		return NULL;

	*at = *at < 0 ? fdt_first_property_offset(fdt, node->offset) :
			fdt_next_property_offset(fdt, *at);
	if (*at >= 0)
		fdt_getprop_by_offset(fdt, *at, &name, NULL);

	return name;
}

bool is_compatible(const struct node *node, const char *pattern)
{
	const char *compatible;

	for (int i = 0; pattern && (compatible = string(node, "compatible", i)); i++)
		if (!fnmatch(pattern, compatible, FNM_CASEFOLD))
			return true;

	return false;
}

bool is_named(const struct node *node, const char *name)
{
	return node && strcspn(node->name, "@") == strlen(name) &&
	       !strncmp(node->name, name, strlen(name));
}

const struct node *first_child(const struct node *node)
{
	return node ? node->child : NULL;
}

const struct node *child_named(const struct node *node, const char *name)
{
	for (const struct node *child = first_child(node); child; child = child->sibling)
		if (is_named(child, name))
			return child;

	return NULL;
}

const struct node *by_phandle(unsigned int phandle)
{
	for (const struct node *node = root; node; node = node->next)
		if (phandle && node->phandle == phandle)
			return node;

	return NULL;
}

const struct node *follow(const struct node *node, const char *name)
{
	return by_phandle(cell(node, name, 0));
}

/* A hole in the list is found, and leads to NULL. */
bool reference(const struct node *node, const char *name, const char *cells_name, int index,
	       struct reference *found)
{
	u64 count = count_cells(node, name);

	for (u64 at = 0; at < count; at += 1ULL + cell(found->to, cells_name, 0)) {
		found->to = by_phandle(cell(node, name, at));
		found->first_argument = cell(found->to, cells_name, 0) ?
			cell(node, name, at + 1) : 0;
		if (!index--)
			return true;
	}

	return false;
}

const struct node *device_of(const struct node *node)
{
	while (node && !has(node, "compatible"))
		node = node->parent;

	return node;
}
