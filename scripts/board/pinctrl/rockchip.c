// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's pin controllers, whose children are the GPIO banks */

#include "board/pinctrl/list.h"

#define ROWS		"rockchip,pins"
#define CONTROLLER	"rockchip,*-pinctrl"

/* The cells of a row */
enum { BANK, LINE, MODE, ELECTRICAL, ROW_CELLS };

static int gpio_mode(struct pin pad)
{
	return 0;
}

static struct row read_row(const struct node *group, int at)
{
	u64 bank = cell(group, ROWS, at + BANK);

	return (struct row) {
		bank * LINES_IN_A_BANK + cell(group, ROWS, at + LINE), cell(group, ROWS, at + MODE),
		ROW_CELLS
	};
}

/* The number in its alias, or -1 */
static int alias_of(const struct node *bank)
{
	const struct node *aliases = bank->tree->aliases;
	int number;

	for_each_property(alias, aliases)
		if (sscanf(alias->name, "gpio%2d", &number) == 1 &&
		    string_is(aliases, alias->name, bank->path))
			return number;

	return -1;
}

/* Banks without an alias count in their order. */
static struct pin find_pad(struct pin gpio)
{
	struct pin pad = { PIN_PAD, gpio.of->parent, .number = gpio.number };

	if (!is_compatible(pad.of, CONTROLLER))
		return (struct pin) { 0 };

	if (alias_of(gpio.of) >= 0) {
		pad.number += alias_of(gpio.of) * LINES_IN_A_BANK;
		return pad;
	}

	for (const struct node *bank = first_child(pad.of); bank != gpio.of; bank = bank->sibling)
		if (has(bank, "gpio-controller") && alias_of(bank) < 0)
			pad.number += LINES_IN_A_BANK;

	return pad;
}

/* The LVDS encoder selects this state only for parallel RGB, which is its default. */
static bool skips_state(const struct node *node, const char *state)
{
	return !strcmp(state, "lcdc") && is_compatible(node, "rockchip,*-lvds") &&
	       has(node, "rockchip,output") && !string_is(node, "rockchip,output", "rgb");
}

const struct family rockchip_family = {
	.compatibles = { CONTROLLER, "rockchip,gpio-bank" },
	.lines = LINES_IN_A_BANK,
	.request_sets_pad = true,
	.rows = ROWS,
	.read_row = read_row,
	.rows_count_pads = true,
	.gpio_mode = gpio_mode,
	.find_pad = find_pad,
	.skips_state = skips_state,
};
