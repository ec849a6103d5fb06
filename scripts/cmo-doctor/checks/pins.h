/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PINS_H
#define CMO_CHECKS_PINS_H

#include "board/claims.h"
#include "cmo-doctor/panel/trace.h"

#define WHILE_VCC_IS_HELD	"while another device keeps Vcc on"

void check_pins(struct report *report, const struct panel *panel);
void report_clash(struct report *report, const struct claim *ours, const struct claim *theirs);

#endif
