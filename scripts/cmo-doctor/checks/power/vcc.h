/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_POWER_VCC_H
#define CMO_CHECKS_POWER_VCC_H

#include "cmo-doctor/panel/trace.h"

#define VCC_OPTIONS \
	"run --fit with --vcc CONTROLLER:LINE for a 5 V switch that you add, or with --vcc jumper if the board's own panel switch now carries 5 V"

void check_vcc(struct report *report, const struct panel *panel);

#endif
