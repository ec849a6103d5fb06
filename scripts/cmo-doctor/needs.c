// SPDX-License-Identifier: GPL-2.0-only
/* What a device cannot bind without: the providers that its properties name */

#include "../board/gpio.h"
#include "doctor.h"

#define DISABLED	"this node is disabled"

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

void check_enabled(struct report *report, const struct node *node, const struct node *user,
		   const char *property)
{
	const struct node *disabled = disabled_by(node);

	if (!disabled || was_reported(report, disabled, DISABLED))
		return;

	if (user)
		fault(report, disabled,
		      DISABLED ", but %s needs it for its %s: set status = \"okay\"", user->path,
		      property);
	else
		fault(report, disabled,
		      DISABLED ", but the panel's picture goes through it: set status = \"okay\"");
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
		if (has(found.to, cells_name))
			last = found;
	}
}

void check_needs(struct report *report, const struct node *node)
{
	for_each_property(list, node)
		if (cells_name_of(list->name))
			check_list(report, node, list->name, cells_name_of(list->name));
}

void enable_needs(struct tree *tree, const struct node *node)
{
	struct reference found;

	for_each_property(list, node) {
		const char *cells_name = cells_name_of(list->name);

		for (int at = 0;
		     cells_name && next_reference(node, list->name, cells_name, &at, &found);) {
			if (disabled_by(found.to)) {
				enable(tree, found.to);
				enable_needs(tree, found.to);
			}
		}
	}
}
