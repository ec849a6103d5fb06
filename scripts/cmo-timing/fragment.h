/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FRAGMENT_H
#define CMO_FRAGMENT_H

#include "../hosts/fit.h"

/* The path on the made-up board of a source that has one */
const struct path *stock_path(const struct source *source, const struct cmo_model *model);

/* A panel-timing node; for a host, inside all else that it needs */
void print_fragment(const struct fit *fit);

#endif
