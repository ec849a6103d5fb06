// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's LDB, whose pixel clock and link clock divide from one PLL */

#include "pll14xx.h"

static bool drives(const struct path *path)
{
	return path->encoder == &imx8mp_encoder;
}

/* The output of the PLL that feeds both, or 0 */
static unsigned int common_pll(const struct path *path)
{
	unsigned int out = pll14xx_feeding(path, IMX8MP_LDB);

	return out == pll14xx_feeding(path, IMX8MP_LDB_PIXEL) ? out : 0;
}

static void send(const struct path *path, struct answer *answer)
{
	u64 pll_hz = common_pll(path) ? pll14xx_assigned_hz(path, common_pll(path)) : 0;
	u64 links = path->model->links;
	u64 bit_hz = answer->mode.timing.clock_hz * LVDS_BITS_A_CLOCK / links;
	u64 made_hz;

	answer->unproven = !pll_hz;
	if (answer->unproven)
		return;

	made_hz = pll14xx_send(pll_hz, answer);
	answer->link_hz = made_hz / ((made_hz + bit_hz - 1) / bit_hz ?: 1) * links /
			  LVDS_BITS_A_CLOCK;
	if (clocks_agree(answer->link_hz, answer->mode.timing.clock_hz))
		return;

	/* The oscillator is beside the point now. */
	*answer->flaw = '\0';
	if (pll_hz % (bit_hz * links))
		add_flaw(answer, "the video PLL at %.9g MHz cannot give both %.9g MHz and its link clock",
			 mhz(pll_hz), mhz(bit_hz * links / LVDS_BITS_A_CLOCK));
	add_flaw(answer, "the video PLL cannot make exactly %.9g MHz", mhz(pll_hz));
}

static void set_up(const struct path *path, u64 hz)
{
	const struct clock_tree *clocks = &path->clocks;

	if (!common_pll(path)) {
		assign_parent(clocks, IMX8MP_LDB_PIXEL, VIDEO_PLL_OUT, "The pixel clock on the video PLL");
		assign_parent(clocks, IMX8MP_LDB, VIDEO_PLL_OUT, "The link clock on the video PLL");
	}
	assign_hz(clocks, PLL_BEHIND(common_pll(path) ?: VIDEO_PLL_OUT), hz * LVDS_BITS_A_CLOCK,
		  "The PLL at 7 times the pixel clock");
}

static const struct node *rival(const struct path *path)
{
	return common_pll(path) && pll14xx_feeding(path, IMX8MP_DSI_PIXEL) == common_pll(path) ?
	       find_compatible("fsl,imx8mp-mipi-dsim") : NULL;
}

static void build(struct path *path)
{
	path->device = stock_node("lvds_bridge", "fsl,imx8mp-ldb");
	stock_clocks(path->device, "clk");
}

const struct source imx8mp_source = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.rival = rival,
	.run = true,
	.stock = { "imx8mp", "i.MX8MP, LDB", build },
};
