// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panels of a tree, ours and other makers'. */

#include "doctor.h"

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

static bool looks_like_a_panel(const struct node *node)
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
static bool is_lvds_panel(const struct node *node)
{
	struct path path;

	if (model_in(node) || is_compatible(node, "panel-lvds"))
		return true;
	if (!looks_like_a_panel(node))
		return false;

	path = trace_panel(node, cmo_models).path;

	return (path.encoder && path.encoder != &sun4i_encoder) || path.source;
}

void explain_no_panel(void)
{
	for_each_node(node) {
		const char *compatible = string(node, "compatible", 0) ?: "";
		const struct cmo_model *meant = cmo_find_model(strchr(compatible, ',') ?
							       strchr(compatible, ',') + 1 :
							       compatible);

		if (model_in(node))
			check_enabled(node, "a picture");
		else if (meant)
			fault(node, "compatible is \"%s\": write \"%s\"", compatible,
			      compatible_of(meant));
		else if (looks_like_a_panel(node) && !disabled_by(node))
			note(node, "found a panel \"%s\"", compatible);
	}

	if (!faults)
		fault(root, "no panel of ours is in this tree: add --fit MODEL, with one of cmo-timing list");
}

/* For an LVDS encoder that the SoC has, enabled or not, or else for a DSI bridge */
static const char *overlay_to_start_from(void)
{
	for (const struct encoder * const *encoder = encoders; *encoder; encoder++)
		for_each_node(node)
			if ((*encoder)->overlay && is_encoder(*encoder, node))
				return (*encoder)->overlay;

	return sn65dsi84_encoder.overlay;
}

/* By its path, as source writes that too, or by its label */
static const struct node *named_panel(const char *given)
{
	const char *start = given + strspn(given, "&{ \t");
	size_t length = strcspn(start, "} \t\r\n");
	const struct node *node;
	char name[512];

	while (length > 1 && start[length - 1] == '/')
		length--;
	snprintf(name, sizeof(name), "%.*s", (int)length, start);

	node = by_path(*name == '/' ? name : string(child_named(root, "__symbols__"), name, 0));
	if (!node)
		errx(EXIT_USAGE, "--panel: the tree has no node '%.200s'; give its whole path, like /panel",
		     given);
	if (!looks_like_a_panel(node) && !model_in(node))
		errx(EXIT_USAGE, "--panel: %s is no panel; without --panel, this lists them",
		     node->path);

	return node;
}

const struct node *choose_panel(const char *given)
{
	const struct node *found = NULL;
	int count = 0;

	if (given)
		return named_panel(given);

	for_each_node(node) {
		if (!disabled_by(node) && is_lvds_panel(node)) {
			found = node;
			count++;
		}
	}
	if (count == 1)
		return found;

	for_each_node(node)
		if (!disabled_by(node) && (count ? is_lvds_panel(node) : looks_like_a_panel(node)))
			fact(node, "a panel \"%s\"", string(node, "compatible", 0) ?: "");
	if (count)
		errx(EXIT_USAGE, "the tree has %d LVDS panels; choose one with --panel PATH",
		     count);

	warnx("found no LVDS panel that is enabled. Name one with --panel PATH, or start from dts/%s.dtso",
	      overlay_to_start_from());

	return NULL;
}
