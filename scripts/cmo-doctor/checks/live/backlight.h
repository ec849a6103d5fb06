/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_LIVE_BACKLIGHT_H
#define CMO_CHECKS_LIVE_BACKLIGHT_H

#include "cmo-doctor/panel/trace.h"

/* @has_picture says that frames run. Without them, the backlight should be off. */
void check_live_backlight(struct report *report, const struct panel *panel, bool has_picture);

#endif
