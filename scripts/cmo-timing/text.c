// SPDX-License-Identifier: GPL-2.0-only
/* Takes off what editors, terminals, mail and diff put on a text. */

#include "forms/reader.h"
#include "text.h"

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

/* From UTF-8, Latin-1 or marked UTF-16 to lower-case ASCII, in place. */
void normalise(char *text, size_t length)
{
	const unsigned char *in = (const unsigned char *)text, *end = in + length;
	bool little = length >= 2 && in[0] == 0xff && in[1] == 0xfe;
	bool big = length >= 2 && in[0] == 0xfe && in[1] == 0xff;
	bool in_escape = false;

	while (in < end) {
		unsigned int code = *in++;

		if ((little || big) && in < end) {
			code = little ? code | *in << 8 : code << 8 | *in;
			in++;
		} else if (code >= 0xc2 && in < end && (*in & 0xc0) == 0x80) {
			int more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;

			code &= 0x3f >> more;
			while (more-- && in < end && (*in & 0xc0) == 0x80)
				code = code << 6 | (*in++ & 0x3f);
		}

		/* A terminal's colours, as in dmesg: ESC [ up to a letter */
		if (code == 0x1b || in_escape)
			in_escape = code >= 0x80 || !isalpha(code);
		else
			*text++ = plain(code);
	}
	*text = '\0';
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

/* The + or - of a patch, unlike that of a modeline's flag or an option on a line of its own */
static char patch_mark(const char *line)
{
	if ((*line != '+' && *line != '-') || !strncmp(line, "--newmode", 9) ||
	    (line[1] && !strncmp(line + 2, "sync", 4) && strchr(BLANKS, line[6])))
		return 0;

	return *line;
}

static bool is_hunk(const char *line)
{
	return !strncmp(line, "@@ -", 4);
}

void unquote(char *text)
{
	bool is_patch = false;
	char *line, *start;

	for (line = text; *line; line = line_after(line))
		is_patch |= is_hunk(unquoted(line)) || patch_mark(unquoted(line)) == '+';

	for (line = text; *line; line = line_after(line)) {
		bool hunk, is_bullet;

		start = unquoted(line);
		hunk = is_hunk(start);
		is_bullet = !is_patch && !strncmp(start, "- ", 2) && !isspace(start[2]);

		if (hunk || (patch_mark(start) == '-' && !is_bullet))
			start += strcspn(start, "\n");
		else if (patch_mark(start) == '+')
			start++;

		memset(line, ' ', start - line);
		if (hunk)
			*line = HUNK_BREAK;
	}
}
