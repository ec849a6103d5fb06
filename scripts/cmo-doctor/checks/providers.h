/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PROVIDERS_H
#define CMO_CHECKS_PROVIDERS_H

#include "dt/report.h"

#define OFF_LIMITS	"choose a pin, a PWM or an output that does not depend on it"

/* @user names @node in @property, or is NULL for the display. False if it is disabled. */
bool check_enabled(struct report *report, const struct node *node, const struct node *user,
		   const char *property);
/* Whether the property @name is a supply for which the node's driver does not ask */
bool is_ignored_supply(const struct node *node, const char *name);
/* For the GPIOs, or for all the providers, that a node's properties name */
void check_gpios(struct report *report, const struct node *node);
void check_providers(struct report *report, const struct node *node);

#endif
