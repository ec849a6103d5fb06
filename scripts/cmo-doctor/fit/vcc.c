// SPDX-License-Identifier: GPL-2.0-only
/* --vcc: gives the panel its 5 V, and leaves every regulator alone that others may use. */

#include "dt/edit.h"
#include "board/drivers.h"
#include "board/gpio.h"
#include "board/providers.h"
#include "board/supply.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/power/unused.h"
#include "cmo-doctor/fit/steps.h"
#include "cmo-doctor/fit/unused.h"

static void declare_5_volts(struct tree *tree, const struct node *regulator)
{
	set_cell(tree, regulator, MIN_UV, CMO_VCC_TYP_UV);
	set_cell(tree, regulator, MAX_UV, CMO_VCC_TYP_UV);
}

/* Two regulators must not have one name. */
static void name_regulator(struct tree *tree, const struct node *regulator)
{
	const char *name = "panel-vcc";
	int count = 1;

	for_each_node(node, tree)
		if (node != regulator && starts_with(string(node, "regulator-name", 0) ?: "", name))
			count++;

	set_string(tree, regulator, "regulator-name",
		   count > 1 ? tree_text(tree, "%s-%d", name, count) : name);
}

static const struct node *add_regulator(struct tree *tree, const struct path *path,
					const char *name)
{
	const struct node *regulator = add_device(tree, name, PLAIN_SWITCH);

	name_regulator(tree, regulator);
	declare_5_volts(tree, regulator);
	set_node(tree, path->panel, "power-supply", regulator);

	return regulator;
}

/* The panel's own switch, if it is a plain switch that feeds the panel directly */
static const struct node *own_plain_switch(const struct supply *supply)
{
	const struct node *own = supply->own_switch;

	return own == supply->chain[0].regulator && is_plain_switch(own) ?
	       own : NULL;
}

/* Whether the panel's regulator will do for this GPIO, changed in place if it is ours */
static bool can_stay(const struct supply *supply, const struct reference *gpio)
{
	const struct node *regulator = supply->chain[0].regulator;
	bool same_level = has_level_of(regulator, gpio);

	if (!is_enabled(regulator) || supply->voltage.min_uv != CMO_VCC_TYP_UV ||
	    supply->chain[0].sharer)
		return false;
	if (!is_from_fit(regulator))
		return own_plain_switch(supply) && same_level &&
		       uses_gpio(regulator, pin_property(regulator), gpio);

	/* An overlay cannot delete enable-active-high. */
	if (regulator->tree->only_sets && has(regulator, ACTIVE_HIGH) && !same_level)
		return false;

	/* After --vcc jumper it has no switch, and may hang on one of the board's. */
	return own_plain_switch(supply) ||
	       (!has(regulator, "vin-supply") && !has(regulator, ALWAYS_ON));
}

/* Disables the old switch, with what it feeds. */
static void disable_old_supply(struct tree *tree, const struct supply *supply)
{
	for (int i = 0; is_enabled(supply->own_switch); i++)
		disable(tree, supply->chain[i].regulator,
			"This was the old panel's supply. The new one takes its place.");
}

static void leave_supply(struct tree *tree, struct report *report, const struct supply *supply,
			 const struct reference *gpio)
{
	const struct node *old = supply->own_switch;

	if (uses_gpio(old, pin_property(old), gpio) || is_from_fit(old))
		disable_old_supply(tree, supply);
	else if (supply->depth)
		note(report, RULE_OLD_SUPPLY, supply->chain[0].regulator,
		     "this was the old panel's supply: keep it off the panel's Vcc pins, or the new 5 V will flow back into it");
}

static const struct node *replace_regulator(struct tree *tree, struct report *report,
					    const struct path *path, const struct reference *gpio)
{
	struct supply supply = supply_of(path->panel);
	const struct node *old = supply.own_switch, *regulator;
	const struct node *parent = follow(old, "vin-supply");

	leave_supply(tree, report, &supply, gpio);

	/* If two overlays shared this node, the second could not delete enable-active-high. */
	regulator = add_regulator(tree, path, tree->only_sets && is_active_low(gpio) ?
				  FIT_REGULATOR "-low" : FIT_REGULATOR);
	if (!uses_gpio(old, pin_property(old), gpio))
		return regulator;

	/* It is the same switch, so it has the same pad, and needs what that one turned on. */
	copy_groups(tree, regulator, old);
	if (supply_from(parent, old).gate.regulator) {
		set_node(tree, regulator, "vin-supply", parent);
		enable_part(tree, regulator);
	}

	return regulator;
}

