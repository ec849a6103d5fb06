/* SPDX-License-Identifier: GPL-2.0-only */
/* Findings. A fault is what the tree proves, and a note what it only suggests. */

#ifndef CMO_REPORT_H
#define CMO_REPORT_H

#include "tree.h"

enum unchecked {
	UNCHECKED_CLOCK = 1,
	UNCHECKED_LINKS = 2,
};

extern unsigned int faults;
/* Standard output, unless set */
extern FILE *report_to;

__printf(2, 3) void fault(const struct node *node, const char *format, ...);
__printf(2, 3) void note(const struct node *node, const char *format, ...);
__printf(2, 3) void fact(const struct node *node, const char *format, ...);
/* The fault for which --fit writes nothing. It goes to standard error. Returns false. */
__printf(2, 3) bool refuse(const struct node *node, const char *format, ...);
/* For the rules that the driver shares */
struct cmo_voice fault_at(const struct node *node);
struct cmo_voice note_at(const struct node *node);
/* Returns whether @node is enabled. @user names it in @property, or is NULL for the display. */
bool check_enabled(const struct node *node, const struct node *user, const char *property);
/* For the summary to say */
void leave_unchecked(unsigned int what);
void print_summary(void);

#endif
