// SPDX-License-Identifier: GPL-2.0-only
/* LDBs with a node for each channel: the i.MX6's and i.MX53's, and those of NXP's kernel */

#include "dt/edit.h"
#include "dt/graph.h"
#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

#define CHANNEL		"lvds-channel"
#define DUAL		"fsl,dual-channel"

static bool overrides_mapping(const struct node *channel)
{
	return has(channel, "fsl,data-mapping") &&
	       (strcasecmp(string(channel, "fsl,data-mapping", 0) ?: "", "spwg") ||
		cell(channel, "fsl,data-width", 0) != 3 * CMO_BPC);
}

/* What another display has on a channel: a panel, a bridge, or just a timing or EDID */
static const struct node *occupant_of(const struct path *path, const struct node *channel)
{
	if (!channel || channel == path->output || disabled_by(channel))
		return NULL;

	return sink_at(channel, path->encoder->port, path->panel) ?:
	       child_named(channel, "display-timings") ?: follow(channel, "ddc-i2c-bus");
}

static void check_channel(struct report *report, const struct path *path)
{
	const struct node *second = child_numbered(path->device, CHANNEL, 1);
	const struct node *other = sink_at(second, path->encoder->port, path->panel);
	bool two = path->model->links == 2;

	if (!lacks_a_link(path))
		check_dual_flag(report, path, DUAL, has(path->device, DUAL));
	if (two && cell(path->output, "reg", 0))
		fault(report, RULE_OUTPUT_PORT, path->output,
		      "only the first channel can drive two links: move the panel there");
	if (two && other && !disabled_by(second))
		fault(report, RULE_OUTPUT_TAKEN, second,
		      "this channel carries the panel's second link, but %s is connected to it too: disable that node and this channel",
		      other->path);
	if (overrides_mapping(path->output))
		fault(report, RULE_DATA_MAPPING, path->output,
		      "fsl,data-mapping and fsl,data-width override the panel's 24-bit VESA: set them to \"spwg\" and 24");
}

static bool has_known_mapping(const struct node *channel)
{
	const char *mapping = string(channel, "fsl,data-mapping", 0) ?: "";
	unsigned int width = cell(channel, "fsl,data-width", 0);

	return (!strcasecmp(mapping, "spwg") && (width == 18 || width == 24)) ||
	       (!strcasecmp(mapping, "jeida") && width == 24);
}

/* Without a panel, the channel's own node must say what it sends. */
static void check_other_channel(struct report *report, const struct path *path,
				const struct node *channel)
{
	const struct versions strict = {
		FROM_LINUX(LINUX(6, 18)), FROM_LINUX(LINUX(6, 13)), "with a later Linux than 6.12"
	};
	bool has_sink = sink_at(channel, path->encoder->port, path->panel);

	if (!has_known_mapping(channel) && (!has_sink || has(channel, "fsl,data-mapping")))
		fault(report, RULE_LDB_CHANNEL, channel,
		      "this channel has %s valid fsl,data-mapping with its fsl,data-width, so the whole LDB does not bind: disable the channel if nothing uses it, or set both",
		      has_sink ? "no" : "neither a panel nor a");
	else if (!has_sink && !child_named(channel, "display-timings"))
		fault_in(report, RULE_LDB_CHANNEL, strict, channel,
			 "this channel has neither a panel nor display-timings, so after Linux 6.12 the whole LDB does not bind: disable the channel, or give it one of them");
}

/* One channel that the driver cannot use stops the whole display. */
static void check_all_channels(struct report *report, const struct path *path)
{
	check_channel(report, path);

	for_each_child(channel, path->device) {
		unsigned int number = cell(channel, "reg", 0);

		if (!count_cells(channel, "reg") || number >= CMO_MAX_LINKS)
			fault(report, RULE_LDB_CHANNEL, channel,
			      "the driver takes each child of the LDB for a channel, and does not bind unless each has a reg of 0 or 1: correct reg, or delete this node");
		else if (!is_named(channel, CHANNEL) && is_enabled(channel))
			fault(report, RULE_LDB_CHANNEL, channel,
			      "the display's driver finds a channel only by the name " CHANNEL ": rename this node");
		else if (channel != path->output && is_enabled(channel) &&
			 !(number && has(path->device, DUAL)))
			check_other_channel(report, path, channel);
	}
}

