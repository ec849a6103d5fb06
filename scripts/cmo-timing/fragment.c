// SPDX-License-Identifier: GPL-2.0-only
/* Prints the result of a fit as device tree source, for a board that is not at hand. */

#include "dt/edit.h"
#include "dt/print-dts.h"
#include "hosts/mock.h"
#include "hosts/path.h"
#include "cmo-timing/fragment.h"

struct tree *mock_board(const struct generator *generator, struct path *path)
{
	struct tree *tree = tree_new(0);

	/* The fragment may end up in an overlay. */
	tree->only_sets = true;
	add_node(tree, NULL, "");
	path->panel = mock_node(tree, "cmo_panel", "");
	if (generator) {
		generator->mock.build(tree, path);
		path->output = path->output ?: path->device;
		path_identify(path);
	}

	return tree;
}

static const char *wiring(const struct path *path)
{
	if (path->model->links == 1)
		return "Connect one port of the panel, for its one link.";
	if (path->generator->mock.one_port)
		return "Connect one port of the panel: the host splits the picture into two links.";

	return "Connect two ports of the panel, marked dual-lvds-odd-pixels and -even-pixels.";
}

static void print_header(const struct path *path, const struct change *change)
{
	const struct mock_board *mock = &path->generator->mock;

	printf("/*\n * For --host %s: %s\n * %s\n", mock->name, mock->title, wiring(path));
	puts(" * The panel's node must have the label cmo_panel.");
	for_each_node(node, change->after)
		if (is_edited(change, node) && has(node, "assigned-clocks"))
			printf(" * This replaces the assigned-clocks of &%s, with their parents and rates.\n"
			       " * To keep your board's entries, use cmo-doctor BOARD.dtb --fit instead.\n",
			       node->label);
	if (!path_was_run(path))
		puts(" * This host's rules were only read from its drivers, not run.");
	if (path->generator->breaks)
		printf(" * On this host %.*s.\n", (int)strcspn(path->generator->breaks, "."),
		       path->generator->breaks);
	puts(" */");
}

static void print_for_host(struct tree *tree, struct search search, const struct change *change)
{
	struct path path = path_in(tree, search.path);
	const char *links = path.generator->mock.link_text[search.model->links - 1];

	search.path = &path;
	set_string(tree, path.panel, "compatible", compatible_of(search.model).s);
	search_apply(tree, &search, path.panel);

	print_header(&path, change);
	print_change(change);
	if (links)
		printf("\n%s", links);
}

void print_fragment(const struct search *search, const struct node *panel)
{
	struct tree *tree = tree_copy(panel->tree);
	const struct change change = { panel->tree, tree, .labels = true };

	if (search->path) {
		print_for_host(tree, *search, &change);
	} else {
		search_apply(tree, search, node_in(tree, panel));
		print_node(&change, first_child(node_in(tree, panel)), 0);
	}
	tree_free(tree);
}
