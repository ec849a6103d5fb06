// SPDX-License-Identifier: GPL-2.0-only
/* DSI hosts that run their lanes faster than the pixels need, which spoils a bridge's clock */

#include "hosts/clocks/list.h"

static const struct dsi_host {
	const char *compatible;
	u64 percent, max_lane_hz;
	const char *cause;
} hosts[] = {
	{ "st,stm32-dsi", 120, 1000 * MHZ, "dw_mipi_dsi_get_lane_mbps() in the kernel adds 20 %" },
	{
		"rockchip,*-mipi-dsi", 125, 1500 * MHZ,
		"dw_mipi_dsi_get_lane_mbps() in the kernel adds 25 %"
	},
};

static const struct dsi_host *host_of(const struct path *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(hosts); i++)
		if (is_compatible(path->feeder, hosts[i].compatible))
			return &hosts[i];

	return NULL;
}

/* Rockchip's own kernel can take the rate of the lanes from the tree. */
static bool drives(const struct path *path)
{
	return dsi_clocks_the_bridge(path) && host_of(path) &&
	       !has(path->feeder, "rockchip,lane-rate");
}

static void send(const struct path *path, struct signal *signal)
{
	const struct dsi_host *host = host_of(path);
	u64 hz = signal->mode.timing.clock_hz * host->percent / 100;
	u64 most_hz = host->max_lane_hz * path->lanes / DSI_BITS_A_PIXEL;

	signal->link_hz = hz < most_hz ? hz : most_hz;
	signal->at = path->feeder;
	signal->cause = host->cause;
	/* The tree does not show the pixel clock itself. */
	signal->unproven = true;
}

const struct generator fast_dsi_generator = { .drives = drives, .send = send };
