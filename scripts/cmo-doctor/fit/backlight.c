// SPDX-License-Identifier: GPL-2.0-only
/* --backlight and --backlight-enable, and the direction in which the backlight dims */

#include "refit.h"

#define LEVELS			"brightness-levels"
#define FULL_LEVEL		255
#define FIRST_LEVEL		200
#define PWM_POLARITY_INVERTED	1

static struct reference pwm_of(const struct node *backlight)
{
	return reference_at(backlight, "pwms", "#pwm-cells", 0);
}

/* Whether no enabled node but our panel names it as its backlight */
static bool is_ours_to_take(const struct node *backlight, const struct node *panel)
{
	for_each_node(node, panel->tree)
		if (node != panel && follow(node, "backlight") == backlight && !disabled_by(node))
			return false;

	return backlight;
}

static bool has_pwm(const struct node *node, const struct reference *pwm)
{
	struct reference theirs = pwm_of(node);

	return is_compatible(node, "pwm-backlight") &&
	       (!pwm->to || same_pin(pwm_pin(&theirs), pwm_pin(pwm)));
}

/* The board's backlight on this PWM. To keep it keeps its supply, its pads and its period. */
static const struct node *same_backlight(const struct node *panel, const struct reference *pwm)
{
	const struct node *own = follow(panel, "backlight");

	if (has_pwm(own, pwm) && is_ours_to_take(own, panel))
		return own;

	for_each_node(node, panel->tree)
		if (pwm->to && has_pwm(node, pwm) && !disabled_by(node) &&
		    is_ours_to_take(node, panel))
			return node;

	return NULL;
}

static void set_plain_levels(struct tree *tree, const struct node *backlight)
{
	static const unsigned int levels[] = { 0, FULL_LEVEL };

	set_cells(tree, backlight, LEVELS, levels, ARRAY_SIZE(levels));
	set_cell(tree, backlight, "num-interpolated-steps", FULL_LEVEL);
	set_cell(tree, backlight, "default-brightness-level", FIRST_LEVEL);
}

/* For a backlight that is new, or that an earlier run added */
static void set_pwm(struct tree *tree, struct report *report, const struct node *backlight,
		    const struct reference *pwm)
{
	struct reference gpio = gpio_at(backlight, "gpios");

	set_string(tree, backlight, "compatible", "pwm-backlight");
	set_references(tree, backlight, "pwms", pwm, 1);
	mark_pwm_pad(tree, report, pwm->to);
	if (!has(backlight, LEVELS))
		set_plain_levels(tree, backlight);

	if (gpio.to) {
		drop_reference(tree, backlight, "gpios");
		set_references(tree, backlight, "enable-gpios", &gpio, 1);
	}
}

static const struct node *choose_backlight(struct tree *tree, struct report *report,
					   const struct node *panel, const struct reference *pwm)
{
	const struct node *old = follow(panel, "backlight");
	const struct node *backlight = same_backlight(panel, pwm), *old_pwm = pwm_of(old).to;
	bool takes_old = is_ours_to_take(old, panel);

	if (!backlight) {
		backlight = takes_old && is_from_fit(old) ? old :
			    add_device(tree, FIT_BACKLIGHT, "gpio-backlight");
		if (pwm->to)
			set_pwm(tree, report, backlight, pwm);
	} else if (is_from_fit(backlight)) {
		restate(tree, backlight, "pwms", "#pwm-cells");
	}

	if (takes_old && old != backlight)
		disable(tree, old, "This was the old panel's backlight.");
	/* Its only channel was ours, so no other device can have used it. */
	if (takes_old && is_from_fit(old) && count_channels(old_pwm) == 1 &&
	    pwm_of(backlight).to != old_pwm)
		disable(tree, old_pwm, "The backlight has left this PWM.");

	set_node(tree, panel, "backlight", backlight);
	restate(tree, panel, "backlight", "");

	return backlight;
}

static void restate_levels(struct tree *tree, const struct node *backlight)
{
	const struct property *levels = property(backlight, LEVELS);

	if (levels)
		add_property(tree, backlight,
			     (struct property) { LEVELS, levels->value, .length = levels->length });
}

