// SPDX-License-Identifier: GPL-2.0-only
/* A detailed timing in the words of edid-decode, which may leave the hex out */

#include "cmo-timing/forms/reader.h"

/* As in "hfront 48 hsync 112 hback 248 hpol p hborder 8" */
static const char *read_blanking(char *line, char direction, u64 *total)
{
	char *words[10] = { NULL };
	int count = split_words(line, " ", words, ARRAY_SIZE(words));
	bool bordered = count >= 10 && !strcmp(words[8] + 1, "border");
	u64 values[4] = { 0 };
	const char *error;

	if (count < 6 || *words[0] != direction || strcmp(words[0] + 1, "front") ||
	    strcmp(words[2] + 1, "sync") || strcmp(words[4] + 1, "back"))
		return parse_err("a DTD of edid-decode needs its Hfront and Vfront lines");

	error = parse_counts((char *[]) { words[1], words[3], words[5], words[9] }, 3 + bordered,
			     "porch, sync or border", values);
	*total += values[0] + values[1] + values[2] + 2 * values[3];

	return error;
}

const char *read_edid_decode(const char *line, const char *rest, struct modes *modes)
{
	char width[16], height[16], scan, clock[32], h[MAX_LINE], v[MAX_LINE];
	const char *rate = strstr(line, " khz "), *error;
	struct cmo_timing timing = { 0 };

	if (sscanf(line, "dtd %*[0-9]: %15[0-9]x%15[0-9]%c", width, height, &scan) != 3)
		return NULL;
	if (!rate || sscanf(rate, " khz %31[0-9.] mh%c", clock, h) != 2)
		return parse_err("found no clock in '%.80s'", line);

	error = parse_clock(clock, &timing.clock_hz) ?:
		parse_count(width, "width", &timing.hactive) ?:
		parse_count(height, "height", &timing.vactive);
	timing.special_scan = scan == 'i';

	/* Like the EDID itself, the porches count one field. */
	timing.vactive >>= timing.special_scan;
	timing.htotal = timing.hactive;
	timing.vtotal = timing.vactive;
	next_line(next_line(rest, h), v);

	return error ?: read_blanking(h, 'h', &timing.htotal) ?:
	       read_blanking(v, 'v', &timing.vtotal) ?: add_mode(modes, &timing, false);
}
