/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_LIB_PARSE_H
#define CMO_LIB_PARSE_H

#include "lib/tool.h"

#define DIGITS	"0123456789"
#define BLANKS	" \t\n\v\f"

/* Whatever reads text returns NULL, or this: a message that lasts until the next. */
__printf(1, 2) const char *parse_err(const char *format, ...);

const char *parse_clock(const char *text, u64 *hz);
const char *parse_rate(const char *text, u64 *centihertz);
const char *parse_count(const char *word, const char *what, u64 *count);

static inline void accept_or_exit(const char *error)
{
	if (error)
		errx(EXIT_USAGE, "%s", error);
}

/* Hertz in one @unit, or 0 if it is none */
u64 unit_hz(const char *unit);

/* Whether @text differs from @word by one slip of the hand */
bool is_misspelt(const char *text, const char *word);

#endif
