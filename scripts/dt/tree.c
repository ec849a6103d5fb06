// SPDX-License-Identifier: GPL-2.0-only
/* Answers questions about a tree. */

#define _GNU_SOURCE
#include <fnmatch.h>

#include "dt/tree.h"

const struct node *next_node(const struct node *node)
{
	const struct node *end = node->tree->nodes + node->tree->count;

	while (++node < end)
		if (!node->deleted)
			return node;

	return NULL;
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

	while (at && (at->form == FORM_REMARK || property(node, at->name) != at))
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

u64 wide_cell(const struct node *node, const char *name, int index)
{
	return (u64)cell(node, name, 2 * index) << 32 | cell(node, name, 2 * index + 1);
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

int string_index(const struct node *node, const char *name, const char *text)
{
	for (int i = 0; string(node, name, i); i++)
		if (!strcmp(string(node, name, i), text))
			return i;

	return -1;
}

bool string_is(const struct node *node, const char *name, const char *text)
{
	return string_index(node, name, text) == 0;
}

bool is_compatible(const struct node *node, const char *pattern)
{
	const char *compatible;

	for (int i = 0; pattern && (compatible = string(node, "compatible", i)); i++)
		if (!fnmatch(pattern, compatible, FNM_CASEFOLD))
			return true;

	return false;
}

bool is_any_of(const struct node *node, const char * const *patterns, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (is_compatible(node, patterns[i]))
			return true;

	return false;
}

bool is_named(const struct node *node, const char *name)
{
	return node && strcspn(node->name, "@") == strlen(name) &&
	       !strncmp(node->name, name, strlen(name));
}

bool is_within(const struct node *node, const struct node *above)
{
	while (node && node != above)
		node = node->parent;

	return node;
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

bool is_enabled(const struct node *node)
{
	return node && !disabled_by(node);
}

const struct node *find_compatible(const struct tree *tree, const char *pattern)
{
	for_each_node(node, tree)
		if (is_compatible(node, pattern) && !disabled_by(node))
			return node;

	return NULL;
}

const struct node *by_path(const struct tree *tree, const char *path)
{
	for_each_node(node, tree)
		if (path && !strcmp(node->path, path))
			return node;

	return NULL;
}

const struct node *by_name(const struct tree *tree, const char *name)
{
	return by_path(tree, *name == '/' ? name : string(tree->symbols, name, 0));
}

const struct node *first_child(const struct node *node)
{
	return node ? node->child : NULL;
}

const struct node *child_named(const struct node *node, const char *name)
{
	for_each_child(child, node)
		if (is_named(child, name))
			return child;

	return NULL;
}

const struct node *child_numbered(const struct node *node, const char *name, unsigned int number)
{
	for_each_child(child, node)
		if (is_named(child, name) && cell(child, "reg", 0) == number)
			return child;

	return NULL;
}

const struct node *follow(const struct node *node, const char *name)
{
	return node ? by_phandle(node->tree, cell(node, name, 0)) : NULL;
}

bool next_reference(const struct node *node, const char *name, const char *cells_name, int *at,
		    struct reference *found)
{
	if (*at >= count_cells(node, name))
		return false;

	*found = (struct reference) { .to = by_phandle(node->tree, cell(node, name, (*at)++)) };
	found->count = cell(found->to, cells_name, 0);
	if (found->count > MAX_ARGUMENTS)
		return false;

	for (unsigned int i = 0; i < found->count; i++)
		found->arguments[i] = cell(node, name, (*at)++);

	return true;
}

struct reference reference_at(const struct node *node, const char *name, const char *cells_name,
			      int index)
{
	struct reference found;

	for (int at = 0; index >= 0 && next_reference(node, name, cells_name, &at, &found); index--)
		if (!index)
			return found;

	return (struct reference) { 0 };
}

const struct node *device_of(const struct node *node)
{
	while (node && !has(node, "compatible"))
		node = node->parent;

	return node;
}
