/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_BACKLIGHT_LEVELS_H
#define CMO_FIT_BACKLIGHT_LEVELS_H

#include "dt/report.h"

void set_plain_levels(struct tree *tree, const struct node *backlight);
/* Makes the highest level the default, if there is none. */
void complete_levels(struct tree *tree, const struct node *backlight);
/* @was_inverted says that it served a panel which is brightest at 0 V. */
void fit_direction(struct tree *tree, struct report *report, const struct node *backlight,
		   const struct cmo_model *model, bool was_inverted);

#endif
