// SPDX-License-Identifier: GPL-2.0-only
/* Allwinner's timing controller */

#include "list.h"

#define GENERIC	"panel-lvds"

static void check_compatible(struct report *report, const struct path *path)
{
	if (lacks_a_link(path))
		return;

	if (is_compatible(path->panel, GENERIC))
		note(report, path->panel, "this host needs \"" GENERIC "\" as the second compatible, and the driver of that name keeps no power sequence: build the kernel without CONFIG_DRM_PANEL_LVDS. This was only read in the host's driver, and not run");
	else
		fault(report, path->panel,
		      "this host sends LVDS only to a panel that is compatible with \"" GENERIC "\": add that as the second compatible, and build the kernel without CONFIG_DRM_PANEL_LVDS");
}

const struct encoder sun4i_encoder = {
	.title = "Allwinner TCON",
	.compatibles = { "allwinner,*-tcon*" },
	.one_link = true,
	.second_compatible = GENERIC,
	.doubt = "it can send parallel RGB too, and not every TCON has LVDS",
	.port = 1,
	.check = check_compatible,
	.wire = wire_ports,
};
