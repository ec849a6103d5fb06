// SPDX-License-Identifier: GPL-2.0-only
/* --backlight and --backlight-enable */

#include "refit.h"

#define FULL_LEVEL	255
#define FIRST_LEVEL	200

/* Whether no enabled node but our panel names it as its backlight */
static bool is_ours_to_take(const struct node *backlight, const struct node *panel)
{
	for_each_node(node, panel->tree)
		if (node != panel && follow(node, "backlight") == backlight && !disabled_by(node))
			return false;

	return backlight;
}

static bool has_pwm(const struct node *node, const struct pin *pwm)
{
	struct reference theirs = reference_at(node, "pwms", "#pwm-cells", 0);

	return is_compatible(node, "pwm-backlight") &&
	       (!pwm->reference.to || (theirs.to == pwm->reference.to &&
				       theirs.arguments[0] == pwm->reference.arguments[0]));
}

/* The board's backlight on this PWM. To keep it keeps its supply, its pads and its period. */
static const struct node *same_backlight(const struct node *panel, const struct pin *pwm)
{
	const struct node *own = follow(panel, "backlight");

	if (has_pwm(own, pwm) && is_ours_to_take(own, panel))
		return own;

	for_each_node(node, panel->tree)
		if (pwm->reference.to && has_pwm(node, pwm) && !disabled_by(node) &&
		    is_ours_to_take(node, panel))
			return node;

	return NULL;
}

static void set_levels(struct tree *tree, const struct node *backlight, bool inverted)
{
	unsigned int levels[] = { inverted ? FULL_LEVEL : 0, inverted ? 0 : FULL_LEVEL };

	if (inverted)
		remark(tree, backlight, "0 V is brightest. These levels invert, so the PWM itself must not.");
	set_cells(tree, backlight, "brightness-levels", levels, ARRAY_SIZE(levels));
	set_cell(tree, backlight, "num-interpolated-steps", FULL_LEVEL);
	set_cell(tree, backlight, "default-brightness-level", FIRST_LEVEL);
}

static void keep_backlight(struct tree *tree, const struct path *path)
{
	const struct node *own = follow(path->panel, "backlight");

	if (!own)
		note(path->panel, "the panel has no backlight, so the driver cannot keep it off until there is a picture: add --backlight and --backlight-enable");
	else if (path->model->dimming_inverted)
		note(own, "the %s is brightest at 0 V, so this backlight may dim the wrong way: name its PWM with --backlight",
		     path->model->name);

	enable(tree, own);
	enable_needs(tree, own);
}

void fit_backlight(struct tree *tree, const struct path *path, const struct pin *pwm,
		   const struct pin *enable_pin)
{
	const struct node *panel = path->panel, *old = follow(panel, "backlight"), *backlight;
	const struct node *controller = pwm->reference.to;
	const char *name;

	if (!controller && !enable_pin->reference.to) {
		keep_backlight(tree, path);
		return;
	}

	backlight = same_backlight(panel, pwm);
	if (!backlight) {
		backlight = add_device(tree, "backlight-cmo",
				       controller ? "pwm-backlight" : "gpio-backlight");
		if (controller)
			set_references(tree, backlight, "pwms", &pwm->reference, 1);
		if (controller && !has(controller, "pinctrl-0"))
			mark_pad(tree, controller, pwm);
	}
	if (has(backlight, "pwms"))
		set_levels(tree, backlight, path->model->dimming_inverted);

	if (old != backlight && is_ours_to_take(old, panel))
		disable(tree, old, "This was the old panel's backlight.");

	name = has(backlight, "pwms") ? "enable-gpios" : "gpios";
	if (enable_pin->reference.to) {
		bool had_it = has_pin(backlight, name, enable_pin);

		set_references(tree, backlight, name, &enable_pin->reference, 1);
		if (!had_it)
			mark_pad(tree, backlight, enable_pin);
	} else if (!has(backlight, name) && !has(backlight, "power-supply") &&
		   path->model->dimming_inverted) {
		note(backlight, "a PWM that is off makes the %s brightest, so only its BLON pin can turn the backlight off: add --backlight-enable",
		     path->model->name);
	}

	set_node(tree, panel, "backlight", backlight);
	enable(tree, backlight);
	enable_needs(tree, backlight);
}
