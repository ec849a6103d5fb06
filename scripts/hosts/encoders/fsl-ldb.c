// SPDX-License-Identifier: GPL-2.0-only
/* The LDB of the i.MX8MP and i.MX93, behind mainline's fsl-ldb */

#include "dt/graph.h"
#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

/* NXP's drivers have a node for each channel. */
static bool has_own_ports(const struct path *path)
{
	return !child_named(path->device, "lvds-channel");
}

static void check_links(struct report *report, const struct path *path)
{
	check_one_device(report, path);
	check_odd_first(report, path);
	if (path->model->links == 1 && sink_at(path->device, 1, NULL) &&
	    sink_at(path->device, 2, NULL))
		fault(report, RULE_LINK_COUNT, path->device,
		      "both output ports lead to an enabled node, so the driver expects two links: disconnect the port that the panel does not use");
}

const struct encoder imx8mp_encoder = {
	.title = "i.MX8MP, LDB",
	.compatibles = { "fsl,imx8mp-ldb" },
	.has_shape = has_own_ports,
	.run = true,
	.port = 1,
	.next_port_too = true,
	.max_link_hz = 80 * MHZ,
	.drops_fast_modes = true,
	.check = check_links,
	.connect = connect_ports,
};

const struct encoder imx93_encoder = {
	.title = "i.MX93, LDB",
	.compatibles = { "fsl,imx93-ldb" },
	.has_shape = has_own_ports,
	.run = true,
	.soc = "fsl,imx93",
	.one_link = true,
	.port = 1,
	.max_hz = 80 * MHZ,
	.drops_fast_modes = true,
	.connect = connect_ports,
};
