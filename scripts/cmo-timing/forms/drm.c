// SPDX-License-Identifier: GPL-2.0-only
/* A mode in DRM's log or debugfs: "name": Hz kHz eight-positions 0xtype 0xflags */

#include "cmo-timing/forms/reader.h"

#define WORDS	12

/* Old kernels put an id before the name, as in 34:"name", and no colon after it. */
bool is_drm_line(const char *line)
{
	const char *open = strchr(line, '"'), *close = open ? strchr(open + 1, '"') : NULL;
	const char *keyword = strstr(line, "mode");

	return close && keyword && keyword < open && (close[1] == ':' || open[-1] == ':') &&
	       isdigit(close[1 + strspn(close + 1, ": ")]);
}

const char *read_drm_line(const char *line, const char *rest, struct modes *modes)
{
	struct cmo_timing timing = { 0 };
	char text[MAX_LINE], *words[WORDS], *end;
	const char *error;
	u64 flags;

	if (!is_drm_line(line))
		return NULL;

	snprintf(text, sizeof(text), "%s", strchr(strchr(line, '"') + 1, '"') + 1);
	if (split_words(text, ": ,", words, WORDS) < WORDS)
		return parse_err("DRM's line for a mode has 12 numbers, but this is cut short: '%.80s'",
				 line);

	flags = strtoull(words[11], &end, 16);
	if (*end || strncmp(words[11], "0x", 2))
		return parse_err("cannot read '%.40s' as the flags of a DRM mode", words[11]);

	error = parse_count(words[1], "clock in kHz", &timing.clock_hz) ?:
		parse_totals(words + 2, &timing);
	/* An idle CRTC has a mode of zeros. */
	if (error || !timing.htotal)
		return error;

	timing.clock_hz *= 1000;
	timing.special_scan = flags & SPECIAL_SCAN_FLAGS;

	return add_mode(modes, &timing, false);
}
