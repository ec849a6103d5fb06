// SPDX-License-Identifier: GPL-2.0-only
/* Checks a change to the tree: the pins that it takes, and the nodes that it enables. */

#include "dt/edit.h"
#include "board/drivers.h"
#include "board/providers.h"
#include "cmo-doctor/checks/change.h"
#include "cmo-doctor/checks/pins.h"
#include "cmo-doctor/checks/providers.h"

static bool is_changed(const struct tree *before, const struct node *node)
{
	const struct node *old = node_in(before, node);

	return !is_enabled(old) || old->properties != node->properties;
}

static bool was_claimed(const struct claims *old, const struct claim *claim)
{
	for_each_claim(had, old)
		if (had->holder == node_in(had->holder->tree, claim->holder) &&
		    had->use == claim->use && same_pin(had->pin, claim->pin))
			return true;

	return false;
}

static bool is_free(struct report *report, const struct claims *claims, const struct claim *ours)
{
	for_each_claim(theirs, claims) {
		if (!clash(ours, theirs))
			continue;

		if (same_pin(ours->pin, theirs->pin))
			return fault(report, RULE_PIN_TAKEN, ours->holder,
				     "this node would use %s of %s, but %s already does: %s",
				     describe_pin(ours->pin).s, ours->pin.of->path,
				     theirs->holder->path, way_around(ours, theirs->holder));

		report_clash(report, ours, theirs);
		return false;
	}

	return true;
}

bool pins_are_free(struct report *report, const struct tree *before, const struct tree *after)
{
	struct claims old = claims_in(before), claims = claims_in(after);
	bool all_free = true;

	for_each_claim(claim, &claims)
		if (all_free && is_changed(before, claim->holder) && !was_claimed(&old, claim))
			all_free = is_free(report, &claims, claim);
	free(old.at);
	free(claims.at);

	return all_free;
}

bool may_be_enabled(struct report *report, const struct tree *before, const struct tree *after)
{
	bool allowed = true;

	for_each_node(old, before) {
		const struct node *node = node_in(after, old);
		bool is_router = has(node, "interrupt-controller") && !has(node, "gpio-controller");

		if (is_off_limits(old) && !is_off_limits(node))
			allowed = fault(report, RULE_NODE_RESERVED, node,
					"the panel would need this %s, but its status is \"%s\", so Linux must not use it: %s",
					is_router ? "interrupt parent" : "node",
					string(old, "status", 0), OFF_LIMITS);
	}

	return allowed;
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
