// SPDX-License-Identifier: GPL-2.0-only
/* An edit puts a property in front of the one that it replaces. */

#include <arpa/inet.h>
#include <stdarg.h>

#include "edit.h"

#define MAX_EDITS	256

struct edit edits[MAX_EDITS];
int num_edits;
bool edits_only_set;

static void add_edit(enum edit_kind kind, const struct node *node, const char *name,
		     const void *value, size_t length)
{
	void *copy;

	if (!node)
		return;
	if (num_edits == MAX_EDITS)
		errx(EXIT_USAGE, "the tree needs over %d changes; no board's does", MAX_EDITS);

	copy = value ? memcpy(allocate(length + 1), value, length) : NULL;
	edits[num_edits++] = (struct edit) { kind, node, name, copy };
	if (name)
		add_property(node, name, copy, length);
}

void undo_edits(int count)
{
	while (num_edits > count) {
		const struct edit *edit = &edits[--num_edits];
		struct property *newest = edit->node->properties;

		if (edit->name) {
			writable(edit->node)->properties = newest->older;
			free(newest);
		}
		free(edit->value);
	}
}

static void add_cells(enum edit_kind kind, const struct node *node, const char *name,
		      const unsigned int *cells, int count)
{
	uint32_t *stored = allocate((count + 1) * sizeof(*stored));

	for (int i = 0; i < count; i++)
		stored[i] = htonl(cells[i]);
	add_edit(kind, node, name, stored, count * sizeof(*stored));
	free(stored);
}

void set_cells(const struct node *node, const char *name, const unsigned int *cells, int count)
{
	add_cells(EDIT_CELLS, node, name, cells, count);
}

void set_cell(const struct node *node, const char *name, unsigned int value)
{
	set_cells(node, name, &value, 1);
}

void set_clocks(const struct node *node, const char *name, const struct reference *list, int count)
{
	unsigned int *cells = allocate((count + 1) * (1 + MAX_ARGUMENTS) * sizeof(*cells));
	int length = 0;

	for (const struct reference *clock = list; clock < list + count; clock++) {
		cells[length++] = clock->to ? clock->to->phandle : 0;
		for (unsigned int i = 0; i < clock->count; i++)
			cells[length++] = clock->arguments[i];
	}
	add_cells(EDIT_CLOCKS, node, name, cells, length);
	free(cells);
}

void set_string(const struct node *node, const char *name, const char *text)
{
	add_edit(EDIT_STRING, node, name, text, strlen(text) + 1);
}

bool drop(const struct node *node, const char *name)
{
	if (has(node, name) && !edits_only_set)
		add_edit(EDIT_DELETE, node, name, NULL, 0);

	return !has(node, name);
}

void remark(const struct node *node, const char *format, ...)
{
	char text[200];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	add_edit(EDIT_REMARK, node, NULL, text, strlen(text) + 1);
}

const struct node *need_child(const struct node *node, const char *name)
{
	return child_named(node, name) ?: add_node(node, name);
}

void drop_child(const struct node *node, const char *name)
{
	if (child_named(node, name) && !edits_only_set)
		writable(child_named(node, name))->deleted = true;
}
