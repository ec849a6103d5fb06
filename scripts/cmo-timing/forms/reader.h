/* SPDX-License-Identifier: GPL-2.0-only */
/* The forms in which people have a timing. Each has its reader in this folder. */

#ifndef CMO_READER_H
#define CMO_READER_H

#include "lib/parse.h"

#define MAX_MODES	256
/* A node or a struct with so many fields of a timing is meant as one. */
#define ENOUGH_FIELDS	4

/* Something that looks like a timing, but gets no verdict */
struct skipped {
	unsigned int line;	/* 0 if the input has no lines */
	char why[256];		/* empty if it is in a comment, or in no known form */
};

/* Each different timing of an input, in the order found */
struct modes {
	unsigned int count;
	struct cmo_timing timing[MAX_MODES];
	bool native[MAX_MODES];
	unsigned int reads;			/* with the repeats */

	unsigned int num_skipped;
	struct skipped skipped[MAX_MODES];
	const char *text;
	char *unread;				/* a copy of the text, less what was read */
};

/*
 * The readers. Text is lower-case ASCII by now. Each adds the modes that it
 * finds, and skips or fails on what looks like its form but cannot be read with certainty.
 */
const char *read_edid(const unsigned char *bytes, size_t length, struct modes *modes);
void read_edid_hex(const char *text, struct modes *modes);
void read_device_tree(const char *text, struct modes *modes);
void read_c_modes(const char *text, struct modes *modes);

/* These get every line in turn, and may look at the text that follows it. */
const char *read_dpi_timings(const char *line, const char *rest, struct modes *modes);
const char *read_drm_line(const char *line, const char *rest, struct modes *modes);
const char *read_edid_decode(const char *line, const char *rest, struct modes *modes);
const char *read_fbset(const char *line, const char *rest, struct modes *modes);
const char *read_kmsprint(const char *line, const char *rest, struct modes *modes);
const char *read_modeline(const char *line, const char *rest, struct modes *modes);
const char *read_modetest(const char *line, const char *rest, struct modes *modes);
const char *read_rockchip_summary(const char *line, const char *rest, struct modes *modes);
const char *read_xrandr(const char *line, const char *rest, struct modes *modes);

/* For the lines in which a log repeats part of a mode. Run it after all of the above. */
void read_repeats(const char *text, struct modes *modes);

/* The last resort, for text in which no reader found anything */
const char *read_bare_numbers(char *text, struct modes *modes);

#define MAX_LINE	1024
#define EDID_HEADER	"\x00\xff\xff\xff\xff\xff\xff\x00"
/* Stands where a patch leaves lines out. Plain text never has it. */
#define HUNK_BREAK	1

/* reader.c */
const char *add_mode(struct modes *modes, const struct cmo_timing *timing, bool native);
const char *next_line(const char *text, char line[MAX_LINE]);
int split_words(char *text, const char *separators, char **words, int most);
const char *take_positions(const u64 *at, const char *direction, u64 *active, u64 *total);
const char *parse_positions(char **words, const char *direction, u64 *active, u64 *total);
const char *parse_totals(char **words, struct cmo_timing *timing);
const char *parse_counts(char **words, int count, const char *what, u64 *values);
const char *skip_comment_or_string(const char *at);

/* skipped.c. All pointers are into the text. */
void start_count(struct modes *modes, const char *text);
/* For a field that was read */
void wipe(struct modes *modes, const char *from, const char *to);
/* For a timing of any other form that was read from here on */
void wipe_sign(struct modes *modes, const char *from);
void add_skipped(struct modes *modes, unsigned int line, const char *why);
/* Does nothing without an @error. What starts at @from gets no verdict, and the rest goes on. */
void skip_if(struct modes *modes, const char *from, const char *error);
void end_count(struct modes *modes);

/* c-sum.c. Returns false unless @text is a sum that gives 0 to UINT32_MAX. */
bool evaluate(const char *text, u64 *result);

/* fbset.c. The roundest clock that has this period */
u64 clock_of_period(u64 ps);

/* drm.c */
bool is_drm_line(const char *line);

#endif
