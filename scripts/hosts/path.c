// SPDX-License-Identifier: GPL-2.0-only
/* Finds a path's encoder and clock generator, and joins their answers. */

#include <stdarg.h>

#include "host.h"

static bool is_encoder(const struct encoder *encoder, const struct node *device)
{
	for (size_t i = 0; i < ARRAY_SIZE(encoder->compatibles); i++)
		if (is_compatible(device, encoder->compatibles[i]))
			return true;

	return false;
}

static bool is_any_encoder(const struct node *device, bool behind_dsi)
{
	for (const struct encoder * const *encoder = encoders; *encoder; encoder++)
		if ((*encoder)->behind_dsi == behind_dsi && is_encoder(*encoder, device))
			return true;

	return false;
}

bool is_dsi_bridge(const struct node *device)
{
	return is_any_encoder(device, true);
}

bool is_lvds_encoder(const struct node *device)
{
	return is_any_encoder(device, false);
}

void path_identify(struct path *path)
{
	const struct encoder * const *encoder = encoders;
	const struct generator * const *generator = generators;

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

	while (*generator && !(*generator)->drives(path))
		generator++;
	path->generator = *generator;
	path->clocks.names = *generator ? (*generator)->clock_names : NULL;
}

struct path path_in(const struct tree *tree, const struct path *path)
{
	struct path same = *path;
	const struct node **nodes[] = {
		&same.panel, &same.ends[0], &same.ends[1], &same.output, &same.device, &same.input,
		&same.feeder, &same.controller, &same.clocks.provider, &same.clocks.encoder,
		&same.clocks.controller,
	};

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		*nodes[i] = node_in(tree, *nodes[i]);

	return same;
}

bool path_was_run(const struct path *path)
{
	return (!path->encoder || path->encoder->run) && (!path->generator || path->generator->run);
}

void add_flaw(struct answer *answer, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!*answer->flaw)
		vsnprintf(answer->flaw, sizeof(answer->flaw), format, args);
	va_end(args);
}

u64 path_max_hz(const struct path *path)
{
	const struct encoder *encoder = path->encoder;

	if (encoder && encoder->max_link_hz)
		return encoder->max_link_hz * path->model->links;

	return encoder && encoder->max_hz ? encoder->max_hz : ~0ULL;
}

struct answer path_send(const struct path *path, const struct mode *mode)
{
	const struct encoder *encoder = path->encoder;
	struct answer answer = { .mode = *mode, .max_hz = ~0ULL, .at = path->device };

	/* DRM counts in kHz. */
	answer.mode.timing.clock_hz -= mode->timing.clock_hz % KHZ;

	if (path->generator && path->generator->send)
		path->generator->send(path, &answer);
	else
		answer.unproven = true;

	if (path_max_hz(path) != ~0ULL)
		answer.max_hz = path_max_hz(path);
	if (encoder && encoder->limit)
		encoder->limit(path, &answer);
	limit_ipu(path, &answer);

	return answer;
}

struct answer path_try(const struct path *path, const struct mode *mode)
{
	struct tree *copy = tree_copy(path->device->tree);
	struct path trial = path_in(copy, path);
	struct answer answer;

	trial.generator->set_up(copy, &trial, mode->timing.clock_hz);
	answer = path_send(&trial, mode);
	answer.at = node_in(path->device->tree, answer.at);
	tree_free(copy);

	return answer;
}

struct text objection(const struct cmo_model *model, const struct mode *asked,
		      const struct answer *answer)
{
	const struct cmo_timing *mode = &asked->timing, *sent = &answer->mode.timing;
	/* A line that is stretched along with the clock keeps the rate. */
	u64 due_hz = mode->clock_hz * sent->htotal / mode->htotal;
	bool stretched = sent->htotal != mode->htotal, fits = !model || cmo_fits(model, sent);
	struct text text;

	if (mode->clock_hz > answer->max_hz)
		text = text_of("the mode has %.9g MHz, but the host sends %.9g MHz at most",
			       mhz(mode->clock_hz), mhz(answer->max_hz));
	else if (!clocks_agree(sent->clock_hz, due_hz) || sent->clock_hz > answer->max_hz ||
		 (!fits && !stretched))
		text = text_of("the host would send %.9g MHz for a mode of %.9g MHz",
			       mhz(sent->clock_hz), mhz(mode->clock_hz));
	else if (!fits)
		text = text_of("the host would stretch the line to %llu pixels, at %.9g MHz%s%s",
			       sent->htotal, mhz(sent->clock_hz), *answer->flaw ? "; " : "",
			       answer->flaw);
	else if (!*answer->flaw && answer->link_hz &&
		 !clocks_agree(answer->link_hz, sent->clock_hz))
		text = text_of("the LVDS clock would be right for %.9g MHz, but the pixel clock is %.9g MHz",
			       mhz(answer->link_hz), mhz(sent->clock_hz));
	else
		return text_of("%s", answer->flaw);

	return answer->cause ? text_of("%s, because %s", text.s, answer->cause) : text;
}

void note_rival(struct report *report, const struct node *rival, const char *fix)
{
	if (rival)
		note(report, rival, "this output shares the panel's PLL, so setting a mode on it can change the panel's clock. To use both, %s",
		     fix);
}
