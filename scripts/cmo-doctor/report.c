// SPDX-License-Identifier: GPL-2.0-only
/* Prints findings, and counts them. */

#include <stdarg.h>

#include "doctor.h"

#define FAULT	"fault: "
#define NOTE	"note: "

unsigned int faults;
static unsigned int notes;

/* Names and strings come from the input, so keep them from steering the terminal. */
static __printf(3, 0) void print_finding(const char *kind, const struct node *node,
					 const char *format, va_list args)
{
	char line[1024];
	int length = snprintf(line, sizeof(line), "%s%.300s: ", kind, node->path);

	vsnprintf(line + length, sizeof(line) - length, format, args);
	for (char *c = line; *c; c++)
		if (!isprint((unsigned char)*c))
			*c = '?';
	puts(line);
}

void fault(const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding(FAULT, node, format, args);
	va_end(args);
	faults++;
}

void note(const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding(NOTE, node, format, args);
	va_end(args);
	notes++;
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
	if (node->disabled_by)
		fault(node->disabled_by, "disabled, but the panel needs it for %s: set status = \"okay\"",
		      role);

	return !node->disabled_by;
}

void print_summary(void)
{
	printf("%u fault%s, %u note%s\n", faults, faults == 1 ? "" : "s", notes,
	       notes == 1 ? "" : "s");
}
