// SPDX-License-Identifier: GPL-2.0-only

#include "users.h"

bool counts_as_user(const struct node *node)
{
	bool is_panel = has(node, "backlight") || strstr(node->name, "panel");

	return !is_splash(node) && !(is_panel && disabled_by(node));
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
