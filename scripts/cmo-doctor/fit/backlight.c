// SPDX-License-Identifier: GPL-2.0-only
/* --backlight and --backlight-enable: the board's own backlight if it can serve, or a new one */

#include "refit.h"

/* What speaks for a backlight. Each reason outweighs all that follow it. */
enum { HAS_THE_PWM = 8, IS_ENABLED = 4, IS_THE_PANELS = 2, HAS_THE_PIN = 1 };

/* 0 for a node that the options do not lead to */
static int merit(const struct node *node, const struct node *panel, const struct wishes *wishes)
{
	struct reference pwm = pwm_of(node);
	bool has_pwm = same_pin(pwm_pin(&pwm), pwm_pin(&wishes->pwm));
	bool has_pin = uses_gpio(node, pin_property(node), &wishes->backlight_enable);
	bool is_own = node == follow(panel, "backlight"), is_meant;

	if (!is_plain_backlight(node) || !is_ours_to_take(node, panel))
		return 0;
	/* An earlier run has put it out of use. */
	if (is_from_fit(node) && !is_own && disabled_by(node))
		return 0;

	if (wishes->pwm.to)
		is_meant = pwm.to ? has_pwm : is_own || has_pin;
	else
		is_meant = pwm.to ? is_own || has_pin : has_pin && !missing_property(node);

	return is_meant * (has_pwm * HAS_THE_PWM + is_enabled(node) * IS_ENABLED +
			   is_own * IS_THE_PANELS + has_pin * HAS_THE_PIN);
}

/* To keep the board's backlight keeps its supply, its pin, its pads and its period. */
static const struct node *boards_backlight(struct report *report, const struct node *panel,
					   const struct wishes *wishes)
{
	const struct node *best = NULL, *rival = NULL;
	int best_merit = 0;

	for_each_node(node, panel->tree) {
		int its_merit = merit(node, panel, wishes);

		if (its_merit > best_merit) {
			best = node;
			rival = NULL;
			best_merit = its_merit;
		} else if (its_merit && its_merit == best_merit) {
			rival = node;
		}
	}

	if (!rival || is_enabled(best))
		return best;

	note(report, best, "the options suit both this backlight and %s, so the panel gets a new one: to use one of these two, enable it first",
	     rival->path);

	return NULL;
}

static void set_pwm(struct tree *tree, struct report *report, const struct node *backlight,
		    const struct reference *pwm)
{
	const char *gpios = gpio_property(backlight, "gpios");
	struct reference gpio = gpio_at(backlight, gpios);

	set_string(tree, backlight, "compatible", "pwm-backlight");
	set_references(tree, backlight, "pwms", pwm, 1);
	mark_pwm_pad(tree, report, pwm->to);
	if (!has(backlight, LEVELS))
		set_plain_levels(tree, backlight);

	/* What is left of a gpio-backlight */
	drop(tree, backlight, "default-on");
	if (gpio.to) {
		drop_reference(tree, backlight, gpios);
		set_references(tree, backlight, "enable-gpios", &gpio, 1);
	}
}

static void take_backlight(struct tree *tree, struct report *report, const struct node *backlight,
			   const struct reference *pwm)
{
	if (pwm->to && !pwm_of(backlight).to)
		set_pwm(tree, report, backlight, pwm);
	else if (is_from_fit(backlight))
		restate(tree, backlight, "pwms", "#pwm-cells");
	else if (disabled_by(backlight) && pwm_lacks_pad(backlight))
		mark_pwm_pad(tree, report, pwm_of(backlight).to);

	if (disabled_by(backlight))
		complete_levels(tree, backlight);
}

/* One that an earlier run added is changed in place. */
static const struct node *new_backlight(struct tree *tree, struct report *report,
					const struct node *panel, const struct reference *pwm)
{
	const struct node *backlight = follow(panel, "backlight");

	if (!is_from_fit(backlight) || !is_ours_to_take(backlight, panel))
		backlight = add_device(tree, FIT_BACKLIGHT, "gpio-backlight");
	if (pwm->to)
		set_pwm(tree, report, backlight, pwm);

	return backlight;
}

