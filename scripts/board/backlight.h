/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tree says of a backlight. All of these take NULL for a node. */

#ifndef CMO_BOARD_BACKLIGHT_H
#define CMO_BOARD_BACKLIGHT_H

#include "gpio.h"

#define LEVELS		"brightness-levels"
#define DEFAULT_LEVEL	"default-brightness-level"

/* A pwm-backlight or a gpio-backlight */
bool is_plain_backlight(const struct node *node);
/* Whether no enabled node but @panel names it as its backlight */
bool is_ours_to_take(const struct node *backlight, const struct node *panel);
/* Of a pwm-backlight, or else a hole */
struct reference pwm_of(const struct node *backlight);
/* The property that has the GPIO which turns a backlight on, or a panel */
const char *enable_property(const struct node *node);

/* Its driver does not probe without these. The first gives pwms, gpios or NULL. */
const char *missing_property(const struct node *backlight);
bool lacks_default_level(const struct node *backlight);

#endif
