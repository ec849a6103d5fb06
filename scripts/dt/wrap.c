// SPDX-License-Identifier: GPL-2.0-only

#include "dt/wrap.h"

#define COLUMNS		100
#define TAB		8
/* However deep a comment stands, each of its lines takes this much of the text. */
#define MIN_LENGTH	20

void start_line(struct page *page, int depth)
{
	if (page->column)
		putchar('\n');
	page->column = depth * TAB;
	while (depth--)
		putchar('\t');
}

void print(struct page *page, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	page->column += vprintf(format, args);
	va_end(args);

	if (ends_with(format, "\n"))
		page->column = 0;
}

bool has_room(const struct page *page, size_t columns)
{
	return page->column + columns <= COLUMNS;
}

/*
 * A star next to a slash would start or end a comment, so two quotes go between them. The text
 * may be a command in quotes. A shell drops the two, and so still reads the same command.
 */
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
static int line_length(const struct page *page, const char *text)
{
	int length = 0;

	while (text[length] && (has_room(page, length + 1) || length < MIN_LENGTH))
		length++;
	for (int end = length; text[length] && end; end--)
		if (text[end] == ' ')
			return end;

	return length;
}

void print_comment_lines(struct page *page, const char *text, int depth)
{
	char *copy = harmless_copy(text);

	for (const char *rest = copy; *rest; rest += *rest == ' ') {
		int length;

		start_line(page, depth);
		print(page, " * ");
		length = line_length(page, rest);
		print(page, "%.*s\n", length, rest);
		rest += length;
	}
	free(copy);
}

void print_comment(struct page *page, const char *text, int depth)
{
	char *copy = harmless_copy(text);

	start_line(page, depth);
	if (has_room(page, strlen("/*  */") + strlen(copy))) {
		print(page, "/* %s */\n", copy);
	} else {
		print(page, "/*\n");
		print_comment_lines(page, text, depth);
		start_line(page, depth);
		print(page, " */\n");
	}
	free(copy);
}
