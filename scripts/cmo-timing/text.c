// SPDX-License-Identifier: GPL-2.0-only
/* Takes off what editors, terminals, mail and diff put on a text. */

#include <endian.h>
#include <iconv.h>
#include <stdint.h>

#include "cmo-timing/forms/reader.h"
#include "cmo-timing/text.h"

/* The ASCII that a word processor, web page or editor turned into @code */
static char plain(unsigned int code)
{
	switch (code) {
	case 0xa0: case 0x2009: case 0x200b: case 0x202f: case 0xfeff:
		return ' ';
	case '\'': case 0x2018: case 0x2019: case 0x201c: case 0x201d:
		return '"';
	case 0x2013: case 0x2212:
		return '-';
	case '\r':
		return '\n';
	default:
		return code < 0x7f && (isprint(code) || isspace(code)) ? tolower(code) : '?';
	}
}

static void simplify(char *text, const uint32_t *wide, size_t count)
{
	bool in_escape = false;

	for (size_t i = 0; i < count; i++) {
		unsigned int code = le32toh(wide[i]);

		/* A terminal's colours, as in dmesg: ESC [ up to a letter */
		if (code == 0x1b || in_escape)
			in_escape = code >= 0x80 || !isalpha(code);
		else if (code != '\n' || !i || le32toh(wide[i - 1]) != '\r')
			*text++ = plain(code);
	}
	*text = '\0';
}

/* UCS-2 is the part of UTF-16 that matters here, and glibc needs no gconv module for it. */
static const char *encoding_of(const char *text, size_t length)
{
	if (length >= 2 && !memcmp(text, "\xff\xfe", 2))
		return "UCS-2LE";

	return length >= 2 && !memcmp(text, "\xfe\xff", 2) ? "UCS-2BE" : "UTF-8";
}

/* @wide has room for @length characters. Returns how many it got. */
static size_t decode(char *text, size_t length, uint32_t *wide)
{
	const char *encoding = encoding_of(text, length);
	size_t unit = strcmp(encoding, "UTF-8") ? 2 : 1, room = length * sizeof(*wide);
	iconv_t converter = iconv_open("UCS-4LE", encoding);
	char *end = (char *)wide;

	if (converter == (iconv_t)-1)
		err(EXIT_USAGE, "this system's iconv cannot read %s", encoding);

	/* What does not decode is a character that belongs to no number. */
	while (iconv(converter, &text, &length, &end, &room) == (size_t)-1 && length >= unit) {
		*(uint32_t *)end = htole32('?');
		end += sizeof(*wide);
		room -= sizeof(*wide);
		text += unit;
		length -= unit;
	}
	iconv_close(converter);

	return (uint32_t *)end - wide;
}

bool normalise(char *text, size_t length)
{
	uint32_t *wide = allocate((length + 1) * sizeof(*wide));
	size_t count = decode(text, length, wide), zeros = 0;

	for (size_t i = 0; i < count; i++)
		zeros += !wide[i];
	simplify(text, wide, count);
	free(wide);

	return zeros <= count / 4;
}

static char *line_after(char *line)
{
	line += strcspn(line, "\n");

	return line + !!*line;
}

/* Past a mail's quote marks. In a device tree, a > may also end a list. */
static char *unquoted(char *line)
{
	while (*line == '>' && !strchr(";,", line[1] ?: ';'))
		line += 1 + (line[1] == ' ');

	return line;
}

/* The + or - of a patch or a list, but not of a flag or an option on a line of its own */
static char patch_mark(const char *line)
{
	if ((*line != '+' && *line != '-') || !strncmp(line, "--newmode", 9) ||
	    (line[1] && !strncmp(line + 2, "sync", 4) && strchr(BLANKS, line[6])))
		return 0;

	return *line;
}

/* The lines of each side that a hunk still has to come, by its header */
struct hunk {
	long old, new;
};

static bool read_range(char **at, char sign, long *count)
{
	if (**at != ' ' || (*at)[1] != sign || !isdigit((*at)[2]))
		return false;

	*at += 2 + strspn(*at + 2, DIGITS);
	*count = **at == ',' ? strtol(*at + 1, at, 10) : 1;

	return *count >= 0;
}

static bool read_header(char *line, struct hunk *hunk)
{
	struct hunk found;

	if (strncmp(line, "@@", 2))
		return false;

	line += 2;
	if (!read_range(&line, '-', &found.old) || !read_range(&line, '+', &found.new))
		return false;

	*hunk = found;

	return true;
}

/* Counts a line off the hunk. Returns false if the hunk cannot have that line. */
static bool takes(struct hunk *hunk, const char *line)
{
	struct hunk left = { hunk->old - (*line != '+'), hunk->new - (*line != '-') };

	if (!strchr("+-" BLANKS, *line) || left.old < 0 || left.new < 0)
		return false;

	*hunk = left;

	return true;
}

/* A mail may quote only the start of a hunk, and go on with a list after an empty line. */
static bool is_whole(struct hunk hunk, char *line)
{
	while (*line && takes(&hunk, unquoted(line)))
		line = line_after(line);

	return !hunk.old && !hunk.new;
}

/* Only a line inside a hunk is surely removed. Any other dash may start an item of a list. */
void unquote(char *text)
{
	struct hunk hunk = { 0 };
	bool whole = false;

	for (char *line = text; *line; line = line_after(line)) {
		char *start = unquoted(line);
		bool is_header = read_header(start, &hunk), removed = false;

		if (is_header)
			whole = is_whole(hunk, line_after(line));
		else if ((whole || start[strspn(start, " \t")] != '\n') && takes(&hunk, start))
			removed = *start == '-';
		else
			hunk = (struct hunk) { 0 };

		if (is_header || removed)
			start += strcspn(start, "\n");
		else if (patch_mark(start))
			start++;

		memset(line, ' ', start - line);
		if (is_header)
			*line = HUNK_BREAK;
	}
}

void defuse_globs(char *text)
{
	const char *closing = text;

	for (char *at = text; (at = strstr(at, "/*")); at += 2) {
		if (closing && closing < at + 2)
			closing = strstr(at + 2, "*/");
		if (!closing || (at > text && (isalpha(at[-1]) || strchr("._-*~", at[-1]))))
			at[1] = '?';
	}
}
