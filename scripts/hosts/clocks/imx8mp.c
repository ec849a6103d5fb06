// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's LDB, whose pixel clock and link clock divide from one PLL */

#include "hosts/clocks/list.h"
#include "hosts/clocks/pll14xx.h"
#include "hosts/clocks/shared-pll.h"
#include "hosts/encoders/list.h"
#include "hosts/mock.h"

static const struct clock_name clock_names[] = {
	CLOCK_NAME(IMX8MP_AUDIO_PLL1),
	CLOCK_NAME(IMX8MP_AUDIO_PLL2),
	CLOCK_NAME(IMX8MP_VIDEO_PLL1),
	CLOCK_NAME(IMX8MP_AUDIO_PLL1_OUT),
	CLOCK_NAME(IMX8MP_AUDIO_PLL2_OUT),
	CLOCK_NAME(IMX8MP_VIDEO_PLL1_OUT),
	CLOCK_NAME(IMX8MP_CLK_MEDIA_LDB),
	CLOCK_NAME(IMX8MP_CLK_MEDIA_DISP2_PIX),
	{ 0 }
};

static bool drives(const struct path *path)
{
	return path->encoder == &imx8mp_encoder;
}

/* The output of the PLL that feeds both, or 0 */
static unsigned int common_pll(const struct path *path)
{
	unsigned int out = pll14xx_feeding(path, IMX8MP_CLK_MEDIA_LDB);

	return out == pll14xx_feeding(path, IMX8MP_CLK_MEDIA_DISP2_PIX) ? out : 0;
}

static void send(const struct path *path, struct signal *signal)
{
	unsigned int out = common_pll(path);
	u64 pll_hz = out ? pll14xx_assigned_hz(path, out) : 0;
	u64 links = path->model->links;
	u64 bit_hz = signal->mode.timing.clock_hz * LVDS_BITS_A_CLOCK / links;
	u64 made_hz;

	signal->unproven = !pll_hz;
	if (signal->unproven)
		return;

	made_hz = pll14xx_send(pll_hz, signal);
	signal->link_hz = made_hz / ((made_hz + bit_hz - 1) / bit_hz ?: 1) * links /
			  LVDS_BITS_A_CLOCK;
	if (clocks_agree(signal->link_hz, signal->mode.timing.clock_hz))
		return;

	/* The oscillator is beside the point now. */
	*signal->flaw = '\0';
	if (pll_hz % (bit_hz * links))
		add_flaw(signal, "the video PLL at %.9g MHz cannot give both %.9g MHz and its link clock",
			 mhz(pll_hz), mhz(bit_hz * links / LVDS_BITS_A_CLOCK));
	add_flaw(signal, "the video PLL cannot make exactly %.9g MHz", mhz(pll_hz));
}

static void set_up(struct tree *tree, const struct path *path, u64 hz)
{
	const struct clock_tree *clocks = &path->clocks;
	unsigned int out = common_pll(path);

	if (!out) {
		out = IMX8MP_VIDEO_PLL1_OUT;
		assign_parent(tree, clocks, IMX8MP_CLK_MEDIA_DISP2_PIX, out,
			      "The pixel clock comes from the video PLL.");
		assign_parent(tree, clocks, IMX8MP_CLK_MEDIA_LDB, out,
			      "The LVDS clock comes from the video PLL.");
	}
	assign_hz(tree, clocks, PLL_BEHIND(out), hz * LVDS_BITS_A_CLOCK,
		  "The PLL runs at 7 times the pixel clock.");
}

static void check(struct report *report, const struct path *path)
{
	unsigned int out = common_pll(path);

	if (out && pll14xx_feeding(path, IMX8MP_CLK_MEDIA_DISP1_PIX) == out)
		note_rival(report, find_compatible(path->device->tree, "fsl,imx8mp-mipi-dsim"),
			   PART_DSI_FROM_LDB);
}

static void build(struct tree *tree, struct path *path)
{
	path->device = mock_node(tree, "lvds_bridge", "fsl,imx8mp-ldb");
	mock_clocks(tree, path->device, "clk");
}

const struct generator imx8mp_generator = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.check = check,
	.clock_names = clock_names,
	.run = true,
	.mock = { "imx8mp", "i.MX8MP, LDB", build },
};
