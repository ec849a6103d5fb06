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

static const struct node *other_consumer(const struct node *regulator, const struct node *ours)
{
	for_each_node(node)
		for_each_property(at, node)
			if (ends_with(at->name, "-supply") && follow(node, at->name) == regulator &&
			    node != ours && !disabled_by(node) && !is_splash(node))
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
