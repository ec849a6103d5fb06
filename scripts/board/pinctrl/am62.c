// SPDX-License-Identifier: GPL-2.0-only
/* pinctrl-single, whose modes are known only for TI's AM62x */

#include "dt/edit.h"
#include "board/pinctrl/list.h"

#define ROWS		"pinctrl-single,pins"
#define GPIO_MODE	7
/* With its input off, a line would always read as 0. */
#define INPUT_NO_PULL	0x50000

/* The addresses of mcu_gpio0 and of its pin controller */
#define MCU_GPIO	0x4201000
#define MCU_PINS	0x4084000

#define MAIN_PINS	0xf4000
#define EPWM(n)		(0x23000000 + 0x10000 * (n))
#define ECAP(n)		(0x23100000 + 0x10000 * (n))

static int gpio_mode(struct pin pad)
{
	return is_compatible(pad.of->tree->nodes, "ti,am625") ? GPIO_MODE : -1;
}

static struct row read_row(const struct node *group, int at)
{
	return (struct row) {
		cell(group, ROWS, at), cell(group, ROWS, at + 1) & MODE_MASK,
		cell(device_of(group), "#pinctrl-cells", 0) == 2 ? 3 : 2
	};
}

static void write_row(struct tree *tree, const struct node *group, struct pin pad,
		      unsigned int mode)
{
	unsigned int row[] = { pad.number, INPUT_NO_PULL | mode };

	set_hex_cells(tree, group, ROWS, row, ARRAY_SIZE(row));
}

/* mcu_gpio0 has no gpio-ranges. These are the ones of the AM62P. */
static struct pin find_pad(struct pin gpio)
{
	static const u64 pads_from_21[] = { 23, 32, 33 };
	u64 line = gpio.number;

	if (wide_cell(gpio.of, "reg", 0) != MCU_GPIO || gpio_mode(gpio) < 0 ||
	    line >= 21 + ARRAY_SIZE(pads_from_21))
		return (struct pin) { 0 };

	for_each_child(pins, gpio.of->parent)
		if (wide_cell(pins, "reg", 0) == MCU_PINS)
			return (struct pin) {
				PIN_PAD, pins, line < 21 ? line : pads_from_21[line - 21]
			};

	return (struct pin) { 0 };
}

/* No header lists them, so these are the ones that the kernel's boards name. */
static const struct pwm_pad *pwm_pads(const struct node *controller)
{
	static const struct pwm_pad pads[] = {
		{ 0x1b4, 2, EPWM(0), 0 }, { 0x1b8, 2, EPWM(0), 1 },
		{ 0x19c, 6, EPWM(1), 0 }, { 0x1bc, 2, EPWM(1), 0 },
		{ 0x1e8, 8, EPWM(2), 0 }, { 0x1a4, 2, ECAP(2), 0 },
		{ 0 }
	};

	return gpio_mode((struct pin) { .of = controller }) >= 0 &&
	       wide_cell(controller, "reg", 0) == MAIN_PINS ? pads : NULL;
}

const struct family am62_family = {
	.compatibles = { "pinctrl-single" },
	.rows = ROWS,
	.read_row = read_row,
	.gpio_mode = gpio_mode,
	.find_pad = find_pad,
	.pwm_pads = pwm_pads,
	.write_row = write_row,
	.row_remark = "with its input on and no pull",
	.group_suffix = "-pins",
};
