// SPDX-License-Identifier: GPL-2.0-only
/* Toshiba's DSI bridge. It counts its connected ports, and ignores the marks. */

#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/dsi-lanes.h"
#include "hosts/encoders/list.h"

static void check_bridge(struct report *report, const struct path *path)
{
	/* It falls back on the DSI host's side. */
	if (!path->lanes)
		check_lanes(report, path);
	check_counted_ports(report, path);
}

const struct encoder tc358775_encoder = {
	.title = "TC358775",
	.compatibles = { "toshiba,tc358775", "toshiba,tc358765" },
	.behind_dsi = true,
	.port = 1,
	.breaks = "the signal starts 60 ms or more after Vcc. The fix belongs in the sleeps of tc358775.c",
	.check = check_bridge,
	.connect = connect_ports,
};
