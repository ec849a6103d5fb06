// SPDX-License-Identifier: GPL-2.0-only
/* A mode of fbset or fb.modes: a geometry and a timings line, up to endmode */

#include "cmo-timing/forms/reader.h"

#define PICO		1000000000000ULL
#define MAX_LINES	16

enum { PERIOD, LEFT, RIGHT, UPPER, LOWER, HSYNC, VSYNC, TIMINGS };

/* The period is in whole picoseconds, so take the roundest clock that gives it. */
u64 clock_of_period(u64 ps)
{
	u64 lowest = PICO / (ps + 1) + 1, highest = 2 * PICO / (2 * ps - 1);

	for (u64 step = 1000000; step > 1; step /= 10)
		if (highest / step * step >= lowest)
			return highest / step * step;

	return PICO / ps;
}

static const char *read_values(char *line, int count, u64 *values)
{
	char *words[1 + TIMINGS];

	if (split_words(line, " ", words, ARRAY_SIZE(words)) < 1 + count)
		return parse_err("fbset's %s line needs %d numbers", words[0], count);

	return parse_counts(words + 1, count, "value in fbset's mode", values);
}

const char *read_fbset(const char *line, const char *rest, struct modes *modes)
{
	struct cmo_timing timing = { 0 };
	u64 size[2], t[TIMINGS] = { 0 };
	char text[MAX_LINE];
	const char *error;

	if (strncmp(line, "geometry ", 9))
		return NULL;

	snprintf(text, sizeof(text), "%s", line);
	error = read_values(text, 2, size);

	for (int i = 0; !error && i < MAX_LINES && (rest = next_line(rest, text)); i++) {
		if (!strncmp(text, "endmode", 7) || !strncmp(text, "geometry ", 9))
			break;
		if (!strncmp(text, "timings ", 8))
			error = read_values(text, TIMINGS, t);
		else if (!strncmp(text, "laced ", 6) || !strncmp(text, "double ", 7))
			timing.special_scan |= !strstr(text, "false");
	}
	if (error)
		return error;
	if (!t[PERIOD])
		return parse_err("fbset shows no clock, as on most DRM drivers; give the output of modetest -c");

	timing.clock_hz = clock_of_period(t[PERIOD]);
	timing.hactive = size[0];
	timing.htotal = size[0] + t[LEFT] + t[RIGHT] + t[HSYNC];
	timing.vactive = size[1];
	timing.vtotal = size[1] + t[UPPER] + t[LOWER] + t[VSYNC];

	return add_mode(modes, &timing, false);
}
