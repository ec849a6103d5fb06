/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Findings. A fault means no right picture, damage, or a graph that breaks its binding. A note
 * means that the panel may stay dark, or lights outside its power sequence; or it is a reminder.
 */

#ifndef CMO_DT_REPORT_H
#define CMO_DT_REPORT_H

#include "dt/tree.h"

enum rule {
#define RULE(id, name) RULE_##id,
#include "dt/rules.h"
#undef RULE
	NO_RULE		/* for a fact */
};

enum finding_kind { FINDING_FACT, FINDING_NOTE, FINDING_FAULT };

/* The gravest comes first. */
enum effect { EFFECT_DARK, EFFECT_SEQUENCE, EFFECT_NONE };

struct consequence {
	enum effect effect;
	const char *condition;	/* where the tree cannot tell: a literal, such as "unless ..." */
};

#define DARK(condition)			((struct consequence) { EFFECT_DARK, condition })
#define OUT_OF_SEQUENCE(condition)	((struct consequence) { EFFECT_SEQUENCE, condition })
#define FOR_CERTAIN			NULL
#define UNLESS_PADS_ARE_SET		"unless the boot loader sets up the pads"
#define UNTIL_BRIGHTER			"until user space raises the brightness"
#define UNLESS_SPLASH			"unless the boot loader shows a picture"

/* It starts out as zeros, and keeps each finding once. */
struct report {
	struct finding *findings;
	struct raised *raised;
	bool clock_unchecked, links_unchecked, gpio_pad_unchecked, pwm_pad_unchecked;
};

__printf(3, 4) void fact(struct report *report, const struct node *node, const char *format, ...);
__printf(4, 5) void note(struct report *report, enum rule rule, const struct node *node,
			 const char *format, ...);
/* A note whose consequence the summary repeats */
__printf(5, 6) void predict(struct report *report, enum rule rule, struct consequence consequence,
			    const struct node *node, const char *format, ...);
/* Returns false, so that a step of --fit can end with it. */
__printf(4, 5) bool fault(struct report *report, enum rule rule, const struct node *node,
			  const char *format, ...);

/* Both ends belong to it. */
struct series {
	unsigned int first, last;
};

#define FROM_LINUX(version)	((struct series) { version, ~0U })

/* The versions of Linux that have a fault */
struct versions {
	struct series surely, maybe;
	const char *condition;		/* for a user who has named none */
};

/* A fault, nothing or a dark panel on a condition, by the Linux that boots the tree of @node */
__printf(5, 6) void fault_in(struct report *report, enum rule rule, struct versions versions,
			     const struct node *node, const char *format, ...);

/* The rules that the driver shares speak through a function like this one. */
struct subject {
	struct report *report;
	enum rule rule;
	const struct node *node;
};

/* A message has its problem first, and its fix after a colon. */
static inline int length_of_problem(const char *message)
{
	return (strstr(message, ": ") ?: strchr(message, '\0')) - message;
}

void say_fault(const void *subject, const char *line);

/*
 * For what several checks can find, each in its own words. It is true only the first time for
 * this rule and these nodes, in either order. @b may be NULL.
 */
bool raise_once(struct report *report, enum rule rule, const struct node *a, const struct node *b);

/* The rule of this name, or NO_RULE */
enum rule rule_named(const char *name);
/* Those about @node, or all notes of this rule if @node is NULL */
void drop_notes(struct report *report, enum rule rule, const struct node *node);

bool has_raised(const struct report *report, enum rule rule);
unsigned int count_findings(const struct report *report, enum finding_kind kind);
/* Whether a note has this effect, if only on a condition */
bool predicts(const struct report *report, enum effect effect);
/* The path and the problem of the first fault, without its fix; or NULL. The caller frees it. */
char *first_fault(const struct report *report);

void print_findings(const struct report *report, enum finding_kind kind, FILE *to);
/* The facts, the notes, the faults, and a line that sums them up */
void print_report(const struct report *report, FILE *to);
void report_free(struct report *report);

#endif
