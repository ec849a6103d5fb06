// SPDX-License-Identifier: GPL-2.0-only
/* The board's switches and backlights that a panel could take, and what it costs to take one */

#include "doctor.h"

bool is_spare(const struct node *part, const struct node *panel)
{
	/* An earlier run has put it out of use. */
	if (is_from_fit(part) && disabled_by(part) && !uses(panel, part))
		return false;

	return part && !other_user(part, panel);
}

bool is_spare_switch(const struct node *node, const struct node *user)
{
	struct reference gpio = pin_of(node);

	return is_compatible(node, "regulator-fixed") && gpio_pin(&gpio).of && !stays_on(node) &&
	       !is_from_fit(node) && is_spare(node, user) && !is_claimed(gpio_pin(&gpio), node);
}

bool could_be_vcc(const struct node *node, const struct node *panel)
{
	return is_spare_switch(node, panel) &&
	       supply_from(node, panel).voltage.max_uv <= CMO_VCC_MAX_UV;
}

void enable_part(struct tree *tree, const struct node *part)
{
	struct supply supply = supply_from(follow(part, "vin-supply") ?:
					   follow(part, "power-supply"), part);

	enable_with_needs(tree, part);
	for (int i = 0; i < supply.depth; i++)
		enable_with_needs(tree, supply.chain[i].regulator);
}

char *fault_of_taking(const struct tree *board, const struct taking *taking)
{
	struct tree *trial = tree_copy(taking->part->tree);
	const struct node *part = node_in(trial, taking->part);
	struct report report = { 0 };
	char *found;

	if (taking->replaces && taking->replaces != taking->part)
		disable(trial, node_in(trial, taking->replaces), NULL);
	if (taking->new_pin.to)
		set_references(trial, part, pin_property(part), &taking->new_pin, 1);
	enable_part(trial, part);

	if (may_be_enabled(&report, board, trial))
		pins_are_free(&report, board, trial);
	found = first_fault(&report);
	report_free(&report);
	tree_free(trial);

	return found;
}
