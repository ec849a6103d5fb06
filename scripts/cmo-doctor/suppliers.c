// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and backlight */

#include "../board/supply.h"
#include "doctor.h"

/* The node that a property names, if it is enabled. check_needs() reports a disabled one. */
static const struct node *supplier(struct report *report, const struct node *node,
				   const char *property)
{
	const struct node *found = follow(node, property);

	if (!found && has(node, property))
		fault(report, node, "%s names no node: point it at one", property);

	return is_enabled(found) ? found : NULL;
}

/* Adds to the driver's own message what the owner can do without harm. */
static void say_voltage_fault(const void *subject, const char *line)
{
	const struct subject *panel = subject;
	struct supply supply = supply_of(panel->node);

	if (supply.rail.sharer)
		fault(panel->report, panel->node,
		      "%s. %s also feeds %s, so do not raise it. Instead, %s", line,
		      supply.rail.regulator->path, supply.rail.sharer->path, VCC_OPTIONS);
	else if (supply.rail_is_shared)
		fault(panel->report, panel->node, "%s. %s is always on or has no switch, so it may feed devices that the device tree leaves out: do not raise it. Instead, %s",
		      line, supply.rail.regulator->path, VCC_OPTIONS);
	else
		fault(panel->report, panel->node, "%s. Then " VCC_OPTIONS, line);
}

/* An adjustable regulator is set as near 5 V as it goes. */
static unsigned int voltage_of(const struct supply *supply)
{
	if (supply->min_uv > CMO_VCC_TYP_UV)
		return supply->min_uv;

	return supply->max_uv < CMO_VCC_TYP_UV ? supply->max_uv : CMO_VCC_TYP_UV;
}

#define WOULD_RAISE \
	"the panel's driver would set this regulator to 5 V, but it may also feed %s. Do not raise it: " \
	VCC_OPTIONS

static void check_voltage(struct report *report, const struct node *panel,
			  const struct supply *supply)
{
	const struct subject subject = { report, panel };
	const struct cmo_voice voice = { say_voltage_fault, &subject };
	const struct stage *rail = &supply->rail;
	const char *sharer = rail->sharer ? rail->sharer->path :
					    "devices that the device tree leaves out";

	if (!rail->regulator) {
		note(report, panel, "%s, so nothing checks that Vcc is 5 V: " VCC_OPTIONS,
		     supply->depth ? "power-supply has no voltage" : "there is no power-supply");
		return;
	}

	if (!cmo_check_voltage(voltage_of(supply), &voice) || !supply->rail_is_shared)
		return;

	if (!would_be_raised(supply))
		note(report, rail->regulator, "this supply is declared as 5 V, and may also feed %s: measure it, and do not raise it if it is lower",
		     sharer);
	else if (rail->sharer)
		fault(report, rail->regulator, WOULD_RAISE, sharer);
	else
		note(report, rail->regulator, WOULD_RAISE, sharer);
}

static void check_switch(struct report *report, const struct panel *panel,
			 const struct supply *supply)
{
	const struct subject subject = { report, panel->node };
	const struct cmo_voice voice = { say_note, &subject };
	const struct node *gate = supply->gate.regulator;

	if (is_enabled(supply->gate.sharer))
		note(report, panel->node, "Vcc has no switch of its own, because %s shares its supply: add a 5 V switch for the panel alone, and name its pin with --vcc",
		     supply->gate.sharer->path);
	else if (!gate)
		note(report, panel->node, "Vcc has no switch, so it stays on without a signal: add a 5 V switch for the panel alone, and name its pin with --vcc");
	else if (gate == supply->chain[0].regulator)
		cmo_check_soft_start(panel->model, cell(gate, "regulator-enable-ramp-delay", 0) ?:
				     cell(gate, "startup-delay-us", 0), &voice);
}

static void check_polarity(struct report *report, const struct node *gate)
{
	struct reference gpio = gpio_at(gate, switch_property(gate));
	bool high = has(gate, ACTIVE_HIGH);

	if (gpio.count >= 2 && is_active_low(&gpio) == high)
		note(report, gate, "the GPIO's flag says active %s, but Linux goes by " ACTIVE_HIGH " alone, and drives the pin %s to turn Vcc on: if that is the wrong level, %s that property",
		     high ? "low" : "high", high ? "high" : "low", high ? "remove" : "add");
}

static void check_boot_delay(struct report *report, const struct node *regulator)
{
	if (cell(regulator, OFF_ON_DELAY, 0) &&
	    (has(regulator, "regulator-boot-on") || has(regulator, "regulator-always-on")))
		note(report, regulator, "this regulator is on at boot, so Linux holds up its probe until the uptime reaches %u us: remove %s",
		     cell(regulator, OFF_ON_DELAY, 0), OFF_ON_DELAY);
}

/* Returns false if @consumer names a supply that cannot serve it. */
static bool check_chain(struct report *report, const struct node *consumer,
			const struct supply *supply)
{
	for (int i = 0; i < supply->depth && is_enabled(supply->chain[i].regulator); i++) {
		check_needs(report, supply->chain[i].regulator);
		supplier(report, supply->chain[i].regulator, "vin-supply");
	}

	return supplier(report, consumer, "power-supply") || !has(consumer, "power-supply");
}

static void check_supply(struct report *report, const struct panel *panel)
{
	struct supply supply = supply_of(panel->node);

	if (!check_chain(report, panel->node, &supply))
		return;

	check_voltage(report, panel->node, &supply);
	check_polarity(report, supply.gate.regulator);
	if (!is_enabled(supply.chain[0].sharer))
		check_boot_delay(report, supply.chain[0].regulator);
	if (!gpio_at(panel->node, "enable-gpios").to)
		check_switch(report, panel, &supply);
}

static void check_backlight(struct report *report, const struct panel *panel,
			    const struct node *backlight)
{
	const struct cmo_model *model = panel->model;
	struct supply supply = supply_of(backlight);

	check_needs(report, backlight);
	check_chain(report, backlight, &supply);
	supplier(report, backlight, "pwms");

	if (missing_property(backlight))
		fault(report, backlight, "this backlight has no %s, so it never probes, and the whole display waits for it: add that property, or run --fit with %s",
		      missing_property(backlight), is_compatible(backlight, "pwm-backlight") ?
		      "--backlight" : "--backlight-enable");
	if (lacks_default_level(backlight))
		fault(report, backlight, "this backlight has " LEVELS " but no " DEFAULT_LEVEL ", so it never probes, and the whole display waits for it: add that property");

	if (!model->dimming_inverted && string_is(backlight, "pwm-names", INVERTED_PWM))
		fault(report, backlight, "--fit inverted these levels for a panel that is brightest at 0 V, so the %s would dim backwards: delete that earlier block of source, or run --fit on this tree",
		      model->name);
	if (model->dimming_inverted && has(backlight, "pwms") &&
	    !gpio_at(backlight, "enable-gpios").to && !supply.switches)
		note(report, backlight, "nothing switches the lamps, and a PWM that is off makes the %s brightest: wire its BLON pin, and name it with --backlight-enable",
		     model->name);
}

void check_suppliers(struct report *report, const struct panel *panel)
{
	const struct node *backlight = supplier(report, panel->node, "backlight");

	check_needs(report, panel->node);
	check_supply(report, panel);

	if (backlight)
		check_backlight(report, panel, backlight);
	else if (!has(panel->node, "backlight"))
		note_no_backlight(report, panel->node);
}
