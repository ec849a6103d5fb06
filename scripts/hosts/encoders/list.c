// SPDX-License-Identifier: GPL-2.0-only
/* Every kind of encoder. The first that matches a tree holds. */

#include "hosts/encoders/list.h"

const struct encoder * const encoders[] = {
	&imx8mp_nxp_encoder,
	&imx93_nxp_encoder,
	&imx8qm_nxp_encoder,
	&imx8qxp_nxp_encoder,
	&imx8mp_encoder,
	&imx93_encoder,
	&imx6_encoder,
	&imx53_encoder,
	&rockchip_unsure_encoder,
	&rk3288_bsp_encoder,
	&px30_bsp_encoder,
	&rk3568_bsp_encoder,
	&rk3288_encoder,
	&px30_encoder,
	&am62_ti_encoder,
	&am62_encoder,
	&am62p_encoder,
	&sn65dsi84_encoder,
	&sn65dsi83_encoder,
	&rcar_dual_encoder,
	&rcar_encoder,
	&stm32mp25_encoder,
	&lt9211_encoder,
	&tc358775_encoder,
	&strapped_codec_encoder,
	&codec_encoder,
	&sun4i_encoder,
	NULL
};
