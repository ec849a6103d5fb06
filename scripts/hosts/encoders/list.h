/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of encoder. list.c puts them in order. */

#ifndef CMO_HOSTS_ENCODERS_LIST_H
#define CMO_HOSTS_ENCODERS_LIST_H

#include "hosts/host.h"

extern const struct encoder am62_encoder, am62_ti_encoder, am62p_encoder;
extern const struct encoder codec_encoder, strapped_codec_encoder;
extern const struct encoder imx53_encoder, imx6_encoder, imx8mp_encoder, imx93_encoder;
extern const struct encoder imx8mp_nxp_encoder, imx93_nxp_encoder;
extern const struct encoder imx8qm_nxp_encoder, imx8qxp_nxp_encoder;
extern const struct encoder lt9211_encoder, tc358775_encoder;
extern const struct encoder px30_encoder, rk3288_encoder, rockchip_unsure_encoder;
extern const struct encoder px30_bsp_encoder, rk3288_bsp_encoder, rk3568_bsp_encoder;
extern const struct encoder rcar_encoder, rcar_dual_encoder;
extern const struct encoder sn65dsi83_encoder, sn65dsi84_encoder;
extern const struct encoder stm32mp25_encoder, sun4i_encoder;

/* Ends with NULL. */
extern const struct encoder * const encoders[];

#endif
