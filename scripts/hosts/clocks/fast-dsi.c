// SPDX-License-Identifier: GPL-2.0-only
/* DSI hosts that run their lanes faster than the pixels need, which spoils a bridge's clock */

#include "dt/edit.h"
#include "hosts/clocks/list.h"

#define LANE_RATE	"rockchip,lane-rate"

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

static bool drives(const struct path *path)
{
	return dsi_clocks_the_bridge(path) && host_of(path);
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

/* Rockchip's own kernel can take the rate of each lane from the tree, in Mbit/s. */
static bool has_lane_rate(const struct path *path)
{
	return drives(path) && has(path->feeder, LANE_RATE);
}

static void send_lane_rate(const struct path *path, struct signal *signal)
{
	u64 lane_hz = cell(path->feeder, LANE_RATE, 0) * MHZ;

	signal->link_hz = lane_hz * path->lanes / DSI_BITS_A_PIXEL ?: 1;
	signal->at = path->feeder;
	signal->cause = LANE_RATE " fixes it";
	signal->unproven = true;
}

static void set_lane_rate(struct tree *tree, const struct path *path, u64 hz)
{
	remark(tree, path->feeder, "The bridge makes the LVDS clock from the lanes, so they must carry just the pixels.");
	set_cell(tree, path->feeder, LANE_RATE, hz * DSI_BITS_A_PIXEL / path->lanes / MHZ);
}

static void check_kernel(struct report *report, const struct path *path)
{
	note(report, RULE_WHICH_KERNEL, path->feeder,
	     "only Rockchip's kernel reads " LANE_RATE ", and mainline sends a clock that is too fast for the bridge: use Rockchip's kernel");
}

const struct generator lane_rate_generator = {
	.drives = has_lane_rate,
	.send = send_lane_rate,
	.set_up = set_lane_rate,
	.check = check_kernel,
	.kernel = "Rockchip's",
};
