// SPDX-License-Identifier: GPL-2.0-only
/* A line of the Raspberry Pi's config.txt: dpi_timings= or hdmi_timings= */

#include "cmo-timing/forms/reader.h"

enum {
	HACTIVE, HPOLARITY, HFRONT, HSYNC, HBACK,
	VACTIVE, VPOLARITY, VFRONT, VSYNC, VBACK,
	OFFSET_A, OFFSET_B, REPEATS, RATE, INTERLACED, CLOCK, ASPECT, FIELDS
};

const char *read_dpi_timings(const char *line, const char *rest, struct modes *modes)
{
	char text[MAX_LINE], *words[FIELDS], *key;
	struct cmo_timing timing = { 0 };
	const char *error;
	u64 v[FIELDS];
	int count;

	snprintf(text, sizeof(text), "%.*s", (int)strcspn(line, "#"), line);
	key = strstr(text, "dpi_timings") ?: strstr(text, "hdmi_timings");
	if (!key)
		return NULL;

	/* A port's number or a blank may come before the =. */
	key += strcspn(key, ":= ");
	key += strspn(key, DIGITS ": ");
	if (*key != '=')
		return NULL;

	count = split_words(key + 1, " ", words, FIELDS);
	if (count != FIELDS)
		return parse_err("dpi_timings has %d numbers, must have %d", count, FIELDS);

	error = parse_counts(words, FIELDS, "value in dpi_timings", v);
	if (error)
		return error;

	timing.clock_hz = v[CLOCK];
	timing.hactive = v[HACTIVE];
	timing.htotal = v[HACTIVE] + v[HFRONT] + v[HSYNC] + v[HBACK];
	timing.vactive = v[VACTIVE];
	timing.vtotal = v[VACTIVE] + v[VFRONT] + v[VSYNC] + v[VBACK];
	timing.special_scan = v[INTERLACED] || v[REPEATS] > 1;

	return add_mode(modes, &timing, false);
}
