/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_PANEL_FIND_H
#define CMO_PANEL_FIND_H

#include "dt/tree.h"

const struct cmo_model *model_of(const char *compatible);
const struct cmo_model *model_in(const struct node *node);
bool looks_like_a_panel(const struct node *node);
/* Any maker's, if it is enabled */
bool is_lvds_panel(const struct node *node);
/* The enabled node that is most likely to leave our driver no place, or NULL */
const struct node *find_obstacle(const struct tree *tree);

#endif
