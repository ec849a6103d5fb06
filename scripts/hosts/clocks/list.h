/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of clock source. list.c puts them in order. */

#ifndef CMO_SOURCES_H
#define CMO_SOURCES_H

#include "../encoders/list.h"

extern const struct source am62_source, rcar_source, tegra_source;
extern const struct source dsim_source, dsim_nxp_source, rpi4_source, stm32mp1_source;
extern const struct source imx6_source, imx8mp_source, imx8mp_nxp_source, imx93_source;
extern const struct source rk3288_source, rockchip_bsp_source;

#endif
