// SPDX-License-Identifier: GPL-2.0-only
/* Tells a panel without a backlight which ones the board has, and how --fit would take each. */

#include "doctor.h"

#define IF_UNNAMED	"if it has a backlight that it does not name"

static const char *name_of(const struct node *node)
{
	return node->label ?: node->path;
}

static void print_option(FILE *to, const struct node *backlight)
{
	struct reference pwm = pwm_of(backlight);
	struct reference gpio = pin_of(backlight);

	if (!is_plain_backlight(backlight) || (!pwm.to && !gpio.to)) {
		fputs("no option takes it, so name it in the panel yourself", to);
		return;
	}

	if (pwm.to) {
		fprintf(to, "--backlight %s", name_of(pwm.to));
		if (pwm.arguments[0])
			fprintf(to, ":%u", pwm.arguments[0]);
	} else {
		fprintf(to, "%s--backlight-enable %s",
			missing_property(backlight) ? "--backlight with its PWM and " : "",
			name_of(gpio.to));
		for (unsigned int i = 0; i + 1 < gpio.count; i++)
			fprintf(to, ":%u", gpio.arguments[i]);
		fputs(is_active_low(&gpio) ? ":low" : "", to);
	}
	fputs(" takes it", to);
}

void note_no_backlight(struct report *report, const struct panel *panel)
{
	struct consequence consequence = OUT_OF_SEQUENCE("unless the board delays its backlight");
	bool is_first = true;
	char *choices;
	size_t length;
	FILE *to = open_string(&choices, &length);

	for_each_node(node, panel->node->tree) {
		bool lights;

		if (!is_compatible(node, "*backlight*") || !is_spare(node, panel->node))
			continue;

		lights = lights_by_itself(panel, node);
		if (is_first || lights)
			consequence = lights ? OUT_OF_SEQUENCE(IF_UNNAMED) : DARK(IF_UNNAMED);
		is_first = false;

		fprintf(to, ". The board has the %s backlight %s: ",
			disabled_by(node) ? "disabled" : "unused", node->path);
		print_option(to, node);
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
