// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's LDB, whose pixel clock and link clock divide from one PLL */

#include "hosts/clocks/list.h"
#include "hosts/clocks/pll14xx.h"
#include "hosts/clocks/shared-pll.h"
#include "hosts/encoders/list.h"
#include "hosts/mock.h"

#define IMX8MP_SYS_PLL1_800M	56
#define IMX8MP_SYS_PLL2_1000M	65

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

/* The PLL's rate once Linux has applied the rates of @node, in their order */
static u64 after_list(const struct path *path, const struct node *node, unsigned int out,
		      u64 pll_hz)
{
	struct assigned list;

	read_assigned(node, &list);
	for (int i = 0; i < list.count; i++) {
		unsigned int id = list.clocks[i].arguments[0];

		if (!list.hz[i] || list.clocks[i].to != path->clocks.provider)
			continue;
		if (id == out || id == PLL_BEHIND(out))
			pll_hz = list.hz[i];
		else if (id == IMX8MP_CLK_MEDIA_DISP2_PIX && pll_hz)
			pll_hz = pll14xx_after_request(pll_hz, list.hz[i]);
	}

	return pll_hz;
}

/* The rate of the PLL behind the pixel clock before the first mode, or 0 */
static u64 first_pll_hz(const struct path *path, unsigned int out)
{
	u64 hz = pll14xx_assigned_hz(path, out);

	return after_list(path, path->controller, out, after_list(path, path->device, out, hz));
}

/* The rate of a parent that no mode retunes. Any other one is left to the boot loader. */
static u64 source_hz(const struct path *path, unsigned int id, struct signal *signal)
{
	unsigned int parent = assigned_parent(&path->clocks, id), out = pll14xx_feeding(path, id);
	u64 pll_hz = out ? pll14xx_assigned_hz(path, out) : 0;

	if (parent == IMX8MP_SYS_PLL1_800M)
		return 800 * MHZ;
	if (parent == IMX8MP_SYS_PLL2_1000M)
		return 1000 * MHZ;
	if (pll_hz)
		return pll_hz;

	signal->guess = GUESS_RESET;
	signal->unproven = true;

	return CRYSTAL_HZ;
}

/* For a pixel clock and a link clock that the tree does not put on one PLL with a known rate */
static void send_apart(const struct path *path, struct signal *signal)
{
	unsigned int out = pll14xx_feeding(path, IMX8MP_CLK_MEDIA_DISP2_PIX);
	u64 *hz = &signal->mode.timing.clock_hz, links = path->model->links;
	u64 bit_hz = *hz * LVDS_BITS_A_CLOCK / links;

	bit_hz = nearest_division(source_hz(path, IMX8MP_CLK_MEDIA_LDB, signal), bit_hz);
	signal->link_hz = bit_hz * links / LVDS_BITS_A_CLOCK;
	signal->cause = "its two clocks do not share a PLL";
	if (out)
		pll14xx_send(first_pll_hz(path, out), signal);
	else if (source_hz(path, IMX8MP_CLK_MEDIA_DISP2_PIX, signal) % *hz)
		add_flaw(signal, "the pixel clock is on no video or audio PLL, so its parent cannot follow the mode, or feeds other devices too");
}

static void send_from_pll(const struct path *path, u64 pll_hz, struct signal *signal)
{
	u64 links = path->model->links;
	u64 bit_hz = signal->mode.timing.clock_hz * LVDS_BITS_A_CLOCK / links;

	signal->link_hz = nearest_division(pll14xx_send(pll_hz, signal), bit_hz) * links /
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

static void send(const struct path *path, struct signal *signal)
{
	unsigned int out = common_pll(path);
	u64 pll_hz = out ? first_pll_hz(path, out) : 0;

	if (pll_hz)
		send_from_pll(path, pll_hz, signal);
	else if (has_imx_clocks(path) && path->generator->run)
		send_apart(path, signal);
	else
		signal->unproven = true;
}

static const char *link_clock(const struct path *path, unsigned int link)
{
	return "media_ldb";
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
	if (hz_assigned_by(path->controller, clocks, IMX8MP_CLK_MEDIA_DISP2_PIX))
		assign_hz(tree, clocks, IMX8MP_CLK_MEDIA_DISP2_PIX, hz,
			  "Any other rate would retune the PLL.");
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
	.link_clock = link_clock,
	.check = check,
	.clock_names = clock_names,
	.run = true,
	.mock = { "imx8mp", "i.MX8MP, LDB", build },
};

/* NXP's driver without its forced clock. It was only read, so no other parent is judged. */
const struct generator imx8mp_freed_generator = {
	.send = send,
	.set_up = set_up,
	.check = check,
	.clock_names = clock_names,
};
