// SPDX-License-Identifier: GPL-2.0-only
/* The pins that --fit takes, and their pads, which stay the owner's to set up */

#include "../../board/claims.h"
#include "refit.h"

bool has_pin(const struct node *node, const char *property, const struct pin *pin)
{
	struct reference gpio = reference_at(node, property, "#gpio-cells", 0);
	struct claim theirs = gpio_claim(&gpio), ours = gpio_claim(&pin->reference);

	return same_claim(&ours, &theirs);
}

bool take_pads(struct tree *tree, const struct node *to, const struct node *from)
{
	struct reference groups[MAX_ARGUMENTS];
	int count = 0;

	for (int at = 0; count < MAX_ARGUMENTS &&
	     next_reference(from, "pinctrl-0", "", &at, &groups[count]);)
		count++;
	if (!count || string_index(from, "pinctrl-names", "default"))
		return false;

	set_references(tree, to, "pinctrl-0", groups, count);
	set_string(tree, to, "pinctrl-names", "default");

	return true;
}

void mark_pad(struct tree *tree, const struct node *node, const struct pin *pin)
{
	struct claim gpio = gpio_claim(&pin->reference), pad = pad_claim(&gpio);
	const struct node *holder = next_holder(&pad, NULL);

	if (gpio.of)
		remark(tree, node, "PINMUX: add a pinctrl-0 here that makes the pad a GPIO, unless it is one already.");
	else
		remark(tree, node, "PINMUX: add a pinctrl-0 here that gives this PWM its pad.");
	note(tree->nodes, "--fit does not set up the pads of the SoC: add pinctrl-0 and pinctrl-names = \"default\" at each PINMUX comment in the source");

	/* A pin controller's own state sets pads aside for whoever wants them. */
	if (holder && holder != node && holder != pad.of && holder != gpio.of)
		note(node, "the pad of %s is in the pinctrl-0 of %s: if that device needs the pad, choose another pin",
		     describe_claim(&gpio).s, holder->path);
}

static bool had_claim(const struct tree *before, const struct node *node, struct claim claim)
{
	const struct node *old = node_in(before, node);
	struct claims claims;

	claims_of(disabled_by(old) ? NULL : old, &claims);
	claim.of = node_in(before, claim.of);
	for (int i = 0; i < claims.count; i++)
		if (same_claim(&claim, &claims.at[i]))
			return true;

	return false;
}

/* A node may name one pad twice, but not one GPIO. */
static const struct node *other_holder(const struct node *node, const struct claims *claims,
				       const struct claim *claim)
{
	const struct node *holder = next_holder(claim, NULL);

	for (const struct claim *earlier = claims->at; earlier < claim; earlier++)
		if (claim->kind == CLAIM_GPIO && same_claim(claim, earlier))
			return node;

	return holder == node ? next_holder(claim, node) : holder;
}

static bool new_pins_are_free(const struct tree *before, const struct node *node)
{
	struct claims claims;

	claims_of(node, &claims);
	for (const struct claim *claim = claims.at; claim < claims.at + claims.count; claim++) {
		const struct node *other = other_holder(node, &claims, claim);

		if (other && !had_claim(before, node, *claim))
			return refuse(node, "this node would use %s of %s, but %s already does: %s",
				      describe_claim(claim).s, claim->of->path, other->path,
				      way_around(other));
	}

	return true;
}

bool pins_are_free(const struct tree *before, const struct tree *after)
{
	for_each_node(node, after) {
		const struct node *old = node_in(before, node);
		bool changed = !old || old->properties != node->properties || disabled_by(old);

		if (changed && !disabled_by(node) && !new_pins_are_free(before, node))
			return false;
	}

	return true;
}
