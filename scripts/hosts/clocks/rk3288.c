// SPDX-License-Identifier: GPL-2.0-only
/* The RK3288, whatever its kernel: the best of three PLLs over a whole number, rounded down */

#include "../host.h"

static const struct {
	unsigned int id;
	u64 usual_hz;
} plls[] = { { 4, 594 * MHZ }, { 5, 500 * MHZ }, { 3, 400 * MHZ } };

static bool drives(const struct path *path)
{
	return is_compatible(path->device, "rockchip,rk3288-lvds");
}

static void send(const struct path *path, struct answer *answer)
{
	const struct clock_tree clocks = { .provider = find_compatible("rockchip,rk3288-cru") };
	/* The driver allows for what the mode has lost below a kilohertz. */
	u64 *hz = &answer->mode.timing.clock_hz, above_hz = *hz + KHZ;

	*hz = 0;
	for (size_t i = 0; i < ARRAY_SIZE(plls); i++) {
		u64 set_hz = assigned_hz(&clocks, plls[i].id), pll_hz = set_hz ?: plls[i].usual_hz;
		u64 made = pll_hz / (pll_hz / above_hz + 1);

		answer->guessed |= !set_hz;
		*hz = made > *hz ? made : *hz;
	}
	answer->cause = "it divides a fixed PLL by a whole number";
}

static void build(struct path *path)
{
	path->device = stock_node("lvds", "rockchip,rk3288-lvds");
	stock_cell(path->device, "rockchip,grf", 0);
}

const struct source rk3288_source = {
	.drives = drives,
	.send = send,
	.run = true,
	.stock = {
		"rk3288", "RK3288, LVDS", build, .one_port = true,
		.link_text = {
			"&lvds {\n\trockchip,output = \"lvds\";\n};\n",
			"&lvds {\n\trockchip,output = \"duallvds\";\n};\n",
		},
	},
};
