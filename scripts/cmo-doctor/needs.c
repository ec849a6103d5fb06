// SPDX-License-Identifier: GPL-2.0-only
/* What a device cannot bind without: the providers that its properties name */

#include "../board/claims.h"
#include "doctor.h"

#define MAX_NEEDS	64

struct needs {
	int count;
	struct {
		const struct node *node;
		const char *property;
	} at[MAX_NEEDS];
};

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

static void find_needs(const struct node *node, struct needs *needs)
{
	struct reference found;

	needs->count = 0;
	for_each_property(list, node) {
		const char *cells_name = cells_name_of(list->name);

		for (int at = 0; cells_name && needs->count < MAX_NEEDS &&
		     next_reference(node, list->name, cells_name, &at, &found);) {
			needs->at[needs->count].node = found.to;
			needs->at[needs->count++].property = list->name;
		}
	}
}

void check_needs(const struct node *node)
{
	struct needs needs;

	find_needs(node, &needs);
	for (int i = 0; i < needs.count; i++)
		check_enabled(needs.at[i].node, node, needs.at[i].property);
}

void enable_needs(struct tree *tree, const struct node *node)
{
	struct needs needs;

	find_needs(node, &needs);
	for (int i = 0; i < needs.count; i++) {
		if (disabled_by(needs.at[i].node)) {
			enable(tree, needs.at[i].node);
			enable_needs(tree, needs.at[i].node);
		}
	}
}
