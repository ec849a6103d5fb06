// SPDX-License-Identifier: GPL-2.0-only

#include <arpa/inet.h>

#include "stock.h"

const struct node *stock_node(const char *label, const char *compatible)
{
	static unsigned int phandles;
	struct node *node = add_node(root ?: add_node(NULL, ""), label);

	node->label = label;
	node->phandle = ++phandles;
	add_property(node, "compatible", compatible, strlen(compatible) + 1);

	return node;
}

static void stock_pair(const struct node *node, const char *name, unsigned int first,
		       unsigned int second, size_t count)
{
	uint32_t *cells = allocate(2 * sizeof(*cells));

	cells[0] = htonl(first);
	cells[1] = htonl(second);
	add_property(node, name, cells, count * sizeof(*cells));
}

void stock_cell(const struct node *node, const char *name, unsigned int value)
{
	stock_pair(node, name, value, 0, 1);
}

const struct node *stock_clocks(const struct node *consumer, const char *label)
{
	const struct node *provider = stock_node(label, "");

	stock_cell(provider, "#clock-cells", 1);
	stock_pair(consumer, "clocks", provider->phandle, 0, 2);
	/* The real board's rates must not outlive a list that is replaced. */
	stock_cell(provider, "assigned-clock-rates", 1);

	return provider;
}

void stock_parent(const struct node *node, const struct node *provider, unsigned int id,
		  unsigned int parent)
{
	stock_pair(node, "assigned-clocks", provider->phandle, id, 2);
	stock_pair(node, "assigned-clock-parents", provider->phandle, parent, 2);
}
