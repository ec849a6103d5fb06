// SPDX-License-Identifier: GPL-2.0-only
/* Allwinner's timing controller */

#include "dt/edit.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

#define GENERIC	"panel-lvds"

/* Its driver marks these with supports_lvds. The A64's is compatible with the A83T's. */
static bool check_has_lvds(struct report *report, const struct node *tcon)
{
	return is_compatible(tcon, "allwinner,sun7i-a20-tcon0") ||
	       is_compatible(tcon, "allwinner,sun8i-a[23]3-tcon") ||
	       is_compatible(tcon, "allwinner,sun8i-a83t-tcon-lcd") ||
	       fault(report, RULE_NO_OUTPUT, tcon,
		     "Linux has LVDS only for the first TCON of the A20, A23, A33, A64 and A83T: use such a one. If a chip makes LVDS from the parallel output, describe it as an lvds-encoder");
}

static bool is_lvds_group(const struct node *group)
{
	return string_is(group, "function", "lvds0");
}

static bool has_lvds_pads(const struct node *node)
{
	struct reference group;

	for (int at = 0; next_reference(node, "pinctrl-0", "", &at, &group);)
		if (is_lvds_group(group.to))
			return true;

	return false;
}

/* No driver sets them up. Nor does --fit, which cannot see whether another device has them. */
static bool lacks_pads(const struct path *path)
{
	return !has_lvds_pads(path->device) && !has_lvds_pads(path->panel);
}

static void note_pads(struct report *report, const struct node *tcon)
{
	const struct node *group = NULL;

	for_each_node(node, tcon->tree)
		group = group ?: is_lvds_group(node) ? node : NULL;

	predict(report, RULE_PAD_SETUP, DARK(UNLESS_PADS_ARE_SET), tcon,
		"nothing gives the LVDS pads their function, so no signal leaves the SoC: give this node pinctrl-names = \"default\", and a pinctrl-0 with %s%s",
		group ? "the group " : "a group whose function is \"lvds0\"",
		group ? group->label ?: group->path : "");
}

static void check_compatible(struct report *report, const struct path *path)
{
	if (is_compatible(path->panel, GENERIC))
		note(report, RULE_GENERIC_COMPATIBLE, path->panel,
		     "this host needs \"" GENERIC "\" as the second compatible, and the driver of that name keeps no power sequence: build the kernel without CONFIG_DRM_PANEL_LVDS");
	else
		fault(report, RULE_GENERIC_COMPATIBLE, path->panel,
		      "this host sends LVDS only to a panel that is compatible with \"" GENERIC "\": add that as the second compatible, and build the kernel without CONFIG_DRM_PANEL_LVDS");
}

static void check(struct report *report, const struct path *path)
{
	if (!check_has_lvds(report, path->device) || lacks_a_link(path))
		return;

	check_compatible(report, path);
	if (lacks_pads(path))
		note_pads(report, path->device);
}

static bool connect_panel(struct tree *tree, struct report *report, const struct path *path)
{
	if (!check_has_lvds(report, path->device))
		return false;

	if (lacks_pads(path))
		remark(tree, path->device, "PINMUX: add a pinctrl-0 here that gives the LVDS pads the function lvds0.");

	return connect_ports(tree, report, path);
}

const struct encoder sun4i_encoder = {
	.title = "Allwinner TCON",
	.compatibles = { "allwinner,*-tcon*" },
	.one_link = true,
	.second_compatible = GENERIC,
	.doubt = "it can send parallel RGB too, and not every TCON has LVDS",
	.port = 1,
	.first_endpoint_only = true,
	.breaks = "the signal starts before Vcc, runs without it for up to the whole off time, and ends after it. The fix belongs in sun4i_tcon_set_status()",
	.check = check,
	.connect = connect_panel,
};
