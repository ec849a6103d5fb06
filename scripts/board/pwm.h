/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of a PWM controller */

#ifndef CMO_PWM_H
#define CMO_PWM_H

#include "tree.h"

/* 0 if that is not known */
unsigned int count_channels(const struct node *controller);

#endif