static void note_idle_pin(struct report *report, const struct node *old,
			  const struct reference *gpio)
{
	struct pin pin = gpio_pin(gpio);

	if (pin.of && !is_claimed(pin))
		predict(report, DARK(IF_STILL_NEEDED), old,
			"nothing turns on this backlight's enable pin any more, which is %s of %s: if the lamps still need it, name it with --backlight-enable",
			describe_pin(pin).s, pin.of->path);
}

/* Only the dimming wire may have moved, while the lamps have kept their supply and their pin. */
static void note_idle_parts(struct report *report, const struct node *old,
			    const struct node *backlight)
{
	const struct node *gate = supply_of(old).gate.regulator;
	struct reference gpio = pin_of(old);

	if (gate && gate != supply_of(backlight).gate.regulator)
		predict(report, DARK(IF_STILL_NEEDED), old,
			"nothing turns on this backlight's supply for the lamps any more, which is %s: if they still need it, make it the power-supply of %s%s",
			follow(old, "power-supply")->path, backlight->path,
			pwm_of(backlight).to ? "" : ", which takes one only with --backlight");
	note_idle_pin(report, old, &gpio);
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

/* With its whole supply, of which any stage may be disabled */
static void enable_backlight(struct tree *tree, const struct node *backlight)
{
	struct supply supply = supply_of(backlight);

	enable_with_needs(tree, backlight);
	for (int i = 0; i < supply.depth; i++)
		enable_with_needs(tree, supply.chain[i].regulator);
}

static struct placed_gpio follow_options(struct tree *tree, struct report *report,
					 const struct node *panel, const struct wishes *wishes)
{
	const struct node *old = follow(panel, "backlight"), *old_pwm = pwm_of(old).to;
	const struct node *own = boards_backlight(report, panel, wishes), *backlight = own;
	bool takes_old = is_ours_to_take(old, panel);
	struct placed_gpio placed = { .was_in_use = true };

	if (own && wishes->trial_fault && (disabled_by(own) || !pwm_of(own).to)) {
		note(report, own, "the panel gets a new backlight, because to use this one gives a fault at %s",
		     wishes->trial_fault);
		backlight = NULL;
	}

	if (backlight)
		take_backlight(tree, report, backlight, &wishes->pwm);
	else
		backlight = new_backlight(tree, report, panel, &wishes->pwm);

	if (takes_old && old != backlight)
		disable(tree, old, "This was the old panel's backlight.");
	/* Its only channel was ours, so no other device can have used it. */
	if (takes_old && is_from_fit(old) && count_channels(old_pwm) == 1 &&
	    pwm_of(backlight).to != old_pwm)
		disable(tree, old_pwm, "The backlight has left this PWM.");

	set_node(tree, panel, "backlight", backlight);
	restate(tree, panel, "backlight", "");

	/* The pad of a disabled backlight's own pin may be set up only in its maker's overlay. */
	placed.gpio = pin_of(backlight);
	if (placed.gpio.to && disabled_by(backlight))
		placed.user = backlight;
	if (wishes->backlight_enable.to)
		placed = set_enable_gpio(tree, report, backlight, &wishes->backlight_enable);
	enable_backlight(tree, backlight);

	if (takes_old && old != backlight)
		note_idle_parts(report, old, backlight);
	if (own && own != backlight)
		note_idle_parts(report, own, backlight);

	return placed;
}

struct placed_gpio fit_backlight(struct tree *tree, struct report *report, const struct path *path,
				 const struct cmo_model *old_model, const struct wishes *wishes)
{
	const struct node *old = follow(path->panel, "backlight"), *backlight;
	bool was_inverted = old_model && old_model->dimming_inverted && has(old, "pwms");
	struct placed_gpio placed = { 0 };

	if (asks_for_backlight(wishes))
		placed = follow_options(tree, report, path->panel, wishes);
	else
		enable_backlight(tree, old);

	backlight = follow(path->panel, "backlight");
	if (is_compatible(backlight, "pwm-backlight") && is_ours_to_take(backlight, path->panel))
		fit_direction(tree, report, backlight, path->model,
			      was_inverted && backlight == old);
	else if (backlight && path->model->dimming_inverted)
		note(report, backlight, "the %s is brightest at 0 V, so this backlight may dim the wrong way: name its PWM with --backlight",
		     path->model->name);

	return placed;
}
