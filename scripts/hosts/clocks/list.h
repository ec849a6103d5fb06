/* SPDX-License-Identifier: GPL-2.0-only */
/* Every kind of clock source. The first that matches a tree holds. */

KIND(imx8mp_source),
KIND(imx6_source),
KIND(rk3288_source),
KIND(dsim_source),
KIND(am62_source),
KIND(imx93_source),
KIND(rpi4_source),
KIND(imx8mp_nxp_source),
KIND(rockchip_bsp_source),
KIND(rcar_source),
KIND(stm32mp1_source),
KIND(tegra_source),
