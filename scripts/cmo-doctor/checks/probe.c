// SPDX-License-Identifier: GPL-2.0-only
/* Whether the panel's suppliers probe. If one does not, the whole display waits for ever. */

#include "lib/parse.h"
#include "board/backlight.h"
#include "board/drivers.h"
#include "board/pads.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/probe.h"
#include "cmo-doctor/checks/providers.h"

#define NEVER	"so it never probes, and the whole display waits for it"

/* Linux makes a device of each child of these. */
static bool is_bus(const struct node *node)
{
	return !node->parent || is_compatible(node, "simple-*bus") ||
	       is_compatible(node, "simple-mfd") || is_compatible(node, "arm,amba-bus") ||
	       is_compatible(node, "isa") || !strcmp(node->path, "/firmware");
}

/* Whether its children surely get no devices. An unknown driver may make devices of them. */
static bool ignores_children(const struct node *node)
{
	return !has(node, "compatible") || driver_of(node) || model_in(node) ||
	       has(node, "gpio-controller") || has(node, "#pwm-cells");
}

bool check_device(struct report *report, const struct node *node)
{
	const struct node *outermost = NULL;

	for (const struct node *above = node->parent; above; above = above->parent)
		outermost = is_bus(above) ? outermost : above;

	if (!outermost || !(ignores_children(outermost) || is_serial_bus(node->parent)))
		return true;

	return fault(report, RULE_NO_DEVICE, node,
		     "Linux makes no device of this node, because %s is no simple-bus: move it under the root",
		     (ignores_children(outermost) ? outermost : node->parent)->path);
}

static bool check_properties(struct report *report, const struct node *node,
			     const struct driver *driver)
{
	const char *missing = missing_property(node);
	struct text flaw = driver->flaw && !missing ? driver->flaw(node) : NO_TEXT;
	bool sound = check_device(report, node);

	if (missing && is_plain_backlight(node))
		sound = fault(report, RULE_MISSING_PROPERTY, node,
			      "this backlight has no %s, " NEVER ": add that property, or run --fit with %s",
			      missing,
			      is_compatible(node, BY_PWM) ? "--backlight" : "--backlight-enable");
	else if (missing)
		sound = fault(report, RULE_MISSING_PROPERTY, node,
			      "this %s has no %s, " NEVER ": add that property", driver->compatible,
			      missing);
	else if (*flaw.s)
		sound = fault(report, RULE_BAD_VALUE, node, "this node never probes, because %s",
			      flaw.s);

	/* One bad LED fails them all. */
	for_each_child(child, driver->children_need ? node : NULL) {
		if (disabled_by(child))
			continue;

		check_providers(report, child);
		if (missing_property(child))
			sound = fault(report, RULE_MISSING_PROPERTY, child,
				      "this LED has no %s, " NEVER ": add that property",
				      missing_property(child));
	}

	return sound;
}

/* @node is a device, or a part of one, such as an output of a PMIC. */
static bool check_driver_exists(struct report *report, const struct node *node)
{
	const struct node *device = device_of(node);
	const char *compatible = string(device, "compatible", 0) ?: "";
	bool is_led = device != node && !has(node, "regulator-name");

	if (!device || (device != node && is_bus(device)))
		return fault(report, RULE_MISSING_PROPERTY, node,
			     "this node has no compatible, " NEVER ": add that property");

	for (const struct driver *driver = known_drivers; driver->compatible; driver++) {
		if (is_misspelt(compatible, driver->compatible))
			return fault(report, RULE_NO_DRIVER, device,
				     "no driver has the compatible \"%s\", " NEVER ": write \"%s\"",
				     compatible, driver->compatible);
		if (is_led && driver->children_need && has(node, driver->children_need))
			return fault(report, RULE_NO_DRIVER, node,
				     "this LED is not in a %s, " NEVER ": move it there",
				     driver->compatible);
	}

	return true;
}

/*
 * Checks a supply for which Linux waits. Linux stops waiting for a device that has no driver. For a
 * node below another device, it waits only for that device.
 */
