// SPDX-License-Identifier: GPL-2.0-only
/* The pin controllers of the i.MX */

#include "dt/edit.h"
#include "board/pinctrl/list.h"

#define ROWS	"fsl,pins"

/* The cells of a row */
enum { MUX, CONF, INPUT, MODE, INPUT_VALUE, ELECTRICAL, ROW_CELLS };
#define KEEP_ELECTRICAL	0x80000000

/* Mode 5 makes a pad a GPIO, but mode 0 does for @count pads from @first on. */
static const struct {
	const char *compatible;
	unsigned int first, count;
} chips[] = {
	{ "fsl,imx6q-iomuxc", 0, 0 },
	{ "fsl,imx6dl-iomuxc", 0, 0 },
	{ "fsl,imx8m[mnq]-iomuxc", 10, 16 },	/* lines 0 to 15 of GPIO1 */
	{ "fsl,imx8mp-iomuxc", 5, 16 },		/* the same */
	{ "fsl,imx93-iomuxc", 4, 30 },		/* GPIO2 */
};

static int gpio_mode(struct pin pad)
{
	u64 number = pad.number / PAD_BYTES;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (is_compatible(pad.of, chips[i].compatible))
			return number - chips[i].first < chips[i].count ? 0 : 5;

	return -1;
}

/* These have one register for a pad's mode and its electrical settings, so a row has no CONF. */
static bool has_short_rows(const struct node *controller)
{
	return is_compatible(controller, "fsl,vf610-iomuxc") ||
	       is_compatible(controller, "fsl,imx[78]ulp-iomuxc*");
}

static struct row read_row(const struct node *group, int at)
{
	int missing = has_short_rows(device_of(group));

	return (struct row) {
		cell(group, ROWS, at + MUX), cell(group, ROWS, at + MODE - missing) & MODE_MASK,
		ROW_CELLS - missing
	};
}

/*
 * The driver stores one conf register for each pad, from the last row that it reads. So a new row
 * must repeat the register that the board's own rows give.
 */
static unsigned int conf_register(struct pin pad)
{
	unsigned int conf = 0;

	for_each_node(group, pad.of->tree)
		for (int at = 0; at < count_cells(group, ROWS); at += ROW_CELLS)
			if (device_of(group) == pad.of && cell(group, ROWS, at + MUX) == pad.number)
				conf = conf ?: cell(group, ROWS, at + CONF);

	return conf;
}

static void write_row(struct tree *tree, const struct node *group, struct pin pad)
{
	unsigned int row[ROW_CELLS] = {
		[MUX] = pad.number,
		[CONF] = conf_register(pad),
		[MODE] = gpio_mode(pad),
		[ELECTRICAL] = KEEP_ELECTRICAL,
	};

	set_hex_cells(tree, group, ROWS, row, ROW_CELLS);
}

/* The driver reads groups only at the depth of the first one that it meets. */
static const struct node *home_of_groups(const struct node *controller)
{
	for_each_child(child, controller) {
		if (has(child, ROWS))
			break;

		for_each_child(grandchild, child)
			if (has(grandchild, ROWS))
				return child;
	}

	return controller;
}

const struct family imx_family = {
	.compatibles = { "fsl,*-iomuxc*", "fsl,imx*-gpio" },
	.lines = LINES_IN_A_BANK,
	.rows = ROWS,
	.read_row = read_row,
	.gpio_mode = gpio_mode,
	.write_row = write_row,
	.row_remark = "and keeps its electrical settings",
	.group_suffix = "-grp",
	.home_of_groups = home_of_groups,
};
