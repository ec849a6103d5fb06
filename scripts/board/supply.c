// SPDX-License-Identifier: GPL-2.0-only

#include "gpio.h"
#include "supply.h"

const char *switch_property(const struct node *regulator)
{
	if (is_compatible(regulator, "regulator-gpio"))
		return gpio_property(regulator, "enable-gpios");

	return has(regulator, "gpios") ? "gpios" : "gpio";
}

/* A regulator of any other kind has its switch inside. */
static bool has_switch(const struct node *regulator)
{
	return has(regulator, switch_property(regulator)) ||
	       !(is_compatible(regulator, "regulator-fixed") ||
		 is_compatible(regulator, "regulator-gpio"));
}

bool stays_on(const struct node *regulator)
{
	return has(regulator, "regulator-always-on") ||
	       (!has_switch(regulator) && !has(regulator, "vin-supply"));
}

static bool consumes(const struct node *node, const struct node *regulator)
{
	for_each_property(at, node)
		if (ends_with(at->name, "-supply") && follow(node, at->name) == regulator)
			return !is_splash(node);

	return false;
}

/* A disabled panel is one that ours replaces. */
static bool is_replaced(const struct node *node)
{
	return disabled_by(node) && (has(node, "backlight") || strstr(node->name, "panel"));
}

/* @sharer is that of the stage below, which is @consumer. */
static struct stage stage_at(const struct node *regulator, const struct node *consumer,
			     const struct node *sharer)
{
	for_each_node(node, regulator->tree) {
		if (node == consumer || !consumes(node, regulator) || is_replaced(node))
			continue;
		if (!sharer || (disabled_by(sharer) && !disabled_by(node)))
			sharer = node;
	}

	return (struct stage) { regulator, sharer };
}

struct supply supply_of(const struct node *consumer)
{
	const struct node *regulator = follow(consumer, "power-supply");
	struct supply supply = { 0 };
	struct stage stage = { 0 };
	bool can_go_off = true;

	while (regulator && supply.depth < CMO_MAX_SUPPLY_DEPTH) {
		stage = stage_at(regulator, consumer, stage.sharer);
		supply.chain[supply.depth++] = stage;

		if (stays_on(regulator))
			can_go_off = false;
		if (can_go_off && !supply.gate.regulator) {
			supply.gate.regulator = has_switch(regulator) ? regulator : NULL;
			supply.gate.sharer = stage.sharer;
		}

		if (!supply.rail.regulator && cell(regulator, MAX_UV, 0)) {
			supply.rail = stage;
			supply.min_uv = cell(regulator, MIN_UV, 0);
			supply.max_uv = cell(regulator, MAX_UV, 0);
			supply.rail_is_shared = stage.sharer || stays_on(regulator) ||
						!has_switch(regulator);
		}

		consumer = regulator;
		regulator = follow(regulator, "vin-supply");
	}

	supply.switches = supply.gate.regulator && !is_enabled(supply.gate.sharer);
	supply.own_switch = supply.gate.sharer ? NULL : supply.gate.regulator;

	return supply;
}

bool would_be_raised(const struct supply *supply)
{
	return supply->rail_is_shared && supply->min_uv && supply->min_uv < CMO_VCC_MIN_UV &&
	       supply->max_uv >= CMO_VCC_MIN_UV;
}
