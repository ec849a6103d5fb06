// SPDX-License-Identifier: GPL-2.0-only
/* Prints each finding once, and counts them. */

#include <stdarg.h>

#include "report.h"

#define FAULT	"fault: "
#define NOTE	"note: "

struct finding {
	struct finding *older;
	char line[1024];
};

unsigned int faults;
FILE *report_to;

static unsigned int notes, unchecked;

/* Returns whether it is new. */
static __printf(3, 0) bool print_finding(const char *kind, const struct node *node,
					 const char *format, va_list args)
{
	static struct finding *printed;
	struct finding new = { .older = printed };
	int length = snprintf(new.line, sizeof(new.line), "%s%.300s: ", kind, node->path);

	vsnprintf(new.line + length, sizeof(new.line) - length, format, args);
	make_printable(new.line);

	for (const struct finding *old = printed; old; old = old->older)
		if (!strcmp(old->line, new.line))
			return false;

	printed = memcpy(allocate(sizeof(new)), &new, sizeof(new));
	fprintf(report_to ?: stdout, "%s\n", new.line);

	return true;
}

void fault(const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	faults += print_finding(FAULT, node, format, args);
	va_end(args);
}

void note(const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	notes += print_finding(NOTE, node, format, args);
	va_end(args);
}

void fact(const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding("", node, format, args);
	va_end(args);
}

static void say_fault(const void *node, const char *line)
{
	fault(node, "%s", line);
}

static void say_note(const void *node, const char *line)
{
	note(node, "%s", line);
}

struct cmo_voice fault_at(const struct node *node)
{
	return (struct cmo_voice) { say_fault, node };
}

struct cmo_voice note_at(const struct node *node)
{
	return (struct cmo_voice) { say_note, node };
}

bool check_enabled(const struct node *node, const char *role)
{
	if (disabled_by(node))
		fault(disabled_by(node), "disabled, but the panel needs it for %s: set status = \"okay\"",
		      role);

	return !disabled_by(node);
}

void leave_unchecked(unsigned int what)
{
	unchecked |= what;
}

void print_summary(void)
{
	static const char * const endings[] = {
		"",
		[UNCHECKED_CLOCK] = "; the clock was not checked: run cmo-doctor on the lit board",
		[UNCHECKED_LINKS] = "; the links were not checked",
		[UNCHECKED_CLOCK | UNCHECKED_LINKS] = "; the clock and the links were not checked",
	};

	fprintf(report_to ?: stdout, "%u fault%s, %u note%s%s\n", faults, faults == 1 ? "" : "s",
		notes, notes == 1 ? "" : "s", endings[unchecked]);
}
