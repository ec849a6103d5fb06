// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels of a tree, ours and other makers'. */

#include "dt/graph.h"
#include "hosts/unsupported.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/panel/trace.h"

/* Only with its vendor, as the driver matches it */
const struct cmo_model *model_of(const char *compatible)
{
	return strchr(compatible, ',') ? cmo_find_model(compatible) : NULL;
}

const struct cmo_model *model_in(const struct node *node)
{
	const struct cmo_model *model = NULL;
	const char *compatible;

	for (int i = 0; !model && (compatible = string(node, "compatible", i)); i++)
		model = model_of(compatible);

	return model;
}

bool looks_like_a_panel(const struct node *node)
{
	bool named = strstr(node->name, "panel") || is_named(node, "display") ||
		     is_named(node, "lcd");

	/* Suppliers and controllers are often named after their panel. */
	if (!has(node, "compatible") || is_compatible(node, "*regulator*") ||
	    is_compatible(node, "*backlight*"))
		return false;

	return is_compatible(node, "panel-*") || has(node, "backlight") ||
	       child_named(node, "panel-timing") || (named && !has(node, "clocks"));
}

/* Most makers' compatibles do not say so, but an LVDS host does. */
bool is_lvds_panel(const struct node *node)
{
	struct path path;

	if (disabled_by(node))
		return false;
	if (model_in(node) || is_compatible(node, "panel-lvds"))
		return true;
	if (!looks_like_a_panel(node) || obstacle_at(node))
		return false;

	path = trace_panel(node, cmo_models).path;

	/* It feeds the encoder, and is no panel. */
	if (path.encoder && path.encoder->port && !port_number(path.ends[0] ?: path.ends[1]))
		return false;

	return (path.encoder && !path.encoder->second_compatible) || path.generator;
}

const struct node *find_obstacle(const struct tree *tree)
{
	const struct node *found = NULL;

	for_each_node(node, tree)
		if (!disabled_by(node) && obstacle_at(node) && !hides_lvds_panel(found))
			found = node;

	return found;
}
