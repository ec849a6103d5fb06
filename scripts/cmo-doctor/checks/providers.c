// SPDX-License-Identifier: GPL-2.0-only
/* What a device cannot bind without: the providers that its properties name */

#include "board/drivers.h"
#include "board/pads.h"
#include "board/providers.h"
#include "board/pwm.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/providers.h"

#define DISABLED	"this node is disabled"

/* What can spoil the probe of an enabled node, apart from its providers */
static void check_probe(struct report *report, const struct node *node)
{
	const struct node *parent = disabled_by(interrupt_parent(node));

	if (!is_enabled(node))
		return;

	if (is_off_limits(parent))
		predict(report, RULE_NODE_RESERVED, DARK("if a supplier does not probe"), node,
			"this node may never probe, because its interrupt parent %s has the status \"%s\": %s",
			parent->path, string(parent, "status", 0), OFF_LIMITS);
	if (count_cells(node, "pinctrl-0") && !has(node, "pinctrl-names"))
		predict(report, RULE_PINCTRL_NAMES, DARK(UNLESS_PADS_ARE_SET), node,
			"Linux never applies this node's pinctrl-0, because it has no name: add pinctrl-names = \"default\"");
}

bool check_enabled(struct report *report, const struct node *node, const struct node *user,
		   const char *property)
{
	const struct node *disabled = disabled_by(node);

	if (!disabled || !raise_once(report, RULE_NODE_DISABLED, disabled, NULL))
		return !disabled;

	if (is_off_limits(disabled))
		fault(report, RULE_NODE_RESERVED, disabled,
		      DISABLED " with the status \"%s\", so Linux must not use it, but %s needs it: %s",
		      string(disabled, "status", 0), user ? user->path : "the panel's picture",
		      OFF_LIMITS);
	else if (user)
		fault(report, RULE_NODE_DISABLED, disabled,
		      DISABLED ", but %s needs it for its %s: set status = \"okay\"", user->path,
		      property);
	else
		fault(report, RULE_NODE_DISABLED, disabled,
		      DISABLED ", but the panel's picture goes through it: set status = \"okay\"");

	return false;
}

static void check_number(struct report *report, const struct node *node, const char *name,
			 const struct reference *found)
{
	bool is_pwm = !strcmp(name, "pwms");
	unsigned int end = is_pwm ? count_channels(found->to) :
			   names_gpios(name) && found->count == 2 ? count_lines(found->to) : 0;

	if (end && found->count >= 2 && found->arguments[0] >= end)
		fault(report, RULE_PIN_NUMBER, node,
		      "%s names %s %u, but %s has only 0 to %u, so this node never probes: correct the number",
		      name, is_pwm ? "channel" : "line", found->arguments[0], found->to->path,
		      end - 1);
}

/* An entry that is too short takes cells from the next, so it may show only further on. */
static void check_list(struct report *report, const struct node *node, const char *name,
		       const char *cells_name)
{
	struct reference found, last = { 0 };
	int at = 0;

	for (int start = 0; next_reference(node, name, cells_name, &at, &found); start = at) {
		bool is_misread = last.to && cell(node, name, start) && !has(found.to, cells_name);
		const struct reference *cut = is_misread ? &last : &found;

		if (is_misread || at > count_cells(node, name)) {
			fault(report, RULE_REFERENCE_CELLS, node,
			      "an entry of %s has the wrong number of cells, so Linux cannot read it: write %u after the phandle, as %s of %s says",
			      name, cut->count, cells_name, cut->to->path);
			return;
		}

		check_enabled(report, found.to, node, name);
		check_probe(report, found.to);
		check_number(report, node, name, &found);
		if (has(found.to, cells_name))
			last = found;
	}
}

/* The drivers of these parts ask for one supply at most. */
bool is_ignored_supply(const struct node *node, const char *name)
{
	const struct driver *driver = driver_of(node);
	const char *supply = model_in(node) ? "power-supply" : driver ? driver->supply : name;

	return ends_with(name, "-supply") && strcmp(name, supply ?: "");
}

void check_gpios(struct report *report, const struct node *node)
{
	for_each_property(list, node)
		if (names_gpios(list->name))
			check_list(report, node, list->name, cells_name_of(list->name));
}

void check_providers(struct report *report, const struct node *node)
{
	check_probe(report, node);
	for_each_property(list, node)
		if (cells_name_of(list->name) && !is_ignored_supply(node, list->name))
			check_list(report, node, list->name, cells_name_of(list->name));
}
