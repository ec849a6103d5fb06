/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_IMAGE_H
#define CMO_IMAGE_H

#include "cmo-pattern/patterns.h"

#define IMAGE_MAX_SIDE	8192

/* As PNG if @path ends in .png, or else as PPM. Exits on failure. */
void image_write(const char *path, const struct pattern *pattern, struct size size);

#endif
