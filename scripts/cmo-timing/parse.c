// SPDX-License-Identifier: GPL-2.0-only
/* Reads clocks, rates and modelines the way people paste them. */

#include <ctype.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "parse.h"

#define DIGITS		"0123456789"
#define BLANKS		" \t\n\v\f"
#define GIGA		1000000000ULL
#define MAX_CLOCK_HZ	(10 * GIGA)
#define MAX_WORDS	32

static const char *parse_err(const char *format, ...)
{
	static char message[256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	return message;
}

struct decimal {
	u64 whole;		/* stops growing beyond MAX_CLOCK_HZ */
	u64 billionths;
	bool maybe_thousands;	/* a comma, then three digits */
	char unit[8];
};

static bool read_decimal(const char *text, struct decimal *number)
{
	size_t digits;
	u64 weight = GIGA;
	char extra;

	*number = (struct decimal) { 0 };
	text += strspn(text, BLANKS "+");
	if (!isdigit((unsigned char)*text))
		return false;

	for (; isdigit((unsigned char)*text); text++)
		if (number->whole <= MAX_CLOCK_HZ)
			number->whole = number->whole * 10 + (*text - '0');

	if (*text == '.' || *text == ',') {
		digits = strspn(text + 1, DIGITS);
		number->maybe_thousands = *text++ == ',' && digits == 3;
		for (; digits; digits--) {
			weight /= 10;
			number->billionths += (*text++ - '0') * weight;
		}
	}

	return sscanf(text, " %7s %c", number->unit, &extra) < 2;
}

/* Hertz in one @unit, or 0 if it is none. */
static u64 unit_hz(const char *unit)
{
	static const char prefixes[] = "kmg";
	const char *prefix = *unit ? strchr(prefixes, tolower((unsigned char)*unit)) : NULL;
	u64 hz = 1000;

	if (!prefix)
		return !strcasecmp(unit, "Hz");
	if (unit[1] && strcasecmp(unit + 1, "Hz"))
		return 0;

	while (prefix-- > prefixes)
		hz *= 1000;

	return hz;
}

const char *parse_clock(const char *text, u64 *hz)
{
	struct decimal number;
	u64 scale;

	if (!read_decimal(text, &number) || (*number.unit && !unit_hz(number.unit)))
		return parse_err("cannot read '%.40s' as a clock; write it like 108, 108MHz, 108000kHz or 108000000",
				 text);

	/* Clocks span less than a factor of 1000, so the size gives the unit. */
	if (*number.unit)
		scale = unit_hz(number.unit);
	else
		scale = number.whole < 10000 ? 1000000 : number.whole < 10000000 ? 1000 : 1;

	if (number.maybe_thousands && *number.unit && scale <= 1000)
		return parse_err("the comma in '%.40s' could mark decimals or thousands; use a point, or leave it out",
				 text);

	*hz = 0;
	if (number.whole <= MAX_CLOCK_HZ / scale)
		*hz = number.whole * scale + number.billionths * scale / GIGA;
	if (!*hz || *hz > MAX_CLOCK_HZ)
		return parse_err("clock '%.40s' must be 1 Hz to 10 GHz", text);

	return NULL;
}

const char *parse_rate(const char *text, u64 *centihertz)
{
	struct decimal number;

	if (!read_decimal(text, &number) || (*number.unit && unit_hz(number.unit) != 1) ||
	    number.whole > 1000)
		return parse_err("cannot read '%.40s' as a frame rate up to 1000 Hz; write it like 60 or 59.94",
				 text);

	*centihertz = number.whole * 100 + (number.billionths + GIGA / 200) / (GIGA / 100);

	return NULL;
}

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
static void normalise(char *text, size_t length)
{
	const unsigned char *in = (const unsigned char *)text, *end = in + length;
	bool little = length >= 2 && in[0] == 0xff && in[1] == 0xfe;
	bool big = length >= 2 && in[0] == 0xfe && in[1] == 0xff;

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
		*text++ = plain(code);
	}
	*text = '\0';
}

static void blank_comments(char *text)
{
	while ((text = strchr(text, '#')))
		memset(text, ' ', strcspn(text, "\n"));
}

