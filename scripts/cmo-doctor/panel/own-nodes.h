/* SPDX-License-Identifier: GPL-2.0-only */
/* The nodes that --fit adds, and that a later run may change */

#ifndef CMO_PANEL_OWN_NODES_H
#define CMO_PANEL_OWN_NODES_H

#include "dt/tree.h"

#define FIT_REGULATOR	"regulator-cmo-vcc"
#define FIT_BACKLIGHT	"backlight-cmo"
/* The pwm-names of a backlight whose levels --fit has inverted */
#define INVERTED_PWM	"inverted-vdim"

static inline bool is_from_fit(const struct node *node)
{
	return node &&
	       (starts_with(node->name, FIT_REGULATOR) || starts_with(node->name, FIT_BACKLIGHT));
}

#endif
