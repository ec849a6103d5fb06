/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_CHECK_LINKS_H
#define CMO_HOSTS_CHECK_LINKS_H

#include "hosts/host.h"

/* For the encoders' checks. The first returns whether two links are connected. */
bool check_two_ports(struct report *report, const struct path *path);
void check_one_device(struct report *report, const struct path *path);
void check_odd_first(struct report *report, const struct path *path);
/* For an encoder that drives each of its two ports that leads to a node, the first one odd */
void check_counted_ports(struct report *report, const struct path *path);
void check_dual_flag(struct report *report, const struct path *path, const char *name, bool set);
void check_link_count(struct report *report, const struct path *path);
void check_dsi_bridge(struct report *report, const struct path *path);
/* What to add to a message that a link is lacking; often empty */
struct text twin_hint(const struct encoder *encoder);

#endif
