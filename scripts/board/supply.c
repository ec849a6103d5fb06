// SPDX-License-Identifier: GPL-2.0-only

#include "board/consumers.h"
#include "board/drivers.h"
#include "board/gpio.h"
#include "board/supply.h"

static bool has_states(const struct node *regulator)
{
	return driver_of(regulator) && driver_of(regulator)->voltage_pins && has(regulator, STATES);
}

/* Whether it has a voltage of its own, and does not just pass on that of its supply */
static bool sets_voltage(const struct node *regulator)
{
	return cell(regulator, MAX_UV, 0) || has_states(regulator);
}

struct voltage voltage_of(const struct node *regulator)
{
	return has_states(regulator) ? voltage_by_states(regulator) : voltage_by_limits(regulator);
}

/* A regulator of any other kind has its switch inside. */
bool has_switch(const struct node *regulator)
{
	return !driver_of(regulator) || has(regulator, pin_property(regulator));
}

/* One without a switch follows its own supply, whatever its flags say. */
bool stays_on(const struct node *regulator)
{
	return has_switch(regulator) ? has(regulator, ALWAYS_ON) : !has(regulator, "vin-supply");
}

bool is_on_when_low(const struct node *node)
{
	struct reference gpio = pin_of(node);

	return is_compatible(node, "regulator-*") ? !has(node, ACTIVE_HIGH) : is_active_low(&gpio);
}

bool has_level_of(const struct node *regulator, const struct reference *gpio)
{
	return has(regulator, ACTIVE_HIGH) != is_active_low(gpio);
}

bool has_doubtful_level(const struct node *regulator)
{
	struct reference gpio = pin_of(regulator);

	return driver_of(regulator) && gpio.count >= 2 && !has_level_of(regulator, &gpio);
}

const char *boot_flag(const struct node *regulator)
{
	const char *own = driver_of(regulator) ? driver_of(regulator)->boot_flag : NULL;

	if (has(regulator, BOOT_ON))
		return BOOT_ON;

	return own && has(regulator, own) && has_switch(regulator) ? own : NULL;
}

bool holds_its_supply(const struct node *node)
{
	return has(node, BOOT_ON) || (has(node, ALWAYS_ON) && has_switch(node));
}

static const struct node *load_below(const struct node *regulator, const struct node *panel,
				     int depth)
{
	for_each_node(node, regulator->tree) {
		const struct driver *driver = driver_of(node);
		const struct node *load = node;

		if (node == panel || node == follow(panel, "backlight") ||
		    !uses(node, regulator) || disabled_by(node))
			continue;

		/* Its driver ignores a supply under any other name. */
		if (driver && (!driver->supply || follow(node, driver->supply) != regulator))
			continue;

		/* Such a regulator is on only for its own loads. */
		if (driver && follow(node, "vin-supply") == regulator && !holds_its_supply(node) &&
		    depth)
			load = load_below(node, panel, depth - 1);
		if (load)
			return load;
	}

	return NULL;
}

const struct node *other_load(const struct node *regulator, const struct node *panel)
{
	return regulator ? load_below(regulator, panel, CMO_MAX_SUPPLY_DEPTH) : NULL;
}

/* @sharer is that of the stage below, which is @consumer. */
static struct stage stage_at(const struct node *regulator, const struct node *consumer,
			     const struct node *sharer)
{
	const struct node *user = other_user(regulator, consumer);

	return (struct stage) { regulator, !sharer || is_enabled(user) > is_enabled(sharer) ?
					   user : sharer };
}

struct supply supply_from(const struct node *regulator, const struct node *consumer)
{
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
			if (!supply.on_at_boot && boot_flag(regulator))
				supply.on_at_boot = regulator;
		}

		if (!supply.rail.regulator && sets_voltage(regulator)) {
			supply.rail = stage;
			supply.voltage = voltage_of(regulator);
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

struct supply supply_of(const struct node *consumer)
{
	return supply_from(follow(consumer, "power-supply"), consumer);
}

const char *sharer_of(const struct supply *supply)
{
	return supply->rail.sharer ? supply->rail.sharer->path : "other devices";
}

bool would_be_raised(const struct supply *supply)
{
	const struct voltage *voltage = &supply->voltage;

	return supply->rail_is_shared && voltage->min_uv && voltage->min_uv < CMO_VCC_MIN_UV &&
	       voltage->first_uv < CMO_VCC_MIN_UV && voltage->vcc_uv >= CMO_VCC_MIN_UV;
}
