// SPDX-License-Identifier: GPL-2.0-only
/* Whether each GPIO, PWM and pad of a panel and its suppliers is free, and is set up */

#include "board/backlight.h"
#include "board/drivers.h"
#include "board/pwm.h"
#include "board/routes.h"
#include "board/supply.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/pins.h"

void report_clash(struct report *report, const struct claim *ours, const struct claim *theirs)
{
	const struct node *node = ours->holder, *other = theirs->holder;

	if (same_pin(ours->pin, theirs->pin))
		fault(report, RULE_PIN_TAKEN, node, "%s also uses %s of %s: %s", other->path,
		      describe_pin(ours->pin).s, ours->pin.of->path, way_around(ours, other));
	else if (ours->pin.kind == PIN_GPIO)
		fault(report, RULE_PAD_TAKEN, node,
		      "%s uses the pad of %s of %s %s, in its group %s: %s", other->path,
		      describe_pin(ours->pin).s, ours->pin.of->path,
		      theirs->function != FUNCTION_GPIO ? "for another function" :
		      theirs->use == USE_OTHER_STATE ? "at times" : "as a GPIO",
		      theirs->group->name, way_around(ours, other));
	else
		fault(report, RULE_PAD_TAKEN, node,
		      "%s uses %s of %s, but this node's group %s gives that pad another function: %s",
		      other->path, describe_pin(theirs->pin).s, theirs->pin.of->path,
		      ours->group->name, way_around(ours, other));
}

/* The regulator core shares such a line, and keeps it active while either is on. */
static bool core_shares(const struct claim *ours, const struct claim *theirs)
{
	return ours->pin.kind == PIN_GPIO && same_pin(ours->pin, theirs->pin) &&
	       is_plain_switch(ours->holder) &&
	       is_plain_switch(theirs->holder) &&
	       !(is_from_fit(ours->holder) && is_from_fit(theirs->holder));
}

static void check_claim(struct report *report, const struct claims *claims,
			const struct claim *ours)
{
	for_each_claim(theirs, claims) {
		enum rule rule = core_shares(ours, theirs) ? RULE_VCC_SHARED : RULE_PIN_TAKEN;

		if (!clash(ours, theirs) || !raise_once(report, rule, ours->holder, theirs->holder))
			continue;

		if (rule == RULE_VCC_SHARED)
			predict(report, RULE_VCC_SHARED, OUT_OF_SEQUENCE(WHILE_VCC_IS_HELD),
				ours->holder,
				"%s is switched by the same GPIO, so Vcc stays on with it, and the off time can be too short: give the panel a switch on a GPIO of its own",
				theirs->holder->path);
		else
			report_clash(report, ours, theirs);
	}
}

/* Either our group is lost, or it came first and the board's groups are. */
static void check_depth(struct report *report, const struct claims *claims,
			const struct claim *ours)
{
	for_each_claim(any, claims) {
		if (any->use != USE_DEFAULT_STATE || any->pin.of != ours->pin.of ||
		    !is_lost(any->group))
			continue;

		if (is_lost(ours->group) || is_from_fit(ours->holder))
			fault(report, RULE_PIN_GROUP_DEPTH, ours->pin.of,
			      "Linux reads pin groups at one depth only, so it does not find %s, and the devices that need such a group do not probe: put all groups at one depth",
			      any->group->path);
		return;
	}
}

static bool sets_up_pads(const struct tree *tree)
{
	for_each_node(node, tree)
		if (has(node, "pinctrl-0"))
			return true;

	return false;
}

static void check_gpio_pad(struct report *report, const struct claims *claims,
			   const struct claim *gpio)
{
	if (!clash_would_show(gpio->pin) && sets_up_pads(gpio->holder->tree))
		report->gpio_pad_unchecked = true;
	if (set_up_of(gpio->pin) != SET_UP_GROUP || has(gpio->holder, ALWAYS_ON))
		return;

	for_each_claim(setting, claims)
		if (same_pin(setting->pin, gpio->pad))
			return;

	predict(report, RULE_PAD_SETUP, DARK(UNLESS_PADS_ARE_SET), gpio->holder,
		"nothing makes the pad of %s of %s a GPIO: add a pin group for it to this node's pinctrl-0, or give that pin to --fit",
		describe_pin(gpio->pin).s, gpio->pin.of->path);
}

/* Where the routes are not all known, any such pad of a pin controller may be the PWM's. */
static bool may_be_hogged(const struct claims *claims, const struct tree *tree)
{
	if (routes_in(tree).is_complete)
		return false;

	for_each_claim(claim, claims)
		if (is_pin_controller(claim->holder) && claim->function != FUNCTION_GPIO)
			return true;

	return false;
}

#define NO_PWM_PAD	"this PWM dims the backlight, but no pin group gives it a pad: "

static void check_pwm_pad(struct report *report, const struct claims *claims,
			  const struct panel *panel, const struct node *backlight)
{
	struct consequence consequence = DARK(UNLESS_PADS_ARE_SET);
	enum pwm_pad_state state = pwm_pad_of(backlight);
	struct reference pwm = pwm_of(backlight);
	char *pins;

	if (state == PWM_HAS_PAD || disabled_by(pwm.to) || !sets_up_pads(backlight->tree))
		return;
	/* The pin of another kind of PWM may have no other function. */
	if (state == PWM_PAD_UNKNOWN || !pwm_kind_of(pwm.to)->compatible) {
		report->pwm_pad_unchecked = true;
		return;
	}

	if (panel->model->dimming_inverted || may_be_hogged(claims, backlight->tree))
		consequence.effect = EFFECT_NONE;
	pins = free_pins_for(backlight->tree, pwm_pin(&pwm));
	if (*pins)
		predict(report, RULE_PAD_SETUP, consequence, pwm.to,
			NO_PWM_PAD "run --fit with --backlight and the pin that is wired. These free pins can carry it: %s",
			pins);
	else
		predict(report, RULE_PAD_SETUP, consequence, pwm.to,
			NO_PWM_PAD "add a pinctrl-0 here, with pinctrl-names = \"default\"");
	free(pins);
}

static void check_holder(struct report *report, const struct claims *claims,
			 const struct node *node)
{
	for_each_claim(ours, claims) {
		if (ours->holder != node)
			continue;

		check_claim(report, claims, ours);
		if (ours->use == USE_DEFAULT_STATE)
			check_depth(report, claims, ours);
		if (ours->use == USE_PIN && ours->pin.kind == PIN_GPIO)
			check_gpio_pad(report, claims, ours);
	}
}

void check_pins(struct report *report, const struct panel *panel)
{
	const struct node *backlight = follow(panel->node, "backlight");
	struct claims claims = claims_in(panel->node->tree);
	struct supply supply = supply_of(panel->node);

	check_holder(report, &claims, panel->node);
	for (int i = 0; i < supply.depth; i++)
		if (driver_of(supply.chain[i].regulator))
			check_holder(report, &claims, supply.chain[i].regulator);

	if (is_enabled(backlight)) {
		check_holder(report, &claims, backlight);
		check_holder(report, &claims, follow(backlight, "pwms"));
		check_pwm_pad(report, &claims, panel, backlight);
	}
	if (panel->path.encoder)
		check_holder(report, &claims, panel->path.device);
	free(claims.at);
}
