// SPDX-License-Identifier: GPL-2.0-only
/* The RGB output of Tegra 20 and 30: a fixed PLL over half steps, rounded up */

#include "../host.h"

static const struct {
	const char *compatible;
	unsigned int pll_p;
	u64 hz;
} socs[] = {
	{ "nvidia,tegra30-dc", 179, 408 * MHZ },
	{ "nvidia,tegra20-dc", 121, 216 * MHZ },
};

/* 0 unless the controller's second clock, its parent, is PLL_P */
static u64 parent_hz(const struct node *controller)
{
	struct reference parent = { 0 };
	int at = 0;

	for (int i = 0; i < 2; i++)
		if (!next_reference(controller, "clocks", "#clock-cells", &at, &parent))
			return 0;

	for (size_t i = 0; i < ARRAY_SIZE(socs); i++)
		if (is_compatible(controller, socs[i].compatible))
			return parent.arguments[0] == socs[i].pll_p ? socs[i].hz : 0;

	return 0;
}

static bool drives(const struct path *path)
{
	return parent_hz(path->controller);
}

static void send(const struct path *path, struct answer *answer)
{
	u64 *hz = &answer->mode.timing.clock_hz, doubled_hz = 2 * parent_hz(path->controller);

	*hz = doubled_hz / (doubled_hz / *hz ?: 1);
	answer->at = path->controller;
	answer->cause = "it divides a fixed PLL in half steps";
}

const struct source tegra_source = { .drives = drives, .send = send };
