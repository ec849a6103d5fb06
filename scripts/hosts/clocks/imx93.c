// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX93's LDB. Its PLL knows only a table of rates, and no mode retunes it. */

#include "dt/graph.h"
#include "hosts/clocks/list.h"
#include "hosts/clocks/shared-pll.h"
#include "hosts/encoders/list.h"
#include "hosts/mock.h"

#define IMX93_CLK_VIDEO_PLL		10
#define IMX93_CLK_MEDIA_LDB		79
#define IMX93_CLK_MEDIA_DISP_PIX	80

static const struct clock_name clock_names[] = {
	CLOCK_NAME(IMX93_CLK_VIDEO_PLL),
	CLOCK_NAME(IMX93_CLK_MEDIA_LDB),
	CLOCK_NAME(IMX93_CLK_MEDIA_DISP_PIX),
	{ 0 }
};

/* As of Linux 7.3 */
static const unsigned int rates[] = {
	1039500000, 650000000, 594000000, 560000000, 519750000, 498000000, 484000000, 477400000,
	445333333, 400000000, 393216000, 333333333, 332600000, 300000000, 241900000,
};

static bool drives(const struct path *path)
{
	return path->encoder == &imx93_encoder || path->encoder == &imx93_nxp_encoder;
}

static u64 rounded_down(u64 hz)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(rates) - 1 && rates[i] > hz)
		i++;

	return rates[i];
}

static bool on_the_pll(const struct path *path, unsigned int id)
{
	return assigned_parent(&path->clocks, id) == IMX93_CLK_VIDEO_PLL;
}

static void send(const struct path *path, struct signal *signal)
{
	u64 *hz = &signal->mode.timing.clock_hz;
	u64 pll_hz = assigned_hz(&path->clocks, IMX93_CLK_VIDEO_PLL);

	signal->unproven = !pll_hz || !on_the_pll(path, IMX93_CLK_MEDIA_LDB) ||
			   !on_the_pll(path, IMX93_CLK_MEDIA_DISP_PIX);
	if (signal->unproven && has_imx_clocks(path)) {
		signal->guess = GUESS_RESET;
		add_flaw(signal, "the pixel clock and the LVDS clock do not both divide from a video PLL with an assigned rate");
	}
	if (signal->unproven)
		return;

	pll_hz = rounded_down(pll_hz);
	signal->link_hz = nearest_division(pll_hz, *hz * LVDS_BITS_A_CLOCK) / LVDS_BITS_A_CLOCK;
	*hz = nearest_division(pll_hz, *hz);
	signal->cause = "both clocks divide from the video PLL";
}

static void set_up(struct tree *tree, const struct path *path, u64 hz)
{
	const struct clock_tree *clocks = &path->clocks;

	if (!on_the_pll(path, IMX93_CLK_MEDIA_DISP_PIX))
		assign_parent(tree, clocks, IMX93_CLK_MEDIA_DISP_PIX, IMX93_CLK_VIDEO_PLL,
			      "The pixel clock comes from the video PLL.");
	if (!on_the_pll(path, IMX93_CLK_MEDIA_LDB))
		assign_parent(tree, clocks, IMX93_CLK_MEDIA_LDB, IMX93_CLK_VIDEO_PLL,
			      "The LVDS clock comes from the video PLL.");
	assign_hz(tree, clocks, IMX93_CLK_VIDEO_PLL, rounded_down((hz + KHZ) * LVDS_BITS_A_CLOCK),
		  "The PLL runs at 7 times the pixel clock.");
}

static const char *link_clock(const struct path *path, unsigned int link)
{
	return "media_ldb_root";
}

static void check(struct report *report, const struct path *path)
{
	note_rival(report, sink_at(path->controller, 0, path->output),
		   "it shares the display controller too, so disable it while you use the panel");
}

static void build(struct tree *tree, struct path *path)
{
	path->device = mock_node(tree, "lvds_bridge", "fsl,imx93-ldb");
	mock_clocks(tree, path->device, "clk");
}

const struct generator imx93_generator = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.link_clock = link_clock,
	.check = check,
	.clock_names = clock_names,
	.run = true,
	.mock = { "imx93", "i.MX93, LDB", build },
};
