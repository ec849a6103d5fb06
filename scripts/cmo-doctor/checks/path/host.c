// SPDX-License-Identifier: GPL-2.0-only
/* Checks the way from the panel to the display controller. */

#include "dt/graph.h"
#include "board/gpio.h"
#include "hosts/check-links.h"
#include "hosts/dsi-lanes.h"
#include "hosts/feeders.h"
#include "hosts/imx-ipu.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/path/graph.h"
#include "cmo-doctor/checks/path/host.h"
#include "cmo-doctor/checks/providers.h"

/* A bridge is enabled after the panel has its Vcc. */
static void check_enable_delay(struct report *report, const struct node *bridge)
{
	struct reference gpio = gpio_at(bridge, "enable-gpios");
	unsigned int ms = gpio.arguments[1] / 1000;

	if (is_compatible(gpio.to, "gpio-delay") && ms >= CMO_SIGNAL_GAP_MS)
		predict(report, RULE_HOST_SEQUENCE, OUT_OF_SEQUENCE(FOR_CERTAIN), bridge,
			"enable-gpios takes %u ms to rise, but the signal must start within %u ms of Vcc: make the board's delay on that pin shorter",
			ms, CMO_SIGNAL_GAP_MS);
}

static void check_encoder(struct report *report, const struct panel *panel)
{
	const struct path *path = &panel->path;
	const struct encoder *encoder = path->encoder;

	if (encoder->behind_dsi)
		check_lane_lists(report, path);
	check_enable_delay(report, path->device);

	check_link_count(report, path);
	if (encoder->check)
		encoder->check(report, path);
}

static void note_break(struct report *report, const struct node *node, const char *breaks)
{
	if (breaks)
		predict(report, RULE_HOST_SEQUENCE, OUT_OF_SEQUENCE(FOR_CERTAIN), node,
			"on this host %s. The panel's driver cannot make up for that", breaks);
}

static void check_neighbours(struct report *report, const struct path *path)
{
	unsigned int version = path->panel->tree->system.version;
	const struct node *display = display_of(path);

	if (version && version < LINUX(6, 17))
		return;

	for_each_node(node, path->panel->tree) {
		struct panel other;

		if (!display || node == path->panel || !is_lvds_panel(node))
			continue;

		other = trace_panel(node, path->model);
		if (display_of(&other.path) != display)
			continue;

		predict(report, RULE_TWO_PANELS,
			OUT_OF_SEQUENCE(version ? "if one commit switches two panels" :
					"if Linux 6.17 or later switches two panels at once"),
			display,
			"this display has two panels. If Linux 6.17 or later switches both in one atomic commit, one has Vcc without a signal for too long: use one commit for each output");
	}
}

static void note_unknown_host(struct report *report, const struct path *path)
{
	report->links_unchecked = true;
	if (!has_fixed_mapping(path))
		note(report, RULE_HOST_MAPPING, path->device,
		     "this tool does not know this LVDS host, and some hosts ignore the panel's mapping: see in its driver that it can send 24-bit VESA, and look at the card of cmo-pattern");
}

/*
 * Mainline's drivers ignore the status of a port or an endpoint. But the driver core sees only
 * enabled endpoints. If just one of two devices names the other, it makes that one wait. So an
 * endpoint must be enabled if its own device cannot probe before the device at its far end.
 */
static bool must_be_enabled(const struct path *path, const struct node *end)
{
	const struct node *device = device_of(end), *far = device_of(remote_of(end));
	const struct encoder *encoder = path->encoder;

	if (!encoder || encoder->heeds_port_status)
		return true;
	if (end == path->ends[0] || end == path->ends[1])
		return !encoder->probes_without_panel && !is_enabled(path->ends[0]) &&
		       !is_enabled(path->ends[1]);
	if (!is_known_feeder(path->feeder))
		return true;

	return device != far &&
	       (device == path->controller || (device == path->device && encoder->behind_dsi));
}

/* The node whose status counts for @node */
static const struct node *with_status(const struct path *path, const struct node *node)
{
	const struct node *second = owner_of(path->ends[1]);

	if (path->encoder && path->encoder->first_runs_both && second != path->output &&
	    is_within(node, second))
		return NULL;

	return is_named(node, "endpoint") && !must_be_enabled(path, node) ? owner_of(node) : node;
}

void check_host(struct report *report, const struct panel *panel)
{
	const struct path *path = &panel->path;
	struct pipeline pipeline = pipeline_of(path);

	if (!check_graph(report, panel)) {
		report->links_unchecked = true;
		return;
	}
	if (!path->device) {
		fault(report, RULE_NO_HOST, panel->node,
		      "no port leads to a host: connect the panel's endpoint and the LVDS output's endpoint");
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(pipeline.at); i++) {
		check_enabled(report, with_status(path, pipeline.at[i]), NULL, NULL);
		check_providers(report, pipeline.at[i]);
	}

	if (path->encoder)
		check_encoder(report, panel);
	else
		note_unknown_host(report, path);

	check_bus_format(report, path);
	check_ipu(report, path);
	check_neighbours(report, path);
	note_break(report, path->device, path->encoder ? path->encoder->breaks : NULL);
	note_break(report, path->feeder ?: path->device,
		   path->generator ? path->generator->breaks : NULL);
}
