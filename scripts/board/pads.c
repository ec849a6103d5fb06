// SPDX-License-Identifier: GPL-2.0-only

#include "dt/edit.h"
#include "board/pads.h"
#include "board/pinctrl/list.h"

#define MAX_LINES	1024

#define for_each_family(at) \
	for (const struct family * const *(at) = families; *(at); (at)++)

int gpio_mode(struct pin pad)
{
	const struct family *family = family_of(pad.of);

	return family->gpio_mode ? family->gpio_mode(pad) : -1;
}

bool next_setting(const struct node *group, int *at, struct setting *found)
{
	for_each_family(family) {
		struct row row;
		int mode;

		if (!(*family)->rows || *at >= count_cells(group, (*family)->rows))
			continue;

		row = (*family)->read_row(group, *at);
		*at += row.cells;
		found->pad = (struct pin) { PIN_PAD, device_of(group), row.pad };
		found->mode = row.mode;
		mode = gpio_mode(found->pad);
		found->function = mode < 0 ? FUNCTION_UNKNOWN :
				  mode == (int)row.mode ? FUNCTION_GPIO : FUNCTION_OTHER;

		return true;
	}

	return false;
}

bool has_only_gpios(const struct node *group)
{
	struct setting row;

	for (int at = 0; next_setting(group, &at, &row);)
		if (row.function != FUNCTION_GPIO)
			return false;

	return true;
}

bool is_never_selected(const struct node *node, const char *state)
{
	for_each_family(family)
		if ((*family)->skips_state && (*family)->skips_state(node, state))
			return true;

	return false;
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

struct pin pad_of(struct pin gpio)
{
	struct pin pad = pad_in_ranges(gpio);

	for_each_family(family)
		if (!pad.of && gpio.of && (*family)->find_pad)
			pad = (*family)->find_pad(gpio);
	if (!family_of(pad.of)->rows_count_pads)
		pad.number *= PAD_BYTES;

	return pad;
}

struct pin gpio_on(struct pin pad)
{
	for_each_node(bank, pad.of->tree) {
		struct pin gpio = { PIN_GPIO, .of = bank };

		for (; follow(bank, "gpio-ranges") == pad.of && gpio.number < count_lines(bank);
		     gpio.number++)
			if (same_pin(pad_of(gpio), pad))
				return gpio;
	}

	return (struct pin) { 0 };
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

enum pad_set_up set_up_of(struct pin gpio)
{
	struct pin pad = pad_of(gpio);

	if (is_on_expander(gpio.of) || family_of(gpio.of)->request_sets_pad)
		return SET_UP_NOTHING;

	return gpio_mode(pad) >= 0 && family_of(pad.of)->write_row && is_enabled(pad.of) ?
	       SET_UP_GROUP : SET_UP_BY_HAND;
}

bool clash_would_show(struct pin gpio)
{
	return is_on_expander(gpio.of) || gpio_mode(pad_of(gpio)) >= 0;
}

unsigned int count_lines(const struct node *controller)
{
	unsigned int count = cell(controller, "ngpios", 0) ?: cell(controller, "ti,ngpio", 0) ?:
			     family_of(controller)->lines;

	return count && count < MAX_LINES ? count : MAX_LINES;
}

bool has_line(const struct node *controller, u64 line)
{
	struct pin first = { PIN_PAD, .of = follow(controller, "gpio-ranges") };
	/* Other SoCs may have lines that their gpio-ranges leave out. */
	bool lists_all = first.of &&
			 (gpio_mode(first) >= 0 || family_of(controller)->ranges_list_all);

	return line < count_lines(controller) &&
	       (!lists_all || pad_in_ranges((struct pin) { PIN_GPIO, controller, line }).of);
}

bool is_pin_controller(const struct node *node)
{
	return is_named(node, "pinctrl") ||
	       (family_of(node)->rows && !has(node, "gpio-controller"));
}

static const struct node *home_of_groups(const struct node *controller)
{
	const struct family *family = family_of(controller);

	return family->home_of_groups ? family->home_of_groups(controller) : controller;
}

bool is_lost(const struct node *group)
{
	const struct node *controller = device_of(group);

	return family_of(controller)->home_of_groups &&
	       (group->parent == controller) != (home_of_groups(controller) == controller);
}

const struct node *add_pad_group(struct tree *tree, struct pin pad, unsigned int mode,
				 struct pin user, const char *prefix)
{
	const struct family *family = family_of(pad.of);
	const struct node *home = home_of_groups(pad.of), *group;
	/* Linux finds a group by its name. */
	struct text name = text_of("%s-%llx", prefix, pad.number);

	group = add_node(tree, home, free_name(tree, home, name.s, family->group_suffix));
	remark(tree, group,
	       tree_text(tree, "Gives the pad to %s of %s, %s.", describe_pin(user).s,
			 user.of->label ?: user.of->name, family->row_remark));
	family->write_row(tree, group, pad, mode);

	return group;
}
