// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines in which a log repeats part of a mode. One that agrees with a mode that was read
 * shares its verdict. Any other keeps its sign, and so counts as skipped.
 */

#include "cmo-timing/forms/reader.h"

/* Xorg prints this clock in tenths of a megahertz. */
#define XORG_CLOCK_ERROR_HZ	50000

/* Of the modes with these totals and this height, the one with the nearest clock; or NULL */
static const struct cmo_timing *find_mode(const struct modes *modes, const struct cmo_timing *part)
{
	const struct cmo_timing *best = NULL;

	for (const struct cmo_timing *at = modes->timing; at < modes->timing + modes->count; at++)
		if (at->htotal == part->htotal && at->vtotal == part->vtotal &&
		    at->vactive == part->vactive &&
		    (!best || distance(at->clock_hz, part->clock_hz) <
			      distance(best->clock_hz, part->clock_hz)))
			best = at;

	return best;
}

/* The start of a text, so that a search in it cannot run through the whole input */
static struct text start_of(const char *at)
{
	struct text text = { "" };

	memcpy(text.s, at, strnlen(at, sizeof(text.s) - 1));

	return text;
}

/* The next line has the clock that the host really chose, which may need a verdict of its own. */
static const char *read_hwmode(const char *at, struct modes *modes)
{
	struct text text = start_of(at);
	const char *clock = strstr(text.s, ": clock ");
	struct cmo_timing part = { 0 }, whole;
	int length = 0;

	if (sscanf(text.s, "hwmode: htotal %9llu, vtotal %9llu, vdisplay %9llu%n", &part.htotal,
		   &part.vtotal, &part.vactive, &length) != 3)
		return NULL;
	if (clock && sscanf(clock, ": clock %9llu khz", &part.clock_hz) == 1)
		part.clock_hz *= 1000;
	if (!find_mode(modes, &part))
		return NULL;

	whole = *find_mode(modes, &part);
	whole.clock_hz = part.clock_hz ?: whole.clock_hz;
	wipe(modes, at, at + length);

	return add_mode(modes, &whole, false);
}

/* Three lines for each detailed timing of the EDID */
static void read_xorg_details(const char *at, struct modes *modes)
{
	struct text text = start_of(at);
	const char *h = strstr(text.s, "h_active:"), *v = strstr(text.s, "v_active:");
	const struct cmo_timing *whole;
	struct cmo_timing part = { 0 };
	int h_length = 0, v_length = 0;
	u64 whole_mhz, tenths;

	if (!h || !v || sscanf(text.s, "clock: %4llu.%1llu mhz", &whole_mhz, &tenths) != 2 ||
	    sscanf(h, "h_active: %9llu h_sync: %*u h_sync_end %*u h_blank_end %9llu%n",
		   &part.hactive, &part.htotal, &h_length) != 2 ||
	    sscanf(v, "v_active: %9llu v_sync: %*u v_sync_end %*u v_blanking: %9llu%n",
		   &part.vactive, &part.vtotal, &v_length) != 2)
		return;

	part.clock_hz = whole_mhz * 1000000 + tenths * 100000;
	whole = find_mode(modes, &part);
	if (!whole || whole->hactive != part.hactive ||
	    distance(whole->clock_hz, part.clock_hz) > XORG_CLOCK_ERROR_HZ)
		return;

	wipe(modes, at + (h - text.s), at + (h - text.s) + h_length);
	wipe(modes, at + (v - text.s), at + (v - text.s) + v_length);
}

void read_repeats(const char *text, struct modes *modes)
{
	for (const char *at = text; *at; at++) {
		if (*at == 'h' && starts_with(at, "hwmode: "))
			skip_if(modes, at, read_hwmode(at, modes));
		else if (*at == 'c' && starts_with(at, "clock: "))
			read_xorg_details(at, modes);
	}
}
