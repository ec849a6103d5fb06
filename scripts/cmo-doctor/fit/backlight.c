// SPDX-License-Identifier: GPL-2.0-only
/* --backlight and --backlight-enable: the board's own backlight if it can serve, or a new one */

#include "dt/edit.h"
#include "board/backlight.h"
#include "board/claims.h"
#include "board/consumers.h"
#include "board/drivers.h"
#include "board/providers.h"
#include "board/pwm.h"
#include "board/supply.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/power/unused.h"
#include "cmo-doctor/fit/backlight-levels.h"
#include "cmo-doctor/fit/steps.h"
#include "cmo-doctor/fit/unused.h"

static bool has_pwm(const struct node *node, const struct options *options)
{
	struct reference pwm = pwm_of(node);

	return same_pin(pwm_pin(&pwm), pwm_pin(&options->pwm));
}

static bool has_pin(const struct node *node, const struct options *options)
{
	return uses_gpio(node, pin_property(node), &options->backlight_enable);
}

/* Whether the options lead to this backlight */
static bool is_meant(const struct node *node, const struct node *panel,
		     const struct options *options)
{
	/* If both have a PWM, that alone decides. */
	if (options->pwm.to && pwm_of(node).to)
		return has_pwm(node, options);
	/* If one has, the option that was given adds to the panel's own backlight. */
	if (options->pwm.to || pwm_of(node).to)
		return uses(panel, node) || has_pin(node, options);

	return is_compatible(node, BY_GPIO) && has_pin(node, options);
}

/* Above 0 if @a is the better one. The first difference decides. */
static int compare(const struct node *a, const struct node *b, const struct node *panel,
		   const struct options *options)
{
	return has_pwm(a, options) - has_pwm(b, options) ?: is_enabled(a) - is_enabled(b) ?:
	       uses(panel, a) - uses(panel, b) ?: has_pin(a, options) - has_pin(b, options);
}

/* Such a node knows the connector's supply, its enable pin, their pads and the PWM's period. */
static const struct node *boards_backlight(struct report *report, const struct node *panel,
					   const struct options *options)
{
	const struct node *best = NULL, *rival = NULL;

	for_each_node(node, panel->tree) {
		int order;

		if (!is_plain_backlight(node) || !is_spare(node, panel) ||
		    !is_meant(node, panel, options))
			continue;

		order = best ? compare(node, best, panel, options) : 1;
		if (order > 0)
			best = node;
		if (order >= 0)
			rival = order ? NULL : node;
	}

	if (!rival)
		return best;

	note(report, RULE_PART_NOT_TAKEN, best,
	     "the options suit both this backlight and %s, so the panel gets a new one: to use one of these two, enable it first",
	     rival->path);

	return NULL;
}

static void set_pwm(struct tree *tree, const struct node *backlight, const struct reference *pwm)
{
	const char *gpios = gpio_property(backlight, "gpios");
	struct reference gpio = gpio_at(backlight, gpios), timed = *pwm;
	struct period fixed = fixed_period(pwm, backlight);

	set_string(tree, backlight, "compatible", BY_PWM);
	if (fixed.user) {
		remark(tree, backlight,
		       tree_text(tree, "The channels share one period, so this is that of %s.",
				 fixed.user->name));
		timed.arguments[1] = fixed.ns;
	}
	set_references(tree, backlight, "pwms", &timed, 1);
	if (!has(backlight, LEVELS))
		set_plain_levels(tree, backlight);

	/* What is left of a gpio-backlight */
	drop(tree, backlight, "default-on");
	if (gpio.to) {
		drop_reference(tree, backlight, gpios);
		set_references(tree, backlight, "enable-gpios", &gpio, 1);
	}
}

static void fit_dimming(struct tree *tree, const struct node *backlight,
			const struct options *options)
{
	if (options->pwm.to && !has_pwm(backlight, options))
		set_pwm(tree, backlight, &options->pwm);
	else if (is_from_fit(backlight))
		restate(tree, backlight, "pwms", "#pwm-cells");

	if (disabled_by(backlight))
		complete_levels(tree, backlight);
}

