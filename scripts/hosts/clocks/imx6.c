// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX6's LDB. Each channel's clock has a parent of its own. */

#include "../host.h"

#define PFD0		4
#define CHANNEL0	33
#define FIRST_IPU_CLOCK	35
#define PLL3		172
#define PLL5		195

#define PLL3_HZ		(480 * MHZ)
/* PFD0 divides this by 12 to 35. */
#define PFD_BASE_HZ	(18 * 528 * MHZ)

static bool drives(const struct path *path)
{
	return path->encoder == &imx6_encoder;
}

/* Two links always start at the first. */
static unsigned int first_channel(const struct path *path)
{
	return path->model->links == 1 && cell(path->output, "reg", 0);
}

/*
 * Only the clock controller's own list can choose it, and only ahead of any clock
 * from elsewhere. Otherwise it is the boot loader's choice: 0.
 */
static unsigned int parent_of(const struct path *path, unsigned int channel)
{
	const struct node *provider = path->clocks.provider;
	const struct assigned *list = read_assigned(provider);
	unsigned int parent = 0;

	for (int i = 0; i < list->count; i++) {
		if (!list->parents[i].to)
			continue;
		if (list->parents[i].to != provider || list->clocks[i].to != provider)
			break;
		if (list->clocks[i].arguments[0] == CHANNEL0 + channel)
			parent = list->parents[i].arguments[0];
	}

	return parent;
}

/* What a parent makes when it is asked for a bit rate; 0 if that is not known */
static u64 parent_hz(unsigned int parent, u64 bit_hz)
{
	u64 divider = (PFD_BASE_HZ + bit_hz / 2) / bit_hz;

	if (parent == PFD0)
		return PFD_BASE_HZ / (divider < 12 ? 12 : divider > 35 ? 35 : divider);

	return parent == PLL5 ? bit_hz : parent == PLL3 ? PLL3_HZ : 0;
}

static void send(const struct path *path, struct answer *answer)
{
	unsigned int links = path->model->links, first = first_channel(path);
	unsigned int parent = parent_of(path, first), last = parent_of(path, first + links - 1);
	u64 *hz = &answer->mode.timing.clock_hz, wanted_hz = *hz * LVDS_BITS_A_CLOCK / links;
	u64 bit_hz = parent_hz(parent, wanted_hz), last_hz = parent_hz(last, wanted_hz);
	u64 undivided_hz = 2 * bit_hz / LVDS_BITS_A_CLOCK;

	answer->at = path->clocks.provider ?: path->device;
	answer->unproven = !bit_hz || !last_hz;
	if (!bit_hz)
		return;

	/* One more divider halves what is over the mode's clock. */
	*hz = undivided_hz <= *hz ? undivided_hz : undivided_hz / 2;
	answer->link_hz = bit_hz * links / LVDS_BITS_A_CLOCK;
	if (parent == PLL3)
		answer->cause = "the LDB's clock is on the fixed PLL3, not PLL5";
	if (parent == PFD0)
		answer->cause = "the LDB's clock is on PFD0, which has coarse steps";
	if (last_hz && !clocks_agree(last_hz, bit_hz))
		add_flaw(answer, "the two links' clocks have different parents, and so different rates");
}

static void set_up(const struct path *path, u64 hz)
{
	const struct node *provider = path->clocks.provider;
	const struct clock_tree own_list = { .provider = provider, .encoder = provider };
	/* On a board that is not at hand, one link may be on either channel. */
	unsigned int count = path->output == path->device ? CMO_MAX_LINKS : path->model->links;

	for (unsigned int i = first_channel(path) + count; i-- > first_channel(path);)
		if (parent_of(path, i) != PLL5)
			assign_parent(&own_list, CHANNEL0 + i, PLL5,
				      "A link's clock on PLL5, which follows the mode");
}

/* Linux starts each IPU's two display clocks on PLL5. */
static bool ipu_has_pll5(const struct path *path)
{
	unsigned int id = FIRST_IPU_CLOCK;

	for_each_node(node)
		for (int i = 0; i < 2 && is_compatible(node, "fsl,imx6q*-ipu"); i++)
			if ((assigned_parent(&path->clocks, id++) ?: PLL5) == PLL5)
				return true;

	return false;
}

static const struct node *rival(const struct path *path)
{
	if (parent_of(path, first_channel(path)) != PLL5)
		return NULL;

	for_each_child(other, path->device)
		if (other != path->output && !disabled_by(other) && path->model->links == 1 &&
		    is_named(other, "lvds-channel") &&
		    parent_of(path, !first_channel(path)) == PLL5)
			return other;

	return !ipu_has_pll5(path) ? NULL :
	       find_compatible("fsl,imx6*-hdmi") ?: find_compatible("fsl,imx-parallel-display");
}

static void build(struct path *path)
{
	path->device = stock_node("ldb", "fsl,imx6q-ldb");
	stock_clocks(path->device, "clks");
}

const struct source imx6_source = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.rival = rival,
	.run = true,
	.stock = {
		"imx6q", "i.MX6Q, LDB", build, .one_port = true,
		.link_text = {
			"/* An overlay cannot do this: there, the board's file must lack it. */\n"
			"&ldb {\n\t/delete-property/ fsl,dual-channel;\n};\n",
			"&ldb {\n\tfsl,dual-channel;\n};\n",
		},
	},
};
