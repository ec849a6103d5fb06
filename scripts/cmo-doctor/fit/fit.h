/* SPDX-License-Identifier: GPL-2.0-only */
/* --fit: the source that puts one of our panels on a board */

#ifndef CMO_FIT_FIT_H
#define CMO_FIT_FIT_H

#include "cmo-doctor/fit/options.h"

/* Returns whether it wrote source, and the changed tree passes. */
bool fit_board(const struct tree *board, const struct request *request);

#endif
