// SPDX-License-Identifier: GPL-2.0-only

#include "layout.h"

#define COLUMNS		100
#define TAB		8
/* However deep a comment stands, each of its lines takes this much of the text. */
#define MIN_LENGTH	20

static size_t column;

void start_line(int depth)
{
	if (column)
		putchar('\n');
	column = depth * TAB;
	while (depth--)
		putchar('\t');
}

void print(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	column += vprintf(format, args);
	va_end(args);

	if (ends_with(format, "\n"))
		column = 0;
}

bool has_room(size_t columns)
{
	return column + columns <= COLUMNS;
}

/* Two quotes part a star from a slash. In a quoted word, a shell takes them for nothing. */
static char *harmless_copy(const char *text)
{
	char *copy = allocate(3 * strlen(text) + 1), *end = copy;

	for (; *text; text++) {
		*end++ = iscntrl((unsigned char)*text) ? '?' : *text;
		if (starts_with(text, "*/") || starts_with(text, "/*"))
			end = stpcpy(end, "''");
	}

	return copy;
}

/* It ends before a space, if it has one. */
static int line_length(const char *text)
{
	int length = 0;

	while (text[length] && (has_room(length + 1) || length < MIN_LENGTH))
		length++;
	for (int end = length; text[length] && end; end--)
		if (text[end] == ' ')
			return end;

	return length;
}

void print_comment_lines(const char *text, int depth)
{
	char *copy = harmless_copy(text);

	for (const char *rest = copy; *rest; rest += *rest == ' ') {
		int length;

		start_line(depth);
		print(" * ");
		length = line_length(rest);
		print("%.*s\n", length, rest);
		rest += length;
	}
	free(copy);
}

void print_comment(const char *text, int depth)
{
	char *copy = harmless_copy(text);

	start_line(depth);
	if (has_room(strlen("/*  */") + strlen(copy))) {
		print("/* %s */\n", copy);
	} else {
		print("/*\n");
		print_comment_lines(text, depth);
		start_line(depth);
		print(" */\n");
	}
	free(copy);
}
