// SPDX-License-Identifier: GPL-2.0-only
/* The DSI host of the i.MX8MM, MN and MP, before a bridge whose clock divides from DSI's */

#include "dt/edit.h"
#include "hosts/clocks/list.h"
#include "hosts/clocks/pll14xx.h"
#include "hosts/clocks/shared-pll.h"
#include "hosts/mock.h"

#define BURST		"samsung,burst-clock-frequency"
#define REFERENCE_HZ	(24 * MHZ)
#define UNUSABLE_BURST_HZ	MHZ

#define IMX8MM_CLK_LCDIF_PIXEL	107
#define IMX8MN_CLK_DISP_PIXEL	92

static const struct {
	const char *compatible;
	unsigned int pixel_clock;
} socs[] = {
	{ "fsl,imx8mp-mipi-dsim", IMX8MP_CLK_MEDIA_DISP1_PIX },
	{ "fsl,imx8mn-mipi-dsim", IMX8MN_CLK_DISP_PIXEL },
	{ "fsl,imx8mm-mipi-dsim", IMX8MM_CLK_LCDIF_PIXEL },
};

/* Its id, or 0 */
static unsigned int pixel_clock(const struct path *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(socs); i++)
		if (is_compatible(path->feeder, socs[i].compatible))
			return socs[i].pixel_clock;

	return 0;
}

/* NXP's kernel has the driver sec-dsim behind the same compatibles, with other properties. */
static bool drives_under_nxp(const struct path *path)
{
	return path->lanes && pixel_clock(path) &&
	       (has(path->feeder, "dsi-gpr") ||
		string_index(path->feeder, "clock-names", "pll-ref") >= 0);
}

static bool drives(const struct path *path)
{
	return dsi_clocks_the_bridge(path) && !drives_under_nxp(path) &&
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

static void send(const struct path *path, struct signal *signal)
{
	unsigned int pll = pixel_clock(path) ? pll14xx_feeding(path, pixel_clock(path)) : 0;
	u64 burst_hz = cell(path->feeder, BURST, 0), lanes = path->lanes;
	struct mode *mode = &signal->mode;
	u64 bit_hz = burst_hz ?: mode->timing.clock_hz * DSI_BITS_A_PIXEL / lanes;

	if (pixel_clock(path))
		bit_hz = lane_hz(path, bit_hz);
	signal->link_hz = bit_hz * lanes / DSI_BITS_A_PIXEL;
	signal->at = path->feeder;
	if (burst_hz && !clocks_agree(signal->link_hz, mode->timing.clock_hz))
		add_flaw(signal, BURST " fixes the LVDS clock at %.9g MHz, for a mode of %.9g",
			 mhz(signal->link_hz), mhz(mode->timing.clock_hz));

	signal->unproven = !pll;
	if (pll)
		pll14xx_send(pll14xx_assigned_hz(path, pll), signal);

	/* The driver adds the remainder once more. The LCDIF of an i.MX8MM or MN ignores that. */
	signal->remainder = mode->h.front % lanes;
	if (is_compatible(path->feeder, "fsl,imx8m[mn]-mipi-dsim"))
		return;

	mode->timing.htotal += signal->remainder;
	mode->h.front += signal->remainder;
}

static void set_up(struct tree *tree, const struct path *path, u64 hz)
{
	if (!cell(path->feeder, BURST, 0))
		return;

	remark(tree, path->feeder, "The bridge makes the LVDS clock from the DSI clock, which must follow the mode.");
	/* The driver takes 0 for none. */
	if (!drop(tree, path->feeder, BURST))
		set_cell(tree, path->feeder, BURST, 0);
}

static void check(struct report *report, const struct path *path)
{
	unsigned int pll = pll14xx_feeding(path, IMX8MP_CLK_MEDIA_DISP1_PIX);

	if (pll && pll == pll14xx_feeding(path, IMX8MP_CLK_MEDIA_DISP2_PIX))
		note_rival(report, find_compatible(path->device->tree, "fsl,imx8mp-ldb"),
			   PART_DSI_FROM_LDB);
}

static void build(struct tree *tree, struct path *path)
{
	struct clock_tree clocks = { 0 };

	path->device = mock_node(tree, "bridge", "ti,sn65dsi84");
	path->feeder = mock_node(tree, "mipi_dsi", "fsl,imx8mm-mipi-dsim");
	path->controller = mock_node(tree, "lcdif", "fsl,imx8mm-lcdif");
	path->lanes = 4;
	/* The real board may have any burst clock, so the fragment must always clear it. */
	set_cell(tree, path->feeder, BURST, UNUSABLE_BURST_HZ);
	clocks.provider = mock_clocks(tree, path->feeder, "clk");
	clocks.encoder = path->controller;
	assign_parent(tree, &clocks, pixel_clock(path), IMX8MP_VIDEO_PLL1_OUT, NULL);
}

const struct generator dsim_generator = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.check = check,
	.breaks = "video starts over 50 ms after Vcc is switched on. The fix belongs in the sleeps of samsung_dsim_init_link()",
	.run = true,
	.mock = { "imx8mm-sn65dsi84", "i.MX8MM, DSI on 4 lanes, SN65DSI84", build },
};

static void check_under_nxp(struct report *report, const struct path *path)
{
	if (path->encoder->clock_from_dsi)
		predict(report, RULE_LATE_DSI_CLOCK, DARK("if the bridge cannot lock its PLL"),
			path->feeder,
			"NXP's driver starts the DSI clock too late for the mainline driver of the bridge: if dmesg says \"failed to lock PLL\", use mainline's samsung-dsim and its device tree");
}

const struct generator dsim_nxp_generator = {
	.drives = drives_under_nxp,
	.check = check_under_nxp,
	.kernel = "NXP's",
};
