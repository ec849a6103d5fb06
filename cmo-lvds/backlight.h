/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_BACKLIGHT_H
#define CMO_BACKLIGHT_H

#include <linux/backlight.h>

/* Both take NULL for a panel without one, and return whether it was lit. */
bool cmo_backlight_take_over(struct backlight_device *backlight);
bool cmo_backlight_darken(struct backlight_device *backlight);

#endif /* CMO_BACKLIGHT_H */
