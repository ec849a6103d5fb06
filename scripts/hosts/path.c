// SPDX-License-Identifier: GPL-2.0-only
/* Finds a path's encoder and clock generator, and asks both what they send. */

#include "hosts/clocks/list.h"
#include "hosts/encoders/list.h"
#include "hosts/imx-ipu.h"
#include "hosts/path.h"

static bool is_encoder(const struct encoder *encoder, const struct node *device)
{
	return is_any_of(device, encoder->compatibles, ARRAY_SIZE(encoder->compatibles));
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
	if (*generator && (*generator)->if_freed && path->device->tree->system.frees_clock)
		path->generator = (*generator)->if_freed;
	path->clocks.names = *generator ? path->generator->clock_names : NULL;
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

u64 path_max_hz(const struct path *path)
{
	const struct encoder *encoder = path->encoder;

	if (encoder && encoder->max_link_hz)
		return encoder->max_link_hz * path->model->links;

	return encoder && encoder->max_hz ? encoder->max_hz : ~0ULL;
}

struct signal path_send(const struct path *path, const struct mode *mode)
{
	const struct encoder *encoder = path->encoder;
	struct signal signal = { .mode = *mode, .max_hz = ~0ULL, .at = path->device };

	/* DRM counts in kHz. */
	signal.mode.timing.clock_hz -= mode->timing.clock_hz % KHZ;

	if (path->generator && path->generator->send)
		path->generator->send(path, &signal);
	else
		signal.unproven = true;

	if (path_max_hz(path) != ~0ULL)
		signal.max_hz = path_max_hz(path);
	if (encoder && encoder->limit)
		encoder->limit(path, &signal);
	limit_ipu(path, &signal);

	return signal;
}

struct signal path_try(const struct path *path, const struct mode *mode)
{
	struct tree *copy = tree_copy(path->device->tree);
	struct path trial = path_in(copy, path);
	struct signal signal;

	trial.generator->set_up(copy, &trial, mode->timing.clock_hz);
	signal = path_send(&trial, mode);
	signal.at = node_in(path->device->tree, signal.at);
	tree_free(copy);

	return signal;
}
