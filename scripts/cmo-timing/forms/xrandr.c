// SPDX-License-Identifier: GPL-2.0-only
/* A mode of xrandr --verbose: "name (0xid) clock flags", then an h: and a v: line */

#include "cmo-timing/forms/reader.h"

static const char *read_direction(const char *line, const char *direction, u64 *active, u64 *total)
{
	char text[MAX_LINE], *words[9];

	snprintf(text, sizeof(text), "%s", line);
	if (split_words(text, " ", words, ARRAY_SIZE(words)) < 9 || *words[0] != *direction ||
	    strcmp(words[3], "start") || strcmp(words[5], "end") || strcmp(words[7], "total"))
		return parse_err("a mode of xrandr needs its h: and v: lines, but found '%.80s'",
				 line);

	return parse_positions((char *[]) { words[2], words[4], words[6], words[8] }, direction,
			       active, total);
}

const char *read_xrandr(const char *line, const char *rest, struct modes *modes)
{
	const char *id = strstr(line, " (0x");
	struct cmo_timing timing = { 0 };
	char clock[32], h[MAX_LINE], v[MAX_LINE];

	if (!id || sscanf(id, " (0x%*[0-9a-f]) %31s", clock) != 1 || !strstr(clock, "mhz"))
		return NULL;

	next_line(next_line(rest, h), v);
	timing.special_scan = strstr(id, "interlace") || strstr(id, "doublescan");

	return parse_clock(clock, &timing.clock_hz) ?:
	       read_direction(h, "horizontal", &timing.hactive, &timing.htotal) ?:
	       read_direction(v, "vertical", &timing.vactive, &timing.vtotal) ?:
	       add_mode(modes, &timing, false);
}
