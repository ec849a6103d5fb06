// SPDX-License-Identifier: GPL-2.0-only
/* Holds each pin that a change takes against what the board does with that pin. */

#include "doctor.h"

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
			return fault(report, ours->holder,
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
