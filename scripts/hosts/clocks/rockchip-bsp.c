// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PX30 and RK3568 in Rockchip's own kernel. Whether a PLL follows the mode depends
 * on the video port and its parent, so only the running board can prove the rate.
 */

#include "hosts/clocks/list.h"
#include "hosts/encoders/list.h"

static bool drives(const struct path *path)
{
	return path->encoder == &px30_bsp_encoder || path->encoder == &rk3568_bsp_encoder ||
	       path->encoder == &rockchip_unsure_encoder;
}

const struct generator rockchip_bsp_generator = { .drives = drives };
