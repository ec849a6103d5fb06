/* SPDX-License-Identifier: GPL-2.0-only */
/* What the drivers of display controllers and DSI hosts need of the device that they feed */

#ifndef CMO_HOSTS_FEEDERS_H
#define CMO_HOSTS_FEEDERS_H

#include "hosts/host.h"

bool is_known_feeder(const struct node *device);
/* For an endpoint of any device that sends the panel's picture on, or NULL */
void check_feed(struct report *report, const struct path *path, const struct node *output);
/* Returns false after a fault, if a parallel output cannot feed a serializer in this way. */
bool check_bus_format(struct report *report, const struct path *path);

#endif
