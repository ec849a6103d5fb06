// SPDX-License-Identifier: GPL-2.0-only
/* A struct drm_display_mode, display_timing or fb_videomode, as C initialises it */

#include "cmo-timing/forms/reader.h"

#define KHZ2PICOS	"khz2picos"
#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyz_" DIGITS

/* Each struct has four horizontal and four vertical numbers, and then these. */
enum { CLOCK = 8, VSCAN, NUM_FIELDS };
enum kind { DRM_MODE, DISPLAY_TIMING, FB_MODE, NUM_KINDS };

static const struct {
	const char *name;
	const char *fields[NUM_FIELDS];
	const char *flag_prefix;
	u64 special_scan_flags, de_low_flag;
} kinds[NUM_KINDS] = {
	[DRM_MODE] = {
		"drm_display_mode",
		{ "hdisplay", "hsync_start", "hsync_end", "htotal",
		  "vdisplay", "vsync_start", "vsync_end", "vtotal", "clock", "vscan" },
		"drm_mode_flag_", SPECIAL_SCAN_FLAGS, 0
	},
	[DISPLAY_TIMING] = {
		"display_timing",
		{ "hactive", "hfront_porch", "hsync_len", "hback_porch",
		  "vactive", "vfront_porch", "vsync_len", "vback_porch", "pixelclock" },
		/* DISPLAY_FLAGS_INTERLACED, _DOUBLESCAN and _DOUBLECLK; _DE_LOW */
		"display_flags_", 0x700, 0x10
	},
	[FB_MODE] = {
		"fb_videomode",
		{ "xres", "right_margin", "hsync_len", "left_margin",
		  "yres", "lower_margin", "vsync_len", "upper_margin", "pixclock" },
		/* FB_VMODE_INTERLACED and _DOUBLE, which stand in .vmode */
		"fb_vmode_", 0x3, 0
	},
};

struct initialiser {
	char values[NUM_KINDS][NUM_FIELDS][MAX_LINE], flags[MAX_LINE];
	bool is_of[NUM_KINDS], repeats;
	const char *start, *flags_at;
};

/* Of a range like { 1, 2, 3 }, the typical value counts. */
static const char *read_value(enum kind kind, int field, char *text, u64 *value)
{
	const char *name = kinds[kind].fields[field];
	char copy[MAX_LINE], *parts[4];
	int count = 1;

	text += strspn(text, " ");
	if (!*text)
		return field == VSCAN ? NULL :
		       parse_err("a %s has no .%s; give all of it", kinds[kind].name, name);

	snprintf(copy, sizeof(copy), "%s", text);
	parts[0] = copy;
	if (*text == '{') {
		count = split_words(copy, "{,}", parts, ARRAY_SIZE(parts));
		while (count > 0 && count <= 4 && !parts[count - 1][strspn(parts[count - 1], " ")])
			count--;
	}
	if (count != (*text == '{' ? 3 : 1) || !evaluate(parts[count / 2], value))
		return parse_err(".%s is '%.60s', must be numbers with + - * / and brackets; write macros out",
				 name, text);

	return NULL;
}

static const char *read_flags(enum kind kind, char *text, struct cmo_timing *timing)
{
	const char *prefix = kinds[kind].flag_prefix;
	u64 bits;

	for (char *flag = strtok(text, "|() "); flag; flag = strtok(NULL, "|() ")) {
		if (!strncmp(flag, prefix, strlen(prefix))) {
			timing->special_scan |= strstr(flag, "_interlace") ||
						strstr(flag, "_dbl") || strstr(flag, "_double");
			timing->de_low |= !!strstr(flag, "_de_low");
		} else if (evaluate(flag, &bits)) {
			timing->special_scan |= !!(bits & kinds[kind].special_scan_flags);
			timing->de_low |= !!(bits & kinds[kind].de_low_flag);
		} else {
			return parse_err(".flags has '%.60s', must be the kernel's flags or numbers, joined with |; write macros out",
					 flag);
		}
	}

	return NULL;
}

/* The same bits mean other things there, so the author's intent is not what the kernel gets. */
static bool has_foreign_flags(const struct initialiser *mode, enum kind kind)
{
	return kind != FB_MODE &&
	       strstr(mode->flags, kinds[kind == DRM_MODE ? DISPLAY_TIMING : DRM_MODE].flag_prefix);
}

/* Whether the bracket that starts @text closes only at its end */
static bool is_one_bracket(const char *text)
{
	int depth = 0;

	text += strspn(text, " ");
	do {
		depth += (*text == '(') - (*text == ')');
	} while (*text && *++text && depth);

	return !text[strspn(text, " ")];
}

/* The period is in picoseconds, and is often written as KHZ2PICOS() of the clock. */
static const char *read_pixclock(char *text, u64 *hz)
{
	char *macro = strstr(text, KHZ2PICOS);
	bool is_khz = macro == text + strspn(text, " ");
	const char *error;

	if (is_khz && !is_one_bracket(macro + strlen(KHZ2PICOS)))
		return parse_err(".pixclock is '%.60s', must be one KHZ2PICOS() alone, or picoseconds",
				 macro);

	error = read_value(FB_MODE, CLOCK, is_khz ? macro + strlen(KHZ2PICOS) : text, hz);
	if (error || !*hz)
		return error ?: "a fb_videomode has a .pixclock of 0; give it in picoseconds";

	*hz = is_khz ? *hz * 1000 : clock_of_period(*hz);

	return NULL;
}

