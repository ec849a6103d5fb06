/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tree says of a backlight. All of these take NULL for a node. */

#ifndef CMO_BOARD_BACKLIGHT_H
#define CMO_BOARD_BACKLIGHT_H

#include "dt/tree.h"

#define BY_PWM		"pwm-backlight"
#define BY_GPIO		"gpio-backlight"
#define BY_LEDS		"led-backlight"

#define LEVELS		"brightness-levels"
#define DEFAULT_LEVEL	"default-brightness-level"
#define STEPS		"num-interpolated-steps"

/* A pwm-backlight or a gpio-backlight */
bool is_plain_backlight(const struct node *node);
/* Of a pwm-backlight, or else a hole */
struct reference pwm_of(const struct node *backlight);
bool pwm_is_inverted(const struct node *backlight);

bool levels_fall(const struct node *backlight);
/* The highest that user space can set, for a node with brightness-levels */
unsigned int highest_level(const struct node *backlight);
bool lacks_default_level(const struct node *backlight);
/* The brightness of an LED that is fully on, or 0 if its driver is not known */
unsigned int led_range(const struct node *led);

/* For &part.flaw */
struct text pwm_backlight_flaw(const struct node *backlight);
struct text led_backlight_flaw(const struct node *backlight);

#endif
