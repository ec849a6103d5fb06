// SPDX-License-Identifier: GPL-2.0-only

#include "board/gpio.h"

bool names_gpios(const char *name)
{
	return !strcmp(name, "gpio") || !strcmp(name, "gpios") || ends_with(name, "-gpio") ||
	       (ends_with(name, "-gpios") && !ends_with(name, "nr-gpios"));
}

const char *gpio_property(const struct node *node, const char *name)
{
	struct text singular = text_of("%.*s", (int)strlen(name) - 1, name);

	if (!strcmp(name, "gpio") && has(node, "gpios"))
		return "gpios";
	if (ends_with(name, "gpios") && !cell(node, name, 0) && cell(node, singular.s, 0))
		return property(node, singular.s)->name;

	return name;
}

struct reference gpio_at(const struct node *node, const char *name)
{
	return reference_at(node, gpio_property(node, name), "#gpio-cells", 0);
}

/* The flags come last. */
bool is_active_low(const struct reference *gpio)
{
	return gpio->count >= 2 && gpio->arguments[gpio->count - 1] & GPIO_ACTIVE_LOW;
}

/* Where a controller's GPIOs have three cells, the first is the bank. */
struct pin gpio_pin(const struct reference *gpio)
{
	u64 first = gpio->arguments[0];

	return (struct pin) {
		PIN_GPIO, has(gpio->to, "gpio-controller") ? gpio->to : NULL,
		cell(gpio->to, "#gpio-cells", 0) == 3 ? first << 32 | gpio->arguments[1] : first
	};
}

struct pin pwm_pin(const struct reference *pwm)
{
	return (struct pin) { PIN_PWM, pwm->to, .number = pwm->arguments[0] };
}

bool uses_gpio(const struct node *node, const char *name, const struct reference *gpio)
{
	struct reference its = gpio_at(node, name);

	return same_pin(gpio_pin(&its), gpio_pin(gpio));
}

bool same_pin(struct pin a, struct pin b)
{
	return a.kind == b.kind && a.number == b.number && a.of &&
	       a.of == node_in(a.of->tree, b.of);
}

struct text describe_pin(struct pin pin)
{
	static const char * const kinds[] = {
		[PIN_GPIO] = "GPIO", [PIN_PWM] = "PWM", [PIN_PAD] = "pad", [PIN_PHY] = "PHY",
	};

	if (pin.kind == PIN_GPIO && pin.number >> 32)
		return text_of("GPIO %u in bank %llu", (unsigned int)pin.number, pin.number >> 32);

	return text_of("%s %llu", kinds[pin.kind], pin.number);
}
