/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_TEXT_H
#define CMO_TEXT_H

#include <stddef.h>

/* Both work in place. @text has @length bytes and room for one more. */
void normalise(char *text, size_t length);
/* Blanks the marks of mail and patches, and the lines that a patch removes. */
void unquote(char *text);

#endif