static void remove_enable_gpio(struct tree *tree, struct report *report, const struct node *panel,
			       const struct reference *gpio)
{
	if (!gpio_at(panel, "enable-gpios").to)
		return;

	if (!uses_gpio(panel, "enable-gpios", gpio))
		note(report, RULE_OLD_ENABLE_GPIOS, panel,
		     "the old panel's enable-gpios is removed, because the driver would take it for a switch in Vcc: if the board needs that pin high, add a gpio-hog");
	drop_reference(tree, panel, "enable-gpios");
	drop_reference(tree, panel, "enable-gpio");
}

static void set_switch(struct tree *tree, const struct node *regulator,
		       const struct reference *gpio)
{
	struct reference old_gpio = pin_of(regulator);

	set_references(tree, regulator, pin_property(regulator), gpio, 1);
	if (is_active_low(gpio))
		erase(tree, regulator, ACTIVE_HIGH);
	else
		set_cells(tree, regulator, ACTIVE_HIGH, NULL, 0);
	release_pad(tree, regulator, &old_gpio, gpio);
}

/* For a plain switch that feeds the panel directly, and nothing else */
static void declare_own_switch(struct tree *tree, const struct node *own)
{
	if (voltage_of(own).min_uv != CMO_VCC_TYP_UV) {
		remark(tree, own, "Only the panel uses this switch, and it now carries 5 V.");
		name_regulator(tree, own);
		declare_5_volts(tree, own);
	}
	enable_part(tree, own);
}

/* If a switch of the board has this pin and feeds nothing, it becomes the panel's own. */
static void take_spare_switch(struct tree *tree, struct report *report, const struct tree *board,
			      const struct node *panel, const struct reference *gpio)
{
	const struct taking taking = { .part = spare_switch_on(gpio, panel) };
	struct supply supply = supply_of(panel);

	if (!could_be_vcc(taking.part, panel) || !may_take(report, board, &taking))
		return;

	leave_supply(tree, report, &supply, gpio);
	set_node(tree, panel, "power-supply", taking.part);
	if (has_level_of(taking.part, gpio))
		declare_own_switch(tree, taking.part);
}

struct placed_gpio fit_vcc_pin(struct tree *tree, struct report *report, const struct tree *board,
			       const struct path *path, const struct reference *gpio)
{
	const struct node *panel = path->panel;
	struct placed_gpio placed = {
		.gpio = *gpio, .was_in_use = uses_gpio(panel, "enable-gpios", gpio)
	};
	struct supply supply;

	remove_enable_gpio(tree, report, panel, gpio);
	take_spare_switch(tree, report, board, panel, gpio);

	supply = supply_of(panel);
	placed.user = supply.chain[0].regulator;
	placed.was_in_use |= uses_gpio(supply.own_switch, pin_property(supply.own_switch), gpio);

	if (can_stay(&supply, gpio)) {
		/* An earlier block may have put another regulator in its place. */
		restate(tree, panel, "power-supply", "");
		set_string(tree, placed.user, "status", "okay");
	} else {
		placed.user = replace_regulator(tree, report, path, gpio);
	}

	if (is_from_fit(placed.user))
		set_switch(tree, placed.user, gpio);
	enable_with_providers(tree, gpio->to);

	return placed;
}

