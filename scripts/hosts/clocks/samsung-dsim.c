// SPDX-License-Identifier: GPL-2.0-only
/* The DSI host of the i.MX8MM, MN and MP, before a bridge whose clock divides from DSI's */

#include "pll14xx.h"

#define BURST		"samsung,burst-clock-frequency"
#define REFERENCE_HZ	(24 * MHZ)

static const struct {
	const char *compatible;
	unsigned int pixel_clock;
} socs[] = {
	{ "fsl,imx8mp-mipi-dsim", IMX8MP_DSI_PIXEL },
	{ "fsl,imx8mn-mipi-dsim", 92 },
	{ "fsl,imx8mm-mipi-dsim", 107 },
};

/* Its id, or 0 */
static unsigned int pixel_clock(const struct path *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(socs); i++)
		if (is_compatible(path->feeder, socs[i].compatible))
			return socs[i].pixel_clock;

	return 0;
}

static bool drives(const struct path *path)
{
	return feeds_sn65dsi8x(path) &&
	       (pixel_clock(path) || is_compatible(path->feeder, "samsung,exynos*-mipi-dsi"));
}

/* The DSI PLL makes its reference * m / (p << s), and never rounds up. */
static u64 lane_hz(const struct path *path, u64 wanted_hz)
{
	u64 in_hz = cell(path->feeder, "samsung,pll-clock-frequency", 0) ?: REFERENCE_HZ, best = 0;

	for (u64 p = in_hz / (30 * MHZ) + 1; p <= in_hz / (2 * MHZ) && p < 64; p++) {
		for (unsigned int s = 0; s <= 5; s++) {
			u64 m = wanted_hz * (p << s) / in_hz, vco_hz = m * in_hz / p;

			if (m >= 64 && m <= 1023 && vco_hz >= 1050 * MHZ && vco_hz <= 2100 * MHZ &&
			    vco_hz >> s > best)
				best = vco_hz >> s;
		}
	}

	return best;
}

static void send(const struct path *path, struct answer *answer)
{
	unsigned int pll = pixel_clock(path) ? pll14xx_feeding(path, pixel_clock(path)) : 0;
	u64 burst_hz = cell(path->feeder, BURST, 0), lanes = path->lanes;
	struct mode *mode = &answer->mode;
	u64 bit_hz = burst_hz ?: mode->timing.clock_hz * DSI_BITS_A_PIXEL / lanes;

	if (pixel_clock(path))
		bit_hz = lane_hz(path, bit_hz);
	answer->link_hz = bit_hz * lanes / DSI_BITS_A_PIXEL;
	answer->at = path->feeder;
	if (burst_hz && !clocks_agree(answer->link_hz, mode->timing.clock_hz))
		add_flaw(answer, BURST " fixes the LVDS clock at %.9g MHz, for a mode of %.9g",
			 mhz(answer->link_hz), mhz(mode->timing.clock_hz));

	answer->unproven = !pll;
	if (pll)
		pll14xx_send(pll14xx_assigned_hz(path, pll), answer);

	/* The driver adds the remainder once more. */
	mode->timing.htotal += mode->h.front % lanes;
	mode->h.front += mode->h.front % lanes;
}

static void set_up(const struct path *path, u64 hz)
{
	if (!cell(path->feeder, BURST, 0))
		return;

	remark(path->feeder, "The LVDS clock divides from DSI's, so that must follow the mode.");
	/* The driver takes 0 for none. */
	if (!drop(path->feeder, BURST))
		set_cell(path->feeder, BURST, 0);
}

static const struct node *rival(const struct path *path)
{
	unsigned int pll = pll14xx_feeding(path, IMX8MP_DSI_PIXEL);

	return pll && pll == pll14xx_feeding(path, IMX8MP_LDB_PIXEL) ?
	       find_compatible("fsl,imx8mp-ldb") : NULL;
}

static void build(struct path *path)
{
	path->device = stock_node("bridge", "ti,sn65dsi84");
	path->feeder = stock_node("mipi_dsi", "fsl,imx8mm-mipi-dsim");
	path->controller = stock_node("lcdif", "fsl,imx8mm-lcdif");
	path->lanes = 4;
	/* A board may have any. */
	stock_cell(path->feeder, BURST, 1);
	stock_parent(path->controller, stock_clocks(path->feeder, "clk"), pixel_clock(path),
		     VIDEO_PLL_OUT);
}

const struct source dsim_source = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.rival = rival,
	.breaks = "video starts over 50 ms after Vcc is switched on; the cure lies in the sleeps of samsung_dsim_init_link()",
	.run = true,
	.stock = { "imx8mm-sn65dsi84", "i.MX8MM, DSI on 4 lanes, SN65DSI84", build },
};
