/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_VERDICT_H
#define CMO_CHECKS_VERDICT_H

#include "dt/report.h"

/* What the user has said about notes, with --strict and --ignore */
struct strictness {
	bool strict;
	bool ignored[NO_RULE];
};

/* Prints the report without the ignored notes. Returns whether the tree passes. */
bool give_verdict(struct report *report, const struct strictness *strictness, FILE *to);

#endif
