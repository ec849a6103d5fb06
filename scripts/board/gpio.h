/* SPDX-License-Identifier: GPL-2.0-only */
/* How a tree names a GPIO or a PWM channel */

#ifndef CMO_BOARD_GPIO_H
#define CMO_BOARD_GPIO_H

#include "dt/tree.h"

#define GPIO_ACTIVE_LOW	1
#define LINES_IN_A_BANK	32

enum pin_kind { PIN_GPIO, PIN_PWM, PIN_PAD, PIN_PHY };

/* One line, channel, pad or PHY of a controller. Without a controller, it is no pin at all. */
struct pin {
	enum pin_kind kind;
	const struct node *of;
	u64 number;		/* with a GPIO's bank, if it has one, in the upper half */
};

bool names_gpios(const char *property);
/* Linux also takes enable-gpio for enable-gpios. Returns the one that @node uses, or @name. */
const char *gpio_property(const struct node *node, const char *name);
/* The first GPIO of that property, or a hole */
struct reference gpio_at(const struct node *node, const char *name);
bool is_active_low(const struct reference *gpio);

struct pin gpio_pin(const struct reference *gpio);
struct pin pwm_pin(const struct reference *pwm);
/* Whether the first GPIO of that property is @gpio */
bool uses_gpio(const struct node *node, const char *name, const struct reference *gpio);
/* The two may be in a tree and its copy. */
bool same_pin(struct pin a, struct pin b);
/* As in "GPIO 4 in bank 7" */
struct text describe_pin(struct pin pin);

#endif
