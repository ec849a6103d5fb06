/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_BOOTARGS_H
#define CMO_CHECKS_BOOTARGS_H

#include "cmo-doctor/panel/trace.h"

void check_bootargs(struct report *report, const struct panel *panels, int count,
		    const char *bootargs);

#endif
