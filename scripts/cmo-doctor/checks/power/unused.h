/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_POWER_UNUSED_H
#define CMO_CHECKS_POWER_UNUSED_H

#include "cmo-doctor/panel/trace.h"

/* Whether nothing but @panel uses this switch or backlight, which may be NULL */
bool is_spare(const struct node *part, const struct node *panel);
/* A spare switch of the board that can go off, and whose pin nothing else has */
bool is_spare_switch(const struct node *node, const struct node *user);
/* A spare switch whose voltage cannot harm the panel */
bool could_be_vcc(const struct node *node, const struct node *panel);

/* For a panel that lacks such a part */
void note_unused_switches(struct report *report, const struct panel *panel);
void check_no_backlight(struct report *report, const struct panel *panel);

#endif
