// SPDX-License-Identifier: GPL-2.0-only
/* Reports the GPIOs, PWMs and pads that a node shares with another. */

#include "../board/claims.h"
#include "doctor.h"

#define MAX_CHECKED	256

static void report_shared(const struct node *node, const struct node *other,
			  const struct claim *shared)
{
	/* The regulator core shares such a line, and keeps it active while either is on. */
	if (shared->kind == CLAIM_GPIO && is_compatible(node, "regulator-fixed") &&
	    is_compatible(other, "regulator-fixed"))
		note(node, "%s is switched by the same GPIO, so Vcc stays on with it, and the off time can be too short: give the panel a switch on a GPIO of its own",
		     other->path);
	else
		fault(node, "%s also uses %s of %s: %s", other->path, describe_claim(shared).s,
		      shared->of->path, way_around(other));
}

/* A clash between two nodes that are both checked is told by the first. */
static bool was_checked(const struct node *node, bool from_now_on)
{
	static const struct node *checked[MAX_CHECKED];
	static int count;

	for (int i = 0; i < count; i++)
		if (checked[i] == node)
			return true;
	if (from_now_on && count < MAX_CHECKED)
		checked[count++] = node;

	return false;
}

void check_pins(const struct node *node)
{
	const struct node *told = NULL;
	struct claims ours;

	if (was_checked(node, true))
		return;

	claims_of(node, &ours);
	for (const struct claim *claim = ours.at; claim < ours.at + ours.count; claim++) {
		for (const struct node *other = NULL; (other = next_holder(claim, other));) {
			if (other != told && !was_checked(other, false)) {
				report_shared(node, other, claim);
				told = other;
			}
		}
	}
}
