/* SPDX-License-Identifier: GPL-2.0-only */
/* Findings. A fault is what the tree proves, and a note what it only suggests. */

#ifndef CMO_REPORT_H
#define CMO_REPORT_H

#include "tree.h"

enum finding_kind { FINDING_FACT, FINDING_NOTE, FINDING_FAULT };

/* It starts out as zeros, and keeps each finding once. */
struct report {
	struct finding *findings;
	struct raised *raised;
	bool clock_unchecked, links_unchecked, pad_unchecked;
};

__printf(3, 4) void fact(struct report *report, const struct node *node, const char *format, ...);
__printf(3, 4) void note(struct report *report, const struct node *node, const char *format, ...);
/* Returns false, so that a step of --fit can end with it. */
__printf(3, 4) bool fault(struct report *report, const struct node *node, const char *format, ...);

/* The rules that the driver shares speak through these two, with a subject for context. */
struct subject {
	struct report *report;
	const struct node *node;
};

void say_fault(const void *subject, const char *line);
void say_note(const void *subject, const char *line);

/* What several checks can find, each in its own words */
enum topic { TOPIC_DISABLED, TOPIC_CLASH };

/* True only the first time for this topic and these nodes, in either order. @b may be NULL. */
bool raise_once(struct report *report, enum topic topic, const struct node *a,
		const struct node *b);

unsigned int count_findings(const struct report *report, enum finding_kind kind);
/* With its node's path, as a text that lasts as long as @keeper; or NULL */
const char *first_fault(const struct report *report, struct tree *keeper);

void print_findings(const struct report *report, enum finding_kind kind, FILE *to);
/* The facts, the notes, the faults, and a line that sums them up */
void print_report(const struct report *report, FILE *to);
void report_free(struct report *report);

#endif
