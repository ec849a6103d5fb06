// SPDX-License-Identifier: GPL-2.0-only

#include "backlight.h"

#define BY_PWM	"pwm-backlight"
#define BY_GPIO	"gpio-backlight"

bool is_plain_backlight(const struct node *node)
{
	return is_compatible(node, BY_PWM) || is_compatible(node, BY_GPIO);
}

bool is_ours_to_take(const struct node *backlight, const struct node *panel)
{
	for_each_node(node, panel->tree)
		if (node != panel && follow(node, "backlight") == backlight && !disabled_by(node))
			return false;

	return backlight;
}

struct reference pwm_of(const struct node *backlight)
{
	return reference_at(is_compatible(backlight, BY_PWM) ? backlight : NULL, "pwms",
			    "#pwm-cells", 0);
}

const char *enable_property(const struct node *node)
{
	return gpio_property(node, is_compatible(node, BY_GPIO) ? "gpios" : "enable-gpios");
}

const char *missing_property(const struct node *backlight)
{
	if (is_compatible(backlight, BY_PWM) && !count_cells(backlight, "pwms"))
		return "pwms";
	if (is_compatible(backlight, BY_GPIO) && !cell(backlight, enable_property(backlight), 0))
		return "gpios";

	return NULL;
}

bool lacks_default_level(const struct node *backlight)
{
	return is_compatible(backlight, BY_PWM) && count_cells(backlight, LEVELS) &&
	       !count_cells(backlight, DEFAULT_LEVEL);
}
