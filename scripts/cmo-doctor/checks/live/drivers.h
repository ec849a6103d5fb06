/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_LIVE_DRIVERS_H
#define CMO_CHECKS_LIVE_DRIVERS_H

#include "cmo-doctor/panel/trace.h"

/* Returns whether our driver has the panel. */
bool check_panel_driver(struct report *report, const struct panel *panel);
/* With no connector in sight. Returns false after a fault, if its host lacks a driver. */
bool check_host_drivers(struct report *report, const struct panel *panel);

#endif
