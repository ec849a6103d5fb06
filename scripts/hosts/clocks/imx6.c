// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX6's LDB. Each channel's clock has a parent of its own. */

#include "hosts/clocks/list.h"
#include "hosts/clocks/shared-pll.h"
#include "hosts/encoders/list.h"
#include "hosts/mock.h"

#define IMX6QDL_CLK_PLL2_PFD0_352M	4
#define IMX6QDL_CLK_PLL2_PFD2_396M	6
#define IMX6QDL_CLK_LDB_DI0_SEL		33
#define IMX6QDL_CLK_LDB_DI1_SEL		34
#define IMX6QDL_CLK_IPU1_DI0_PRE_SEL	35
#define IMX6QDL_CLK_USDHC1_SEL		48
#define IMX6QDL_CLK_USDHC2_SEL		49
#define IMX6QDL_CLK_USDHC3_SEL		50
#define IMX6QDL_CLK_USDHC4_SEL		51
#define IMX6QDL_CLK_EIM_SLOW_SEL	54
#define IMX6QDL_CLK_VPU_AXI_SEL		56
#define IMX6QDL_CLK_AXI			101
#define IMX6QDL_CLK_PLL3_USB_OTG	172
#define IMX6QDL_CLK_PLL5_VIDEO_DIV	195

#define PFD0		IMX6QDL_CLK_PLL2_PFD0_352M
#define PFD2		IMX6QDL_CLK_PLL2_PFD2_396M
#define PLL3		IMX6QDL_CLK_PLL3_USB_OTG
#define PLL5		IMX6QDL_CLK_PLL5_VIDEO_DIV
#define CHANNEL(n)	(IMX6QDL_CLK_LDB_DI0_SEL + (n))

#define PLL3_HZ		(480 * MHZ)
#define PLL2_HZ		(528 * MHZ)
/* A PFD divides this by 12 to 35. */
#define PFD_BASE_HZ	(18 * PLL2_HZ)

#define MOVE_TO_PFD0 \
	"to use both, make PLL2_PFD0_352M the assigned parent of the panel's LDB_DIx_SEL clocks, and run --fit again"
#define FREE_PFD0 \
	"to use both, first move every other clock off PFD0, and then move the panel's LDB_DIx_SEL clocks to it"
#define FREE_EIM \
	"--fit cannot move the panel to PFD0, as the external bus (EIM) may run from it. To use both, assign EIM_SLOW_SEL another parent, and run --fit again"
#define EIM	"fsl,imx6q-weim"

static const struct clock_name clock_names[] = {
	CLOCK_NAME(IMX6QDL_CLK_PLL2_PFD0_352M),
	CLOCK_NAME(IMX6QDL_CLK_PLL2_PFD2_396M),
	CLOCK_NAME(IMX6QDL_CLK_LDB_DI0_SEL),
	CLOCK_NAME(IMX6QDL_CLK_LDB_DI1_SEL),
	CLOCK_NAME(IMX6QDL_CLK_USDHC1_SEL),
	CLOCK_NAME(IMX6QDL_CLK_USDHC2_SEL),
	CLOCK_NAME(IMX6QDL_CLK_USDHC3_SEL),
	CLOCK_NAME(IMX6QDL_CLK_USDHC4_SEL),
	CLOCK_NAME(IMX6QDL_CLK_VPU_AXI_SEL),
	CLOCK_NAME(IMX6QDL_CLK_AXI),
	CLOCK_NAME(IMX6QDL_CLK_PLL3_USB_OTG),
	CLOCK_NAME(IMX6QDL_CLK_PLL5_VIDEO_DIV),
	{ 0 }
};

/* A boot loader may have put these on PFD0. Linux itself moves the NAND and the GPU off it. */
static const struct {
	unsigned int id, reset_parent;
} bystanders[] = {
	{ IMX6QDL_CLK_VPU_AXI_SEL, IMX6QDL_CLK_AXI },
	{ IMX6QDL_CLK_USDHC4_SEL, PFD2 },
	{ IMX6QDL_CLK_USDHC3_SEL, PFD2 },
	{ IMX6QDL_CLK_USDHC2_SEL, PFD2 },
	{ IMX6QDL_CLK_USDHC1_SEL, PFD2 },
};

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
 * from elsewhere. On a QuadPlus, any list can. Otherwise it is the boot loader's choice: 0.
 */
