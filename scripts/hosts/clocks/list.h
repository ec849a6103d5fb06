/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of clock generator. list.c puts them in order. */

#ifndef CMO_HOSTS_CLOCKS_LIST_H
#define CMO_HOSTS_CLOCKS_LIST_H

#include "hosts/host.h"

extern const struct generator am62_generator, rcar_generator, tegra_generator;
extern const struct generator dsim_generator, dsim_nxp_generator;
extern const struct generator rpi4_generator, fast_dsi_generator, lane_rate_generator;
extern const struct generator imx6_generator, imx93_generator;
extern const struct generator imx8mp_generator, imx8mp_nxp_generator, imx8mp_freed_generator;
extern const struct generator rk3288_generator, rockchip_bsp_generator;

/* Ends with NULL. */
extern const struct generator * const generators[];

#endif
