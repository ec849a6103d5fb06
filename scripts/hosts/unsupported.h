/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_UNSUPPORTED_H
#define CMO_HOSTS_UNSUPPORTED_H

#include "dt/tree.h"

/* Why a node leaves our driver no place, and what to do; or NULL. */
const char *obstacle_at(const struct node *node);
/* Whether such a node is likely to stand for an LVDS panel */
bool hides_lvds_panel(const struct node *node);

#endif
