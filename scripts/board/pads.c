// SPDX-License-Identifier: GPL-2.0-only

#include "edit.h"
#include "pads.h"

#define IMX_PINS	"fsl,pins"
#define ROCKCHIP_PINS	"rockchip,pins"
#define SINGLE_PINS	"pinctrl-single,pins"

/* An i.MX or TI pad goes by the offset of its register, which has this many bytes. */
#define PAD_BYTES	4
#define MODE_MASK	0xf

/* The cells of a row of fsl,pins */
enum { IMX_MUX, IMX_CONF, IMX_INPUT, IMX_MODE, IMX_INPUT_VALUE, IMX_ELECTRICAL, IMX_ROW };
#define IMX_KEEP_ELECTRICAL	0x80000000

#define AM62_GPIO_MODE		7
/* With its input off, a line would always read as 0. */
#define AM62_INPUT_NO_PULL	0x50000

/* Mode 5 makes a pad a GPIO, but mode 0 does for @count pads from @first on. */
static const struct {
	const char *compatible;
	unsigned int first, count;
} imx_families[] = {
	{ "fsl,imx6q-iomuxc", 0, 0 },
	{ "fsl,imx6dl-iomuxc", 0, 0 },
	{ "fsl,imx8m[mnq]-iomuxc", 10, 16 },	/* lines 0 to 15 of GPIO1 */
	{ "fsl,imx8mp-iomuxc", 5, 16 },		/* the same */
	{ "fsl,imx93-iomuxc", 4, 30 },		/* GPIO2 */
};

static bool is_rockchip(const struct node *controller)
{
	return is_compatible(controller, "rockchip,*-pinctrl");
}

static bool is_am62(const struct node *controller)
{
	return is_compatible(controller, "pinctrl-single") &&
	       is_compatible(controller->tree->nodes, "ti,am625");
}

/* The mode that makes this pad a GPIO, or -1 if that is not known */
static int gpio_mode(struct pin pad)
{
	if (is_rockchip(pad.of))
		return 0;
	if (is_am62(pad.of))
		return AM62_GPIO_MODE;

	for (size_t i = 0; i < ARRAY_SIZE(imx_families); i++) {
		u64 number = pad.number / PAD_BYTES, first = imx_families[i].first;

		if (is_compatible(pad.of, imx_families[i].compatible))
			return number >= first && number < first + imx_families[i].count ? 0 : 5;
	}

	return -1;
}

bool next_setting(const struct node *group, int *at, struct setting *found)
{
	struct pin pad = { PIN_PAD, .of = device_of(group) };
	unsigned int mode;

	if (*at < count_cells(group, IMX_PINS)) {
		pad.number = cell(group, IMX_PINS, *at + IMX_MUX);
		mode = cell(group, IMX_PINS, *at + IMX_MODE) & MODE_MASK;
		*at += IMX_ROW;
	} else if (*at < count_cells(group, ROCKCHIP_PINS)) {
		/* The bank, the line, the mode and the electrical settings */
		pad.number = (u64)cell(group, ROCKCHIP_PINS, *at) * LINES_IN_A_BANK +
			     cell(group, ROCKCHIP_PINS, *at + 1);
		mode = cell(group, ROCKCHIP_PINS, *at + 2);
		*at += 4;
	} else if (*at < count_cells(group, SINGLE_PINS)) {
		pad.number = cell(group, SINGLE_PINS, *at);
		mode = cell(group, SINGLE_PINS, *at + 1) & MODE_MASK;
		*at += cell(pad.of, "#pinctrl-cells", 0) == 2 ? 3 : 2;
	} else {
		return false;
	}

	*found = (struct setting) { pad, FUNCTION_UNKNOWN };
	if (gpio_mode(pad) >= 0)
		found->function = (int)mode == gpio_mode(pad) ? FUNCTION_GPIO : FUNCTION_OTHER;

	return true;
}

/* With the pad's number as gpio-ranges has it */
static struct pin pad_in_ranges(struct pin gpio)
{
	for (int at = 0; at < count_cells(gpio.of, "gpio-ranges"); at += 4) {
		unsigned int phandle = cell(gpio.of, "gpio-ranges", at);
		u64 first = cell(gpio.of, "gpio-ranges", at + 1);
		u64 count = cell(gpio.of, "gpio-ranges", at + 3);

		if (gpio.number >= first && gpio.number < first + count)
			return (struct pin) {
				PIN_PAD, by_phandle(gpio.of->tree, phandle),
				cell(gpio.of, "gpio-ranges", at + 2) + gpio.number - first
			};
	}

	return (struct pin) { 0 };
}

/* The banks are the children of the pin controller, in their order. */
static struct pin rockchip_pad(struct pin gpio)
{
	struct pin pad = { PIN_PAD, gpio.of->parent, .number = gpio.number };

	for (const struct node *bank = first_child(pad.of); bank != gpio.of; bank = bank->sibling)
		if (has(bank, "gpio-controller"))
			pad.number += LINES_IN_A_BANK;

	return pad;
}

/* The AM62x's mcu_gpio0 has no gpio-ranges. These are the ones of the AM62P. */
static struct pin am62_mcu_pad(struct pin gpio)
{
	static const u64 pads_from_21[] = { 23, 32, 33 };
	u64 line = gpio.number;

