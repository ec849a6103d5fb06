/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_POWER_BACKLIGHT_H
#define CMO_CHECKS_POWER_BACKLIGHT_H

#include "cmo-doctor/panel/trace.h"

void check_backlight(struct report *report, const struct panel *panel);
/* Returns false after a fault, if the backlight's supply would harm the inverter. */
bool check_inverter(struct report *report, const struct cmo_model *model,
		    const struct node *panel, const struct node *backlight);
/* Whether a backlight that no panel names is on from its probe */
bool lights_by_itself(const struct panel *panel, const struct node *backlight, bool has_phandle);

#endif
