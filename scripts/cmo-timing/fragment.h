/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FRAGMENT_H
#define CMO_FRAGMENT_H

#include "fit.h"

/* A panel-timing node; for a host, inside all else that it needs */
void print_fragment(const struct fit *fit);

/* As in "60.00 Hz: 108 MHz, 1688 x 1066 in total" */
void print_timing(const struct cmo_timing *timing);

#endif