static unsigned int parent_of(const struct path *path, unsigned int channel)
{
	const struct node *provider = path->clocks.provider;
	unsigned int parent = 0;
	struct assigned list;

	if (is_compatible(path->device->tree->nodes, "fsl,imx6qp"))
		return assigned_parent(&path->clocks, CHANNEL(channel));

	read_assigned(provider, &list);
	for (int i = 0; i < list.count; i++) {
		if (!list.parents[i].to)
			continue;
		if (list.parents[i].to != provider || list.clocks[i].to != provider)
			break;
		if (list.clocks[i].arguments[0] == CHANNEL(channel))
			parent = list.parents[i].arguments[0];
	}

	return parent;
}

/* With any other parent, the boot loader decides the rate. */
static bool is_known(unsigned int parent)
{
	return parent == PFD0 || parent == PFD2 || parent == PLL3 || parent == PLL5;
}

/* What a parent makes when it is asked for a bit rate */
static u64 parent_hz(unsigned int parent, u64 bit_hz)
{
	u64 divider = (PFD_BASE_HZ + bit_hz / 2) / bit_hz;

	if (parent == PFD0 || parent == PFD2)
		return PFD_BASE_HZ / (divider < 12 ? 12 : divider > 35 ? 35 : divider);
	if (parent == PLL5 || parent == PLL3)
		return parent == PLL5 ? bit_hz : PLL3_HZ;

	/* After a reset, the parent is the second memory clock, which divides PLL2. */
	return PLL2_HZ / ((PLL2_HZ + bit_hz - 1) / bit_hz);
}

static void send(const struct path *path, struct signal *signal)
{
	unsigned int links = path->model->links, first = first_channel(path);
	unsigned int parent = parent_of(path, first), last = parent_of(path, first + links - 1);
	u64 *hz = &signal->mode.timing.clock_hz, wanted_hz = *hz * LVDS_BITS_A_CLOCK / links;
	u64 bit_hz = parent_hz(parent, wanted_hz);
	u64 undivided_hz = 2 * bit_hz / LVDS_BITS_A_CLOCK;

	signal->at = path->clocks.provider ?: path->device;
	signal->unproven = !is_known(parent) || !is_known(last);
	if (signal->unproven && !has_imx_clocks(path))
		return;
	if (signal->unproven)
		signal->guess = GUESS_RESET;

	/* One more divider halves what is over the mode's clock. */
	*hz = undivided_hz <= *hz ? undivided_hz : undivided_hz / 2;
	signal->link_hz = bit_hz * links / LVDS_BITS_A_CLOCK;
	if (parent == PLL3)
		signal->cause = "the LDB's clock is on the fixed PLL3, not PLL5";
	if (parent == PFD0)
		signal->cause = "the LDB's clock is on PFD0, which has coarse steps";
	if (parent == PFD2)
		signal->cause = "the LDB's clock is on PFD2, not PLL5";
	if (parent == PFD2 || last == PFD2)
		add_flaw(signal, "the LDB would retune PFD2, which clocks the SD hosts and may clock the memory");
	if (parent != last)
		add_flaw(signal, "the two links' clocks have different parents, so they do not keep step");
}

/* Linux starts each IPU's two display clocks on PLL5. */
static bool ipu_has_pll5(const struct path *path)
{
	unsigned int id = IMX6QDL_CLK_IPU1_DI0_PRE_SEL;

	for_each_node(node, path->device->tree)
		for (int i = 0; i < 2 && is_compatible(node, "fsl,imx6q*-ipu"); i++)
			if ((assigned_parent(&path->clocks, id++) ?: PLL5) == PLL5)
				return true;

	return false;
}

/* The LDB's other channel, if it shows a picture of its own with a clock from @parent */
static const struct node *other_channel(const struct path *path, unsigned int parent)
{
	unsigned int number = !first_channel(path);
	const struct node *other = child_numbered(path->device, "lvds-channel", number);

	return path->model->links == 1 && !disabled_by(other) && parent_of(path, number) == parent ?
	       other : NULL;
}

static const struct node *pll5_user(const struct path *path)
{
	const struct tree *tree = path->device->tree;
	const struct node *output = find_compatible(tree, "fsl,imx6*-hdmi") ?:
				    find_compatible(tree, "fsl,imx-parallel-display");

	return other_channel(path, PLL5) ?: output && ipu_has_pll5(path) ? output : NULL;
}

