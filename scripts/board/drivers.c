// SPDX-License-Identifier: GPL-2.0-only

#include "board/backlight.h"
#include "board/drivers.h"
#include "board/gpio.h"
#include "board/voltage.h"

const struct driver known_drivers[] = {
	{
		PLAIN_SWITCH, "-supply", .needs = { "regulator-name" }, .is_plain_switch = true,
		.supply = "vin-supply", .pin = "gpio", .flaw = fixed_voltage_flaw,
	}, {
		"regulator-gpio", "-supply", .needs = { "regulator-name", "gpios", "states" },
		.supply = "vin-supply", .pin = "enable-gpios", .flaw = gpio_voltage_flaw,
		.voltage_pins = "gpios", .boot_flag = "enable-at-boot",
	}, {
		BY_PWM, "backlight", .needs = { "pwms" },
		.supply = "power-supply", .pin = "enable-gpios", .flaw = pwm_backlight_flaw,
	}, {
		BY_GPIO, "backlight", .needs = { "gpios" }, .pin = "gpios",
	}, {
		BY_LEDS, "backlight", .needs = { "leds" }, .flaw = led_backlight_flaw,
	}, {
		"gpio-leds", "leds", .children_need = "gpios",
	}, {
		"pwm-leds", "leds", .children_need = "pwms",
	},
	{ 0 }
};

const struct driver *driver_of(const struct node *node)
{
	for (const struct driver *driver = known_drivers; driver->compatible; driver++)
		if (is_compatible(node, driver->compatible))
			return driver;

	return NULL;
}

bool is_plain_switch(const struct node *node)
{
	return driver_of(node) && driver_of(node)->is_plain_switch;
}

const char *pin_property(const struct node *node)
{
	const struct driver *driver = driver_of(node);

	return gpio_property(node, driver && driver->pin ? driver->pin : "enable-gpios");
}

struct reference pin_of(const struct node *node)
{
	return gpio_at(node, pin_property(node));
}

const char *missing_property(const struct node *node)
{
	const struct driver *driver = driver_of(node);

	if (!driver) {
		const char *name;

		driver = node ? driver_of(node->parent) : NULL;
		name = driver ? driver->children_need : NULL;

		return name && !cell(node, gpio_property(node, name), 0) ? name : NULL;
	}

	for (size_t i = 0; i < ARRAY_SIZE(driver->needs) && driver->needs[i]; i++) {
		const char *name = gpio_property(node, driver->needs[i]);

		/* An overlay leaves a 0 where it would delete a reference. */
		if (!cell(node, name, 0) && !*(string(node, name, 0) ?: ""))
			return driver->needs[i];
	}

	return NULL;
}
