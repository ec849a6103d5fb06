// SPDX-License-Identifier: GPL-2.0-only
/* Whether the backlight is lit under a picture, and off at all other times */

#include "board/backlight.h"
#include "board/drivers.h"
#include "board/pwm.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/power/backlight.h"
#include "cmo-doctor/checks/power/misspelt.h"
#include "cmo-doctor/checks/probe.h"

/* Below this part of its full brightness, a backlight looks as if it were off. */
#define VISIBLE		0.01
#define NOT_KNOWN	-1.0

#define IF_SECOND	"if another device starts its PWM first"

static bool starts_on(const struct node *led)
{
	return string_is(led, "default-state", "on");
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
		return starts_on(led) &&
		       (!has_table || cell(backlight, LEVELS, highest_level(backlight)) >= range);

	if (level && has_table)
		level = cell(backlight, LEVELS, level);

	return range ? (double)level / range : level ? NOT_KNOWN : 0;
}

/* A PWM that Linux has disabled drives 0, at least on an i.MX. One that runs keeps its polarity. */
static bool is_lit_while_off(const struct cmo_model *model, const struct node *backlight)
{
	bool drives_high = pwm_is_inverted(backlight) && !has(backlight, "power-supply");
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
		if (starts_on(led.to))
			predict(report, RULE_ON_AT_BOOT, OUT_OF_SEQUENCE(UNLESS_SPLASH), led.to,
				"this LED lights when it probes, before there is a picture: remove default-state, %s",
				UNLESS_SPLASH);

	if (!is_lit_while_off(panel->model, backlight))
		return false;

	if (supply.switches && (!early || has(gate, BOOT_ON))) {
		if (early)
			predict(report, RULE_ON_AT_BOOT, OUT_OF_SEQUENCE(UNLESS_SPLASH), early,
				"this regulator lights the lamps when it probes, before there is a picture: remove %s, %s",
				BOOT_ON, UNLESS_SPLASH);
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

	predict(report, RULE_FIRST_BRIGHTNESS,
		DARK(may_be_lit ? "unless its LEDs start lit" : FOR_CERTAIN), backlight,
		"this backlight starts at %.1f %% of its full brightness: set " DEFAULT_LEVEL " to one of its brighter levels",
		100 * share);
}

static void check_period(struct report *report, const struct cmo_model *model,
			 const struct node *node)
{
	struct reference pwm = reference_at(node, "pwms", "#pwm-cells", 0);
	unsigned int ns = pwm.arguments[1], least_ns = shortest_period_ns(pwm.to) ?: 1;
	struct period fixed = fixed_period(&pwm, node);
	/* A PWM that does not run makes such a model brightest. */
	enum effect effect = model->dimming_inverted ? EFFECT_NONE : EFFECT_DARK;

	if (pwm.count >= 2 && ns < least_ns)
		predict(report, RULE_PWM_PERIOD, (struct consequence) { effect, FOR_CERTAIN }, node,
			"the period in pwms is %u ns, and must be %u or more, so the PWM never runs: write %u",
			ns, least_ns, usual_period_ns(pwm.to));
	else if (fixed.user && fixed.ns != ns)
		predict(report, RULE_PWM_PERIOD, (struct consequence) { effect, IF_SECOND }, node,
			"all channels of %s share one period, so either this PWM or that of %s does not run: change the period in pwms from %u to %u",
			pwm.to->path, fixed.user->path, ns, fixed.ns);
}

bool check_inverter(struct report *report, const struct cmo_model *model,
		    const struct node *panel, const struct node *backlight)
{
	const struct cmo_range *mv = &model->inverter_mv;
	struct supply supply = live_supply_of(backlight, panel);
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
	check_period(report, panel->model, backlight);
	for (int at = 0; next_reference(backlight, "leds", "", &at, &led);)
		check_period(report, panel->model, led.to);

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
	if (pwm_is_inverted(backlight) && !pin_of(backlight).to &&
	    !has(backlight, "power-supply") && !is_lit_while_off(panel->model, backlight))
		predict(report, RULE_BACKLIGHT_NO_SWITCH, OUT_OF_SEQUENCE(FOR_CERTAIN), backlight,
			INVERTED_AND_BARE "once Linux has stopped it at a shutdown" WIRE_A_PIN);
}

/* pwm-backlight makes an empty table of levels from a period of 0, and then reads that table. */
void check_zero_periods(struct report *report, const struct tree *tree)
{
	for_each_node(node, tree) {
		struct reference pwm = pwm_of(node);

		if (pwm.count >= 2 && !pwm.arguments[1] && !count_cells(node, LEVELS) &&
		    is_enabled(node))
			fault(report, RULE_PWM_PERIOD, node,
			      "the period in pwms is 0 ns and there are no " LEVELS ", which crashes Linux at boot: write %u",
			      usual_period_ns(pwm.to));
	}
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
		lights = !predicts(&trial, EFFECT_DARK);
	else
		lights = probes(follow(backlight, "leds") ?: backlight) &&
			 predicts(&trial, EFFECT_SEQUENCE);
	report_free(&trial);

	return lights;
}
