// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's LVDS, behind mainline's driver */

#include "dt/edit.h"
#include "board/supply.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

/* Without it, the driver does not probe. Rockchip's own takes the parent node. */
static bool names_its_grf(const struct path *path)
{
	return has(path->device, "rockchip,grf");
}

static const char *output_for(const struct path *path)
{
	return path->model->links == 2 ? "duallvds" : "lvds";
}

static bool has_right_output(const struct path *path)
{
	return string_is(path->device, "rockchip,output", output_for(path));
}

static void check_output(struct report *report, const struct path *path)
{
	const struct versions broken = {
		{ LINUX(7, 3), LINUX(7, 3) }, FROM_LINUX(LINUX(7, 3)), "with Linux 7.3"
	};

	if (!has_right_output(path) && !lacks_a_link(path))
		fault(report, RULE_LINK_COUNT, path->device,
		      "the host would not drive %s: set rockchip,output = \"%s\"",
		      path->model->links == 2 ? "two links" : "one link", output_for(path));
	if (!has(path->panel, "data-mapping"))
		fault(report, RULE_DATA_MAPPING, path->panel,
		      "this host would send 18 bits: add data-mapping = \"" CMO_MAPPING "\"");

	fault_in(report, RULE_LINUX_VERSION, broken, path->device,
		 "with Linux 7.3 this host loses its panel, and sends a wrong mode while Vcc is off: use an older kernel, such as 6.12");
}

static void check_rk3288(struct report *report, const struct path *path)
{
	check_output(report, path);

	for_each_property(at, path->device) {
		const struct node *supply = follow(path->device, at->name);

		if (ends_with(at->name, "-supply") && supply && !stays_on(supply))
			fault(report, RULE_HOST_SUPPLY, supply,
			      "the host never enables its %s, so Linux would turn this regulator off: add regulator-always-on",
			      at->name);
	}
}

static bool connect_panel(struct tree *tree, struct report *report, const struct path *path)
{
	if (!connect_one_port(tree, report, path, path->output))
		return false;

	if (!has_right_output(path) && path->model->links == 2)
		note_two_links(report, path);
	set_string(tree, path->device, "rockchip,output", output_for(path));
	set_string(tree, path->panel, "data-mapping", CMO_MAPPING);

	return true;
}

static bool connect_rk3288(struct tree *tree, struct report *report, const struct path *path)
{
	if (!has(path->device, "avdd3v3-supply"))
		note(report, RULE_HOST_SUPPLY, path->device,
		     "the device tree does not name this encoder's supplies: check that the regulators on its 1.0, 1.8 and 3.3 V pins have regulator-always-on");

	return connect_panel(tree, report, path);
}

const struct encoder rk3288_encoder = {
	.title = "RK3288, LVDS",
	.compatibles = { "rockchip,rk3288-lvds" },
	.has_shape = names_its_grf,
	.run = true,
	.port = 1,
	.any_endpoint = true,
	.probes_without_panel = true,
	.check = check_rk3288,
	.connect = connect_rk3288,
};

const struct encoder px30_encoder = {
	.title = "PX30, LVDS",
	.compatibles = { "rockchip,px30-lvds" },
	.has_shape = names_its_grf,
	.one_link = true,
	.port = 1,
	.any_endpoint = true,
	.probes_without_panel = true,
	.check = check_output,
	.connect = connect_panel,
};
