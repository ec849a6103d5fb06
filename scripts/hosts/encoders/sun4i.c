// SPDX-License-Identifier: GPL-2.0-only
/* Allwinner's timing controller */

#include "../host.h"

static void refuse(const struct path *path)
{
	fault(path->device,
	      "it cannot drive this panel, as it sends LVDS only to one that is compatible with panel-lvds: use another host");
}

const struct encoder sun4i_encoder = {
	.title = "Allwinner TCON",
	.compatibles = { "allwinner,*-tcon*" },
	.port = 1,
	.check = refuse,
};
