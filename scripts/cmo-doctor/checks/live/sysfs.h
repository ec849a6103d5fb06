/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_LIVE_SYSFS_H
#define CMO_CHECKS_LIVE_SYSFS_H

#include <limits.h>

#include "dt/tree.h"

#define RUNNING_TREE	"/sys/firmware/devicetree/base"
#define DEBUGFS		"/sys/kernel/debug"

/* Where a link in the folder of a device leads; empty without one */
const char *linked(const char *folder, const char *link, char target[PATH_MAX]);
/* Whether Linux made the device in this folder from @node */
bool is_device_of(const char *folder, const struct node *node);
/* Returns false if the file cannot be read, or has no number. */
bool read_number_in(const char *folder, const char *name, u64 *number);

#endif
