/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_PARSE_H
#define CMO_PARSE_H

#include <stddef.h>

#include "../../panel-cmo-lvds.h"

#define PARSE_MAX_INPUT	65536

/* Each returns NULL, or a message that lasts until the next call. */
const char *parse_clock(const char *text, u64 *hz);
const char *parse_rate(const char *text, u64 *centihertz);

/* Overwrites @text, which has @length bytes and room for one more. */
const char *parse_modeline(char *text, size_t length, struct cmo_timing *timing);

#endif
