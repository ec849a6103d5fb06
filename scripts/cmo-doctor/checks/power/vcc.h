/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_POWER_VCC_H
#define CMO_CHECKS_POWER_VCC_H

#include "board/supply.h"
#include "cmo-doctor/panel/trace.h"

/* Returns false after a fault, if the driver would raise a rail that may feed other devices. */
bool check_raise(struct report *report, const struct supply *supply);
void check_vcc(struct report *report, const struct panel *panel);

#endif
