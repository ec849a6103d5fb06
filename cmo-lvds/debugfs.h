/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_DEBUGFS_H
#define CMO_DEBUGFS_H

#include "power.h"

void cmo_debugfs_init(void);
void cmo_debugfs_exit(void);
int cmo_debugfs_add(struct cmo_power *power);

#endif /* CMO_DEBUGFS_H */
