// SPDX-License-Identifier: GPL-2.0-only
/* Lontium's DSI bridge */

#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

const struct encoder lt9211_encoder = {
	.title = "LT9211",
	.compatibles = { "lontium,lt9211" },
	.behind_dsi = true,
	.port = 2,
	.breaks = "the signal starts 230 ms or more after Vcc. The fix belongs in lt9211_atomic_enable()",
	.check = check_dsi_bridge,
	.connect = connect_ports,
};
