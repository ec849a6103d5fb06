// SPDX-License-Identifier: GPL-2.0-only
/* The RGB output of Tegra 20 and 30: a fixed PLL over half steps, rounded up */

#include "hosts/clocks/list.h"

#define TEGRA20_CLK_PLL_P	121
#define TEGRA30_CLK_PLL_P	179

static const struct {
	const char *compatible;
	unsigned int pll_p;
	u64 hz;
} socs[] = {
	{ "nvidia,tegra30-dc", TEGRA30_CLK_PLL_P, 408 * MHZ },
	{ "nvidia,tegra20-dc", TEGRA20_CLK_PLL_P, 216 * MHZ },
};

/* 0 unless the controller's second clock, its parent, is PLL_P */
static u64 parent_hz(const struct node *controller)
{
	struct reference parent = reference_at(controller, "clocks", "#clock-cells", 1);

	for (size_t i = 0; i < ARRAY_SIZE(socs); i++)
		if (is_compatible(controller, socs[i].compatible))
			return parent.arguments[0] == socs[i].pll_p ? socs[i].hz : 0;

	return 0;
}

static bool drives(const struct path *path)
{
	return parent_hz(path->controller);
}

static void send(const struct path *path, struct signal *signal)
{
	u64 *hz = &signal->mode.timing.clock_hz, doubled_hz = 2 * parent_hz(path->controller);

	*hz = doubled_hz / (doubled_hz / *hz ?: 1);
	signal->at = path->controller;
	signal->cause = "it divides a fixed PLL in half steps";
}

const struct generator tegra_generator = { .drives = drives, .send = send };
