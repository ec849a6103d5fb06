// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi 4's DSI. It rounds the clock up, and stretches the front porch to match. */

#include "hosts/clocks/list.h"
#include "hosts/mock.h"

/* Each lane's bit rate is this over a whole number. */
#define PLL_HZ	(3000 * MHZ)

static bool drives(const struct path *path)
{
	return dsi_clocks_the_bridge(path) && is_compatible(path->feeder, "brcm,bcm2711-dsi1");
}

static void send(const struct path *path, struct signal *signal)
{
	struct cmo_timing *timing = &signal->mode.timing;
	u64 bits = DSI_BITS_A_PIXEL / path->lanes, asked_hz = timing->clock_hz, htotal;

	timing->clock_hz = PLL_HZ / (PLL_HZ / (asked_hz * bits) ?: 1) / bits;
	htotal = timing->htotal * (timing->clock_hz / KHZ) / (asked_hz / KHZ);
	signal->mode.h.front += htotal - timing->htotal;
	timing->htotal = htotal;
	signal->at = path->feeder;
}

static void build(struct tree *tree, struct path *path)
{
	path->device = mock_node(tree, "bridge", "ti,sn65dsi84");
	path->feeder = mock_node(tree, "dsi1", "brcm,bcm2711-dsi1");
	path->lanes = 4;
}

const struct generator rpi4_generator = {
	.drives = drives,
	.send = send,
	.mock = { "rpi4-sn65dsi84", "Raspberry Pi 4, DSI on 4 lanes, SN65DSI84", build },
};
