/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_POWER_PWM_H
#define CMO_CHECKS_POWER_PWM_H

#include "dt/report.h"

/* @node is a backlight or an LED, and may have no PWM. */
void check_pwm(struct report *report, const struct cmo_model *model, const struct node *node);
/* For every backlight of the tree, whether a panel names it or not */
void check_zero_periods(struct report *report, const struct tree *tree);

#endif
