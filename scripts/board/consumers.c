// SPDX-License-Identifier: GPL-2.0-only

#include "dt/graph.h"
#include "board/consumers.h"

/* A board's stub for a panel may have no compatible and no ports, so its name counts too. */
static bool is_panel(const struct node *node)
{
	return has(node, "backlight") || is_compatible(node, "*panel*") ||
	       (strstr(node->name, "panel") && !strstr(node->name, "touch")) ||
	       (is_named(node, "display") && !has(node, "compatible"));
}

static bool has_only_disabled_outputs(const struct node *panel)
{
	bool has_output = false;

	for_each_child(port, ports_of(panel)) {
		for_each_child(endpoint, is_named(port, "port") ? port : NULL) {
			if (is_enabled(far_end(endpoint)))
				return false;
			has_output = true;
		}
	}

	return has_output;
}

bool is_idle_panel(const struct node *node)
{
	return is_panel(node) && (disabled_by(node) || has_only_disabled_outputs(node));
}

bool counts_as_user(const struct node *node)
{
	return !is_splash(node) && !is_idle_panel(node);
}

bool uses(const struct node *node, const struct node *part)
{
	for_each_property(at, node)
		if ((ends_with(at->name, "-supply") || !strcmp(at->name, "backlight")) &&
		    follow(node, at->name) == part)
			return counts_as_user(node);

	return false;
}

const struct node *other_user(const struct node *part, const struct node *ours)
{
	const struct node *found = NULL;

	for_each_node(node, part->tree)
		if (node != ours && uses(node, part) &&
		    (!found || (disabled_by(found) && is_enabled(node))))
			found = node;

	return found;
}
