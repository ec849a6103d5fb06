// SPDX-License-Identifier: GPL-2.0-only
/* The host table. The first entry that matches a device tree holds. */

#include "hosts.h"

#define KHZ	1000ULL
#define MHZ	1000000ULL

/* Its porch registers are 8 bits wide, and count the clocks of one link. */
#define SN65DSI84 \
	.compatibles = { "ti,sn65dsi84" }, .max_hz = 154 * MHZ, .max_link_porch = 255, \
	.halves = true, .links = LINKS_BY_MARKS

const struct host hosts[] = {
	{
		.name = "imx8mp",
		.title = "i.MX8MP, LDB",
		.compatibles = { "fsl,imx8mp-ldb" },
		.run = true,
		/* The PLL makes seven times these exactly, and without its pre-divider. */
		.step_hz = 375 * KHZ,
		.max_link_hz = 80 * MHZ,
		.setup = SETUP_PLL_RATE,
		.shares_pll = "fsl,imx8mp-mipi-dsim",
		.pll_id = 20,
		.links = LINKS_BY_MARKS,
		.odd_first = true,
		.setup_text =
			"#include <dt-bindings/clock/imx8mp-clock.h>\n\n"
			"/* The pixel and LDB clocks divide from this PLL. So does DSI's. */\n"
			"&lvds_bridge {\n"
			"\tassigned-clocks = <&clk IMX8MP_CLK_MEDIA_LDB>, <&clk IMX8MP_VIDEO_PLL1>;\n"
			"\tassigned-clock-parents = <&clk IMX8MP_VIDEO_PLL1_OUT>;\n"
			"\tassigned-clock-rates = <0>, <%llu>;\n"
			"};\n",
	}, {
		.name = "imx6q",
		.title = "i.MX6Q, LDB",
		.compatibles = { "fsl,imx6q-ldb" },
		.run = true,
		.step_hz = 10 * KHZ,
		.max_link_hz = 85 * MHZ,
		.setup = SETUP_PLL_PARENT,
		.shares_pll = "fsl,imx6*-hdmi",
		.pll_id = 195,
		.fed_ids = { 33, 34 },
		.fixed_id = 172,
		.fixed_hz = 480 * MHZ,
		.width_step = 8,
		.links = LINKS_BY_PROPERTY,
		.link_property = "fsl,dual-channel",
		.odd_first = true,
		.mapping_override = true,
		.setup_text =
			"#include <dt-bindings/clock/imx6qdl-clock.h>\n\n"
			"/* Only PLL5 follows the mode. HDMI shares it. */\n"
			"&clks {\n"
			"\tassigned-clocks = <&clks IMX6QDL_CLK_LDB_DI0_SEL>,\n"
			"\t\t\t  <&clks IMX6QDL_CLK_LDB_DI1_SEL>;\n"
			"\tassigned-clock-parents = <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>,\n"
			"\t\t\t\t <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>;\n"
			"};\n",
		.link_text = {
			"&ldb {\n\t/delete-property/ fsl,dual-channel;\n};\n",
			"&ldb {\n\tfsl,dual-channel;\n};\n",
		},
	}, {
		.name = "rk3288",
		.title = "RK3288, LVDS",
		.compatibles = { "rockchip,rk3288-lvds" },
		.run = true,
		.sources_hz = { 594 * MHZ, 500 * MHZ, 400 * MHZ },
		.source_ids = { 4, 5, 3 },
		.links = LINKS_BY_PROPERTY,
		.link_property = "rockchip,output",
		.link_value = { "lvds", "duallvds" },
		.needs_mapping = true,
		.ignores_supplies = true,
		.link_text = {
			"&lvds {\n\trockchip,output = \"lvds\";\n};\n",
			"&lvds {\n\trockchip,output = \"duallvds\";\n};\n",
		},
	}, {
		.name = "imx8mm-sn65dsi84",
		.title = "i.MX8MM, DSI on 4 lanes, SN65DSI84",
		SN65DSI84,
		.fed_by = "fsl,imx8mm-mipi-dsim",
		.run = true,
		/* The DSI PLL makes six times these exactly. */
		.step_hz = 1 * MHZ,
		.setup = SETUP_NO_BURST,
		.front_step = 4,
		.setup_text =
			"/* The LVDS clock divides from DSI's, so that must follow the mode. */\n"
			"&mipi_dsi {\n\t/delete-property/ samsung,burst-clock-frequency;\n};\n",
		.breaks = "video starts over 50 ms after Vcc is switched on",
	}, {
		.name = "am62",
		.title = "AM62x, OLDI",
		.compatibles = { "ti,am625-dss" },
		.run = true,
		.step_hz = 10 * KHZ,
		.links = LINKS_BY_COMPANION,
		.link_property = "ti,companion-oldi",
		.second_flag = "ti,secondary-oldi",
		.odd_first = true,
		.link_text[1] =
			"&oldi0 {\n\tti,companion-oldi = <&oldi1>;\n};\n\n"
			"&oldi1 {\n\tti,companion-oldi = <&oldi0>;\n\tti,secondary-oldi;\n};\n",
	}, {
		.name = "rpi4-sn65dsi84",
		.title = "Raspberry Pi 4, DSI on 4 lanes, SN65DSI84",
		SN65DSI84,
		.fed_by = "brcm,bcm2711-dsi1",
		.sources_hz = { 500 * MHZ },
		.stretches = true,
	}, {
		.title = "SN65DSI84",
		SN65DSI84,
	}, {
		.title = "R-Car D3, E3 or RZ/G2E",
		.compatibles = { "renesas,r8a774c0-lvds", "renesas,r8a77990-lvds",
				 "renesas,r8a77995-lvds" },
		.max_hz = 148500 * KHZ,
		.links = LINKS_BY_COMPANION,
		.link_property = "renesas,companion",
		.breaks = "the signal outlasts Vcc by up to two frames",
	}, {
		.title = "R-Car or RZ/G with one link",
		.compatibles = { "renesas,r8a*-lvds" },
	}, {
		.title = "PX30",
		.compatibles = { "rockchip,px30-lvds" },
		.needs_mapping = true,
	}, {
		.title = "SN65DSI83",
		.compatibles = { "ti,sn65dsi83" },
	}, {
		.title = "STM32MP25",
		.compatibles = { "st,stm32mp25-lvds" },
		.max_hz = 150 * MHZ,
		.links = LINKS_BY_MARKS,
		.breaks = "the signal starts before Vcc",
	}, {
		.title = "LT9211",
		.compatibles = { "lontium,lt9211" },
		.links = LINKS_BY_MARKS,
		.breaks = "the signal starts 230 ms or more after Vcc",
	}, {
		.title = "TC358775",
		.compatibles = { "toshiba,tc358775", "toshiba,tc358765" },
		.links = LINKS_BY_MARKS,
		.breaks = "the signal starts 60 ms or more after Vcc",
	}, {
		.title = "plain LVDS encoder",
		.compatibles = { "lvds-encoder", "thine,thc63lvdm83d" },
		.needs_gpios = "powerdown-gpios",
	}, {
		.title = "Allwinner TCON",
		.compatibles = { "allwinner,*-tcon*" },
		.unusable = "it sends LVDS only to a panel that is compatible with panel-lvds",
	},
	{ 0 }
};

u64 host_max_clock(const struct host *host, const struct cmo_model *model)
{
	if (host->max_link_hz)
		return host->max_link_hz * model->links;

	return host->max_hz ?: ~0ULL;
}

bool host_takes_porch(const struct host *host, const struct cmo_model *model, u64 porch)
{
	return !host->max_link_porch || porch / model->links <= host->max_link_porch;
}
