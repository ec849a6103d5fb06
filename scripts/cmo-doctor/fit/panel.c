// SPDX-License-Identifier: GPL-2.0-only
/* Makes the old panel's node one of ours. */

#include "dt/edit.h"
#include "hosts/connect.h"
#include "hosts/feeders.h"
#include "cmo-doctor/checks/panel-node.h"
#include "cmo-doctor/fit/panel-mappings.h"
#include "cmo-doctor/fit/steps.h"

/* Where it cannot be deleted, it gets the value that its absence means. */
static void drop_or_set(struct tree *tree, const struct node *node, const char *name,
			unsigned int value)
{
	if (!drop(tree, node, name))
		set_cell(tree, node, name, value);
}

static void clear_old_panel(struct tree *tree, const struct path *path)
{
	static const char * const polarities[] = { "de-active", "hsync-active", "vsync-active" };
	static const char * const scans[] = { "interlaced", "doublescan", "doubleclk" };
	const struct node *panel = path->panel, *timing = child_named(panel, "panel-timing");

	/* The clock edges stay: they say how a serializer on the board samples. */
	for (size_t i = 0; i < ARRAY_SIZE(polarities); i++)
		drop_or_set(tree, timing, polarities[i], 1);
	for (size_t i = 0; i < ARRAY_SIZE(scans); i++)
		drop(tree, timing, scans[i]);

	drop_or_set(tree, panel, "width-mm", path->model->width_mm);
	drop_or_set(tree, panel, "height-mm", path->model->height_mm);
	drop(tree, panel, "data-mirror");
	drop_node(tree, child_named(panel, "display-timings"));
}

static bool fit_mapping(struct tree *tree, struct report *report, const struct path *path)
{
	const char *mapping = mapping_of(path->panel);

	if (mapping && !strcmp(mapping, CMO_MAPPING))
		return true;

	if (has_fixed_mapping(path) && mapping)
		return fault(report, RULE_FIXED_MAPPING, path->panel, FIXED_MAPPING, mapping);
	if (has_fixed_mapping(path))
		note(report, RULE_FIXED_MAPPING, path->panel,
		     "the device tree does not show how the board maps the colours to the LVDS pairs: check in its schematic that it sends 24-bit VESA on four data pairs");

	if (mapping && ends_with(mapping, "-18"))
		note_fourth_pair(report, path);
	if (has(path->panel, "data-mapping"))
		set_string(tree, path->panel, "data-mapping", CMO_MAPPING);

	return true;
}

bool fit_panel(struct tree *tree, struct report *report, const struct path *path)
{
	const char *second = path->encoder ? path->encoder->second_compatible : NULL;

	if (!check_bus_format(report, path) || !fit_mapping(tree, report, path))
		return false;

	set_strings(tree, path->panel, "compatible",
		    (const char *[]) { compatible_of(path->model).s, second, NULL });
	enable(tree, path->panel);
	clear_old_panel(tree, path);

	return !path->encoder || path->encoder->connect(tree, report, path);
}
