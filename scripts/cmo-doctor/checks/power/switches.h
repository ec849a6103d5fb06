/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_POWER_SWITCHES_H
#define CMO_CHECKS_POWER_SWITCHES_H

#include "dt/report.h"
#include "board/supply.h"

/* For a supply or a pin of @node that has a name which its driver does not read */
void check_misspelt(struct report *report, const struct node *node, const struct node *panel);
/* Its power-supply, or one with a misspelt name that is on all the same */
struct supply real_supply_of(const struct node *node, const struct node *panel);
/* For each regulator. @what is that which the supply turns on. */
void check_switches(struct report *report, const struct supply *supply, const struct node *panel,
		    const char *what);

#endif
