// SPDX-License-Identifier: GPL-2.0-only
/* A mode of kmsprint: WIDTHxHEIGHT[i][@Hz] MHz active/front/sync/back[/polarity], twice */

#include "cmo-timing/forms/reader.h"

#define MAX_WORDS	32

static bool has_porches(const char *word)
{
	int length = 0;

	return sscanf(word, "%*[0-9]/%*[0-9]/%*[0-9]/%*[0-9]%n", &length) != EOF && length;
}

static const char *read_direction(char *word, u64 *active, u64 *total)
{
	const char *error;
	char *parts[4];
	u64 v[4] = { 0 };

	split_words(word, "/", parts, ARRAY_SIZE(parts));
	error = parse_counts(parts, ARRAY_SIZE(parts), "size, porch or sync", v);
	*active = v[0];
	*total = v[0] + v[1] + v[2] + v[3];

	return error;
}

const char *read_kmsprint(const char *line, const char *rest, struct modes *modes)
{
	char text[MAX_LINE], *words[MAX_WORDS], **at = words, width[16], height[16], scan = 0;
	struct cmo_timing timing = { 0 };
	int count;

	snprintf(text, sizeof(text), "%s", line);
	count = split_words(text, " ", words, MAX_WORDS);
	if (count > MAX_WORDS)
		return NULL;

	for (; at + 2 < words + count; at++)
		if (has_porches(at[2]) && isdigit(*at[1]) &&
		    sscanf(at[0], "%15[0-9]x%15[0-9]%c", width, height, &scan) >= 2)
			break;
	if (at + 2 >= words + count)
		return NULL;
	/* The rate follows, so a line that ends sooner may have lost digits. */
	if (at + 4 >= words + count || !has_porches(at[3]))
		return parse_err("a mode of kmsprint is cut short: '%.80s'", line);

	timing.special_scan = scan == 'i';
	for (char **flags = at + 4; flags < words + count; flags++)
		timing.special_scan |= strstr(*flags, "dblscan") || strstr(*flags, "2x");

	return parse_clock(at[1], &timing.clock_hz) ?:
	       read_direction(at[2], &timing.hactive, &timing.htotal) ?:
	       read_direction(at[3], &timing.vactive, &timing.vtotal) ?:
	       add_mode(modes, &timing, false);
}
