/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_BACKLIGHT_LEVELS_H
#define CMO_FIT_BACKLIGHT_LEVELS_H

#include "dt/report.h"
#include "cmo-doctor/fit/options.h"

void set_plain_levels(struct tree *tree, const struct node *backlight);
/* Makes the highest level the default, if there is none. */
void complete_levels(struct tree *tree, const struct node *backlight);
/* @level is that of its PWM. @was_inverted says that it served a panel like the R190E1. */
void fit_direction(struct tree *tree, struct report *report, const struct node *backlight,
		   const struct cmo_model *model, enum level level, bool was_inverted);

#endif
