/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of source and of comments on standard output */

#ifndef CMO_DT_WRAP_H
#define CMO_DT_WRAP_H

#include "lib/tool.h"

/* It starts out as zeros, at the start of a line. */
struct page {
	size_t column;
};

/* Ends the line before, unless that is empty, and indents. */
void start_line(struct page *page, int depth);
/* A newline may stand only at the end. */
__printf(2, 3) void print(struct page *page, const char *format, ...);
/* Whether the line stays within the kernel's 100 columns */
bool has_room(const struct page *page, size_t columns);

/* These two take any text, break it into lines, and keep it from ending the comment. */
void print_comment(struct page *page, const char *text, int depth);
/* For a comment that is open */
void print_comment_lines(struct page *page, const char *text, int depth);

#endif
