/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PROBE_H
#define CMO_CHECKS_PROBE_H

#include "dt/report.h"

/* Returns false after a fault, if Linux makes no device of an enabled node. */
bool check_device(struct report *report, const struct node *node);
/* Linux makes a device wait for each enabled supply, even for one that its driver ignores. */
void check_ignored_supplies(struct report *report, const struct node *user);
/* Checks that the nodes which @user names in @property probe, and in turn all that they name. */
void check_supplier(struct report *report, const struct node *user, const char *property);
/* The same question for one node, without a finding */
bool probes(const struct node *node);

#endif
