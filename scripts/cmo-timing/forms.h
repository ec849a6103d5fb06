/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FORMS_H
#define CMO_FORMS_H

#include "cmo-timing/forms/reader.h"

#define MAX_INPUT	(4 << 20)

/* Overwrites @input, which has @length bytes and room for one more. */
const char *read_modes(char *input, size_t length, struct modes *modes);

extern const char accepted_forms[];

#endif
