// SPDX-License-Identifier: GPL-2.0-only
/* Every kind of clock generator. The first that matches a tree holds. */

#include "hosts/clocks/list.h"

const struct generator * const generators[] = {
	&imx8mp_generator,
	&imx6_generator,
	&rk3288_generator,
	&dsim_generator,
	&am62_generator,
	&imx93_generator,
	&rpi4_generator,
	&dsim_nxp_generator,
	&imx8mp_nxp_generator,
	&rockchip_bsp_generator,
	&rcar_generator,
	&lane_rate_generator,
	&fast_dsi_generator,
	&tegra_generator,
	NULL
};
