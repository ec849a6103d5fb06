// SPDX-License-Identifier: GPL-2.0-only
/* Makes, copies and frees a tree, and puts nodes and properties into it. */

#include <stdarg.h>

#include "dt/tree.h"

#define SPARE_NODES	64

struct block {
	struct block *older;
	u64 bytes[];
};

static struct tree *with_capacity(int capacity)
{
	struct tree *tree = allocate(sizeof(*tree));

	tree->capacity = capacity;
	tree->nodes = tree_keep(tree, NULL, capacity * sizeof(*tree->nodes));
	tree->by_phandle = tree_keep(tree, NULL, 2 * capacity * sizeof(*tree->by_phandle));

	return tree;
}

struct tree *tree_new(int count)
{
	return with_capacity(count + SPARE_NODES);
}

struct tree *tree_copy(const struct tree *tree)
{
	struct tree *copy = with_capacity(tree->capacity);

	copy->count = tree->count;
	copy->system = tree->system;
	copy->aliases = tree->aliases;
	copy->symbols = tree->symbols;
	copy->only_sets = tree->only_sets;
	memcpy(copy->nodes, tree->nodes, tree->count * sizeof(*tree->nodes));
	memcpy(copy->by_phandle, tree->by_phandle, 2 * tree->capacity * sizeof(*tree->by_phandle));

	for (struct node *node = copy->nodes; node < copy->nodes + copy->count; node++) {
		node->tree = copy;
		node->parent = node_in(copy, node->parent);
		node->child = node_in(copy, node->child);
		node->sibling = node_in(copy, node->sibling);
	}

	return copy;
}

void tree_free(struct tree *tree)
{
	while (tree->blocks) {
		struct block *block = tree->blocks;

		tree->blocks = block->older;
		free(block);
	}
	free(tree);
}

void *tree_keep(struct tree *tree, const void *bytes, size_t length)
{
	struct block *block = allocate(sizeof(*block) + length + 1);

	block->older = tree->blocks;
	tree->blocks = block;

	return bytes ? memcpy(block->bytes, bytes, length) : block->bytes;
}

const char *tree_text(struct tree *tree, const char *format, ...)
{
	va_list args;
	char *text;
	int length;

	va_start(args, format);
	length = vsnprintf(NULL, 0, format, args);
	va_end(args);

	text = tree_keep(tree, NULL, length);
	va_start(args, format);
	vsprintf(text, format, args);
	va_end(args);

	return text;
}

static struct node *place_of(struct tree *tree, const struct node *node)
{
	return &tree->nodes[node - node->tree->nodes];
}

const struct node *node_in(const struct tree *tree, const struct node *node)
{
	return node && node - node->tree->nodes < tree->count ?
	       &tree->nodes[node - node->tree->nodes] : NULL;
}

/* The pointer among @parent's children that leads to @child, or the last one */
static const struct node **link_to(struct tree *tree, const struct node *parent,
				   const struct node *child)
{
	const struct node **link = &place_of(tree, parent)->child;

	while (*link && *link != child)
		link = &place_of(tree, *link)->sibling;

	return link;
}

const struct node *add_node(struct tree *tree, const struct node *parent, const char *name)
{
	const char *above = parent && parent->parent ? parent->path : "";
	char *path = tree_keep(tree, NULL, strlen(above) + 1 + strlen(name));
	struct node *node;

	if (tree->count == tree->capacity)
		errx(EXIT_USAGE, "the device tree needs over %d new nodes, which no board does",
		     SPARE_NODES);

	sprintf(path, "%s/%s", above, name);
	make_printable(path);
	node = &tree->nodes[tree->count++];
	*node = (struct node) { tree, name, .path = path, .parent = node_in(tree, parent) };
	if (parent)
		*link_to(tree, parent, NULL) = node;

	return node;
}

void add_property(struct tree *tree, const struct node *node, struct property property)
{
	property.older = place_of(tree, node)->properties;
	place_of(tree, node)->properties = tree_keep(tree, &property, sizeof(property));
}

void remove_node(struct tree *tree, const struct node *node)
{
	struct node *gone = place_of(tree, node);

	while (gone->child)
		remove_node(tree, gone->child);
	*link_to(tree, gone->parent, gone) = gone->sibling;
	gone->deleted = true;
}

void set_label(struct tree *tree, const struct node *node, const char *label)
{
	place_of(tree, node)->label = label;
}

/* The one that holds this phandle, or else a free one */
static int *slot_of(const struct tree *tree, unsigned int phandle)
{
	unsigned int size = 2 * tree->capacity, at = phandle % size;

	while (tree->by_phandle[at] && tree->nodes[tree->by_phandle[at] - 1].phandle != phandle)
		at = (at + 1) % size;

	return &tree->by_phandle[at];
}

/* Of two nodes with one phandle, the first keeps it. */
void set_phandle(struct tree *tree, const struct node *node, unsigned int phandle)
{
	if (!phandle || *slot_of(tree, phandle))
		return;

	place_of(tree, node)->phandle = phandle;
	*slot_of(tree, phandle) = place_of(tree, node) - tree->nodes + 1;
}

const struct node *by_phandle(const struct tree *tree, unsigned int phandle)
{
	int slot = phandle ? *slot_of(tree, phandle) : 0;

	return slot ? &tree->nodes[slot - 1] : NULL;
}
