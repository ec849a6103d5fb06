// SPDX-License-Identifier: GPL-2.0-only
/* Supplies and pins that the tree describes, and that Linux still does not turn on */

#include "lib/parse.h"
#include "board/backlight.h"
#include "board/drivers.h"
#include "board/gpio.h"
#include "cmo-doctor/checks/power/switches.h"
#include "cmo-doctor/checks/probe.h"

#define UNLESS_HELD_ON	"unless the board itself holds on what Linux ignores"

static bool feeds(const struct node *regulator, const struct node *consumer)
{
	struct supply supply = supply_of(consumer);

	for (int i = 0; i < supply.depth; i++)
		if (supply.chain[i].regulator == regulator)
			return true;

	return false;
}

/* Whether some switch in it is off until a consumer asks */
static bool needs_turning_on(const struct supply *supply, const struct node *panel)
{
	for (int i = 0; i < supply->depth; i++) {
		const struct node *regulator = supply->chain[i].regulator;
		const struct node *load = other_load(regulator, panel);

		if (probes(regulator) &&
		    (stays_on(regulator) || (holds_its_supply(load) && probes(load))))
			return false;
		if (feeds(regulator, panel) || feeds(regulator, follow(panel, "backlight")))
			return false;
		if (has_switch(regulator))
			return true;
	}

	return false;
}

struct supply real_supply_of(const struct node *node, const struct node *panel)
{
	for_each_property(at, has(node, "power-supply") ? NULL : node) {
		struct supply supply;

		if (!is_misspelt(at->name, "power-supply"))
			continue;

		supply = supply_from(follow(node, at->name), node);
		if (!needs_turning_on(&supply, panel))
			return supply;
	}

	return supply_of(node);
}

static void check_supply_name(struct report *report, const struct node *node, const char *name,
			      const char *right, const struct node *panel)
{
	const struct node *regulator = count_cells(node, name) == 1 ? follow(node, name) : NULL;
	struct supply supply = supply_from(regulator, node);

	if (!needs_turning_on(&supply, panel))
		return;

	if (right)
		predict(report, RULE_IGNORED_PROPERTY, DARK(UNLESS_HELD_ON), node,
			"Linux ignores %s here, so it does not turn %s on: write %s", name,
			regulator->path, right);
	else
		predict(report, RULE_IGNORED_PROPERTY, DARK(UNLESS_HELD_ON), node,
			"Linux ignores %s here, so it does not turn %s on: only a " BY_PWM " takes a supply",
			name, regulator->path);
}

/* The bindings of these parts differ in how they call the same pin. */
static bool may_mean_pin(const char *name)
{
	return is_misspelt(name, "gpio") || is_misspelt(name, "gpios") ||
	       is_misspelt(name, "enable-gpio") || is_misspelt(name, "enable-gpios");
}

void check_misspelt(struct report *report, const struct node *node, const struct node *panel)
{
	const struct driver *driver = driver_of(node);
	const char *supply = driver ? driver->supply : "power-supply";
	bool lacks_supply = !supply || !has(node, supply);
	bool lacks_pin = (!driver || driver->pin) && !pin_of(node).to;
	const char *selects = driver ? driver->voltage_pins : NULL;

	for_each_property(at, driver || node == panel ? node : NULL) {
		if (lacks_supply &&
		    (ends_with(at->name, "-supply") || (supply && is_misspelt(at->name, supply))))
			check_supply_name(report, node, at->name, supply, panel);

		if (lacks_pin && may_mean_pin(at->name) &&
		    !(selects && !strcmp(at->name, gpio_property(node, selects))) &&
		    has(follow(node, at->name), "gpio-controller"))
			predict(report, RULE_IGNORED_PROPERTY, DARK(UNLESS_HELD_ON), node,
				"Linux ignores %s here, so it does not drive that pin: write %s",
				at->name, pin_property(node));
	}
}

static void check_polarity(struct report *report, const struct node *regulator, const char *what)
{
	bool high = has(regulator, ACTIVE_HIGH);

	if (has_doubtful_level(regulator))
		predict(report, RULE_SWITCH_POLARITY,
			DARK("if Linux drives a switch to the wrong level"), regulator,
			"the GPIO's flag says active %s, but Linux goes by " ACTIVE_HIGH " alone, and drives the pin %s to turn %s on: if that is the wrong level, %s that property",
			high ? "low" : "high", high ? "high" : "low", what,
			high ? "remove" : "add");
}

void check_switches(struct report *report, const struct supply *supply, const struct node *panel,
		    const char *what)
{
	for (int i = 0; i < supply->depth; i++) {
		check_misspelt(report, supply->chain[i].regulator, panel);
		check_polarity(report, supply->chain[i].regulator, what);
	}
}
