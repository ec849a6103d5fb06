// SPDX-License-Identifier: GPL-2.0-only
/* Whether the backlight is lit under a picture, and off at all other times */

#include "board/backlight.h"
#include "board/drivers.h"
#include "board/pwm.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/power/backlight.h"
#include "cmo-doctor/checks/power/pwm.h"
#include "cmo-doctor/checks/power/switches.h"
#include "cmo-doctor/checks/probe.h"

/* Below this part of its full brightness, a backlight looks as if it were off. */
#define VISIBLE		0.01
#define NOT_KNOWN	-1.0

/* The property that lights an LED when it probes, or NULL */
static const char *lit_by(const struct node *led)
{
	if (string_is(led, "linux,default-trigger", "default-on"))
		return "linux,default-trigger";

	return string_is(led, "default-state", "on") ? "default-state" : NULL;
}

/* A level past the table counts as the highest. */
static double first_pwm_share(const struct node *backlight)
{
	unsigned int steps = cell(backlight, STEPS, 0) ?: 1, level = highest_level(backlight);
	double value, scale = 0;

	/* Linux then makes up a table, and starts in its middle. */
	if (!count_cells(backlight, LEVELS))
		return NOT_KNOWN;

	if (cell(backlight, DEFAULT_LEVEL, 0) < level)
		level = cell(backlight, DEFAULT_LEVEL, 0);
	for (int i = 0; i < count_cells(backlight, LEVELS); i++)
		scale = cell(backlight, LEVELS, i) > scale ? cell(backlight, LEVELS, i) : scale;
	if (!level || !scale)
		return 0;

	value = cell(backlight, LEVELS, level / steps);
	value += (cell(backlight, LEVELS, level / steps + 1) - value) * (level % steps) / steps;

	return levels_fall(backlight) ? 1 - value / scale : value / scale;
}

/* Without a default that it can use, the driver starts from the brightness of the first LED. */
static double first_led_share(const struct node *backlight)
{
	const struct node *led = follow(backlight, "leds");
	unsigned int level = cell(backlight, DEFAULT_LEVEL, 0), range = led_range(led);
	bool has_table = count_cells(backlight, LEVELS) > 1;

	if (!has(backlight, DEFAULT_LEVEL) ||
	    level > (has_table ? highest_level(backlight) : range ?: level))
		return lit_by(led) &&
		       (!has_table || cell(backlight, LEVELS, highest_level(backlight)) >= range);

	if (level && has_table)
		level = cell(backlight, LEVELS, level);

	return range ? (double)level / range : level ? NOT_KNOWN : 0;
}

static bool idles_by_polarity(const struct node *backlight)
{
	return pwm_kind_of(pwm_of(backlight).to)->idles_by_polarity;
}

/* Linux disables the PWM only if the backlight has a supply. One that runs keeps its polarity. */
static bool is_lit_while_off(const struct cmo_model *model, const struct node *backlight)
{
	bool drives_high = pwm_is_inverted(backlight) &&
			   (!has(backlight, "power-supply") || idles_by_polarity(backlight));
	bool lit_by_low = pwm_is_inverted(backlight) != levels_fall(backlight);

	return pwm_of(backlight).to && !pin_of(backlight).to &&
	       (model->dimming_inverted || lit_by_low != drives_high);
}

#define INVERTED_AND_BARE \
	"nothing switches the lamps, and their PWM is inverted, so they are at full brightness "
#define WIRE_A_PIN	": wire an enable pin, and name it with --backlight-enable"

/* Returns whether the lamps never go off. */
static bool check_off_state(struct report *report, const struct panel *panel,
			    const struct node *backlight)
{
	struct supply supply = supply_of(backlight);
	const struct node *gate = supply.gate.regulator, *early = supply.on_at_boot;
	struct reference led;

	for (int at = 0; next_reference(backlight, "leds", "", &at, &led);)
		if (lit_by(led.to))
			predict(report, RULE_ON_AT_BOOT, OUT_OF_SEQUENCE(UNLESS_SPLASH), led.to,
				"this LED lights when it probes, before there is a picture: remove %s, %s",
				lit_by(led.to), UNLESS_SPLASH);

	if (!is_lit_while_off(panel->model, backlight))
		return false;

	if (supply.switches && (!early || boot_flag(gate))) {
		if (early)
			predict(report, RULE_ON_AT_BOOT, OUT_OF_SEQUENCE(UNLESS_SPLASH), early,
				"this regulator lights the lamps when it probes, before there is a picture: remove %s, %s",
				boot_flag(early), UNLESS_SPLASH);
		return false;
	}

	if (panel->model->dimming_inverted)
		predict(report, RULE_BACKLIGHT_NO_SWITCH, OUT_OF_SEQUENCE(FOR_CERTAIN), backlight,
			"nothing switches the lamps, and a PWM that is off makes the %s brightest: wire its BLON pin, and name it with --backlight-enable",
			panel->model->name);
	else
		predict(report, RULE_BACKLIGHT_NO_SWITCH, OUT_OF_SEQUENCE(FOR_CERTAIN), backlight,
			INVERTED_AND_BARE "while it is off" WIRE_A_PIN);

	return true;
}

