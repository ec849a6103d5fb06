// SPDX-License-Identifier: GPL-2.0-only

#include "dt/edit.h"
#include "board/gpio.h"
#include "board/providers.h"
#include "board/supply.h"

const char *cells_name_of(const char *property)
{
	static const char * const lists[][2] = {
		{ "backlight", "" },
		{ "clocks", "#clock-cells" },
		{ "mux-controls", "#mux-control-cells" },
		{ "phys", "#phy-cells" },
		{ "power-domains", "#power-domain-cells" },
		{ "pwms", "#pwm-cells" },
		{ "resets", "#reset-cells" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
		if (!strcmp(property, lists[i][0]))
			return lists[i][1];

	return names_gpios(property) ? "#gpio-cells" : ends_with(property, "-supply") ? "" : NULL;
}

bool is_off_limits(const struct node *node)
{
	const char *status = string(node, "status", 0) ?: "";

	return !strcmp(status, "reserved") || starts_with(status, "fail");
}

const struct node *interrupt_parent(const struct node *node)
{
	if (!has(node, "interrupts") || has(node, "interrupts-extended"))
		return follow(node, "interrupts-extended");

	while (node && !has(node, "interrupt-parent"))
		node = node->parent;

	return follow(node, "interrupt-parent");
}

static void enable_providers(struct tree *tree, const struct node *node)
{
	struct reference found;

	for_each_property(list, node) {
		const char *cells_name = cells_name_of(list->name);

		for (int at = 0;
		     cells_name && next_reference(node, list->name, cells_name, &at, &found);)
			if (disabled_by(found.to))
				enable_with_providers(tree, found.to);
	}

	if (disabled_by(interrupt_parent(node)))
		enable_with_providers(tree, interrupt_parent(node));
}

void enable_with_providers(struct tree *tree, const struct node *node)
{
	for (const struct node *off; (off = disabled_by(node));) {
		set_string(tree, off, "status", "okay");
		if (off != node)
			enable_providers(tree, off);
	}
	enable_providers(tree, node);
}

void enable_part(struct tree *tree, const struct node *part)
{
	struct supply supply = supply_from(follow(part, "vin-supply") ?:
					   follow(part, "power-supply"), part);

	enable_with_providers(tree, part);
	for (int i = 0; i < supply.depth; i++)
		enable_with_providers(tree, supply.chain[i].regulator);
}
