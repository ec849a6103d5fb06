// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and backlight */

#include "doctor.h"

/* The node that a property names, or NULL after saying what is wrong with it */
static const struct node *supplier(const struct node *node, const char *property)
{
	const struct node *found = follow(node, property);

	if (!found && has(node, property))
		fault(node, "%s names no node: point it at one", property);

	return found && check_enabled(found, property) ? found : NULL;
}

/* Returns whether it declares a voltage. An adjustable one is set as near 5 V as it goes. */
static bool check_voltage(const struct panel *panel, const struct node *regulator)
{
	unsigned int least = cell(regulator, "regulator-min-microvolt", 0);
	unsigned int most = cell(regulator, "regulator-max-microvolt", 0);
	const struct cmo_voice voice = fault_at(panel->node);

	if (!most)
		return false;

	cmo_check_voltage(least > CMO_VCC_TYP_UV ? least :
			  most < CMO_VCC_TYP_UV ? most : CMO_VCC_TYP_UV, &voice);

	return true;
}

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
	const char *name;

	for (const struct node *node = root; node; node = node->next)
		for (int at = -1; node != ours && !node->disabled_by &&
		     (name = next_property(node, &at));)
			if (ends_with(name, "-supply") && cell(node, name, 0) == regulator->phandle)
				return node;

	return NULL;
}

static unsigned int soft_start_us(const struct node *regulator)
{
	return cell(regulator, "regulator-enable-ramp-delay", 0) ?:
	       cell(regulator, "startup-delay-us", 0);
}

/* Up the chain of regulators, as far as the one that switches Vcc */
static void check_switch(const struct panel *panel, const struct node *regulator)
{
	const struct cmo_voice voice = note_at(panel->node);
	const struct node *consumer = panel->node, *other;

	for (int depth = 0; regulator && depth < CMO_MAX_SUPPLY_DEPTH; depth++) {
		other = other_consumer(regulator, consumer);
		if (other) {
			note(panel->node,
			     "Vcc has no switch of its own, as %s shares its supply: give the panel one, or enable-gpios",
			     other->path);
			return;
		}
		if (stays_on(regulator))
			break;
		if (!has_no_switch(regulator)) {
			if (!depth)
				cmo_check_soft_start(panel->model, soft_start_us(regulator), &voice);
			return;
		}
		consumer = regulator;
		regulator = follow(regulator, "vin-supply");
	}

	note(panel->node,
	     "Vcc has no switch, so it stays on without a signal: give power-supply a gpio, or the panel enable-gpios");
}

static void check_supply(const struct panel *panel)
{
	const struct node *first = supplier(panel->node, "power-supply"), *regulator = first;
	bool declared = false;

	for (int depth = 0; regulator && depth < CMO_MAX_SUPPLY_DEPTH; depth++) {
		declared = declared || check_voltage(panel, regulator);
		if (is_compatible(regulator, "regulator-fixed"))
			check_pins(regulator);
		regulator = supplier(regulator, "vin-supply");
	}

	if (!has(panel->node, "enable-gpios") && (first || !has(panel->node, "power-supply")))
		check_switch(panel, first);
}

void check_suppliers(const struct panel *panel)
{
	const struct node *backlight;

	check_pins(panel->node);
	check_supply(panel);

	backlight = supplier(panel->node, "backlight");
	supplier(backlight, "power-supply");
	check_pins(backlight);
	check_pins(supplier(backlight, "pwms"));
}