/* Narrows @text to what follows the keyword on its line, if it has one. */
static const char *find_modeline(char **text)
{
	static const char * const keywords[] = { "modeline", "--newmode" };
	char *found = NULL;
	int count = 0;

	for (size_t i = 0; i < sizeof(keywords) / sizeof(*keywords); i++) {
		for (char *at = *text; (at = strstr(at, keywords[i]));) {
			at += strlen(keywords[i]);
			if (*at && strchr(BLANKS "\"", *at)) {
				found = at;
				count++;
			}
		}
	}

	if (count > 1)
		return parse_err("found %d modelines; give one at a time", count);
	if (found) {
		found[strcspn(found, "\n")] = '\0';
		*text = found;
	}

	return NULL;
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

static const char *parse_count(const char *word, const char *what, u64 *count)
{
	if (word[strspn(word, DIGITS)])
		return parse_err("cannot read '%.40s' as the %s; it must be a whole number", word,
				 what);

	*count = strtoull(word, NULL, 10);
	if (*count > UINT32_MAX)
		return parse_err("%s '%.40s' must be 0 to %u", what, word, UINT32_MAX);

	return NULL;
}

static const char *parse_positions(char **words, const char *direction, u64 *active, u64 *total)
{
	static const char * const names[] = { "size", "sync start", "sync end", "total" };
	const char *error;
	char what[32];
	u64 at[4];

	for (int i = 0; i < 4; i++) {
		snprintf(what, sizeof(what), "%s %s", direction, names[i]);
		error = parse_count(words[i], what, &at[i]);
		if (error)
			return error;
		if (i && at[i] < at[i - 1])
			return parse_err("%s is %llu, must be at least the %s, %llu; a modeline gives positions, not porch widths",
					 what, at[i], names[i - 1], at[i - 1]);
	}

	*active = at[0];
	*total = at[3];

	return NULL;
}

static const char *parse_flags(char **words, struct cmo_timing *timing)
{
	const char *word, *error;
	u64 value;

	while ((word = *words++)) {
		if (!strcmp(word, "interlace") || !strcmp(word, "interlaced") ||
		    !strcmp(word, "doublescan") || !strcmp(word, "dblscan")) {
			timing->odd_scan = true;
		} else if ((!strcmp(word, "hskew") || !strcmp(word, "vscan")) && *words) {
			error = parse_count(*words++, word, &value);
			if (error)
				return error;
			timing->odd_scan |= *word == 'v' && value > 1;
		} else if (strcmp(word, "composite") &&
			   !(strchr("+-", *word) && word[1] && strchr("hvc", word[1]) &&
			     !strcmp(word + 2, "sync"))) {
			return parse_err("unexpected '%.40s' after the nine numbers; only flags like +hsync, -vsync and interlace may follow",
					 word);
		}
	}

	return NULL;
}

const char *parse_modeline(char *text, size_t length, struct cmo_timing *timing)
{
	static const char separators[] = BLANKS "\";|";
	char *words[MAX_WORDS + 1] = { NULL }, **next = words + 1;
	const char *error;
	char clock[64];
	int count = 0;

	if (length > PARSE_MAX_INPUT)
		return parse_err("the input is longer than %d bytes; give just the modeline",
				 PARSE_MAX_INPUT);

	normalise(text, length);
	blank_comments(text);
	error = find_modeline(&text);
	if (error)
		return error;

	text = skip_name(text);
	/* The Xorg log adds the line rate in brackets. */
	text[strcspn(text, "(")] = '\0';

	for (char *word = strtok(text, separators); word; word = strtok(NULL, separators)) {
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

	*timing = (struct cmo_timing) { 0 };
	snprintf(clock, sizeof(clock), "%s%s", words[0], next == words + 1 ? "" : words[1]);

	error = parse_clock(clock, &timing->clock_hz);
	if (!error)
		error = parse_positions(next, "horizontal", &timing->hactive, &timing->htotal);
	if (!error)
		error = parse_positions(next + 4, "vertical", &timing->vactive, &timing->vtotal);

	return error ? error : parse_flags(next + 8, timing);
}
