// SPDX-License-Identifier: GPL-2.0-only
/* The RK3288, whatever its kernel: the best of three PLLs over a whole number, rounded down */

#include "dt/edit.h"
#include "hosts/clocks/list.h"
#include "hosts/mock.h"

#define PLL_CPLL	3
#define PLL_GPLL	4
#define PLL_NPLL	5

#define MAPPING		"&cmo_panel {\n\tdata-mapping = \"" CMO_MAPPING "\";\n};\n\n"

static const struct {
	unsigned int id;
	u64 usual_hz;
} plls[] = { { PLL_GPLL, 594 * MHZ }, { PLL_NPLL, 500 * MHZ }, { PLL_CPLL, 400 * MHZ } };

static bool drives(const struct path *path)
{
	return is_compatible(path->device, "rockchip,rk3288-lvds");
}

static void send(const struct path *path, struct signal *signal)
{
	const struct clock_tree clocks = {
		.provider = find_compatible(path->device->tree, "rockchip,rk3288-cru"),
	};
	/* The driver allows for what the mode has lost below a kilohertz. */
	u64 *hz = &signal->mode.timing.clock_hz, above_hz = *hz + KHZ;

	*hz = 0;
	for (size_t i = 0; i < ARRAY_SIZE(plls); i++) {
		u64 set_hz = assigned_hz(&clocks, plls[i].id), pll_hz = set_hz ?: plls[i].usual_hz;
		u64 made = pll_hz / (pll_hz / above_hz + 1);

		if (!set_hz)
			signal->guess = GUESS_USUAL_PLLS;
		*hz = made > *hz ? made : *hz;
	}
	signal->cause = "it divides a fixed PLL by a whole number";
}

static void build(struct tree *tree, struct path *path)
{
	path->device = mock_node(tree, "lvds", "rockchip,rk3288-lvds");
	set_cell(tree, path->device, "rockchip,grf", 0);
}

const struct generator rk3288_generator = {
	.drives = drives,
	.send = send,
	.run = true,
	.mock = {
		"rk3288", "RK3288, LVDS", build, .one_port = true,
		.link_text = {
			MAPPING "&lvds {\n\trockchip,output = \"lvds\";\n};\n",
			MAPPING "&lvds {\n\trockchip,output = \"duallvds\";\n};\n",
		},
	},
};
