// SPDX-License-Identifier: GPL-2.0-only

#include "board/backlight.h"
#include "board/pwm.h"

#define LED_FULL	255

bool is_plain_backlight(const struct node *node)
{
	return is_compatible(node, BY_PWM) || is_compatible(node, BY_GPIO);
}

struct reference pwm_of(const struct node *backlight)
{
	return reference_at(is_compatible(backlight, BY_PWM) ? backlight : NULL, "pwms",
			    "#pwm-cells", 0);
}

bool pwm_is_inverted(const struct node *backlight)
{
	return pwm_of(backlight).arguments[2] & PWM_POLARITY_INVERTED;
}

bool levels_fall(const struct node *backlight)
{
	return cell(backlight, LEVELS, 0) >
	       cell(backlight, LEVELS, count_cells(backlight, LEVELS) - 1);
}

unsigned int highest_level(const struct node *backlight)
{
	unsigned int steps = is_compatible(backlight, BY_PWM) ? cell(backlight, STEPS, 0) : 0;

	return (count_cells(backlight, LEVELS) - 1) * (steps ?: 1);
}

bool lacks_default_level(const struct node *backlight)
{
	return is_compatible(backlight, BY_PWM) && count_cells(backlight, LEVELS) &&
	       !count_cells(backlight, DEFAULT_LEVEL);
}

unsigned int led_range(const struct node *led)
{
	if (is_compatible(device_of(led), "pwm-leds"))
		return cell(led, "max-brightness", 0) ?: LED_FULL;

	return is_compatible(device_of(led), "gpio-leds");
}

struct text pwm_backlight_flaw(const struct node *backlight)
{
	if (lacks_default_level(backlight))
		return text_of("it has " LEVELS " but no " DEFAULT_LEVEL ": add that property");
	if (count_cells(backlight, LEVELS) == 1 && cell(backlight, STEPS, 0))
		return text_of("it has " STEPS " but only one of " LEVELS ": give at least two");

	return NO_TEXT;
}

struct text led_backlight_flaw(const struct node *backlight)
{
	unsigned int first = led_range(follow(backlight, "leds"));
	struct reference led;

	for (int at = 0; first && next_reference(backlight, "leds", "", &at, &led);)
		if (led_range(led.to) && led_range(led.to) != first)
			return text_of("its LEDs have the ranges %u and %u: give all of them one max-brightness",
				       first, led_range(led.to));

	return NO_TEXT;
}