bool check_old_voltage(struct report *report, const struct tree *board, const struct node *panel,
		       const struct reference *gpio)
{
	for_each_node(node, board) {
		bool is_panel = node == node_in(board, panel);
		struct supply supply;
		unsigned int uv;

		if (!(is_panel || has(node, "regulator-name")) ||
		    !uses_gpio(node, pin_property(node), gpio))
			continue;

		supply = is_panel ? supply_of(node) : supply_from(node, NULL);
		uv = supply.voltage.vcc_uv;
		if (uv > CMO_VCC_MAX_UV)
			return fault(report, RULE_OLD_VOLTAGE, node,
				     "the pin of --vcc switches %g V here, which would destroy the panel: if you have measured 5 V there now, give --vcc jumper, or set both limits of %s to 5 V",
				     uv / 1e6, supply.rail.regulator->path);
		if (uv && uv < CMO_VCC_MIN_UV)
			note(report, RULE_OLD_VOLTAGE, node,
			     "the pin of --vcc switched %g V here, and the source now declares 5 V, which changes no real voltage: measure what the switch gives, and do not raise a supply that others share",
			     uv / 1e6);
	}

	return true;
}

/* A switch of another kind, or one that others share, must still go on with the panel. */
static void keep_old_switch(struct tree *tree, struct report *report, const struct node *panel,
			    const struct node *regulator, const struct supply *old)
{
	const struct node *gate = old->gate.regulator;

	/* Then that pin is the panel's switch, and the regulator is another device's. */
	if (gate && !old->own_switch && pin_of(panel).to) {
		predict(report, RULE_LEFT_OFF, DARK(IF_STILL_NEEDED), gate,
			"the panel no longer turns this switch on: if its connector needs that, make it the vin-supply of %s",
			regulator->path);
	} else if (gate) {
		set_node(tree, regulator, "vin-supply", old->chain[0].regulator);
		enable_part(tree, regulator);
	}
}

void name_jumpers_pin(struct report *report, const struct node *panel)
{
	const struct node *holder = pin_of(panel).to ? panel : supply_of(panel).gate.regulator;
	struct reference gpio = pin_of(holder);

	if (gpio.to)
		note(report, RULE_BOARD_SWITCH, holder,
		     "--vcc jumper takes %s of %s, active %s, as the switch of Vcc: check that in the schematic",
		     describe_pin(gpio_pin(&gpio)).s, gpio.to->path,
		     is_on_when_low(holder) ? "low" : "high");
}

void fit_vcc_jumper(struct tree *tree, struct report *report, const struct path *path)
{
	struct supply supply = supply_of(path->panel);
	const struct node *own = own_plain_switch(&supply), *regulator;

	if (is_from_fit(own))
		note(report, RULE_EARLIER_BLOCK, own,
		     "an earlier run added this switch, and it stays: to go back to the board's own switch, delete the block of that run, and start again");

	if (own) {
		declare_own_switch(tree, own);
		return;
	}

	/* The board has declared its 5 V already. */
	if (supply.voltage.min_uv >= CMO_VCC_MIN_UV && supply.voltage.max_uv <= CMO_VCC_MAX_UV)
		return;

	if (supply.rail_is_shared)
		note(report, RULE_SHARED_RAIL, supply.rail.regulator,
		     "this regulator keeps its voltage, because %s may use it too: the jumper must put 5 V on the panel alone",
		     sharer_of(&supply));

	regulator = add_regulator(tree, path, FIT_REGULATOR);
	keep_old_switch(tree, report, path->panel, regulator, &supply);
}

/* The regulator core counts this time from the regulator's probe. */
void fit_off_time(struct tree *tree, const struct path *path)
{
	struct supply supply = supply_of(path->panel);
	const struct node *regulator = own_plain_switch(&supply);
	unsigned int us = cmo_off_ms(path->model) * 1000;

	/* With both, the regulator's probe would wait that long at every boot. */
	if (!regulator || has(regulator, BOOT_ON))
		return;

	if (pad_may_be_late(regulator, path->panel)) {
		if (!is_from_fit(regulator))
			return;

		remark(tree, regulator, "No " OFF_ON_DELAY ": another node may set up the pad, and so cut Vcc, later.");
		erase(tree, regulator, OFF_ON_DELAY);
		if (has(regulator, OFF_ON_DELAY))
			set_cell(tree, regulator, OFF_ON_DELAY, 0);
	} else if (cell(regulator, OFF_ON_DELAY, 0) < us) {
		remark(tree, regulator, "The panel's off time. Remove it if you add regulator-boot-on.");
		set_cell(tree, regulator, OFF_ON_DELAY, us);
	}
}
