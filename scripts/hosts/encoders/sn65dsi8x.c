// SPDX-License-Identifier: GPL-2.0-only
/* TI's DSI bridges, whose LVDS clock divides from the DSI clock */

#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/dsi-lanes.h"
#include "hosts/encoders/list.h"

#define LANE_BITS_A_SECOND	(1000 * MHZ)
/* The porch registers are 8 bits wide, and count the clocks of one link. */
#define MAX_LINK_PORCH		255

static void limit_mode(const struct path *path, struct signal *signal)
{
	u64 lanes_hz = path->lanes * LANE_BITS_A_SECOND / DSI_BITS_A_PIXEL;
	const struct cmo_porches *h = &signal->mode.h;
	unsigned int links = path->model->links;

	if (lanes_hz && lanes_hz < signal->max_hz) {
		signal->max_hz = lanes_hz;
		if (signal->mode.timing.clock_hz > lanes_hz)
			signal->cause = "its DSI lanes carry no more";
	}

	if (h->front / links > MAX_LINK_PORCH || h->back / links > MAX_LINK_PORCH)
		add_flaw(signal, "the bridge would get porches of %u and %u, must be %u a link at most",
			 h->front, h->back, MAX_LINK_PORCH);
	if (links == 2 && (h->front | h->sync | h->back) & 1)
		add_flaw(signal,
			 "the bridge halves the horizontal porches and sync, but %u, %u and %u are not all even",
			 h->front, h->sync, h->back);
}

/*
 * Before Linux commit d0d727746944, the driver gave each of two links the whole sync
 * and back porch. They suit both drivers if they fit in one link's half of the blanking.
 */
static void split(const struct path *path, struct cmo_porches *h)
{
	unsigned int blanking = h->front + h->sync + h->back, half = blanking / 4 * 2;
	unsigned int back = half - h->sync - MAX_PORCH_SHIFT;

	if (path->model->links == 1 || half <= h->sync + MAX_PORCH_SHIFT)
		return;

	/* Nor may that back porch overflow its register. */
	if (back + MAX_PORCH_SHIFT > MAX_LINK_PORCH)
		back = (MAX_LINK_PORCH - MAX_PORCH_SHIFT) / 2 * 2;
	if ((blanking - h->sync - back) / 2 <= MAX_LINK_PORCH)
		*h = (struct cmo_porches) { blanking - h->sync - back, h->sync, back };
}

#define SN65DSI8X \
	.run = true, .behind_dsi = true, .clock_from_dsi = true, .port = 2, .max_hz = 154 * MHZ, \
	.limit = limit_mode, .connect = connect_ports

const struct encoder sn65dsi84_encoder = {
	.title = "SN65DSI84",
	.compatibles = { "ti,sn65dsi84" },
	.overlay = "imx8mm-venice-gw73xx-0x-m190e5-p01",
	.channels = { "LVDS channel A", "channel B" },
	.check = check_dsi_bridge,
	.split = split,
	SN65DSI8X,
};

const struct encoder sn65dsi83_encoder = {
	.title = "SN65DSI83",
	.compatibles = { "ti,sn65dsi83" },
	.one_link = true,
	.two_link_twin = &sn65dsi84_encoder,
	.check = check_lanes,
	SN65DSI8X,
};
