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

	return found && check_enabled(found, node, property) ? found : NULL;
}

static void say_of_rail(const void *panel, const char *line)
{
	struct rail rail = rail_of(panel);

	if (rail.sharer)
		fault(panel, "%s. %s also feeds %s, so do not raise it. Instead, %s", line,
		      rail.node->path, rail.sharer->path, VCC_OPTIONS);
	else if (rail.shared)
		fault(panel, "%s. %s is always on or has no switch, so it may feed devices that the device tree leaves out: do not raise it. Instead, %s",
		      line, rail.node->path, VCC_OPTIONS);
	else
		fault(panel, "%s. Then " VCC_OPTIONS, line);
}

/* An adjustable regulator is set as near 5 V as it goes. */
static void check_voltage(const struct node *panel)
{
	struct rail rail = rail_of(panel);
	const char *sharer = rail.sharer ? rail.sharer->path :
					   "devices that the device tree leaves out";
	unsigned int uv = rail.min_uv > CMO_VCC_TYP_UV ? rail.min_uv :
			  rail.max_uv < CMO_VCC_TYP_UV ? rail.max_uv : CMO_VCC_TYP_UV;

	if (!rail.node) {
		note(panel, "%s, so nothing checks that Vcc is 5 V: " VCC_OPTIONS,
		     has(panel, "power-supply") ? "power-supply has no voltage" :
						  "there is no power-supply");
		return;
	}

	if (!cmo_check_voltage(uv, &(struct cmo_voice) { say_of_rail, panel }) || !rail.shared)
		return;

	if (would_be_raised(&rail))
		(rail.sharer ? fault : note)(rail.node,
			"the panel's driver would set this regulator to 5 V, but it may also feed %s. Do not raise it: %s",
			sharer, VCC_OPTIONS);
	else
		note(rail.node, "this supply is declared as 5 V, and may also feed %s: measure it, and do not raise it if it is lower",
		     sharer);
}

static void check_switch(const struct panel *panel)
{
	const struct cmo_voice voice = note_at(panel->node);
	const struct node *sharer, *regulator = own_switch(panel->node, "power-supply", &sharer);

	if (sharer)
		note(panel->node,
		     "Vcc has no switch of its own, because %s shares its supply: add a 5 V switch for the panel alone, and name its pin with --vcc",
		     sharer->path);
	else if (!regulator)
		note(panel->node,
		     "Vcc has no switch, so it stays on without a signal: add a 5 V switch for the panel alone, and name its pin with --vcc");
	else if (regulator == follow(panel->node, "power-supply"))
		cmo_check_soft_start(panel->model,
				     cell(regulator, "regulator-enable-ramp-delay", 0) ?:
				     cell(regulator, "startup-delay-us", 0), &voice);
}

static void check_boot_delay(const struct node *regulator)
{
	if (cell(regulator, OFF_ON_DELAY, 0) &&
	    (has(regulator, "regulator-boot-on") || has(regulator, "regulator-always-on")))
		note(regulator, "this regulator is on at boot, so Linux holds up its probe until the uptime reaches %u us: remove %s",
		     cell(regulator, OFF_ON_DELAY, 0), OFF_ON_DELAY);
}

static void check_supply(const struct panel *panel)
{
	const struct node *first = supplier(panel->node, "power-supply"), *regulator = first;

	for (int depth = 0; regulator && depth < CMO_MAX_SUPPLY_DEPTH; depth++) {
		check_needs(regulator);
		if (is_compatible(regulator, "regulator-fixed"))
			check_pins(regulator);
		regulator = supplier(regulator, "vin-supply");
	}

	if (!first && has(panel->node, "power-supply"))
		return;

	check_voltage(panel->node);
	if (first && !other_consumer(first, panel->node))
		check_boot_delay(first);
	if (!follow(panel->node, "enable-gpios"))
		check_switch(panel);
}

void check_suppliers(const struct panel *panel)
{
	const struct node *backlight;

	check_needs(panel->node);
	check_pins(panel->node);
	check_supply(panel);

	backlight = supplier(panel->node, "backlight");
	supplier(backlight, "power-supply");
	check_needs(backlight);
	check_pins(backlight);
	check_pins(supplier(backlight, "pwms"));
}
