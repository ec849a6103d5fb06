/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PATH_CLOCKS_H
#define CMO_CHECKS_PATH_CLOCKS_H

#include "cmo-doctor/panel/trace.h"

#define IF_CLOCK_IS_FREED	"if your kernel does not force the clock, add --ignore forced-clock"

/* Returns whether the tree shows what the clock will be. */
bool check_clocks(struct report *report, const struct panel *panel);

#endif
