// SPDX-License-Identifier: GPL-2.0-only
/* Holds the tree, and answers questions about it. */

#define _GNU_SOURCE
#include <fnmatch.h>

#include "tree.h"

struct node *root;

struct node *add_node(const struct node *parent, const char *name)
{
	static struct node *last;
	struct node *node = allocate(sizeof(*node));
	struct node **link = parent ? &writable(parent)->child : &root;
	const char *above = parent && parent != root ? parent->path : "";

	node->parent = parent;
	node->name = name;
	node->path = allocate(strlen(above) + strnlen(name, 100) + 2);
	sprintf(node->path, "%s/%.100s", above, name);
	make_printable(node->path);

	while (*link)
		link = &(*link)->sibling;
	*link = node;
	if (last)
		last->next = node;
	last = node;

	return node;
}

void add_property(const struct node *node, const char *name, const void *value, size_t length)
{
	struct property *added = allocate(sizeof(*added));

	*added = (struct property) { name, value, length, node->properties };
	writable(node)->properties = added;
}

const struct property *property(const struct node *node, const char *name)
{
	for (const struct property *at = node ? node->properties : NULL; at; at = at->older)
		if (*at->name == *name && !strcmp(at->name, name))
			return at->value ? at : NULL;

	return NULL;
}

const struct property *next_property(const struct node *node, const struct property *last)
{
	const struct property *at = last ? last->older : node ? node->properties : NULL;

	while (at && property(node, at->name) != at)
		at = at->older;

	return at;
}

bool has(const struct node *node, const char *name)
{
	return property(node, name);
}

int count_cells(const struct node *node, const char *name)
{
	const struct property *found = property(node, name);

	return found ? found->length / 4 : 0;
}

unsigned int cell(const struct node *node, const char *name, int index)
{
	const unsigned char *bytes;

	if (index < 0 || index >= count_cells(node, name))
		return 0;

	bytes = (const unsigned char *)property(node, name)->value + 4 * index;

	return (unsigned int)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

const char *string(const struct node *node, const char *name, int index)
{
	const struct property *found = property(node, name);
	const char *text, *end;

	for (size_t at = 0; found && at < found->length; at += end - text + 1) {
		text = (const char *)found->value + at;
		end = memchr(text, 0, found->length - at);
		if (!end)
			break;
		if (!index--)
			return text;
	}

	return NULL;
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

const struct node *disabled_by(const struct node *node)
{
	for (; node; node = node->parent) {
		const char *status = string(node, "status", 0) ?: "";

		if (has(node, "status") && strcmp(status, "okay") && strcmp(status, "ok"))
			break;
	}

	return node;
}

const struct node *find_compatible(const char *pattern)
{
	for_each_node(node)
		if (is_compatible(node, pattern) && !disabled_by(node))
			return node;

	return NULL;
}

const struct node *by_path(const char *path)
{
	for_each_node(node)
		if (path && !strcmp(node->path, path))
			return node;

	return NULL;
}

const struct node *first_child(const struct node *node)
{
	return node ? node->child : NULL;
}

const struct node *child_named(const struct node *node, const char *name)
{
	for_each_child(child, node)
		if (is_named(child, name) && !child->deleted)
			return child;

	return NULL;
}

/* Lists name one node again and again, so the last answer is kept. */
static const struct node *by_phandle(unsigned int phandle)
{
	static const struct node *last;

	if (!phandle)
		return NULL;
	if (!last || last->phandle != phandle)
		for (last = root; last && last->phandle != phandle;)
			last = last->next;

	return last;
}

const struct node *follow(const struct node *node, const char *name)
{
	return by_phandle(cell(node, name, 0));
}

bool next_reference(const struct node *node, const char *name, const char *cells_name, int *at,
		    struct reference *found)
{
	if (*at >= count_cells(node, name))
		return false;

	*found = (struct reference) { .to = by_phandle(cell(node, name, (*at)++)) };
	found->count = cell(found->to, cells_name, 0);
	if (found->count > MAX_ARGUMENTS)
		return false;

	for (unsigned int i = 0; i < found->count; i++)
		found->arguments[i] = cell(node, name, (*at)++);

	return true;
}

const struct node *device_of(const struct node *node)
{
	while (node && !has(node, "compatible"))
		node = node->parent;

	return node;
}

const struct node *owner_of(const struct node *endpoint)
{
	const struct node *above = endpoint && endpoint->parent ? endpoint->parent->parent : NULL;

	return is_named(above, "ports") ? above->parent : above;
}

unsigned int port_number(const struct node *endpoint)
{
	return endpoint ? cell(endpoint->parent, "reg", 0) : 0;
}
