// SPDX-License-Identifier: GPL-2.0-only
/* What the readers have in common */

#include "cmo-timing/forms/reader.h"

const char *add_mode(struct modes *modes, const struct cmo_timing *timing, bool native)
{
	const struct cmo_timing *old;
	unsigned int i;

	for (i = 0; i < modes->count; i++) {
		old = &modes->timing[i];
		if (old->clock_hz == timing->clock_hz && old->de_low == timing->de_low &&
		    old->special_scan == timing->special_scan &&
		    old->hactive == timing->hactive && old->htotal == timing->htotal &&
		    old->vactive == timing->vactive && old->vtotal == timing->vtotal)
			break;
	}
	if (i == MAX_MODES)
		return parse_err("found over %d modes; give fewer at a time", MAX_MODES);

	modes->reads++;
	modes->count += i == modes->count;
	modes->timing[i] = *timing;
	modes->native[i] |= native;

	return NULL;
}

/*
 * Copies the next line that is not blank, with each run of blanks as one space.
 * Returns what follows it, or NULL if there is none.
 */
const char *next_line(const char *text, char line[MAX_LINE])
{
	size_t length = 0;

	*line = '\0';
	if (!text)
		return NULL;

	for (text += strspn(text, BLANKS); *text && *text != '\n'; text++)
		if (length < MAX_LINE - 1 && (!isspace(*text) || line[length - 1] != ' '))
			line[length++] = isspace(*text) ? ' ' : *text;
	line[length] = '\0';

	return length ? text : NULL;
}

/* Returns how many there are. Those past @most are counted, but not kept. */
int split_words(char *text, const char *separators, char **words, int most)
{
	int count = 0;

	for (char *word = strtok(text, separators); word; word = strtok(NULL, separators))
		if (count++ < most)
			words[count - 1] = word;

	return count;
}

const char *parse_counts(char **words, int count, const char *what, u64 *values)
{
	const char *error = NULL;

	for (int i = 0; i < count && !error; i++)
		error = parse_count(words[i], what, &values[i]);

	return error;
}

static const char * const position_names[] = { "size", "sync start", "sync end", "total" };

const char *take_positions(const u64 *at, const char *direction, u64 *active, u64 *total)
{
	for (int i = 1; i < 4; i++)
		if (at[i] < at[i - 1])
			return parse_err("%s %s is %llu, must be at least the %s, %llu; a modeline gives positions, not porch widths",
					 direction, position_names[i], at[i], position_names[i - 1],
					 at[i - 1]);

	*active = at[0];
	*total = at[3];

	return NULL;
}

const char *parse_positions(char **words, const char *direction, u64 *active, u64 *total)
{
	const char *error = NULL;
	u64 at[4];

	for (int i = 0; i < 4 && !error; i++)
		error = parse_count(words[i], text_of("%s %s", direction, position_names[i]).s,
				    &at[i]);

	return error ?: take_positions(at, direction, active, total);
}

/* The eight positions of a modeline */
const char *parse_totals(char **words, struct cmo_timing *timing)
{
	return parse_positions(words, "horizontal", &timing->hactive, &timing->htotal) ?:
	       parse_positions(words + 4, "vertical", &timing->vactive, &timing->vtotal);
}

/* Returns what follows a comment or string of C that starts at @at, or else @at. */
const char *skip_comment_or_string(const char *at)
{
	const char *end;

	if (!strncmp(at, "/*", 2)) {
		end = strstr(at + 2, "*/");
		return end ? end + 2 : at + strlen(at);
	}
	if (!strncmp(at, "//", 2))
		return at + strcspn(at, "\n");
	if (*at != '"')
		return at;

	at += 1 + strcspn(at + 1, "\"\n");

	return at + (*at == '"');
}
