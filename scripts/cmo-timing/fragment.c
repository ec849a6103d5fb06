// SPDX-License-Identifier: GPL-2.0-only
/* Prints the result of a fit as device tree source, for a board that is not at hand. */

#include "../board/source.h"
#include "fragment.h"

const struct path *stock_path(const struct source *source, const struct cmo_model *model)
{
	static struct path path;

	/* The fragment may end up in an overlay. */
	edits_only_set = true;
	path.model = model;
	path.panel = stock_node("cmo_panel", "");
	source->stock.build(&path);
	path.output = path.output ?: path.device;
	path_identify(&path);

	return &path;
}

static const char *wiring(const struct path *path)
{
	if (path->model->links == 1)
		return "Connect one port of the panel, for its one link.";
	if (path->source->stock.one_port)
		return "Connect one port of the panel: the host splits the links behind it.";

	return "Connect two ports of the panel, marked dual-lvds-odd-pixels and -even-pixels.";
}

static void print_header(const struct path *path)
{
	const struct stock_board *stock = &path->source->stock;

	printf("/*\n * For --host %s: %s\n * %s\n", stock->name, stock->title, wiring(path));
	puts(" * The panel's node must have the label cmo_panel.");
	for_each_node(node)
		if (is_edited(node) && has(node, "assigned-clocks"))
			printf(" * This replaces the assigned-clocks of &%s, with their parents and rates.\n"
			       " * To keep your board's entries, use cmo-doctor BOARD.dtb --fit instead.\n",
			       node->label);
	if (!path_was_run(path))
		puts(" * This host's rules were only read from its drivers, not run.");
	if (path->source->breaks)
		printf(" * On this host %.*s.\n", (int)strcspn(path->source->breaks, ";"),
		       path->source->breaks);
	puts(" */");
}

void print_fragment(const struct fit *fit)
{
	const struct path *path = fit->path;
	const struct node *panel = path ? path->panel : stock_node("cmo_panel", "");
	const char *links = path ? path->source->stock.link_text[fit->model->links - 1] : NULL;

	fit_apply(fit, panel);
	if (!path) {
		print_node(first_child(panel), STYLE_LABELS, 0);
		return;
	}

	print_header(path);
	print_edits(STYLE_LABELS);
	if (links)
		printf("\n%s", links);
}
