// SPDX-License-Identifier: GPL-2.0-only

#include "regulator.h"

static bool has_no_switch(const struct node *regulator)
{
	if (is_compatible(regulator, "regulator-gpio"))
		return !has(regulator, "enable-gpio") && !has(regulator, "enable-gpios");

	return is_compatible(regulator, "regulator-fixed") && !has(regulator, "gpio") &&
	       !has(regulator, "gpios");
}

bool stays_on(const struct node *regulator)
{
	return has(regulator, "regulator-always-on") ||
	       (has_no_switch(regulator) && !has(regulator, "vin-supply"));
}

static bool consumes(const struct node *node, const struct node *regulator)
{
	for_each_property(at, node)
		if (ends_with(at->name, "-supply") && follow(node, at->name) == regulator)
			return !is_splash(node);

	return false;
}

const struct node *other_consumer(const struct node *regulator, const struct node *ours)
{
	for_each_node(node, regulator->tree)
		if (node != ours && consumes(node, regulator) && !disabled_by(node))
			return node;

	return NULL;
}

const struct node *own_switch(const struct node *consumer, const char *supply,
			      const struct node **sharer)
{
	const struct node *regulator = follow(consumer, supply);

	*sharer = NULL;
	for (int depth = 0; regulator && depth < CMO_MAX_SUPPLY_DEPTH; depth++) {
		if (stays_on(regulator))
			break;
		*sharer = other_consumer(regulator, consumer);
		if (*sharer)
			break;
		if (!has_no_switch(regulator))
			return regulator;

		consumer = regulator;
		regulator = follow(regulator, "vin-supply");
	}

	return NULL;
}

/* A disabled chip is still soldered on. A disabled panel is one that ours replaces. */
const struct node *any_consumer(const struct node *regulator, const struct node *ours)
{
	const struct node *enabled = other_consumer(regulator, ours);

	for_each_node(node, regulator->tree)
		if (!enabled && node != ours && consumes(node, regulator) &&
		    !has(node, "backlight") && !strstr(node->name, "panel"))
			return node;

	return enabled;
}

struct rail rail_of(const struct node *panel)
{
	const struct node *consumer = panel, *regulator = follow(panel, "power-supply");
	struct rail rail = { 0 };

	for (int depth = 0; regulator && depth < CMO_MAX_SUPPLY_DEPTH; depth++) {
		rail.sharer = rail.sharer ?: any_consumer(regulator, consumer);
		if (cell(regulator, MAX_UV, 0)) {
			rail.node = regulator;
			rail.min_uv = cell(regulator, MIN_UV, 0);
			rail.max_uv = cell(regulator, MAX_UV, 0);
			rail.shared = rail.sharer || stays_on(regulator) ||
				      has_no_switch(regulator);
			break;
		}

		consumer = regulator;
		regulator = follow(regulator, "vin-supply");
	}

	return rail;
}

bool would_be_raised(const struct rail *rail)
{
	return rail->shared && rail->min_uv && rail->min_uv < CMO_VCC_MIN_UV &&
	       rail->max_uv >= CMO_VCC_MIN_UV;
}
