/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_MOCK_H
#define CMO_HOSTS_MOCK_H

#include "dt/tree.h"

/* These make up a board that is not at hand, of nodes known by their labels. */
const struct node *mock_node(struct tree *tree, const char *label, const char *compatible);
/* Gives @consumer a clock controller, and returns that. */
const struct node *mock_clocks(struct tree *tree, const struct node *consumer, const char *label);

#endif
