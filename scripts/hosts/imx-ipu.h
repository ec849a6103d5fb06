/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_IMX_IPU_H
#define CMO_HOSTS_IMX_IPU_H

#include "hosts/host.h"

/* They do nothing for any other display controller. */
void check_ipu(struct report *report, const struct path *path);
void limit_ipu(const struct path *path, struct signal *signal);

#endif
