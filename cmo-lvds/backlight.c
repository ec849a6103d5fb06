// SPDX-License-Identifier: GPL-2.0-only
/* Learns whether the backlight is really lit, and makes it stay dark. */

#include <linux/leds.h>
#include <linux/of.h>

#include "backlight.h"

static bool cmo_leds_are_lit(struct device *dev)
{
	int count = of_count_phandle_with_args(dev->of_node, "leds", NULL);
	struct led_classdev *led;
	bool lit = false;
	void *group;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || count <= 0)
		return false;

	/* LEDs can only be had as managed resources of the device that names them. */
	group = devres_open_group(dev, NULL, GFP_KERNEL);
	if (!group)
		return false;

	while (count--) {
		led = devm_of_led_get(dev, count);
		lit |= !IS_ERR(led) && led->brightness;
	}
	devres_release_group(dev, group);

	return lit;
}

/*
 * led-backlight takes LEDs that it finds lit for dark, and so would never turn
 * them off. Enabling it makes no edge then, and puts it right.
 */
bool cmo_backlight_take_over(struct backlight_device *backlight)
{
	int brightness;

	if (!backlight)
		return false;

	if (cmo_leds_are_lit(backlight->dev.parent)) {
		brightness = backlight->props.brightness;
		backlight->props.brightness = brightness ?: 1;
		backlight_enable(backlight);
		backlight->props.brightness = brightness;
	}

	return backlight_get_brightness(backlight);
}

/*
 * Returns whether it was lit. A dark backlight is disabled too, because otherwise a write to
 * bl_power could light it.
 */
bool cmo_backlight_darken(struct backlight_device *backlight)
{
	bool lit = backlight && backlight_get_brightness(backlight);

	backlight_disable(backlight);

	return lit;
}
