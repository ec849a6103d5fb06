/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PATH_GRAPH_H
#define CMO_CHECKS_PATH_GRAPH_H

#include "cmo-doctor/panel/trace.h"

void check_graph(struct report *report, const struct panel *panel);

#endif
