/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_DSI_LANES_H
#define CMO_HOSTS_DSI_LANES_H

#include "hosts/host.h"

void check_lanes(struct report *report, const struct path *path);
/* For both ends of the DSI link of any bridge */
void check_lane_lists(struct report *report, const struct path *path);
/* The lanes of an endpoint, as its author meant them */
unsigned int lanes_meant(const struct node *endpoint);

#endif
