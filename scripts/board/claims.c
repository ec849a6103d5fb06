// SPDX-License-Identifier: GPL-2.0-only

#include "board/claims.h"
#include "board/consumers.h"
#include "board/drivers.h"
#include "board/supply.h"

static void add(struct claims *claims, struct claim claim)
{
	if (!claim.pin.of)
		return;

	if (claims->count == claims->capacity) {
		claims->capacity *= 2;
		claims->at = reallocate(claims->at, claims->capacity * sizeof(claim));
	}
	claims->at[claims->count++] = claim;
}

static void add_gpio(struct claims *claims, const struct node *holder, enum claim_use use,
		     const struct reference *gpio)
{
	add(claims, (struct claim) { holder, use, gpio_pin(gpio), .pad = pad_of(gpio_pin(gpio)) });
}

/* For cells that have no phandle before them */
static struct reference line_at(const struct node *controller, const struct node *node,
				const char *name, int at)
{
	return (struct reference) {
		controller, 2, .arguments = { cell(node, name, at), cell(node, name, at + 1) }
	};
}

static void claim_hog(struct claims *claims, const struct node *hog)
{
	int step = cell(hog->parent, "#gpio-cells", 0) == 3 ? 3 : 2;

	for (int at = 0; at < count_cells(hog, "gpios"); at += step) {
		struct reference gpio = line_at(hog->parent, hog, "gpios", at);

		add_gpio(claims, hog, USE_PIN, &gpio);
	}
}

static void claim_pins(struct claims *claims, const struct node *node)
{
	struct reference found;

	for_each_property(list, node)
		for (int at = 0; names_gpios(list->name) &&
		     next_reference(node, list->name, "#gpio-cells", &at, &found);)
			add_gpio(claims, node, USE_PIN, &found);

	for (int at = 0; next_reference(node, "pwms", "#pwm-cells", &at, &found);)
		add(claims, (struct claim) { node, USE_PIN, .pin = pwm_pin(&found) });

	/* The channels of one encoder may share their PHY. */
	for (int at = 0; next_reference(node, "phys", "#phy-cells", &at, &found);)
		add(claims, (struct claim) {
			device_of(node), USE_PIN, .pin = { PIN_PHY, found.to, found.arguments[0] }
		});
}

static void claim_interrupts(struct claims *claims, const struct node *node)
{
	struct reference found = line_at(follow(node, "interrupt-parent"), node, "interrupts", 0);

	if (has(node, "interrupts"))
		add_gpio(claims, node, USE_INTERRUPT, &found);
	for (int at = 0; next_reference(node, "interrupts-extended", "#interrupt-cells", &at,
					&found);)
		add_gpio(claims, node, USE_INTERRUPT, &found);
}

static void claim_group(struct claims *claims, const struct node *holder, enum claim_use use,
			const struct node *group)
{
	struct setting row;

	for (int at = 0; next_setting(group, &at, &row);)
		add(claims, (struct claim) {
			holder, use, row.pad, .group = group, .mode = row.mode,
			.function = row.function
		});
}

/* No driver can ask for a state that has no name. */
static void claim_pads(struct claims *claims, const struct node *node)
{
	const char *name;

	for (int i = 0; (name = string(node, "pinctrl-names", i)); i++) {
		enum claim_use use = strcmp(name, "default") ? USE_OTHER_STATE : USE_DEFAULT_STATE;
		struct text state = text_of("pinctrl-%d", i);
		struct reference group;

		if (is_never_selected(node, name))
			continue;

		for (int at = 0; next_reference(node, state.s, "", &at, &group);)
			claim_group(claims, node, use, group.to);
	}
}

struct claims claims_in(const struct tree *tree)
{
	struct claims claims = { allocate(sizeof(*claims.at)), .capacity = 1 };

	for_each_node(node, tree) {
		if (disabled_by(node) || is_splash(node))
			continue;

		if (has(node, "gpio-hog"))
			claim_hog(&claims, node);
		else
			claim_pins(&claims, node);
		claim_interrupts(&claims, node);
		claim_pads(&claims, node);
	}

	return claims;
}

bool is_claimed(struct pin pin, const struct node *except)
{
	struct claims claims = claims_in(pin.of->tree);
	bool found = false;

	for_each_claim(claim, &claims)
		found |= same_pin(claim->pin, pin) && claim->holder != except;
	free(claims.at);

	return found;
}

static bool takes_pad_from(const struct claim *setting, const struct claim *gpio)
{
	/* A driver may borrow its own pad as a GPIO, as one for I2C does to free its bus. */
	if (setting->holder == gpio->holder && has(setting->holder, "pinctrl-1"))
		return false;

	return setting->function == FUNCTION_OTHER && same_pin(setting->pin, gpio->pad);
}

bool clash(const struct claim *ours, const struct claim *theirs)
{
	switch (ours->use) {
	case USE_PIN:
		if (same_pin(ours->pin, theirs->pin))
			return theirs->holder != ours->holder;
		return takes_pad_from(theirs, ours);
	case USE_DEFAULT_STATE:
		if (same_pin(ours->pin, theirs->pin))
			return theirs->holder != ours->holder && theirs->use == USE_DEFAULT_STATE;
		return takes_pad_from(ours, theirs);
	default:
		return false;
	}
}

#define TOO_HIGH \
	"choose a free one, as that switch's voltage would destroy the panel. If its jumper is on 5 V, set both of its limits to 5 V"
#define NEVER_OFF \
	"choose a free one. If the schematic shows that this switch feeds only the panel's connector, remove its regulator-always-on"

const char *way_around(const struct claim *ours, const struct node *holder)
{
	bool could_be_ours = is_plain_switch(ours->holder) &&
			     is_plain_switch(holder) && !other_user(holder, NULL);

	if (ours->pin.kind == PIN_PHY)
		return "a PHY serves one output only, so disable that node if it is not needed";
	if (could_be_ours && voltage_of(holder).max_uv > CMO_VCC_MAX_UV)
		return TOO_HIGH;
	if (could_be_ours && stays_on(holder))
		return NEVER_OFF;
	/* A regulator may feed devices that must stay on, and a pin controller serves them all. */
	if (is_compatible(holder, "*regulator*") || is_pin_controller(holder))
		return "choose a free one";

	return "choose a free one, or disable that node if the board does not need it";
}
