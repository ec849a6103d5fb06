/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FRAGMENT_H
#define CMO_FRAGMENT_H

#include "hosts/search.h"

/* Makes up the board of a generator that has one, or else just a panel. Fills in @path. */
struct tree *mock_board(const struct generator *generator, struct path *path);

/* A panel-timing node; for a host, inside all else that it needs */
void print_fragment(const struct search *search, const struct node *panel);

#endif