static const char *add_initialiser(struct initialiser *mode, enum kind kind, struct modes *modes)
{
	const char *error = NULL;
	struct cmo_timing timing;
	u64 v[NUM_FIELDS] = { 0 };

	if (mode->repeats)
		return parse_err("a %s gives a field twice; remove one", kinds[kind].name);
	if (has_foreign_flags(mode, kind)) {
		mode->start = mode->flags_at;
		return parse_err(".flags has a flag of the other struct: use DRM_MODE_FLAG_ in a drm_display_mode, and DISPLAY_FLAGS_ in a display_timing");
	}

	for (int i = 0; !error && i < NUM_FIELDS; i++)
		error = kind == FB_MODE && i == CLOCK ?
			read_pixclock(mode->values[kind][i], &v[i]) :
			read_value(kind, i, mode->values[kind][i], &v[i]);
	if (error)
		return error;

	if (kind == DRM_MODE) {
		timing = (struct cmo_timing) { v[CLOCK] * 1000, .special_scan = v[VSCAN] > 1 };
		error = take_positions(v, "horizontal", &timing.hactive, &timing.htotal) ?:
			take_positions(v + 4, "vertical", &timing.vactive, &timing.vtotal);
	} else {
		timing = (struct cmo_timing) {
			v[CLOCK], v[0], v[0] + v[1] + v[2] + v[3], v[4],
			.vtotal = v[4] + v[5] + v[6] + v[7]
		};
	}

	return error ?: read_flags(kind, mode->flags, &timing) ?: add_mode(modes, &timing, false);
}

/* Other structs have margins too, so it takes several fields to make a fb_videomode. */
static bool has_enough_fields(const struct initialiser *mode, enum kind kind)
{
	int count = 0;

	for (int i = 0; i < NUM_FIELDS; i++)
		count += !!*mode->values[kind][i];

	return count >= ENOUGH_FIELDS;
}

static void end_initialiser(struct initialiser *mode, struct modes *modes)
{
	const char *error = NULL;

	mode->is_of[FB_MODE] &= has_enough_fields(mode, FB_MODE);
	if (mode->is_of[DRM_MODE] + mode->is_of[DISPLAY_TIMING] + mode->is_of[FB_MODE] > 1)
		error = parse_err("a struct has fields of both %s and %s; give each its own braces",
				  kinds[mode->is_of[DRM_MODE] ? DRM_MODE : DISPLAY_TIMING].name,
				  kinds[mode->is_of[FB_MODE] ? FB_MODE : DISPLAY_TIMING].name);

	for (enum kind kind = 0; kind < NUM_KINDS; kind++) {
		if (mode->is_of[kind] && !error)
			error = add_initialiser(mode, kind, modes);
		mode->is_of[kind] = false;
		for (int i = 0; i < NUM_FIELDS; i++)
			*mode->values[kind][i] = '\0';
	}
	skip_if(modes, mode->start, error);
	*mode->flags = '\0';
	mode->repeats = false;
	mode->start = NULL;
}

/* Copies a value without its comments, and returns what follows it. */
static const char *copy_value(const char *at, char value[MAX_LINE])
{
	bool in_range = at[strspn(at, BLANKS)] == '{';
	size_t length = 0;

	while (*at && !strchr(in_range ? ";" : ",;{}", *at) && *at != HUNK_BREAK) {
		const char *next = skip_comment_or_string(at);

		if (length < MAX_LINE - 2)
			value[length++] = next == at && !isspace(*at) ? *at : ' ';
		if (*at == '}') {
			value[length] = '\0';
			return at + 1;
		}
		at = next == at ? at + 1 : next;
	}
	/* A value that was cut, here or before it came, must not pass for a shorter one. */
	if (length == MAX_LINE - 2 || in_range || !*at || *at == HUNK_BREAK)
		value[length++] = '?';
	value[length] = '\0';

	return at;
}

static bool is_name(const char *at, size_t length, const char *name)
{
	return name && length == strlen(name) && !strncmp(at, name, length);
}

/* Whether this field shows that a struct is of this kind. Other structs have the rest too. */
static bool is_telling(enum kind kind, int field)
{
	const char *name = kinds[kind].fields[field];

	return kind == FB_MODE ? ends_with(name, "_margin") :
				 field < CLOCK && !ends_with(name, "sync_len");
}

/* @name follows a dot. Returns where to go on. */
static const char *note_field(struct initialiser *mode, const char *name, struct modes *modes)
{
	size_t length = strspn(name, NAME_LETTERS);
	const char *at = name + length + strspn(name + length, BLANKS), *end = at;

	if (*at != '=' || at[1] == '=')
		return at;

	if (is_name(name, length, "flags") || is_name(name, length, "vmode")) {
		mode->repeats |= !!*mode->flags;
		mode->flags_at = name;
		return copy_value(at + 1, mode->flags);
	}

	for (enum kind kind = 0; kind < NUM_KINDS; kind++) {
		for (int i = 0; i < NUM_FIELDS; i++) {
			if (!is_name(name, length, kinds[kind].fields[i]))
				continue;

			mode->start = mode->start ?: name;
			mode->is_of[kind] |= is_telling(kind, i);
			mode->repeats |= !!*mode->values[kind][i];
			wipe(modes, name, at);
			end = copy_value(at + 1, mode->values[kind][i]);
		}
	}

	return end;
}

void read_c_modes(const char *text, struct modes *modes)
{
	struct initialiser mode = { 0 };
	char before = ' ';

	if (!strstr(text, ".hdisplay") && !strstr(text, ".hactive") && !strstr(text, ".xres"))
		return;

	for (const char *at = text, *next; *at; before = *at, at = next) {
		next = skip_comment_or_string(at);
		if (next != at)
			continue;

		next = at + 1;
		if (*at == '.' && !strchr(NAME_LETTERS ")]", before))
			next = note_field(&mode, at + 1, modes);
		else if (*at == '{' || *at == '}' || *at == HUNK_BREAK)
			end_initialiser(&mode, modes);
	}
	end_initialiser(&mode, modes);
}
