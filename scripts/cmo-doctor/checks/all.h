/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_ALL_H
#define CMO_CHECKS_ALL_H

#include "dt/report.h"

/* Runs every check on each of our panels. */
void run_checks(struct report *report, const struct tree *tree, bool running);

#endif
