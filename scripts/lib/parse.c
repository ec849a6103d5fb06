// SPDX-License-Identifier: GPL-2.0-only
/* Reads clocks, rates and counts the way people type them. */

#include <stdarg.h>
#include <stdint.h>

#include "lib/parse.h"

#define GIGA		1000000000ULL
#define MAX_CLOCK_HZ	(10 * GIGA)

const char *parse_err(const char *format, ...)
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

u64 unit_hz(const char *unit)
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

const char *parse_count(const char *word, const char *what, u64 *count)
{
	if (word[strspn(word, DIGITS)])
		return parse_err("cannot read '%.40s' as the %s; it must be a whole number", word,
				 what);

	*count = strtoull(word, NULL, 10);
	if (*count > UINT32_MAX)
		return parse_err("%s '%.40s' must be 0 to %u", what, word, UINT32_MAX);

	return NULL;
}

bool is_misspelt(const char *text, const char *word)
{
	size_t text_end = strlen(text), word_end = strlen(word), same = 0;

	while (text[same] && text[same] == word[same])
		same++;
	while (text_end > same && word_end > same && text[text_end - 1] == word[word_end - 1]) {
		text_end--;
		word_end--;
	}

	return strcmp(text, word) && text_end <= same + 2 && word_end <= same + 2;
}
