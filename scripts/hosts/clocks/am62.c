// SPDX-License-Identifier: GPL-2.0-only
/* The AM62x's OLDI. Firmware makes the clock, and the driver accepts a miss of 5 %. */

#include "hosts/clocks/list.h"
#include "hosts/encoders/list.h"
#include "hosts/mock.h"

static bool drives(const struct path *path)
{
	return path->encoder == &am62_encoder || path->encoder == &am62_ti_encoder;
}

static void build(struct tree *tree, struct path *path)
{
	path->device = mock_node(tree, "dss", "ti,am625-dss");
	path->output = mock_node(tree, "oldi0", "");
}

const struct generator am62_generator = {
	.drives = drives,
	.run = true,
	.mock = {
		"am62", "AM62x, OLDI", build,
		.link_text[1] =
			"&oldi0 {\n\tti,companion-oldi = <&oldi1>;\n};\n\n"
			"&oldi1 {\n\tti,companion-oldi = <&oldi0>;\n\tti,secondary-oldi;\n};\n",
	},
};