static void check_awaited(struct report *report, const struct node *regulator, int depth)
{
	const struct node *above;

	if (!is_enabled(regulator) || !depth)
		return;

	above = device_of(regulator->parent);
	if (above && !is_bus(above))
		return;

	if (!has(regulator, "compatible")) {
		check_driver_exists(report, regulator);
	} else if (driver_of(regulator)) {
		check_gpios(report, regulator);
		check_properties(report, regulator, driver_of(regulator));
		check_awaited(report, follow(regulator, "vin-supply"), depth - 1);
	}
}

void check_ignored_supplies(struct report *report, const struct node *user)
{
	for_each_property(at, user)
		if (is_ignored_supply(user, at->name))
			check_awaited(report, follow(user, at->name), CMO_MAX_SUPPLY_DEPTH);
}

/* Linux gives a dummy to a regulator that names itself, but it cannot resolve a longer circle. */
static bool check_no_circle(struct report *report, const struct node *regulator)
{
	const struct node *first = follow(regulator, "vin-supply"), *at = first;

	for (int i = 0; at && at != regulator && i < CMO_MAX_SUPPLY_DEPTH; i++)
		at = follow(at, "vin-supply");

	if (at != regulator || first == regulator)
		return true;

	return fault(report, RULE_SUPPLY_CIRCLE, regulator,
		     "its vin-supply is %s, whose supplies lead back here, so neither probes: remove the vin-supply of the one that is nearer the board's input",
		     first->path);
}

static bool check_from(struct report *report, const struct node *user, const char *property,
		       int depth);

/* For an enabled node. One of an unknown kind may have a supply in @unknown_supply. */
static bool check_with_suppliers(struct report *report, const struct node *node,
				 const char *unknown_supply, int depth)
{
	unsigned int faults = count_findings(report, FINDING_FAULT);
	const struct driver *driver = driver_of(device_of(node));
	const char *next = is_compatible(node, BY_LEDS) ? "leds" :
			   driver ? driver->supply : unknown_supply;

	check_providers(report, node);
	check_ignored_supplies(report, node);
	if (!(driver ? check_properties(report, device_of(node), driver) :
		       check_driver_exists(report, node)) || !check_no_circle(report, node))
		return false;

	return (!next || !depth || check_from(report, node, next, depth - 1)) &&
	       count_findings(report, FINDING_FAULT) == faults;
}

static bool can_serve_as(const struct node *node, const char *property)
{
	const struct driver *driver = driver_of(device_of(node));
	bool is_led = driver && driver->children_need;

	/* An LED is a child of its controller, and any other part is a device. */
	return !driver || (ends_with(property, driver->role) && is_led == !driver_of(node));
}

static bool check_from(struct report *report, const struct node *user, const char *property,
		       int depth)
{
	int count = strcmp(property, "leds") ? has(user, property) : count_cells(user, property);
	const char *supply = ends_with(property, "-supply") ? "vin-supply" : "power-supply";
	bool sound = true;

	for (int i = 0; i < count; i++) {
		const struct node *node = by_phandle(user->tree, cell(user, property, i));

		if (!node)
			sound = fault(report, RULE_WRONG_REFERENCE, user,
				      "%s names no node: point it at one", property);
		else if (disabled_by(node))
			sound = check_enabled(report, node, user, property);
		else if (!can_serve_as(node, property))
			sound = fault(report, RULE_WRONG_REFERENCE, user,
				      "%s names %s, which is no such thing: point it at the right node",
				      property, node->path);
		else
			sound &= check_with_suppliers(report, node, supply, depth);
	}

	return sound;
}

void check_supplier(struct report *report, const struct node *user, const char *property)
{
	check_from(report, user, property, CMO_MAX_SUPPLY_DEPTH);
}

bool probes(const struct node *node)
{
	struct report trial = { 0 };
	bool sound = is_enabled(node) &&
		     check_with_suppliers(&trial, node, NULL, CMO_MAX_SUPPLY_DEPTH);

	report_free(&trial);

	return sound;
}
