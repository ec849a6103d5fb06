// SPDX-License-Identifier: GPL-2.0-only
/* The board's unused switches and backlights, and how a panel that lacks one can take it */

#include "board/backlight.h"
#include "board/claims.h"
#include "board/consumers.h"
#include "board/drivers.h"
#include "board/supply.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/change.h"
#include "cmo-doctor/checks/power/backlight.h"
#include "cmo-doctor/checks/power/unused.h"

#define IF_UNNAMED	"if it has a backlight that it does not name"

bool is_spare(const struct node *part, const struct node *panel)
{
	/* An earlier run has put it out of use. */
	if (is_from_fit(part) && disabled_by(part) && !uses(panel, part))
		return false;

	return part && !other_user(part, panel);
}

bool is_spare_switch(const struct node *node, const struct node *user)
{
	struct reference gpio = pin_of(node);

	return is_compatible(node, "regulator-fixed") && gpio_pin(&gpio).of && !stays_on(node) &&
	       !is_from_fit(node) && is_spare(node, user) && !is_claimed(gpio_pin(&gpio), node);
}

bool could_be_vcc(const struct node *node, const struct node *panel)
{
	return is_spare_switch(node, panel) &&
	       supply_from(node, panel).voltage.max_uv <= CMO_VCC_MAX_UV;
}

static const char *name_of(const struct node *node)
{
	return node->label ?: node->path;
}

static void print_pin(FILE *to, const char *option, const struct reference *gpio, bool low)
{
	fprintf(to, "%s %s", option, name_of(gpio->to));
	for (unsigned int i = 0; i + 1 < gpio->count; i++)
		fprintf(to, ":%u", gpio->arguments[i]);
	fputs(low ? ":low" : "", to);
}

static void print_option(FILE *to, const struct node *part)
{
	struct reference pwm = pwm_of(part), gpio = pin_of(part);

	if (pwm.to) {
		fprintf(to, "--backlight %s", name_of(pwm.to));
		if (pwm.arguments[0])
			fprintf(to, ":%u", pwm.arguments[0]);
	} else if (is_plain_backlight(part)) {
		fputs(is_compatible(part, BY_PWM) ? "--backlight with its PWM and " : "", to);
		print_pin(to, "--backlight-enable", &gpio, is_active_low(&gpio));
	} else {
		print_pin(to, "--vcc", &gpio, !has(part, ACTIVE_HIGH));
	}
}

static void print_offer(FILE *to, const struct node *part, const char *kind)
{
	bool has_option = is_compatible(part, "regulator-fixed") ||
			  (is_plain_backlight(part) && (pwm_of(part).to || pin_of(part).to));
	char *obstacle = fault_of_taking(part->tree, &(struct taking) { .part = part });

	fprintf(to, ". The board has the %s %s %s: ", disabled_by(part) ? "disabled" : "unused",
		kind, part->path);
	if (obstacle) {
		fprintf(to, "to use it gives a fault at %s", obstacle);
	} else if (has_option) {
		print_option(to, part);
		fputs(" takes it", to);
	} else {
		fputs("no option takes it, so name it in the panel yourself", to);
	}
	free(obstacle);
}

void note_unused_switches(struct report *report, const struct panel *panel)
{
	char *offers;
	size_t length;
	FILE *to = open_string(&offers, &length);

	for_each_node(node, panel->node->tree)
		if (could_be_vcc(node, panel->node))
			print_offer(to, node, "switch");
	close_string(to);

	if (length)
		predict(report, DARK("if an unused switch of the board feeds it"), panel->node,
			"nothing turns on a switch that no device names: if the schematic shows that one feeds the panel, run --fit with its pin%s",
			offers);
	free(offers);
}

/* Or one that has lost its compatible */
static bool is_backlight(const struct node *node)
{
	if (has(node, "compatible"))
		return is_compatible(node, "*backlight*");

	return node->parent == node->tree->nodes && (has(node, "pwms") || has(node, "leds"));
}

void note_no_backlight(struct report *report, const struct panel *panel)
{
	struct consequence consequence = OUT_OF_SEQUENCE("unless the board delays its backlight");
	bool is_first = true;
	char *choices;
	size_t length;
	FILE *to;

	if (has(panel->node, "backlight"))
		return;

	to = open_string(&choices, &length);
	for_each_node(node, panel->node->tree) {
		bool lights;

		if (!is_backlight(node) || !is_spare(node, panel->node))
			continue;

		lights = lights_by_itself(panel, node);
		if (is_first || lights)
			consequence = lights ? OUT_OF_SEQUENCE(IF_UNNAMED) : DARK(IF_UNNAMED);
		is_first = false;

		print_offer(to, node, "backlight");
		if (is_enabled(node))
			fputs(lights ? ". Until then, it lights before there is a picture" :
				       ". Until then, nothing turns it on", to);
	}
	close_string(to);

	predict(report, consequence, panel->node,
		"the panel names no backlight, so the driver cannot keep it off until there is a picture: add a backlight property, or run --fit with --backlight and --backlight-enable%s",
		choices);
	free(choices);
}
