// SPDX-License-Identifier: GPL-2.0-only
/* LDBs with a node for each channel: the i.MX6's and i.MX53's, and the i.MX8MP's under NXP */

#include "../host.h"

/* The IPU pads the width to a multiple of this, out of the front porch. */
#define WIDTH_STEP	8

static bool overrides_mapping(const struct node *channel)
{
	return has(channel, "fsl,data-mapping") &&
	       (strcasecmp(string(channel, "fsl,data-mapping", 0) ?: "", "spwg") ||
		cell(channel, "fsl,data-width", 0) != 3 * CMO_BPC);
}

static void check_channel(const struct path *path)
{
	bool dual = has(path->device, "fsl,dual-channel");

	check_dual_flag(path, "fsl,dual-channel", dual);
	if (path->model->links == 2 && cell(path->output, "reg", 0))
		fault(path->output, "only the first channel can drive two links: move the panel there");
	if (overrides_mapping(path->output))
		fault(path->output,
		      "fsl,data-mapping and fsl,data-width override the panel's 24-bit VESA: set them to \"spwg\" and 24");
}

static void check_ipu_channel(const struct path *path)
{
	check_channel(path);
	if (path->model->hactive % WIDTH_STEP)
		note(path->device,
		     "with Linux 7.3, imx_drm_dumb_create() does not pad a buffer %u pixels wide, so the console and most programs show nothing: use another version",
		     path->model->hactive);
}

static void adapt_mapping(const struct path *path)
{
	if (!overrides_mapping(path->output))
		return;

	set_string(path->output, "fsl,data-mapping", "spwg");
	set_cell(path->output, "fsl,data-width", 3 * CMO_BPC);
}

static void limit_padding(const struct path *path, struct answer *answer)
{
	if (answer->mode.h.front < -answer->mode.timing.hactive % WIDTH_STEP)
		add_flaw(answer, "a front porch of %u is too short to pad the width to a multiple of %u",
			 answer->mode.h.front, WIDTH_STEP);
}

#define IPU_LDB \
	.max_link_hz = 85 * MHZ, .check = check_ipu_channel, .limit = limit_padding, \
	.adapt = adapt_mapping

const struct encoder imx6_encoder = {
	.title = "i.MX6, LDB",
	.compatibles = { "fsl,imx6q-ldb" },
	.run = true,
	.overlay = "imx6q-sabresd-r190e1-l01",
	.port = 4,
	IPU_LDB,
};

const struct encoder imx53_encoder = {
	.title = "i.MX53, LDB",
	.compatibles = { "fsl,imx53-ldb" },
	.port = 2,
	IPU_LDB,
};

static bool is_nxps(const struct path *path)
{
	return is_named(path->output, "lvds-channel") ||
	       is_compatible(path->device, "fsl,imx8mp-ldb-nxp");
}

const struct encoder imx8mp_nxp_encoder = {
	.title = "i.MX8MP, LDB, with NXP's kernel",
	.compatibles = { "fsl,imx8mp-ldb", "fsl,imx8mp-ldb-nxp" },
	.has_shape = is_nxps,
	.port = 1,
	.check = check_channel,
	.adapt = adapt_mapping,
};
