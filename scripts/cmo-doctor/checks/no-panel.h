/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_NO_PANEL_H
#define CMO_CHECKS_NO_PANEL_H

#include "dt/report.h"

/* Returns false after a fault, if @node leaves our driver no place. */
bool check_place(struct report *report, const struct node *node);
void explain_no_panel(struct report *report, const struct tree *tree);

#endif
