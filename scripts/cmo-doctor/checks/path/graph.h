/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PATH_GRAPH_H
#define CMO_CHECKS_PATH_GRAPH_H

#include "cmo-doctor/panel/trace.h"

/* Returns false if the graph is so broken that nothing more can be said of the path. */
bool check_graph(struct report *report, const struct panel *panel);

#endif
