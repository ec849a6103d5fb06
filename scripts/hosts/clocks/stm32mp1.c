// SPDX-License-Identifier: GPL-2.0-only
/* The STM32MP1's DSI, which adds a fifth to its clock for a bridge that asks for bursts */

#include "hosts/clocks/list.h"

#define MAX_LANE_HZ	(1000 * MHZ)

static bool drives(const struct path *path)
{
	return dsi_clocks_the_bridge(path) && is_compatible(path->feeder, "st,stm32-dsi");
}

static void send(const struct path *path, struct signal *signal)
{
	u64 hz = signal->mode.timing.clock_hz * 6 / 5;
	u64 most_hz = MAX_LANE_HZ * path->lanes / DSI_BITS_A_PIXEL;

	signal->link_hz = hz < most_hz ? hz : most_hz;
	signal->at = path->feeder;
	signal->cause = "dw_mipi_dsi_get_lane_mbps() in the kernel adds 20 %";
	/* The pixel clock itself is the boot firmware's business. */
	signal->unproven = true;
}

const struct generator stm32mp1_generator = { .drives = drives, .send = send };