static void check_first_level(struct report *report, const struct panel *panel,
			      const struct node *backlight)
{
	const struct node *led = follow(backlight, "leds");
	double share = is_compatible(backlight, BY_PWM) ? first_pwm_share(backlight) :
		       is_compatible(backlight, BY_LEDS) ? first_led_share(backlight) : NOT_KNOWN;
	bool is_off = !cell(backlight, DEFAULT_LEVEL, 0) || !highest_level(backlight);
	bool may_be_lit = led && !led_range(led) && !has(backlight, DEFAULT_LEVEL);

	/* An inverter's dimmest is still bright. */
	if (share == NOT_KNOWN || share >= VISIBLE || (panel->model->inverter_mv.max && !is_off))
		return;

	if (is_compatible(backlight, BY_PWM) && !highest_level(backlight))
		fault(report, RULE_DARK_BACKLIGHT, backlight,
		      "this backlight has only level 0, so the panel stays dark: give at least two brightness-levels");
	else
		predict(report, RULE_FIRST_BRIGHTNESS,
			DARK(may_be_lit ? "unless its LEDs start lit" : UNTIL_BRIGHTER), backlight,
			"this backlight starts at %.1f %% of its full brightness: set default-brightness-level to one of its brighter levels",
			100 * share);
}

bool check_inverter(struct report *report, const struct cmo_model *model,
		    const struct node *panel, const struct node *backlight)
{
	const struct cmo_range *mv = &model->inverter_mv;
	struct supply supply = real_supply_of(backlight, panel);
	unsigned int uv = supply.voltage.first_uv ?: supply.voltage.max_uv;

	if (!mv->max || !uv)
		return true;

	if (uv > mv->max * 1000)
		return fault(report, RULE_INVERTER_VOLTAGE, supply.rail.regulator,
			     "this supply gives the backlight %g V, but the %s's inverter takes %g to %g V: keep it off the inverter, wire a %g V supply, and make that the power-supply of %s",
			     uv / 1e6, model->name, mv->min / 1e3, mv->max / 1e3, mv->typ / 1e3,
			     backlight->path);

	if (uv < mv->min * 1000)
		predict(report, RULE_INVERTER_VOLTAGE,
			DARK("unless its inverter has another supply"), supply.rail.regulator,
			"this supply gives the backlight %g V, but the %s's inverter takes %g to %g V: check that it is only a logic rail",
			uv / 1e6, model->name, mv->min / 1e3, mv->max / 1e3);

	return true;
}

static void check_lamps(struct report *report, const struct panel *panel,
			const struct node *backlight)
{
	struct supply supply = supply_of(backlight);
	struct reference led;

	check_misspelt(report, backlight, panel->node);
	check_switches(report, &supply, panel->node, "the lamps");
	check_inverter(report, panel->model, panel->node, backlight);
	check_pwm(report, panel->model, backlight);
	for (int at = 0; next_reference(backlight, "leds", "", &at, &led);)
		check_pwm(report, panel->model, led.to);

	if (!check_off_state(report, panel, backlight) || cell(backlight, DEFAULT_LEVEL, 0))
		check_first_level(report, panel, backlight);

	if (!panel->model->dimming_inverted && string_is(backlight, "pwm-names", INVERTED_PWM))
		fault(report, RULE_DIMMING_DIRECTION, backlight,
		      "--fit inverted these levels for a panel that is brightest at 0 V, so the %s would dim backwards: delete that earlier block of source, or run --fit on this tree",
		      panel->model->name);
}

/* A PWM without a pin or a supply keeps running while the backlight is off, but not for ever. */
static void check_shutdown(struct report *report, const struct panel *panel,
			   const struct node *backlight)
{
	if (pwm_is_inverted(backlight) && !pin_of(backlight).to && !idles_by_polarity(backlight) &&
	    !has(backlight, "power-supply") && !is_lit_while_off(panel->model, backlight))
		predict(report, RULE_BACKLIGHT_NO_SWITCH, OUT_OF_SEQUENCE(FOR_CERTAIN), backlight,
			INVERTED_AND_BARE "once Linux has stopped it at a shutdown" WIRE_A_PIN);
}

void check_backlight(struct report *report, const struct panel *panel)
{
	const struct node *backlight = follow(panel->node, "backlight");

	check_supplier(report, panel->node, "backlight");
	if (is_enabled(backlight)) {
		check_lamps(report, panel, backlight);
		check_shutdown(report, panel, backlight);
	}
}

bool lights_by_itself(const struct panel *panel, const struct node *backlight, bool has_phandle)
{
	/* These drivers take a phandle for a sign that a panel will turn them on. */
	bool is_started = !has_phandle && probes(backlight) &&
			  (is_compatible(backlight, BY_PWM) ||
			   (is_compatible(backlight, BY_GPIO) && has(backlight, "default-on")));
	struct report trial = { 0 };
	bool lights;

	check_lamps(&trial, panel, backlight);
	if (is_started)
		lights = !predicts(&trial, EFFECT_DARK) &&
			 !has_raised(&trial, RULE_DARK_BACKLIGHT);
	else
		lights = probes(follow(backlight, "leds") ?: backlight) &&
			 predicts(&trial, EFFECT_SEQUENCE);
	report_free(&trial);

	return lights;
}