	if (!gpio.of || strcmp(gpio.of->name, "gpio@4201000") ||
	    line >= 21 + ARRAY_SIZE(pads_from_21))
		return (struct pin) { 0 };

	for_each_child(pins, gpio.of->parent)
		if (!strcmp(pins->name, "pinctrl@4084000") && is_am62(pins))
			return (struct pin) {
				PIN_PAD, pins, line < 21 ? line : pads_from_21[line - 21]
			};

	return (struct pin) { 0 };
}

struct pin pad_of(struct pin gpio)
{
	struct pin pad = pad_in_ranges(gpio);

	if (!pad.of)
		pad = am62_mcu_pad(gpio);
	if (!pad.of && gpio.of && is_rockchip(gpio.of->parent))
		return rockchip_pad(gpio);
	if (!is_rockchip(pad.of))
		pad.number *= PAD_BYTES;

	return pad;
}

bool is_serial_bus(const struct node *node)
{
	return starts_with(node->name, "i2c") || starts_with(node->name, "spi") ||
	       is_compatible(node, "*,*-ecspi") || is_compatible(node, "*,*-i2c");
}

bool is_on_expander(const struct node *controller)
{
	for (const struct node *bus = controller; bus; bus = bus->parent)
		if (is_serial_bus(bus))
			return true;

	return false;
}

/* Most of these give a pad to a group or to a GPIO's user, but never to both. */
static bool is_strict(const struct node *controller)
{
	return is_compatible(controller, "allwinner,*-pinctrl") ||
	       (controller && is_compatible(controller->parent, "st,stm32*-pinctrl"));
}

enum pad_set_up set_up_of(struct pin gpio)
{
	struct pin pad = pad_of(gpio);

	if (is_on_expander(gpio.of) || is_rockchip(pad.of) || is_rcar_gpio(gpio.of) ||
	    is_strict(gpio.of))
		return SET_UP_NOTHING;

	return gpio_mode(pad) >= 0 && is_enabled(pad.of) ? SET_UP_GROUP : SET_UP_BY_HAND;
}

bool clash_would_show(struct pin gpio)
{
	return is_on_expander(gpio.of) || gpio_mode(pad_of(gpio)) >= 0;
}

bool has_line(const struct node *controller, u64 line)
{
	struct pin first = { PIN_PAD, .of = follow(controller, "gpio-ranges") };
	/* Other SoCs may have lines that their gpio-ranges leave out. */
	bool lists_all = first.of && (gpio_mode(first) >= 0 || is_rcar_gpio(controller));

	return line < count_lines(controller) &&
	       (!lists_all || pad_in_ranges((struct pin) { PIN_GPIO, controller, line }).of);
}

/* The i.MX driver reads groups only at the depth of the first one that it meets. */
const struct node *home_of_groups(const struct node *controller)
{
	for_each_child(child, controller) {
		if (has(child, IMX_PINS))
			break;

		for_each_child(grandchild, child)
			if (has(grandchild, IMX_PINS))
				return child;
	}

	return controller;
}

bool is_lost(const struct node *group)
{
	const struct node *controller = device_of(group);

	return has(group, IMX_PINS) &&
	       (group->parent == controller) != (home_of_groups(controller) == controller);
}

/* The driver keeps this once for each pad, so a 0 would take it from the board's own groups. */
static unsigned int imx_conf_register(struct pin pad)
{
	unsigned int conf = 0;

	for_each_node(group, pad.of->tree)
		for (int at = 0; at < count_cells(group, IMX_PINS); at += IMX_ROW)
			if (device_of(group) == pad.of &&
			    cell(group, IMX_PINS, at + IMX_MUX) == pad.number)
				conf = conf ?: cell(group, IMX_PINS, at + IMX_CONF);

	return conf;
}

const char *group_suffix(const struct node *controller)
{
	return is_am62(controller) ? "-pins" : "-grp";
}

const struct node *add_gpio_group(struct tree *tree, struct pin gpio, const char *name)
{
	struct pin pad = pad_of(gpio);
	const struct node *group = add_node(tree, home_of_groups(pad.of), name);
	bool am62 = is_am62(pad.of);
	unsigned int am62_row[] = { pad.number, AM62_INPUT_NO_PULL | AM62_GPIO_MODE };
	unsigned int imx_row[IMX_ROW] = {
		[IMX_MUX] = pad.number,
		[IMX_CONF] = imx_conf_register(pad),
		[IMX_MODE] = gpio_mode(pad),
		[IMX_ELECTRICAL] = IMX_KEEP_ELECTRICAL,
	};

	remark(tree, group,
	       tree_text(tree, "Gives the pad to %s of %s, %s.", describe_pin(gpio).s,
			 gpio.of->label ?: gpio.of->name,
			 am62 ? "with its input on and no pull" :
				"and keeps its electrical settings"));
	if (am62)
		set_hex_cells(tree, group, SINGLE_PINS, am62_row, ARRAY_SIZE(am62_row));
	else
		set_hex_cells(tree, group, IMX_PINS, imx_row, ARRAY_SIZE(imx_row));

	return group;
}
