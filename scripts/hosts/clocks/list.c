// SPDX-License-Identifier: GPL-2.0-only
/* Every kind of clock source. The first that matches a tree holds. */

#include "list.h"

const struct source * const sources[] = {
	&imx8mp_source,
	&imx6_source,
	&rk3288_source,
	&dsim_source,
	&am62_source,
	&imx93_source,
	&rpi4_source,
	&dsim_nxp_source,
	&imx8mp_nxp_source,
	&rockchip_bsp_source,
	&rcar_source,
	&stm32mp1_source,
	&tegra_source,
	NULL
};