static void note_idle_pin(struct report *report, const struct node *old,
			  const struct reference *gpio)
{
	struct pin pin = gpio_pin(gpio);

	if (pin.of && !is_claimed(pin, NULL))
		predict(report, RULE_LEFT_OFF, DARK(IF_STILL_NEEDED), old,
			"nothing turns on this backlight's enable pin any more, which is %s of %s: if the lamps still need it, name it with --backlight-enable",
			describe_pin(pin).s, pin.of->path);
}

static void note_idle_dimmer(struct report *report, const struct node *old,
			     const struct node *backlight)
{
	struct reference pwm = reference_at(old, "pwms", "#pwm-cells", 0);
	const struct node *dimmer = pwm.to ?: follow(old, "leds");
	/* With another PWM, the user has said that the wire has moved. */
	enum effect effect = pwm_of(backlight).to ? EFFECT_NONE : EFFECT_DARK;

	if (dimmer && !is_from_fit(old) && !(pwm.to && is_claimed(pwm_pin(&pwm), NULL)))
		predict(report, RULE_LEFT_OFF, (struct consequence) { effect, IF_STILL_NEEDED },
			old,
			"nothing runs %s for this backlight any more: check that the lamps no longer need it",
			dimmer->path);
}

/* Only the dimming wire may have moved, while the lamps have kept their supply and their pin. */
static void note_idle_parts(struct report *report, const struct node *old,
			    const struct node *backlight)
{
	const struct node *gate = supply_of(old).gate.regulator;
	struct reference gpio = pin_of(old);

	if (old == backlight)
		return;

	if (gate && gate != supply_of(backlight).gate.regulator)
		predict(report, RULE_LEFT_OFF, DARK(IF_STILL_NEEDED), old,
			"nothing turns on this backlight's supply for the lamps any more, which is %s: if they still need it, make it the power-supply of %s%s",
			follow(old, "power-supply")->path, backlight->path,
			pwm_of(backlight).to ? "" : ", which takes one only with --backlight");
	note_idle_pin(report, old, &gpio);
	note_idle_dimmer(report, old, backlight);
}

static struct placed_gpio set_enable_gpio(struct tree *tree, struct report *report,
					  const struct node *backlight,
					  const struct reference *gpio)
{
	const char *name = pin_property(backlight);
	struct reference old = gpio_at(backlight, name);
	bool stays = same_pin(gpio_pin(&old), gpio_pin(gpio));

	set_references(tree, backlight, name, gpio, 1);
	release_pad(tree, backlight, &old, gpio);
	if (!stays && !is_from_fit(backlight))
		note_idle_pin(report, backlight, &old);

	return (struct placed_gpio) { backlight, *gpio, stays };
}

/* An enabled backlight with a PWM always stays. If an option takes its pin, --fit refuses. */
static bool can_serve(struct report *report, const struct tree *board, const struct taking *taking)
{
	return (is_enabled(taking->part) && pwm_of(taking->part).to) ||
	       may_take(report, board, taking);
}

static void retire(struct tree *tree, const struct node *old, const struct node *backlight)
{
	if (old && old != backlight)
		disable(tree, old, "This was the old panel's backlight.");
}

/* For the PWM that an earlier run gave the panel. With one channel, it serves no other device. */
static void release_pwm(struct tree *tree, const struct node *pwm, const struct node *backlight)
{
	if (count_channels(pwm) == 1 && pwm_of(backlight).to != pwm)
		disable(tree, pwm, "The backlight has left this PWM.");
}

/* Only a pwm-backlight turns a supply on. The old panel's own switch is not one for lamps. */
static bool take_lamp_switch(struct tree *tree, struct report *report, const struct tree *board,
			     const struct node *backlight, const struct reference *gpio)
{
	const struct taking taking = { .part = spare_switch_on(gpio, backlight) };

	if (!taking.part || other_user(node_in(board, taking.part), NULL) ||
	    !has_level_of(taking.part, gpio) || !pwm_of(backlight).to ||
	    has(backlight, "power-supply") || !may_take(report, board, &taking))
		return false;

	set_node(tree, backlight, "power-supply", taking.part);

	return true;
}