/* Swaps the ends of the table, and keeps the curve between them. */
static void invert_levels(struct tree *tree, const struct node *backlight)
{
	int count = count_cells(backlight, LEVELS);
	unsigned int *levels = tree_keep(tree, NULL, count * sizeof(*levels));
	unsigned int least = ~0U, most = 0;

	for (int i = 0; i < count; i++) {
		levels[i] = cell(backlight, LEVELS, i);
		least = levels[i] < least ? levels[i] : least;
		most = levels[i] > most ? levels[i] : most;
	}
	for (int i = 0; i < count; i++)
		levels[i] = most - levels[i] + least;
	set_cells(tree, backlight, LEVELS, levels, count);
}

static bool levels_fall(const struct node *backlight)
{
	return cell(backlight, LEVELS, 0) >
	       cell(backlight, LEVELS, count_cells(backlight, LEVELS) - 1);
}

/* @was_inverted says that it served a panel which is brightest at 0 V. */
static void fit_direction(struct tree *tree, struct report *report, const struct node *backlight,
			  const struct cmo_model *model, bool was_inverted)
{
	bool pwm_inverts = pwm_of(backlight).arguments[2] & PWM_POLARITY_INVERTED;
	bool marked = string_is(backlight, "pwm-names", INVERTED_PWM);
	/* Such a panel may have been given a backlight that nobody turned round for it. */
	bool turned = marked || (was_inverted && levels_fall(backlight) != pwm_inverts);
	bool must_turn = turned != model->dimming_inverted;

	if (pwm_inverts || levels_fall(backlight) != turned || (was_inverted && !turned))
		note(report, backlight, "the device tree leaves in doubt which way this backlight dims, because its levels %s and its PWM is %s: if it dims backwards, reverse brightness-levels",
		     levels_fall(backlight) ? "fall" : "rise",
		     pwm_inverts ? "inverted" : "not inverted");

	if (must_turn && count_cells(backlight, LEVELS) < 2)
		set_plain_levels(tree, backlight);

	if (model->dimming_inverted) {
		remark(tree, backlight, "0 V is brightest, so the levels are inverted. The PWM's name records that.");
		if (must_turn)
			invert_levels(tree, backlight);
		else
			restate_levels(tree, backlight);
		set_string(tree, backlight, "pwm-names", INVERTED_PWM);
		note(report, backlight, "the %s's VDIM pin takes 0 to 3 V, and not a raw PWM: put a low-pass filter between them",
		     model->name);
	} else if (must_turn) {
		remark(tree, backlight, "These levels were inverted for the old panel.");
		invert_levels(tree, backlight);
		if (marked && !drop(tree, backlight, "pwm-names"))
			set_string(tree, backlight, "pwm-names", "backlight");
	}
}

static struct placed_gpio set_enable_gpio(struct tree *tree, const struct node *backlight,
					  const struct reference *gpio)
{
	const char *name = gpio_property(backlight, has(backlight, "pwms") ? "enable-gpios" :
									     "gpios");
	struct reference old = gpio_at(backlight, name);

	set_references(tree, backlight, name, gpio, 1);
	release_pad(tree, backlight, &old, gpio);

	return (struct placed_gpio) { backlight, *gpio, same_pin(gpio_pin(&old), gpio_pin(gpio)) };
}

struct placed_gpio fit_backlight(struct tree *tree, struct report *report, const struct path *path,
				 const struct cmo_model *old_model, const struct wishes *wishes)
{
	const struct node *old = follow(path->panel, "backlight"), *backlight = old;
	bool was_inverted = old_model && old_model->dimming_inverted && has(old, "pwms");
	struct placed_gpio placed = { 0 };

	if (wishes->pwm.to || wishes->backlight_enable.to)
		backlight = choose_backlight(tree, report, path->panel, &wishes->pwm);

	if (is_compatible(backlight, "pwm-backlight") && is_ours_to_take(backlight, path->panel))
		fit_direction(tree, report, backlight, path->model,
			      was_inverted && backlight == old);
	else if (backlight && path->model->dimming_inverted)
		note(report, backlight, "the %s is brightest at 0 V, so this backlight may dim the wrong way: name its PWM with --backlight",
		     path->model->name);

	if (wishes->backlight_enable.to)
		placed = set_enable_gpio(tree, backlight, &wishes->backlight_enable);
	enable(tree, backlight);
	enable_needs(tree, backlight);

	return placed;
}
