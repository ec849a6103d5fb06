// SPDX-License-Identifier: GPL-2.0-only
/* X modelines: from cvt, xorg.conf, an Xorg log or xrandr --newmode, or bare. */

#include "cmo-timing/forms/reader.h"

#define MAX_WORDS	32
#define SEPARATORS	BLANKS "\";|"

static void blank_comments(char *text)
{
	while ((text = strchr(text, '#')))
		memset(text, ' ', strcspn(text, "\n"));
}

/* Skips the mode's name: "1280x1024", as Xorg logs it with x60.0, or unquoted. */
static char *skip_name(char *text)
{
	char *closing;
	size_t length;

	text += strspn(text, BLANKS);
	closing = *text == '"' ? strchr(text + 1, '"') : NULL;
	if (closing)
		return closing + strcspn(closing, BLANKS);

	length = strcspn(text, BLANKS);

	return memchr(text, 'x', length) ? text + length : text;
}

static const char *parse_flags(char **words, struct cmo_timing *timing)
{
	const char *word, *error;
	u64 value;

	while ((word = *words++)) {
		if (!strcmp(word, "interlace") || !strcmp(word, "interlaced") ||
		    !strcmp(word, "doublescan") || !strcmp(word, "dblscan")) {
			timing->special_scan = true;
		} else if ((!strcmp(word, "hskew") || !strcmp(word, "vscan")) && *words) {
			error = parse_count(*words++, word, &value);
			if (error)
				return error;
			timing->special_scan |= *word == 'v' && value > 1;
		} else if (strcmp(word, "composite") &&
			   !(strchr("+-", *word) && word[1] && strchr("hvc", word[1]) &&
			     !strcmp(word + 2, "sync"))) {
			return parse_err("unexpected '%.40s' after the nine numbers; only flags like +hsync, -vsync and interlace may follow",
					 word);
		}
	}

	return NULL;
}

static const char *read_numbers(char *text, struct modes *modes)
{
	char *words[MAX_WORDS + 1] = { NULL }, **next = words + 1;
	struct cmo_timing timing = { 0 };
	char clock[96];
	size_t length;
	int count = 0;

	text = skip_name(text);
	/* The Xorg log adds the line rate in brackets. */
	text[strcspn(text, "(")] = '\0';

	for (char *word = strtok(text, SEPARATORS); word; word = strtok(NULL, SEPARATORS)) {
		length = strlen(word);
		if (word[length - 1] == ',')
			word[length - 1] = '\0';
		if (count == MAX_WORDS || length > 40)
			return parse_err("too much text at '%.40s'; give just the modeline", word);
		if (*word)
			words[count++] = word;
	}

	if (count > 1 && unit_hz(*next))
		next++;
	if (words + count - next < 8)
		return parse_err("found %d words, but a modeline has nine numbers, like: 108 1280 1328 1440 1688 1024 1025 1028 1066",
				 count);

	snprintf(clock, sizeof(clock), "%s%s", words[0], next == words + 1 ? "" : words[1]);

	return parse_clock(clock, &timing.clock_hz) ?: parse_totals(next, &timing) ?:
	       parse_flags(next + 8, &timing) ?: add_mode(modes, &timing, false);
}

const char *read_modeline(const char *line, const char *rest, struct modes *modes)
{
	static const char * const keywords[] = { "modeline", "--newmode" };
	char text[MAX_LINE], *at;

	if (is_drm_line(line))
		return NULL;

	snprintf(text, sizeof(text), "%.*s", (int)strcspn(line, "#"), line);
	for (size_t i = 0; i < ARRAY_SIZE(keywords); i++) {
		for (at = text; (at = strstr(at, keywords[i]));) {
			at += strlen(keywords[i]);
			/* Prose, such as a heading in the Xorg log, has no numbers. */
			if (*at && strchr(" \"", *at) && strpbrk(at, DIGITS))
				return read_numbers(at, modes);
		}
	}

	return NULL;
}

/* After any name, it starts with a number and has hardly anything else. */
static bool is_mostly_numbers(char *text)
{
	int numbers = 0, others = 0;

	for (text = skip_name(text); *(text += strspn(text, SEPARATORS "+"));
	     text += strcspn(text, SEPARATORS)) {
		if (!numbers && !others && !isdigit(*text))
			return false;

		if (isdigit(*text) && !isalpha(text[strspn(text, DIGITS)]))
			numbers++;
		else
			others++;
	}

	return numbers >= 4 && numbers > others;
}

const char *read_bare_numbers(char *text, struct modes *modes)
{
	blank_comments(text);

	return is_mostly_numbers(text) ? read_numbers(text, modes) : NULL;
}
