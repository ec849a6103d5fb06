/* SPDX-License-Identifier: GPL-2.0-only */
/* The note for a PLL that the panel shares with another output */

#ifndef CMO_HOSTS_CLOCKS_SHARED_PLL_H
#define CMO_HOSTS_CLOCKS_SHARED_PLL_H

#include "dt/report.h"

/* It does nothing without a @rival. */
void note_rival(struct report *report, const struct node *rival, const char *fix);

#endif
