// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's LVDS, behind mainline's driver */

#include "../../board/regulator.h"
#include "../host.h"

/* Without it, the driver does not probe. Rockchip's own takes the parent node. */
static bool names_its_grf(const struct path *path)
{
	return has(path->device, "rockchip,grf");
}

static void check_output(const struct path *path)
{
	bool two = path->model->links == 2;
	const char *wanted = two ? "duallvds" : "lvds";

	if (strcmp(string(path->device, "rockchip,output", 0) ?: "", wanted) &&
	    !lacks_a_link(path))
		fault(path->device, "it would not drive %s: set rockchip,output = \"%s\"",
		      two ? "two links" : "one link", wanted);
	if (!has(path->panel, "data-mapping"))
		fault(path->panel,
		      "this host would send 18 bits: add data-mapping = \"" CMO_MAPPING "\"");

	note(path->device, "with Linux 7.3 this host offers no panel its modes, and sends its signal without Vcc: use another version");
}

static void check_rk3288(const struct path *path)
{
	check_output(path);

	for_each_property(at, path->device) {
		const struct node *supply = follow(path->device, at->name);

		if (ends_with(at->name, "-supply") && supply && !stays_on(supply))
			fault(supply, "the host never enables its %s, so Linux would cut it: add regulator-always-on",
			      at->name);
	}
}

static void name_mapping(const struct path *path)
{
	set_string(path->panel, "data-mapping", CMO_MAPPING);
}

const struct encoder rk3288_encoder = {
	.title = "RK3288, LVDS",
	.compatibles = { "rockchip,rk3288-lvds" },
	.has_shape = names_its_grf,
	.run = true,
	.overlay = "rk3288-firefly-m185b3-pa1",
	.port = 1,
	.check = check_rk3288,
	.adapt = name_mapping,
};

const struct encoder px30_encoder = {
	.title = "PX30, LVDS",
	.compatibles = { "rockchip,px30-lvds" },
	.has_shape = names_its_grf,
	.one_link = true,
	.port = 1,
	.check = check_output,
	.adapt = name_mapping,
};
