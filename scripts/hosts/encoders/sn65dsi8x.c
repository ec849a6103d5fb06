// SPDX-License-Identifier: GPL-2.0-only
/* TI's DSI bridges, whose LVDS clock divides from the DSI clock */

#include "../host.h"

#define LANE_BITS_A_SECOND	(1000 * MHZ)
/* The porch registers are 8 bits wide, and count the clocks of one link. */
#define MAX_LINK_PORCH		255

static void limit_mode(const struct path *path, struct answer *answer)
{
	u64 lanes_hz = path->lanes * LANE_BITS_A_SECOND / DSI_BITS_A_PIXEL;
	const struct cmo_porches *h = &answer->mode.h;
	unsigned int links = path->model->links;

	if (lanes_hz && lanes_hz < answer->max_hz) {
		answer->max_hz = lanes_hz;
		if (answer->mode.timing.clock_hz > lanes_hz)
			answer->cause = "its DSI lanes carry no more";
	}

	if (h->front / links > MAX_LINK_PORCH || h->back / links > MAX_LINK_PORCH)
		add_flaw(answer, "the bridge would get porches of %u and %u, must be %u a link at most",
			 h->front, h->back, MAX_LINK_PORCH);
	if (links == 2 && (h->front | h->sync | h->back) & 1)
		add_flaw(answer,
			 "the bridge halves the horizontal porches and sync, but %u, %u and %u are not all even",
			 h->front, h->sync, h->back);
}

#define SN65DSI8X \
	.run = true, .behind_dsi = true, .port = 2, .max_hz = 154 * MHZ, .limit = limit_mode

const struct encoder sn65dsi84_encoder = {
	.title = "SN65DSI84",
	.compatibles = { "ti,sn65dsi84" },
	.overlay = "imx8mm-venice-gw73xx-0x-m190e5-p01",
	.check = check_dsi_bridge,
	SN65DSI8X,
};

const struct encoder sn65dsi83_encoder = {
	.title = "SN65DSI83",
	.compatibles = { "ti,sn65dsi83" },
	.one_link = true,
	.check = check_lanes,
	SN65DSI8X,
};
