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

	return is_plain_switch(node) && gpio_pin(&gpio).of && !stays_on(node) &&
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

static void print_pin(FILE *to, const char *option, const struct node *part)
{
	struct reference gpio = pin_of(part);

	fprintf(to, "%s %s", option, name_of(gpio.to));
	for (unsigned int i = 0; i + 1 < gpio.count; i++)
		fprintf(to, ":%u", gpio.arguments[i]);
	fputs(is_on_when_low(part) ? ":low" : "", to);
}

static void print_option(FILE *to, const struct node *part)
{
	struct reference pwm = pwm_of(part);

	if (pwm.to) {
		fprintf(to, "--backlight %s", name_of(pwm.to));
		if (pwm.arguments[0])
			fprintf(to, ":%u", pwm.arguments[0]);
	} else if (is_plain_backlight(part)) {
		fputs(is_compatible(part, BY_PWM) ? "--backlight with its PWM and " : "", to);
		print_pin(to, "--backlight-enable", part);
	} else {
		print_pin(to, "--vcc", part);
	}
}

/* How the panel can get this part, or why it cannot. The caller frees the text. */
static char *way_to_take(const struct node *part)
{
	bool has_option = is_plain_switch(part) ||
			  (is_plain_backlight(part) && (pwm_of(part).to || pin_of(part).to));
	char *obstacle = fault_of_taking(part->tree, &(struct taking) { .part = part }), *way;
	size_t length;
	FILE *to = open_string(&way, &length);

	if (obstacle) {
		fprintf(to, "to use it gives a fault at %s", obstacle);
	} else if (has_option) {
		fputs("run --fit with ", to);
		print_option(to, part);
	} else {
		fputs("name it in the panel's node yourself", to);
	}
	close_string(to);
	free(obstacle);

	return way;
}

void note_unused_switches(struct report *report, const struct panel *panel)
{
	for_each_node(node, panel->node->tree) {
		char *way;

		if (!could_be_vcc(node, panel->node))
			continue;

		way = way_to_take(node);
		predict(report, RULE_UNUSED_SWITCH,
			DARK("if an unused switch of the board feeds it"), node,
			"nothing turns on this switch: if the schematic shows that it feeds the panel, %s",
			way);
		free(way);
	}
}

/* A backlight that has lost its compatible counts too. */
static bool is_backlight(const struct node *node)
{
	if (has(node, "compatible"))
		return is_compatible(node, "*backlight*");

	return node->parent == node->tree->nodes && (has(node, "pwms") || has(node, "leds"));
}

static bool is_named_as_backlight(const struct node *backlight)
{
	for_each_node(node, backlight->tree)
		if (follow(node, "backlight") == backlight)
			return true;

	return false;
}

/* dtc -@ gives a phandle to each node that has a label. */
static const char *state_of(const struct panel *panel, const struct node *backlight, bool lights)
{
	bool would_change = lights != lights_by_itself(panel, backlight, !backlight->phandle) &&
			    !is_named_as_backlight(backlight);

	if (disabled_by(backlight))
		return "is disabled";
	if (lights)
		return !would_change ? "lights too early" :
		       "lights too early, but may stay off if the tree is built with -@";

	return would_change ? "stays off, but may light too early if the tree is built without -@" :
			      "stays off";
}

void check_no_backlight(struct report *report, const struct panel *panel)
{
	struct consequence consequence = OUT_OF_SEQUENCE("unless the board delays its backlight");
	bool is_first = true;

	if (has(panel->node, "backlight"))
		return;

	for_each_node(node, panel->node->tree) {
		bool lights;
		char *way;

		if (!is_backlight(node) || !is_spare(node, panel->node))
			continue;

		lights = lights_by_itself(panel, node, node->phandle);
		if (is_first || lights)
			consequence = lights ? OUT_OF_SEQUENCE(IF_UNNAMED) : DARK(IF_UNNAMED);
		is_first = false;

		way = way_to_take(node);
		note(report, RULE_UNUSED_BACKLIGHT, node, "this unused backlight %s: %s",
		     state_of(panel, node, lights), way);
		free(way);
	}

	predict(report, RULE_NO_BACKLIGHT, consequence, panel->node,
		"the panel names no backlight, so the driver cannot keep it off until there is a picture: add a backlight property, or run --fit with --backlight and --backlight-enable");
}
