// SPDX-License-Identifier: GPL-2.0-only
/* Prints each finding once, and counts them. */

#define _GNU_SOURCE
#include <stdarg.h>

#include "report.h"

#define FAULT	"fault: "
#define NOTE	"note: "

struct finding {
	struct finding *older;
	const struct node *node;
	const char *format;
	char *line;
};

unsigned int faults;
FILE *report_to;

static struct finding *printed;
static unsigned int notes, unchecked;

/* Returns whether it is new. */
static __printf(3, 0) bool print_finding(const char *kind, const struct node *node,
					 const char *format, va_list args)
{
	struct finding new = { printed, node, .format = format };
	char *text;

	if (vasprintf(&text, format, args) < 0 ||
	    asprintf(&new.line, "%s%s: %s", kind, node->path, text) < 0)
		err(EXIT_USAGE, "cannot hold the input");
	free(text);
	make_printable(new.line);

	for (const struct finding *old = printed; old; old = old->older) {
		if (!strcmp(old->line, new.line)) {
			free(new.line);
			return false;
		}
	}

	printed = memcpy(allocate(sizeof(new)), &new, sizeof(new));
	fprintf(report_to ?: stdout, "%s\n", new.line);

	return true;
}

bool refuse(const struct node *node, const char *format, ...)
{
	va_list args;

	report_to = stderr;
	va_start(args, format);
	faults += print_finding(FAULT, node, format, args);
	va_end(args);

	return false;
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

bool check_enabled(const struct node *node, const struct node *user, const char *property)
{
	static const char format[] = "this node is disabled, but %s%s%s: set status = \"okay\"";
	const struct node *disabled = disabled_by(node);

	for (const struct finding *old = printed; old; old = old->older)
		if (old->node == disabled && old->format == format)
			return false;

	if (disabled)
		fault(disabled, format, user ? user->path : "the panel's picture goes through it",
		      user ? " needs it for its " : "", user ? property : "");

	return !disabled;
}

void leave_unchecked(unsigned int what)
{
	unchecked |= what;
}

void print_summary(void)
{
	static const char * const endings[] = {
		"",
		[UNCHECKED_CLOCK] = "; the clock was not checked: run cmo-doctor on the board while it shows a picture",
		[UNCHECKED_LINKS] = "; the links were not checked",
		[UNCHECKED_CLOCK | UNCHECKED_LINKS] = "; the clock and the links were not checked",
	};

	fprintf(report_to ?: stdout, "%u fault%s, %u note%s%s\n", faults, faults == 1 ? "" : "s",
		notes, notes == 1 ? "" : "s", endings[unchecked]);
}
