/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_PANEL_MAPPINGS_H
#define CMO_FIT_PANEL_MAPPINGS_H

#include "dt/tree.h"

/* As data-mapping would name it, or NULL if it is not known. */
const char *mapping_of(const struct node *panel);

#endif
