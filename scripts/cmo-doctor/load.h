/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_LOAD_H
#define CMO_LOAD_H

#include "dt/tree.h"

/* Takes a .dtb, or a folder like /proc/device-tree. Exits if it cannot. */
struct tree *load_tree(const char *path);

#endif
