/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_LIVE_MODE_H
#define CMO_CHECKS_LIVE_MODE_H

#include "cmo-doctor/panel/trace.h"

/* Returns whether it measured the rate. @twins is how many panels of this size came before. */
bool check_live_mode(struct report *report, const struct panel *panel, int twins);

#endif