/* A node that puts any clock but the LDB's on PFD0, or that may run from it */
static const struct node *pfd0_user(const struct path *path)
{
	const struct node *bus = find_compatible(path->device->tree, EIM);
	struct assigned list;

	for_each_node(node, path->device->tree) {
		read_assigned(node, &list);
		for (int i = 0; i < list.count; i++)
			if (list.parents[i].to == path->clocks.provider &&
			    list.parents[i].arguments[0] == PFD0 && !disabled_by(node) &&
			    list.clocks[i].arguments[0] - CHANNEL(0) >= CMO_MAX_LINKS)
				return node;
	}

	/* Its chips may need the boot loader's clock, so --fit must not give it another parent. */
	if (bus && !assigned_parent(&path->clocks, IMX6QDL_CLK_EIM_SLOW_SEL))
		return bus;

	return other_channel(path, PFD0);
}

static void set_up(struct tree *tree, const struct path *path, u64 hz)
{
	const struct node *provider = path->clocks.provider;
	const struct clock_tree own_list = { provider, provider, .names = clock_names };
	/* On a board that is not at hand, one link may be on either channel. */
	unsigned int count = path->output == path->device ? CMO_MAX_LINKS : path->model->links;
	unsigned int parent = pll5_user(path) && !pfd0_user(path) ? PFD0 : PLL5;
	const char *why = parent == PLL5 ?
			  "The LDB takes its clock from PLL5, which follows the mode." :
			  "The LDB takes its clock from PFD0, because another output retunes PLL5.";

	for (unsigned int i = first_channel(path) + count; i-- > first_channel(path);) {
		if (parent_of(path, i) != parent) {
			assign_parent(tree, &own_list, CHANNEL(i), parent, why);
			why = NULL;
		}
		/* A later list has overruled that one. */
		if (parent_of(path, i) != parent)
			assign_parent(tree, &path->clocks, CHANNEL(i), parent, NULL);
	}
}

static bool is_exposed(const struct path *path, size_t bystander)
{
	return parent_of(path, first_channel(path)) == PFD0 &&
	       !assigned_parent(&path->clocks, bystanders[bystander].id);
}

static void protect(struct tree *tree, const struct path *path)
{
	const struct node *provider = path->clocks.provider;
	const struct clock_tree own_list = { provider, provider, .names = clock_names };
	const char *why = "The LDB retunes PFD0, so the SD hosts and the VPU must stay off it.";

	for (size_t i = 0; i < ARRAY_SIZE(bystanders); i++) {
		if (is_exposed(path, i)) {
			assign_parent(tree, &own_list, bystanders[i].id, bystanders[i].reset_parent,
				      why);
			why = NULL;
		}
	}
}

static const char *link_clock(const struct path *path, unsigned int link)
{
	return first_channel(path) + link ? "ldb_di1_sel" : "ldb_di0_sel";
}

static void note_sharing(struct report *report, const struct path *path)
{
	unsigned int parent = parent_of(path, first_channel(path));

	if (parent == PLL5)
		note_rival(report, pll5_user(path), is_compatible(pfd0_user(path), EIM) ? FREE_EIM :
			   pfd0_user(path) ? FREE_PFD0 : MOVE_TO_PFD0);
	if (parent != PFD0)
		return;

	for (size_t i = 0; i < ARRAY_SIZE(bystanders); i++)
		if (is_exposed(path, i))
			note(report, RULE_PFD0_USERS, path->clocks.provider,
			     "the LDB retunes PFD0, and the boot loader may have put an SD host or the VPU on it: run --fit, which assigns them other parents");
	note_rival(report, other_channel(path, PFD0), "to use both, make IMX6QDL_CLK_PLL5_VIDEO_DIV the assigned parent of one channel's IMX6QDL_CLK_LDB_DIx_SEL");
}

static void build(struct tree *tree, struct path *path)
{
	path->device = mock_node(tree, "ldb", "fsl,imx6q-ldb");
	mock_clocks(tree, path->device, "clks");
}

const struct generator imx6_generator = {
	.drives = drives,
	.send = send,
	.set_up = set_up,
	.protect = protect,
	.link_clock = link_clock,
	.check = note_sharing,
	.clock_names = clock_names,
	.run = true,
	.mock = {
		"imx6q", "i.MX6Q, LDB", build, .one_port = true,
		.link_text = {
			"/* An overlay cannot delete this. Then remove it from the board's own source. */\n"
			"&ldb {\n\t/delete-property/ fsl,dual-channel;\n};\n",
			"&ldb {\n\tfsl,dual-channel;\n};\n",
		},
	},
};
