// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and backlight */

#include "../board/regulator.h"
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

static void check_switch(const struct panel *panel)
{
	const struct cmo_voice voice = note_at(panel->node);
	const struct node *sharer, *regulator = own_switch(panel->node, "power-supply", &sharer);

	if (sharer)
		note(panel->node,
		     "Vcc has no switch of its own, as %s shares its supply: give the panel one, or enable-gpios",
		     sharer->path);
	else if (!regulator)
		note(panel->node,
		     "Vcc has no switch, so it stays on without a signal: give power-supply a gpio, or the panel enable-gpios");
	else if (regulator == follow(panel->node, "power-supply"))
		cmo_check_soft_start(panel->model,
				     cell(regulator, "regulator-enable-ramp-delay", 0) ?:
				     cell(regulator, "startup-delay-us", 0), &voice);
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

	if (!first && has(panel->node, "power-supply"))
		return;

	if (!declared)
		note(panel->node, "%s, so nothing checks that Vcc is 5 V: measure it, and declare it",
		     first ? "power-supply has no voltage" : "there is no power-supply");
	if (!has(panel->node, "enable-gpios"))
		check_switch(panel);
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
