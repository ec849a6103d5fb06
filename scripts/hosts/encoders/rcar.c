// SPDX-License-Identifier: GPL-2.0-only
/* The LVDS encoders of R-Car and RZ/G */

#include "../host.h"

static void check_companion(const struct path *path)
{
	const struct node *odd = path->output, *even = owner_of(path->ends[1]);

	if (check_two_ports(path) && follow(odd, "renesas,companion") != even &&
	    follow(even, "renesas,companion") != odd)
		fault(odd, "it would drive one link, not two: connect the second link to renesas,companion");
}

const struct encoder rcar_dual_encoder = {
	.title = "R-Car D3, E3 or RZ/G2E",
	.compatibles = { "renesas,r8a774c0-lvds", "renesas,r8a77990-lvds",
			 "renesas,r8a77995-lvds" },
	.overlay = "r8a774c0-ek874-m190cge-l20",
	.port = 1,
	.max_hz = 148500 * KHZ,
	.breaks = "the signal outlasts Vcc by up to two frames; the cure lies in rcar_lvds_atomic_disable()",
	.check = check_companion,
};

const struct encoder rcar_encoder = {
	.title = "R-Car or RZ/G with one link",
	.compatibles = { "renesas,r8a*-lvds" },
	.one_link = true,
	.port = 1,
	.max_hz = 148500 * KHZ,
};
