// SPDX-License-Identifier: GPL-2.0-only
/* The initialisers of struct drm_display_mode in C source, whose values may be sums */

#include <stdint.h>

#include "reader.h"

#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyz_" DIGITS
#define MAX_BRACKETS	16

/* The eight positions of a modeline come first. */
static const char * const fields[] = {
	"hdisplay", "hsync_start", "hsync_end", "htotal",
	"vdisplay", "vsync_start", "vsync_end", "vtotal", "clock", "vscan",
};

enum { CLOCK = 8, VSCAN };

struct initialiser {
	char values[ARRAY_SIZE(fields)][MAX_LINE];
	bool is_mode, odd_scan, repeats;
};

static bool read_sum(const char **at, int depth, long long *value);

static char peek(const char **at)
{
	*at += strspn(*at, BLANKS);

	return **at;
}

static bool read_factor(const char **at, int depth, long long *value)
{
	char *end;

	if (peek(at) == '(') {
		++*at;
		return depth < MAX_BRACKETS && read_sum(at, depth + 1, value) && *(*at)++ == ')';
	}
	if (!isdigit(**at))
		return false;

	*value = strtoll(*at, &end, 0);
	*at = end + strspn(end, "ul");

	return *value <= UINT32_MAX;
}

static bool read_product(const char **at, int depth, long long *value)
{
	bool sound = read_factor(at, depth, value);
	long long factor;

	while (sound && (peek(at) == '*' || **at == '/')) {
		bool divide = *(*at)++ == '/';

		sound = read_factor(at, depth, &factor) &&
			(divide ? factor > 0 : !__builtin_mul_overflow(*value, factor, value));
		if (sound && divide)
			*value /= factor;
	}

	return sound;
}

static bool read_sum(const char **at, int depth, long long *value)
{
	bool sound = read_product(at, depth, value);
	long long term;

	while (sound && (**at == '+' || **at == '-')) {
		bool subtract = *(*at)++ == '-';

		sound = read_product(at, depth, &term) &&
			!(subtract ? __builtin_sub_overflow(*value, term, value) :
				     __builtin_add_overflow(*value, term, value));
	}

	return sound;
}

/* Replaces the expression with its value. */
static const char *evaluate(const char *name, char *text)
{
	const char *at = text;
	long long value;

	if (!*text)
		return parse_err("a drm_display_mode has no .%s; give all of it", name);
	if (!read_sum(&at, 0, &value) || *at || value < 0 || value > UINT32_MAX)
		return parse_err(".%s is '%.60s', must be numbers with + - * / and brackets; write macros out",
				 name, text + strspn(text, " "));

	snprintf(text, MAX_LINE, "%lld", value);

	return NULL;
}

static const char *end_initialiser(struct initialiser *mode, struct modes *modes)
{
	struct cmo_timing timing = { .odd_scan = mode->odd_scan };
	char *words[ARRAY_SIZE(fields)];
	const char *error = NULL;

	if (mode->repeats)
		return parse_err("a drm_display_mode gives a field twice; remove one");
	if (!*mode->values[VSCAN])
		*mode->values[VSCAN] = '0';

	for (size_t i = 0; !error && i < ARRAY_SIZE(fields); i++) {
		words[i] = mode->values[i];
		error = evaluate(fields[i], words[i]);
	}
	if (error)
		return error;

	timing.clock_hz = strtoull(words[CLOCK], NULL, 10) * 1000;
	timing.odd_scan |= strtoull(words[VSCAN], NULL, 10) > 1;

	return parse_totals(words, &timing) ?: add_mode(modes, &timing, false);
}

/* Copies a value without its comments, and returns what follows it. */
static const char *copy_value(const char *at, char value[MAX_LINE])
{
	size_t length = 0;

	while (*at && !strchr(",;{}", *at) && *at != HUNK_BREAK) {
		const char *next = skip_comment_or_string(at);

		if (length < MAX_LINE - 2)
			value[length++] = next == at && !isspace(*at) ? *at : ' ';
		at = next == at ? at + 1 : next;
	}
	/* A value that was cut, here or before it came, must not pass for a shorter one. */
	if (length == MAX_LINE - 2 || !*at || *at == HUNK_BREAK)
		value[length++] = '?';
	value[length] = '\0';

	return at;
}

/* @name follows a dot. Returns where to go on. */
static const char *note_field(struct initialiser *mode, const char *name)
{
	size_t length = strspn(name, NAME_LETTERS);
	const char *at = name + length;
	char flags[MAX_LINE];

	if (peek(&at) != '=' || at[1] == '=')
		return at;

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		if (length != strlen(fields[i]) || strncmp(name, fields[i], length))
			continue;

		mode->is_mode |= i < CLOCK;
		mode->repeats |= !!*mode->values[i];
		return copy_value(at + 1, mode->values[i]);
	}

	if (length == 5 && !strncmp(name, "flags", length)) {
		at = copy_value(at + 1, flags);
		mode->odd_scan = strstr(flags, "interlace") || strstr(flags, "_dbl");
	}

	return at;
}

const char *read_c_modes(const char *text, struct modes *modes)
{
	static struct initialiser mode;
	const char *error = NULL;
	char before = ' ';

	if (!strstr(text, ".hdisplay"))
		return NULL;

	mode = (struct initialiser) { 0 };
	for (const char *at = text, *next; !error; before = *at, at = next) {
		next = skip_comment_or_string(at);
		if (next != at)
			continue;

		next = at + 1;
		if (*at == '.' && !strchr(NAME_LETTERS ")]", before)) {
			next = note_field(&mode, at + 1);
		} else if (!*at || *at == '{' || *at == '}' || *at == HUNK_BREAK) {
			error = mode.is_mode ? end_initialiser(&mode, modes) : NULL;
			mode = (struct initialiser) { 0 };
			if (!*at)
				break;
		}
	}

	return error;
}
