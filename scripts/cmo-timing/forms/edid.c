// SPDX-License-Identifier: GPL-2.0-only
/* The detailed timings of an EDID, as bytes or as a hex dump */

#include "cmo-timing/forms/reader.h"

#define BLOCK		128
#define MAX_BLOCKS	8
#define DESCRIPTOR	18
#define FIRST		54
#define EXTENSIONS	126
#define CTA		2
#define DISPLAYID	0x70

static const char *read_descriptor(const unsigned char *d, struct modes *modes)
{
	struct cmo_timing timing = {
		.clock_hz = (d[0] | d[1] << 8) * 10000ULL,
		.hactive = d[2] | (d[4] & 0xf0) << 4,
		.vactive = d[5] | (d[7] & 0xf0) << 4,
		.special_scan = d[17] & 0x80,
	};

	timing.htotal = timing.hactive + (d[3] | (d[4] & 0xf) << 8);
	timing.vtotal = timing.vactive + (d[6] | (d[7] & 0xf) << 8);

	/* Without a clock it holds a name or the like. */
	return timing.clock_hz ? add_mode(modes, &timing, false) : NULL;
}

const char *read_edid(const unsigned char *bytes, size_t length, struct modes *modes)
{
	unsigned int reads = modes->reads;
	const char *error = NULL;
	size_t n;

	if (length % BLOCK)
		return parse_err("the EDID has %zu bytes, must have a multiple of %d; give all of it",
				 length, BLOCK);

	/* An EEPROM may be longer than its EDID. */
	for (n = 0; n < length / BLOCK && n <= bytes[EXTENSIONS]; n++) {
		const unsigned char *block = bytes + n * BLOCK;
		int at = !n ? FIRST : block[0] == CTA && block[2] >= 4 ? block[2] : BLOCK;
		unsigned char sum = 0;

		for (int i = 0; i < BLOCK; i++)
			sum += block[i];
		if (sum)
			return parse_err("block %zu of the EDID has a wrong checksum; read it out again",
					 n);

		if (block[0] == DISPLAYID)
			add_skipped(modes, 0, NULL);
		for (; !error && at + DESCRIPTOR < BLOCK; at += DESCRIPTOR)
			error = read_descriptor(block + at, modes);
	}

	if (!error && modes->reads == reads)
		return parse_err("the EDID has no detailed timing");

	/* Two files, one after the other */
	while (n < length / BLOCK && memcmp(bytes + n * BLOCK, EDID_HEADER, 8))
		n++;
	if (!error && n < length / BLOCK)
		error = read_edid(bytes + n * BLOCK, length - n * BLOCK, modes);

	return error;
}

/* Xorg starts each line with the time and the driver, as in "[12.3] (II) modeset(0):". */
static char *after_xorg_prefix(char *line)
{
	char *level = strstr(line, "(ii) "), *end = level ? strstr(level, "):") : NULL;

	return end ? end + 2 : line;
}

/* Returns how many bytes the line adds: none unless it is all hex. */
static size_t read_hex_line(char *line, unsigned char *bytes, size_t room)
{
	char *words[MAX_LINE / 2];
	int count = split_words(after_xorg_prefix(line), " ,", words, ARRAY_SIZE(words));
	/* xxd puts an offset before 16 bytes, and their text after them. */
	bool xxd = count && isxdigit(*words[0]) && words[0][strlen(words[0]) - 1] == ':';
	size_t length = 0;

	for (int i = xxd; i < count && !(xxd && length == 16); i++) {
		for (char *at = words[i] + 2 * !strncmp(words[i], "0x", 2); *at; at += 2) {
			if (!isxdigit(at[0]) || !isxdigit(at[1]) || length == room)
				return 0;
			bytes[length++] = strtoul((char []) { at[0], at[1], 0 }, NULL, 16);
		}
	}

	return length;
}

void read_edid_hex(const char *text, struct modes *modes)
{
	unsigned char bytes[MAX_BLOCKS * BLOCK];
	const char *first = text, *start;
	size_t length = 0, added;
	char line[MAX_LINE];

	do {
		start = text;
		first = length ? first : start;
		text = next_line(text, line);
		added = read_hex_line(line, bytes + length, sizeof(bytes) - length);
		length += added;

		if (length < 8 || memcmp(bytes, EDID_HEADER, 8)) {
			length = 0;
		} else if (!added) {
			skip_if(modes, first, read_edid(bytes, length, modes));
			length = 0;
		} else if (added >= 8 && !memcmp(bytes + length - added, EDID_HEADER, 8)) {
			wipe_sign(modes, start);
		}
	} while (text);
}
