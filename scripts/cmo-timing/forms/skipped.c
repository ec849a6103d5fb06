// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds what looks like a timing and got no verdict.
 *
 * Each form has a sign that every timing in it shows. A reader wipes the sign of what it
 * reads from a copy of the input. Whatever sign is left there was skipped, for any reason.
 */

#include "cmo-timing/forms/reader.h"

/* How far behind a timing's first line its sign may come */
#define REACH		2048
/* Each field of a node or a struct is this near the one before. */
#define FIELD_GAP	500
#define NARROWEST	320
#define WIDEST		8192
#define POSITIONS	8

/* In a pattern, # is a number, a space is any blanks, and ~ is any punctuation. */
static const char *match(const char *at, const char *pattern)
{
	for (; at && *pattern; pattern++) {
		if (*pattern == '#')
			at = isdigit(*at) ? at + strspn(at, DIGITS) : NULL;
		else if (*pattern == ' ')
			at += strspn(at, BLANKS);
		else if (*pattern == '~')
			while (*at && (!isalnum(*at) || !strncmp(at, "0x", 2)))
				at += 1 + (*at == '0');
		else
			at = *at == *pattern ? at + 1 : NULL;
	}

	return at;
}

/* A size, the sync's start and end, and a total, which is at most twice the size */
static bool is_direction(const u64 *at)
{
	return at[0] >= NARROWEST && at[0] <= at[1] && at[1] <= at[2] && at[2] <= at[3] &&
	       at[0] < at[3] && at[3] <= 2 * at[0];
}

/* As in a modeline. Zeros do not count, as DRM_MODE() has one in the middle. */
static const char *match_positions(const char *at)
{
	u64 v[POSITIONS];
	char *end;

	for (int count = 0, zeros = 0; count < POSITIONS; at = end) {
		if (count)
			at += strspn(at, BLANKS ",;|\"");
		if (!isdigit(*at) || zeros > 1)
			return NULL;

		v[count] = strtoull(at, &end, 10);
		if (!v[0])
			return NULL;
		if (v[count])
			count++;
		else
			zeros++;
	}

	/* A rising table, such as brightness-levels, is none. */
	return is_direction(v) && is_direction(v + 4) &&
	       (v[4] < v[3] || v[7] - v[4] < v[3] - v[0]) ? at : NULL;
}

/* A fb_videomode without the names of its fields starts with its name, its rate and its size. */
static const char *match_unnamed_fields(const char *at)
{
	const char *numbers = match(at, "\" ,") ?: match(at, "null ,");
	const char *size = match(numbers, " # ,"), *end = match(size, " # , # ,");
	u64 width = end ? strtoull(size, NULL, 10) : 0;

	/* DRM_MODE() has its clock there. */
	return width >= NARROWEST && width <= WIDEST ? end : NULL;
}

/* Each returns the end of what starts at @at, or NULL. */
static const char *match_sign(const char *at)
{
	static const char * const signs[] = {
		"00~ff~ff~ff~ff~ff~ff~00", "#/#/#/#~#/#/#/#", "dpi_timings = #", "hdmi_timings = #",
		"_timings:# = #", "hfront #", "pclk_khz:#", "timings # # # # # # #",
		"width # start", "hwmode: htotal #", "h_active: # h_sync", "h: # # # # v: #",
	};
	const char *end = NULL;

	if (isdigit(*at) && isdigit(at[-1]))
		return NULL;

	for (size_t i = 0; !end && i < ARRAY_SIZE(signs); i++)
		end = match(at, signs[i]);

	return end ?: match_positions(at) ?: match_unnamed_fields(at);
}

static const char *match_field(const char *at)
{
	static const char * const names[] = {
		"hactive", "vactive", "porch", "sync~len", "hdisplay", "vdisplay", "sync_start",
		"sync_end", "htotal", "vtotal", "_margin",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const char *end = match(at, names[i]);

		if (end && (match(end, " =") || match(end, ".typ") || match(end, "~#")))
			return end;
	}

	return NULL;
}

void start_count(struct modes *modes, const char *text)
{
	/* A sign is known by the character before it too. */
	modes->unread = memcpy((char *)allocate(strlen(text) + 2) + 1, text, strlen(text));
	modes->text = text;
}

void wipe(struct modes *modes, const char *from, const char *to)
{
	for (char *at = modes->unread + (from - modes->text); from < to; from++, at++)
		*at = *at == '\n' ? '\n' : '?';
}

void wipe_sign(struct modes *modes, const char *from)
{
	const char *start = modes->unread + (from - modes->text), *end;

	start += strspn(start, BLANKS);
	for (const char *at = start; *at && at < start + REACH; at++) {
		end = match_sign(at);
		if (end) {
			wipe(modes, modes->text + (at - modes->unread),
			     modes->text + (end - modes->unread));
			return;
		}
	}
}

void add_skipped(struct modes *modes, unsigned int line, const char *why)
{
	struct skipped *skipped = &modes->skipped[modes->num_skipped];

	if (modes->num_skipped == MAX_MODES)
		return;

	modes->num_skipped++;
	skipped->line = line;
	snprintf(skipped->why, sizeof(skipped->why), "%s", why ?: "");
}

void skip_if(struct modes *modes, const char *from, const char *error)
{
	unsigned int line = 1;

	if (!error || modes->num_skipped == MAX_MODES)
		return;

	from += strspn(from, BLANKS);
	for (const char *at = modes->text; at < from; at++)
		line += *at == '\n';
	add_skipped(modes, line, error);
}

void end_count(struct modes *modes)
{
	unsigned int line = 1, first_line = 0, fields = 0;
	const char *last_field = NULL, *covered = modes->unread;

	for (const char *at = modes->unread; *at; line += *at++ == '\n') {
		if (at < covered || (!isalnum(*at) && !strchr("_\"", *at)))
			continue;

		if (match_sign(at)) {
			covered = match_sign(at);
			add_skipped(modes, line, NULL);
		} else if (match_field(at)) {
			if (!last_field || at - last_field > FIELD_GAP) {
				first_line = line;
				fields = 0;
			}
			last_field = at;
			if (++fields == ENOUGH_FIELDS)
				add_skipped(modes, first_line, NULL);
		}
	}

	free(modes->unread - 1);
	modes->unread = NULL;
}
