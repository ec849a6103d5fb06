/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_TEXT_H
#define CMO_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/*
 * All of these work in place. The first makes lower-case ASCII of UTF-8, or of UTF-16 with a byte
 * order mark. @text has @length bytes and room for one more. It returns false if there are so
 * many zero bytes that it looks like something else.
 */
bool normalise(char *text, size_t length);
/* Blanks the marks of mail, lists and patches, and the lines that a patch removes. */
void unquote(char *text);
/* Keeps a path with a star in it from being taken for the start of a comment. */
void defuse_globs(char *text);

#endif
