/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of source and of comments on standard output, which keeps count of its column */

#ifndef CMO_LAYOUT_H
#define CMO_LAYOUT_H

#include "../tool.h"

/* Ends the line before, unless that is empty, and indents. */
void start_line(int depth);
/* A newline may stand only at the end. */
__printf(1, 2) void print(const char *format, ...);
/* Whether the line stays within the kernel's 100 columns */
bool has_room(size_t columns);

/* These two take any text, break it into lines, and keep it from ending the comment. */
void print_comment(const char *text, int depth);
/* For a comment that is open */
void print_comment_lines(const char *text, int depth);

#endif
