// SPDX-License-Identifier: GPL-2.0-only
/* A mode of modetest: [#n] name Hz eight-positions kHz flags: ...; type: ... */

#include "cmo-timing/forms/reader.h"

#define NUMBERS	9

const char *read_modetest(const char *line, const char *rest, struct modes *modes)
{
	const char *flags = strstr(line, " flags:"), *error;
	struct cmo_timing timing = { 0 };
	char text[MAX_LINE], *words[NUMBERS + 3], **numbers;
	int count, before;

	if (!flags || !strstr(flags, "type:"))
		return NULL;

	snprintf(text, sizeof(text), "%.*s", (int)(flags - line), line);
	count = split_words(text, " ", words, ARRAY_SIZE(words));
	before = 2 + (*line == '#');

	/* An idle CRTC has a mode of zeros, without a name. */
	if (strstr(line, " 0 0 0 0 0 0 0 0 "))
		return NULL;
	if (count != before + NUMBERS)
		return parse_err("a mode of modetest has a name, a rate, eight positions and a clock, unlike '%.80s'",
				 line);

	numbers = words + before;
	error = parse_totals(numbers, &timing) ?:
		parse_count(numbers[8], "clock in kHz", &timing.clock_hz);
	timing.clock_hz *= 1000;
	timing.special_scan = strstr(flags, "interlace") || strstr(flags, "dbl");

	return error ?: add_mode(modes, &timing, false);
}
