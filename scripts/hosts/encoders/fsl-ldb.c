// SPDX-License-Identifier: GPL-2.0-only
/* The LDB of the i.MX8MP and i.MX93, behind mainline's fsl-ldb */

#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

/* NXP's drivers have a node for each channel. */
static bool has_own_ports(const struct path *path)
{
	return !child_named(path->device, "lvds-channel");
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
	.check = check_counted_ports,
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
