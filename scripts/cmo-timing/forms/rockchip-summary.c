// SPDX-License-Identifier: GPL-2.0-only
/* A mode of Rockchip's dri/0/summary: "clk[kHz] real_clk[kHz] ...", then an H: and a V: line */

#include "cmo-timing/forms/reader.h"

static const char *read_direction(const char *line, const char *direction, u64 *active, u64 *total)
{
	char text[MAX_LINE], *words[5];

	snprintf(text, sizeof(text), "%s", line);
	if (split_words(text, " :", words, ARRAY_SIZE(words)) < 5 || *words[0] != *direction)
		return parse_err("a mode of Rockchip's summary needs its H: and V: lines, but found '%.80s'",
				 line);

	return parse_positions(words + 1, direction, active, total);
}

const char *read_rockchip_summary(const char *line, const char *rest, struct modes *modes)
{
	/* The real clock is the one that the driver has rounded. */
	const char *real = strstr(line, " real_"), *flag = strstr(line, " flag[");
	char khz[16], h[MAX_LINE], v[MAX_LINE];
	struct cmo_timing timing = { 0 };
	const char *error;

	if (!real || !flag || sscanf(real, " real_%*[dclk][%15[0-9]", khz) != 1)
		return NULL;

	next_line(next_line(rest, h), v);
	timing.special_scan = strtoul(flag + strlen(" flag["), NULL, 16) & SPECIAL_SCAN_FLAGS;
	error = parse_count(khz, "clock", &timing.clock_hz);
	timing.clock_hz *= 1000;

	return error ?: read_direction(h, "horizontal", &timing.hactive, &timing.htotal) ?:
	       read_direction(v, "vertical", &timing.vactive, &timing.vtotal) ?:
	       add_mode(modes, &timing, false);
}
