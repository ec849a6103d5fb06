// SPDX-License-Identifier: GPL-2.0-only
/* What a device cannot bind without: the providers that its properties name */

#include "doctor.h"

#define DISABLED	"this node is disabled"
#define OFF_LIMITS	"choose a pin, a PWM or an output that does not depend on it"

/* The property that says how long each reference is, or NULL if this is no such list */
static const char *cells_name_of(const char *property)
{
	static const char * const lists[][2] = {
		{ "backlight", "" },
		{ "clocks", "#clock-cells" },
		{ "mux-controls", "#mux-control-cells" },
		{ "phys", "#phy-cells" },
		{ "power-domains", "#power-domain-cells" },
		{ "pwms", "#pwm-cells" },
		{ "resets", "#reset-cells" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
		if (!strcmp(property, lists[i][0]))
			return lists[i][1];

	return names_gpios(property) ? "#gpio-cells" : ends_with(property, "-supply") ? "" : NULL;
}

/* Firmware owns it, or it is broken. Any other status, even a misspelt one, only disables it. */
static bool is_off_limits(const struct node *node)
{
	const char *status = string(node, "status", 0) ?: "";

	return !strcmp(status, "reserved") || starts_with(status, "fail");
}

static const struct node *interrupt_parent(const struct node *node)
{
	if (!has(node, "interrupts") || has(node, "interrupts-extended"))
		return follow(node, "interrupts-extended");

	while (node && !has(node, "interrupt-parent"))
		node = node->parent;

	return follow(node, "interrupt-parent");
}

/* What can spoil the probe of an enabled node, apart from its providers */
static void check_probe(struct report *report, const struct node *node)
{
	const struct node *parent = disabled_by(interrupt_parent(node));

	if (!is_enabled(node))
		return;

	if (is_off_limits(parent))
		predict(report, DARK("if a supplier does not probe"), node,
			"this node may never probe, because its interrupt parent %s has the status \"%s\": %s",
			parent->path, string(parent, "status", 0), OFF_LIMITS);
	if (count_cells(node, "pinctrl-0") && !has(node, "pinctrl-names"))
		predict(report, DARK(UNLESS_PADS_ARE_SET), node,
			"Linux never applies this node's pinctrl-0, because it has no name: add pinctrl-names = \"default\"");
}

bool check_enabled(struct report *report, const struct node *node, const struct node *user,
		   const char *property)
{
	const struct node *disabled = disabled_by(node);

	if (!disabled || !raise_once(report, TOPIC_DISABLED, disabled, NULL))
		return !disabled;

	if (is_off_limits(disabled))
		fault(report, disabled, DISABLED " with the status \"%s\", so Linux must not use it, but %s needs it: %s",
		      string(disabled, "status", 0), user ? user->path : "the panel's picture",
		      OFF_LIMITS);
	else if (user)
		fault(report, disabled,
		      DISABLED ", but %s needs it for its %s: set status = \"okay\"", user->path,
		      property);
	else
		fault(report, disabled,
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
		fault(report, node, "%s names %s %u, but %s has only 0 to %u, so this node never probes: correct the number",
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
			fault(report, node, "an entry of %s has the wrong number of cells, so Linux cannot read it: write %u after the phandle, as %s of %s says",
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
	const struct part *part = part_of(node);
	const char *supply = model_in(node) ? "power-supply" : part ? part->supply : name;

	return ends_with(name, "-supply") && strcmp(name, supply ?: "");
}

void check_gpios(struct report *report, const struct node *node)
{
	for_each_property(list, node)
		if (names_gpios(list->name))
			check_list(report, node, list->name, cells_name_of(list->name));
}

void check_needs(struct report *report, const struct node *node)
{
	check_probe(report, node);
	for_each_property(list, node)
		if (cells_name_of(list->name) && !is_ignored_supply(node, list->name))
			check_list(report, node, list->name, cells_name_of(list->name));
}

static void enable_needs(struct tree *tree, const struct node *node)
{
	struct reference found;

	for_each_property(list, node) {
		const char *cells_name = cells_name_of(list->name);

		for (int at = 0;
		     cells_name && next_reference(node, list->name, cells_name, &at, &found);)
			if (disabled_by(found.to))
				enable_with_needs(tree, found.to);
	}

	if (disabled_by(interrupt_parent(node)))
		enable_with_needs(tree, interrupt_parent(node));
}

void enable_with_needs(struct tree *tree, const struct node *node)
{
	for (const struct node *off; (off = disabled_by(node));) {
		set_string(tree, off, "status", "okay");
		if (off != node)
			enable_needs(tree, off);
	}
	enable_needs(tree, node);
}

bool may_be_enabled(struct report *report, const struct tree *before, const struct tree *after)
{
	bool allowed = true;

	for_each_node(old, before) {
		const struct node *node = node_in(after, old);

		if (is_off_limits(old) && !is_off_limits(node))
			allowed = fault(report, node, "the panel would need this %s, but its status is \"%s\", so Linux must not use it: %s",
					has(node, "interrupt-controller") &&
					!has(node, "gpio-controller") ? "interrupt parent" : "node",
					string(old, "status", 0), OFF_LIMITS);
	}

	return allowed;
}
