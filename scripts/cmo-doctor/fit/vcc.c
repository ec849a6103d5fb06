// SPDX-License-Identifier: GPL-2.0-only
/* --vcc: gives the panel its 5 V, and leaves every regulator alone that others may use. */

#include "../../board/regulator.h"
#include "refit.h"

static void declare_5_volts(struct tree *tree, const struct node *regulator)
{
	set_cell(tree, regulator, MIN_UV, CMO_VCC_TYP_UV);
	set_cell(tree, regulator, MAX_UV, CMO_VCC_TYP_UV);
}

static void keep_off_time(struct tree *tree, const struct path *path, const struct node *regulator)
{
	unsigned int us = cmo_off_ms(path->model) * 1000;

	/* With both, the regulator's probe would wait that long at every boot. */
	if (has(regulator, "regulator-boot-on") || cell(regulator, OFF_ON_DELAY, 0) >= us)
		return;

	remark(tree, regulator, "The panel's off time. Remove it if you add regulator-boot-on.");
	set_cell(tree, regulator, OFF_ON_DELAY, us);
}

/* Two regulators must not have one name. */
static void name_regulator(struct tree *tree, const struct node *regulator)
{
	const char *name = "panel-vcc";
	int count = 1;

	for_each_node(node, tree)
		count += node != regulator &&
			 !strncmp(string(node, "regulator-name", 0) ?: "", name, strlen(name));

	set_string(tree, regulator, "regulator-name",
		   count > 1 ? tree_text(tree, "%s-%d", name, count) : name);
}

static const struct node *add_regulator(struct tree *tree, const struct path *path)
{
	const struct node *regulator = add_device(tree, "regulator-cmo-vcc", "regulator-fixed");

	name_regulator(tree, regulator);
	declare_5_volts(tree, regulator);
	set_node(tree, path->panel, "power-supply", regulator);

	return regulator;
}

static const char *gpio_property(const struct node *regulator)
{
	return has(regulator, "gpios") ? "gpios" : "gpio";
}

/* The panel's own switch, unless even a disabled device hangs on it */
static const struct node *panel_switch(const struct node *panel)
{
	const struct node *sharer, *own = own_switch(panel, "power-supply", &sharer);
	const struct node *consumer = panel, *regulator = follow(panel, "power-supply");

	while (own && consumer != own) {
		if (any_consumer(regulator, consumer))
			return NULL;
		consumer = regulator;
		regulator = follow(regulator, "vin-supply");
	}

	return own;
}

/* The same, if it is a regulator-fixed that feeds the panel directly */
static const struct node *own_fixed_switch(const struct node *panel)
{
	const struct node *own = panel_switch(panel);

	return own == follow(panel, "power-supply") && is_compatible(own, "regulator-fixed") ?
	       own : NULL;
}

/* Returns the old switch if it had the pin. It is then disabled, with what it feeds. */
static const struct node *give_way(struct tree *tree, const struct node *panel,
				   const struct pin *pin)
{
	const struct node *old = panel_switch(panel), *regulator = follow(panel, "power-supply");

	if (!has_pin(old, gpio_property(old), pin))
		return NULL;

	for (;; regulator = follow(regulator, "vin-supply")) {
		disable(tree, regulator, "This was the old panel's supply. The new one has its pin.");
		if (regulator == old)
			return old;
	}
}

void fit_vcc_pin(struct tree *tree, const struct path *path, const struct pin *pin)
{
	const struct node *panel = path->panel, *old = own_fixed_switch(panel), *regulator;
	bool was_enable = has_pin(panel, "enable-gpios", pin);

	if (follow(panel, "enable-gpios")) {
		if (!was_enable)
			note(panel, "the old panel's enable-gpios is removed, because the driver would take it for a switch in Vcc: if the board needs that pin high, add a gpio-hog");
		drop_reference(tree, panel, "enable-gpios");
	}

	/* As after an earlier --fit */
	if (has_pin(old, gpio_property(old), pin) && !disabled_by(old) &&
	    has(old, "enable-active-high") != pin->low && rail_of(panel).min_uv == CMO_VCC_TYP_UV) {
		keep_off_time(tree, path, old);
		return;
	}

	old = give_way(tree, panel, pin);
	if (!old && follow(panel, "power-supply"))
		note(follow(panel, "power-supply"),
		     "this was the old panel's supply: keep it off the panel's Vcc pins, or the new 5 V will flow back into it");

	regulator = add_regulator(tree, path);
	set_references(tree, regulator, "gpio", &pin->reference, 1);
	if (!pin->low)
		set_flag(tree, regulator, "enable-active-high");
	keep_off_time(tree, path, regulator);

	enable(tree, pin->reference.to);
	if (!take_pads(tree, regulator, old) && !old && !was_enable)
		mark_pad(tree, regulator, pin);
}

void fit_vcc_jumper(struct tree *tree, const struct path *path)
{
	const struct node *old = panel_switch(path->panel) ? follow(path->panel, "power-supply") :
							     NULL;
	const struct node *own = own_fixed_switch(path->panel);
	struct rail rail = rail_of(path->panel);

	if (own) {
		if (rail.node != own || rail.min_uv != CMO_VCC_TYP_UV) {
			remark(tree, own, "Only the panel uses this switch, and it now carries 5 V.");
			name_regulator(tree, own);
			declare_5_volts(tree, own);
		}
		keep_off_time(tree, path, own);
		enable(tree, own);
		enable_needs(tree, own);
		return;
	}

	/* The board has declared its 5 V already. */
	if (rail.min_uv >= CMO_VCC_MIN_UV && rail.max_uv <= CMO_VCC_MAX_UV)
		return;

	if (rail.node && rail.shared)
		note(rail.node, "this regulator keeps its voltage, because %s may use it too: the jumper must put 5 V on the panel alone",
		     rail.sharer ? rail.sharer->path : "other devices");

	/* A switch of another kind, such as a PMIC's, must still turn on and off with the panel. */
	set_node(tree, add_regulator(tree, path), "vin-supply", old);
}

bool keep_vcc(const struct path *path)
{
	struct rail rail = rail_of(path->panel);

	return !would_be_raised(&rail) ||
	       refuse(rail.node, "the panel's driver would set this regulator to 5 V, but %s may use it too. Do not raise it: %s",
		      rail.sharer ? rail.sharer->path : "other devices", VCC_OPTIONS);
}
