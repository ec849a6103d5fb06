// SPDX-License-Identifier: GPL-2.0-only
/* The pin controllers of the i.MX */

#include "dt/edit.h"
#include "board/pinctrl/imx-pwms.h"

#define ROWS	"fsl,pins"

/* The cells of a row */
enum { MUX, CONF, INPUT, MODE, INPUT_VALUE, ELECTRICAL, ROW_CELLS };
#define KEEP_ELECTRICAL	0x80000000

/* Mode 5 makes a pad a GPIO, but mode 0 does for @count pads from @first on. */
static const struct chip {
	const char *compatible;
	unsigned int first, count;
	const struct pwm_pad *pwm_pads;
} chips[] = {
	{ "fsl,imx6q-iomuxc", 0, 0, imx6q_pwm_pads },
	{ "fsl,imx6dl-iomuxc", 0, 0, imx6dl_pwm_pads },
	{ "fsl,imx8m[mq]-iomuxc", 10, 16, imx8mm_pwm_pads },	/* lines 0 to 15 of GPIO1 */
	{ "fsl,imx8mn-iomuxc", 10, 16, imx8mn_pwm_pads },	/* the same */
	{ "fsl,imx8mp-iomuxc", 5, 16, imx8mp_pwm_pads },	/* the same */
	{ "fsl,imx93-iomuxc", 4, 30, imx93_pwm_pads },		/* GPIO2 */
	{ 0 }
};

static const struct chip *chip_of(const struct node *controller)
{
	const struct chip *chip = chips;

	while (chip->compatible && !is_compatible(controller, chip->compatible))
		chip++;

	return chip;
}

static int gpio_mode(struct pin pad)
{
	const struct chip *chip = chip_of(pad.of);

	return !chip->compatible ? -1 : pad.number / PAD_BYTES - chip->first < chip->count ? 0 : 5;
}

static const struct pwm_pad *pwm_pads(const struct node *controller)
{
	return chip_of(controller)->pwm_pads;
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

static void write_row(struct tree *tree, const struct node *group, struct pin pad,
		      unsigned int mode)
{
	unsigned int row[ROW_CELLS] = {
		[MUX] = pad.number,
		[CONF] = conf_register(pad),
		[MODE] = mode,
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
	.pwm_pads = pwm_pads,
	.lists_all_pwm_pads = true,
	.write_row = write_row,
	.row_remark = "and keeps its electrical settings",
	.group_suffix = "-grp",
	.home_of_groups = home_of_groups,
};