static struct placed_gpio place_pin(struct tree *tree, struct report *report,
				    const struct tree *board, const struct node *backlight,
				    const struct reference *gpio)
{
	if (take_lamp_switch(tree, report, board, backlight, gpio))
		return (struct placed_gpio) {
			follow(backlight, "power-supply"), *gpio, .was_in_use = true
		};
	if (gpio->to)
		return set_enable_gpio(tree, report, backlight, gpio);

	/* The pad of a disabled backlight's own pin may be set up only in its maker's overlay. */
	if (pin_of(backlight).to && disabled_by(backlight))
		return (struct placed_gpio) { backlight, pin_of(backlight), .was_in_use = true };

	return (struct placed_gpio) { 0 };
}

static struct placed_gpio follow_options(struct tree *tree, struct report *report,
					 const struct tree *board, const struct node *panel,
					 const struct options *options)
{
	const struct node *named = follow(panel, "backlight"), *backlight;
	const struct node *our_pwm = is_from_fit(named) ? pwm_of(named).to : NULL;
	const struct reference *pin = &options->backlight_enable;
	const struct taking taking = {
		.part = boards_backlight(report, panel, options),
		.replaces = is_spare(named, panel) ? named : NULL,
		.new_pin = spare_switch_on(pin, panel) ? (struct reference) { 0 } : *pin,
	};
	struct placed_gpio placed;

	if (taking.part && can_serve(report, board, &taking))
		backlight = taking.part;
	else if (is_from_fit(taking.replaces))
		backlight = taking.replaces;	/* an earlier run added it */
	else
		backlight = add_device(tree, FIT_BACKLIGHT, BY_GPIO);

	retire(tree, taking.replaces, backlight);
	fit_dimming(tree, backlight, options);
	release_pwm(tree, taking.replaces ? our_pwm : NULL, backlight);
	set_node(tree, panel, "backlight", backlight);
	restate(tree, panel, "backlight", "");
	placed = place_pin(tree, report, board, backlight, pin);
	enable_part(tree, backlight);

	note_idle_parts(report, taking.replaces, backlight);
	note_idle_parts(report, taking.part, backlight);

	return placed;
}

bool can_go_dark(struct report *report, const struct node *panel, const struct options *options)
{
	const struct node *backlight = follow(panel, "backlight");

	return options->pwm_level != LEVEL_LOW || can_invert(&options->pwm) ||
	       pin_of(backlight).to || supply_of(backlight).switches ||
	       fault(report, RULE_BACKLIGHT_NO_SWITCH, options->pwm.to,
		     "this PWM has no inverted polarity, so with :low the lamps would be at full brightness while it is off: wire an enable pin, and name it with --backlight-enable");
}

struct placed_gpio fit_backlight(struct tree *tree, struct report *report, const struct tree *board,
				 const struct path *path, const struct options *options)
{
	const struct cmo_model *old_model = model_in(node_in(board, path->panel));
	const struct node *old = follow(path->panel, "backlight"), *backlight;
	bool was_inverted = old_model && old_model->dimming_inverted && has(old, "pwms");
	enum level level = options->pwm_level;
	struct placed_gpio placed = { 0 };

	if (options->pwm.to || options->backlight_enable.to)
		placed = follow_options(tree, report, board, path->panel, options);
	else
		enable_part(tree, old);

	backlight = follow(path->panel, "backlight");
	/* Only a backlight of the board knows better than an option without a level. */
	if (level == LEVEL_UNSAID && options->pwm.to && is_from_fit(backlight))
		level = LEVEL_HIGH;
	if (is_compatible(backlight, BY_PWM) && is_spare(backlight, path->panel))
		fit_direction(tree, report, backlight, path->model, level,
			      was_inverted && backlight == old);
	else if (backlight && path->model->dimming_inverted)
		note(report, RULE_DIMMING_DIRECTION, backlight,
		     "the %s is brightest at 0 V, so this backlight may dim the wrong way: name its PWM with --backlight",
		     path->model->name);

	return placed;
}
