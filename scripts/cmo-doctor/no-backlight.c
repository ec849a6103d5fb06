// SPDX-License-Identifier: GPL-2.0-only
/* Tells a panel without a backlight which ones the board has, and how --fit would take each. */

#include "doctor.h"

static const char *name_of(const struct node *node)
{
	return node->label ?: node->path;
}

static void print_option(FILE *to, const struct node *backlight)
{
	struct reference pwm = pwm_of(backlight);
	struct reference gpio = gpio_at(backlight, enable_property(backlight));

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

void note_no_backlight(struct report *report, const struct node *panel)
{
	char *choices;
	size_t length;
	FILE *to = open_string(&choices, &length);

	for_each_node(node, panel->tree) {
		if (!is_compatible(node, "*backlight*") || is_from_fit(node) ||
		    !is_ours_to_take(node, panel))
			continue;

		fprintf(to, ". The board has the %s backlight %s: ",
			disabled_by(node) ? "disabled" : "unused", node->path);
		print_option(to, node);
	}
	close_string(to);

	note(report, panel, "the panel names no backlight, so the driver cannot keep it off until there is a picture: add a backlight property, or run --fit with --backlight and --backlight-enable%s",
	     choices);
	free(choices);
}