static bool connect_channel(struct tree *tree, struct report *report, const struct path *path)
{
	bool two = path->model->links == 2;
	const struct node *ours = two ? child_numbered(path->device, CHANNEL, 0) : path->output;
	const struct node *other = child_numbered(path->device, CHANNEL, !cell(ours, "reg", 0));
	/* With that flag, a display on the first channel has the second too. */
	bool needs_other = two || (has(path->device, DUAL) && cell(ours, "reg", 0));

	if (!ours)
		return fault(report, RULE_NO_OUTPUT, path->device,
			     "two links start at lvds-channel@0, which the device tree lacks: add that node");
	if (!refuse_occupant(report, ours, occupant_of(path, ours)) ||
	    (needs_other && !refuse_occupant(report, two ? other : ours,
					     occupant_of(path, other))) ||
	    !connect_one_port(tree, report, path, ours) ||
	    !set_dual_flag(tree, report, path, path->device, DUAL))
		return false;

	/* The driver does not bind while a channel is enabled that leads nowhere. */
	if (other && !occupant_of(path, other))
		disable(tree, other, two ? "This channel carries the second link of the first." :
					   "No display is connected to this channel.");

	if (cell(path->output, "fsl,data-width", 0) == 18)
		note_fourth_pair(report, path);
	if (overrides_mapping(ours)) {
		set_string(tree, ours, "fsl,data-mapping", "spwg");
		set_cell(tree, ours, "fsl,data-width", 3 * CMO_BPC);
	}

	return true;
}

#define IPU_LDB \
	.max_link_hz = 85 * MHZ, .output_name = CHANNEL, \
	.check = check_all_channels, .connect = connect_channel

const struct encoder imx6_encoder = {
	.title = "i.MX6, LDB",
	.compatibles = { "fsl,imx6q-ldb" },
	.run = true,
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
	return child_named(path->device, CHANNEL) || is_compatible(path->device, "*-ldb-nxp");
}

/* They all share ldb_bind(). */
#define NXP_CHANNELS	.has_shape = is_nxps, .output_name = CHANNEL, .port = 1
#define NXP_LDB		NXP_CHANNELS, .check = check_channel, .connect = connect_channel

const struct encoder imx8mp_nxp_encoder = {
	.title = "i.MX8MP, LDB, with NXP's kernel",
	.compatibles = { "fsl,imx8mp-ldb", "fsl,imx8mp-ldb-nxp" },
	NXP_LDB,
};

const struct encoder imx93_nxp_encoder = {
	.title = "i.MX93, LDB, with NXP's kernel",
	.compatibles = { "fsl,imx93-ldb", "fsl,imx93-ldb-nxp" },
	.one_link = true,
	.max_hz = 80 * MHZ,
	NXP_LDB,
};

const struct encoder imx8qm_nxp_encoder = {
	.title = "i.MX8QM, LDB, with NXP's kernel",
	.compatibles = { "fsl,imx8qm-ldb", "fsl,imx8qm-ldb-nxp" },
	NXP_LDB,
};

/* For its second link, the i.MX8QXP borrows its other LDB, with the PHY of that one's channel 1. */
static const struct node *borrowed_ldb(const struct path *path)
{
	return path->model->links == 2 ? follow(path->device, "fsl,auxldb") : NULL;
}

static const struct node *borrowed_phy(const struct path *path)
{
	return follow(child_numbered(borrowed_ldb(path), CHANNEL, 1), "phys");
}

static void check_imx8qxp(struct report *report, const struct path *path)
{
	const struct node *off = disabled_by(borrowed_phy(path));

	check_channel(report, path);
	if (is_enabled(borrowed_ldb(path)))
		fault(report, RULE_OUTPUT_TAKEN, borrowed_ldb(path),
		      "this LDB must carry the panel's second link, but it is enabled: disable it, if the board has no other display there");
	if (off && raise_once(report, RULE_NODE_DISABLED, off, NULL))
		fault(report, RULE_NODE_DISABLED, off,
		      "this node is disabled, but the panel's second link needs this PHY: set status = \"okay\"");
}

static bool connect_imx8qxp(struct tree *tree, struct report *report, const struct path *path)
{
	const struct node *other = borrowed_ldb(path);

	for_each_child(channel, other)
		if (!refuse_occupant(report, channel, occupant_of(path, channel)))
			return false;

	if (other)
		disable(tree, other, "This LDB carries the second link of the other one.");
	enable(tree, borrowed_phy(path));

	return connect_channel(tree, report, path);
}

const struct encoder imx8qxp_nxp_encoder = {
	.title = "i.MX8QXP, LDB, with NXP's kernel",
	.compatibles = { "fsl,imx8qxp-ldb", "fsl,imx8qxp-ldb-nxp" },
	.check = check_imx8qxp,
	.connect = connect_imx8qxp,
	NXP_CHANNELS,
};
