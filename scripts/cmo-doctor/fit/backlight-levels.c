// SPDX-License-Identifier: GPL-2.0-only
/* The brightness levels of a backlight, and the direction in which it dims */

#include "dt/edit.h"
#include "board/backlight.h"
#include "board/drivers.h"
#include "board/pwm.h"
#include "board/supply.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/fit/backlight-levels.h"

#define FULL_LEVEL	255
#define FIRST_LEVEL	200

void set_plain_levels(struct tree *tree, const struct node *backlight)
{
	static const unsigned int levels[] = { 0, FULL_LEVEL };

	set_cells(tree, backlight, LEVELS, levels, ARRAY_SIZE(levels));
	set_cell(tree, backlight, STEPS, FULL_LEVEL);
	set_cell(tree, backlight, DEFAULT_LEVEL, FIRST_LEVEL);
}

void complete_levels(struct tree *tree, const struct node *backlight)
{
	if (lacks_default_level(backlight))
		set_cell(tree, backlight, DEFAULT_LEVEL, highest_level(backlight));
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

/* Whether its levels, or its PWM, were inverted for a panel that is brightest at 0 V */
static bool is_turned(const struct node *backlight, bool served_such_a_panel)
{
	if (string_is(backlight, "pwm-names", INVERTED_PWM))
		return true;

	return served_such_a_panel && levels_fall(backlight) != pwm_is_inverted(backlight);
}

/* Only levels that run as the old panel needed them, on a plain PWM, leave no doubt. */
static void note_doubt(struct report *report, const struct node *backlight, bool should_fall)
{
	if (pwm_is_inverted(backlight) || levels_fall(backlight) != should_fall)
		note(report, RULE_DIMMING_DIRECTION, backlight,
		     "the device tree leaves in doubt which way this backlight dims, because its levels %s and its PWM is %s: if it dims backwards, reverse brightness-levels",
		     levels_fall(backlight) ? "fall" : "rise",
		     pwm_is_inverted(backlight) ? "inverted" : "not inverted");
}

/* Returns whether the PWM cannot follow @low, so that the levels must. */
static bool fit_polarity(struct tree *tree, const struct node *backlight,
			 const struct cmo_model *model, bool low)
{
	struct reference pwm = pwm_of(backlight);
	bool inverts = low && can_invert(&pwm);

	if (inverts != pwm_is_inverted(backlight)) {
		pwm.arguments[2] ^= PWM_POLARITY_INVERTED;
		pwm.comment = inverts ? "PWM_POLARITY_INVERTED" : "the normal polarity";
		set_references(tree, backlight, "pwms", &pwm, 1);
	}

	/* An inverter needs its supply named, so that its voltage is checked. */
	if (inverts && has(backlight, "power-supply") && !supply_of(backlight).gate.regulator &&
	    !pin_of(backlight).to && !model->inverter_mv.max && !tree->only_sets) {
		remark(tree, backlight, "This supply never goes off. With it, Linux would stop the PWM, which lights the lamps.");
		drop(tree, backlight, "power-supply");
	}

	return low && !inverts;
}

void fit_direction(struct tree *tree, struct report *report, const struct node *backlight,
		   const struct cmo_model *model, enum level level, bool was_inverted)
{
	bool turned = is_turned(backlight, was_inverted), must_turn;

	if (level == LEVEL_UNSAID)
		note_doubt(report, backlight, turned || was_inverted);
	else
		turned = fit_polarity(tree, backlight, model, level == LEVEL_LOW) !=
			 levels_fall(backlight);

	must_turn = turned != model->dimming_inverted;
	if (must_turn && count_cells(backlight, LEVELS) < 2)
		set_plain_levels(tree, backlight);

	if (model->dimming_inverted) {
		remark(tree, backlight, "0 V is brightest, so the levels are inverted. The PWM's name records that.");
		if (must_turn)
			invert_levels(tree, backlight);
		else
			restate_levels(tree, backlight);
		set_string(tree, backlight, "pwm-names", INVERTED_PWM);
		note(report, RULE_DIMMING_FILTER, backlight,
		     "the %s's VDIM pin takes 0 to 3 V, and not a raw PWM: put a low-pass filter between them, and scale a 3.3 V PWM down to 3 V",
		     model->name);
		return;
	}

	if (must_turn) {
		remark(tree, backlight, "The levels are reversed, so that a higher one is brighter.");
		invert_levels(tree, backlight);
	}
	if (string_is(backlight, "pwm-names", INVERTED_PWM) && !drop(tree, backlight, "pwm-names"))
		set_string(tree, backlight, "pwm-names", "backlight");
}
