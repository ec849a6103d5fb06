// SPDX-License-Identifier: GPL-2.0-only

#include "dt/edit.h"
#include "hosts/mock.h"

const struct node *mock_node(struct tree *tree, const char *label, const char *compatible)
{
	const struct node *node = add_device(tree, label, compatible);

	set_label(tree, node, label);

	return node;
}

const struct node *mock_clocks(struct tree *tree, const struct node *consumer, const char *label)
{
	const struct node *provider = mock_node(tree, label, "");

	set_cell(tree, provider, "#clock-cells", 1);
	set_references(tree, consumer, "clocks", &(struct reference) { provider, .count = 1 }, 1);
	/* The real board may have rates. This empty list makes an edit replace them too. */
	set_cells(tree, provider, "assigned-clock-rates", NULL, 0);

	return provider;
}
