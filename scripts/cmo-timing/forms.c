// SPDX-License-Identifier: GPL-2.0-only
/* Offers an input to the reader of every form, and collects what they find. */

#include "forms.h"

const char accepted_forms[] =
	"It reads modelines and their nine numbers; panel-timing and display-timings nodes;\n"
	"the output of modetest, xrandr --verbose and fbset; DRM's log and debugfs lines;\n"
	"and an EDID as bytes, as hex or from edid-decode.";

/* The ASCII that a word processor, web page or editor turned into @code */
static char plain(unsigned int code)
{
	switch (code) {
	case 0xa0: case 0x2009: case 0x200b: case 0x202f: case 0xfeff:
		return ' ';
	case '\'': case 0x2018: case 0x2019: case 0x201c: case 0x201d:
		return '"';
	case 0x2013: case 0x2212:
		return '-';
	case '\r':
		return '\n';
	default:
		return code < 0x7f && (isprint(code) || isspace(code)) ? tolower(code) : '?';
	}
}

/* From UTF-8, Latin-1 or marked UTF-16 to lower-case ASCII, in place. */
static void normalise(char *text, size_t length)
{
	const unsigned char *in = (const unsigned char *)text, *end = in + length;
	bool little = length >= 2 && in[0] == 0xff && in[1] == 0xfe;
	bool big = length >= 2 && in[0] == 0xfe && in[1] == 0xff;
	bool in_escape = false;

	while (in < end) {
		unsigned int code = *in++;

		if ((little || big) && in < end) {
			code = little ? code | *in << 8 : code << 8 | *in;
			in++;
		} else if (code >= 0xc2 && in < end && (*in & 0xc0) == 0x80) {
			int more = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;

			code &= 0x3f >> more;
			while (more-- && in < end && (*in & 0xc0) == 0x80)
				code = code << 6 | (*in++ & 0x3f);
		}

		/* A terminal's colours, as in dmesg: ESC [ up to a letter */
		if (code == 0x1b || in_escape)
			in_escape = code >= 0x80 || !isalpha(code);
		else
			*text++ = plain(code);
	}
	*text = '\0';
}

const char *add_mode(struct modes *modes, const struct cmo_timing *timing, bool native)
{
	const struct cmo_timing *old;
	unsigned int i;

	for (i = 0; i < modes->count; i++) {
		old = &modes->timing[i];
		if (old->clock_hz == timing->clock_hz && old->odd_scan == timing->odd_scan &&
		    old->hactive == timing->hactive && old->htotal == timing->htotal &&
		    old->vactive == timing->vactive && old->vtotal == timing->vtotal)
			break;
	}
	if (i == MAX_MODES)
		return parse_err("found over %d modes; give fewer at a time", MAX_MODES);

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

const char *parse_positions(char **words, const char *direction, u64 *active, u64 *total)
{
	static const char * const names[] = { "size", "sync start", "sync end", "total" };
	const char *error;
	char what[32];
	u64 at[4];

	for (int i = 0; i < 4; i++) {
		snprintf(what, sizeof(what), "%s %s", direction, names[i]);
		error = parse_count(words[i], what, &at[i]);
		if (error)
			return error;
		if (i && at[i] < at[i - 1])
			return parse_err("%s is %llu, must be at least the %s, %llu; a modeline gives positions, not porch widths",
					 what, at[i], names[i - 1], at[i - 1]);
	}

	*active = at[0];
	*total = at[3];

	return NULL;
}

/* The eight positions of a modeline */
const char *parse_totals(char **words, struct cmo_timing *timing)
{
	return parse_positions(words, "horizontal", &timing->hactive, &timing->htotal) ?:
	       parse_positions(words + 4, "vertical", &timing->vactive, &timing->vtotal);
}

const char *read_modes(char *input, size_t length, struct modes *modes)
{
	static const char *(* const line_readers[])(const char *, const char *, struct modes *) = {
		read_drm_line, read_edid_decode, read_fbset, read_modeline, read_modetest,
		read_xrandr,
	};
	const char *error, *rest = input;
	char line[MAX_LINE];

	memset(modes, 0, sizeof(*modes));
	if (length > MAX_INPUT)
		return parse_err("the input is longer than %d bytes; give just the timing",
				 MAX_INPUT);
	if (length >= 8 && !memcmp(input, EDID_HEADER, 8))
		return read_edid((unsigned char *)input, length, modes);

	normalise(input, length);
	error = read_device_tree(input, modes) ?: read_edid_hex(input, modes);

	while (!error && (rest = next_line(rest, line)))
		for (size_t i = 0; !error && i < ARRAY_SIZE(line_readers); i++)
			error = line_readers[i](line, rest, modes);

	return error || modes->count ? error : read_bare_numbers(input, modes);
}
