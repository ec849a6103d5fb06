// SPDX-License-Identifier: GPL-2.0-only
/* Offers an input to the reader of every form, and collects what they find. */

#include "cmo-timing/forms.h"
#include "cmo-timing/text.h"

const char accepted_forms[] =
	"It reads modelines and their nine numbers; panel-timing and display-timings nodes;\n"
	"a drm_display_mode, display_timing or fb_videomode in C; dpi_timings=; the output\n"
	"of modetest, kmsprint, fbset and xrandr --verbose; DRM's log and debugfs, with\n"
	"Rockchip's summary; and an EDID as bytes, as hex or from edid-decode.";

static void read_lines(const char *text, struct modes *modes)
{
	static const char *(* const line_readers[])(const char *, const char *, struct modes *) = {
		read_dpi_timings, read_drm_line, read_edid_decode, read_fbset, read_kmsprint,
		read_modeline, read_modetest, read_rockchip_summary, read_xrandr,
	};
	char line[MAX_LINE];

	for (const char *rest; (rest = next_line(text, line)); text = rest) {
		for (size_t i = 0; i < ARRAY_SIZE(line_readers); i++) {
			unsigned int reads = modes->reads;
			const char *error = line_readers[i](line, rest, modes);

			skip_if(modes, text, error);
			if (error || modes->reads > reads)
				wipe_sign(modes, text);
		}
	}
}

const char *read_modes(char *input, size_t length, struct modes *modes)
{
	const char *error = NULL;
	bool is_text;

	memset(modes, 0, sizeof(*modes));
	if (length > MAX_INPUT)
		return parse_err("the input is longer than %d bytes; give just the timing",
				 MAX_INPUT);
	if (length >= 8 && !memcmp(input, EDID_HEADER, 8))
		return read_edid((unsigned char *)input, length, modes);

	is_text = normalise(input, length);
	unquote(input);
	defuse_globs(input);
	start_count(modes, input);
	read_device_tree(input, modes);
	read_c_modes(input, modes);
	read_edid_hex(input, modes);
	read_lines(input, modes);
	read_repeats(input, modes);

	if (!modes->count && !modes->num_skipped) {
		error = read_bare_numbers(input, modes);
		/* That has blanked the comments, so the numbers come first. */
		wipe_sign(modes, input + strspn(input, BLANKS));
	}
	end_count(modes);

	if (modes->count)
		return NULL;
	if (!is_text)
		return parse_err("the input has zero bytes, so it is not text, or it is UTF-16 without a byte order mark, or UTF-32; save it as UTF-8");

	return error ?: *modes->skipped[0].why ? modes->skipped[0].why :
						 "found no timing in a known form";
}
