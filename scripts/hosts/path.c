// SPDX-License-Identifier: GPL-2.0-only
/* Finds a path's encoder and clock source, and joins their answers. */

#include <stdarg.h>

#include "host.h"

#define KIND(name)	(&(name))

const struct encoder * const encoders[] = {
#include "encoders/list.h"
	NULL
};

const struct source * const sources[] = {
#include "clocks/list.h"
	NULL
};

bool is_encoder(const struct encoder *encoder, const struct node *device)
{
	for (size_t i = 0; i < ARRAY_SIZE(encoder->compatibles); i++)
		if (is_compatible(device, encoder->compatibles[i]))
			return true;

	return false;
}

void path_identify(struct path *path)
{
	const struct encoder * const *encoder = encoders;
	const struct source * const *source = sources;

	while (*encoder && !(is_encoder(*encoder, path->device) &&
			     (!(*encoder)->has_shape || (*encoder)->has_shape(path))))
		encoder++;
	path->encoder = *encoder;

	path->clocks = (struct clock_tree) {
		.provider = follow(*encoder && (*encoder)->behind_dsi ? path->feeder : path->device,
				   "clocks"),
		.encoder = path->device,
		.controller = path->controller,
	};

	while (*source && !(*source)->drives(path))
		source++;
	path->source = *source;
}

bool path_was_run(const struct path *path)
{
	return (!path->encoder || path->encoder->run) && (!path->source || path->source->run);
}

void add_flaw(struct answer *answer, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!*answer->flaw)
		vsnprintf(answer->flaw, sizeof(answer->flaw), format, args);
	va_end(args);
}

struct answer path_send(const struct path *path, const struct mode *mode)
{
	const struct encoder *encoder = path->encoder;
	struct answer answer = { .mode = *mode, .max_hz = ~0ULL, .at = path->device };

	/* DRM counts in kHz. */
	answer.mode.timing.clock_hz -= mode->timing.clock_hz % KHZ;

	if (path->source && path->source->send)
		path->source->send(path, &answer);
	else
		answer.unproven = true;

	if (encoder && encoder->max_hz)
		answer.max_hz = encoder->max_hz;
	if (encoder && encoder->max_link_hz)
		answer.max_hz = encoder->max_link_hz * path->model->links;
	if (encoder && encoder->limit)
		encoder->limit(path, &answer);

	return answer;
}

const char *objection(const struct cmo_model *model, const struct mode *asked,
		      const struct answer *answer)
{
	const struct cmo_timing *mode = &asked->timing, *sent = &answer->mode.timing;
	/* A line that is stretched along with the clock keeps the rate. */
	u64 due_hz = mode->clock_hz * sent->htotal / mode->htotal;
	bool stretched = sent->htotal != mode->htotal, fits = !model || cmo_fits(model, sent);
	static char text[400];
	int length;

	if (mode->clock_hz > answer->max_hz)
		length = sprintf(text, "the mode has %.9g MHz, but the host sends %.9g MHz at most",
				 mhz(mode->clock_hz), mhz(answer->max_hz));
	else if (!clocks_agree(sent->clock_hz, due_hz) || sent->clock_hz > answer->max_hz ||
		 (!fits && !stretched))
		length = sprintf(text, "the host would send %.9g MHz for a mode of %.9g MHz",
				 mhz(sent->clock_hz), mhz(mode->clock_hz));
	else if (!fits)
		length = sprintf(text, "the host would stretch the line to %llu pixels, at %.9g MHz%s%s",
				 sent->htotal, mhz(sent->clock_hz), *answer->flaw ? "; " : "",
				 answer->flaw);
	else if (*answer->flaw)
		return answer->flaw;
	else if (answer->link_hz && !clocks_agree(answer->link_hz, sent->clock_hz))
		length = sprintf(text, "the LVDS clock would stand for %.9g MHz, under pixels at %.9g",
				 mhz(answer->link_hz), mhz(sent->clock_hz));
	else
		return NULL;

	if (answer->cause)
		snprintf(text + length, sizeof(text) - length, ", as %s", answer->cause);

	return text;
}
