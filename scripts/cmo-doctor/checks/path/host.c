// SPDX-License-Identifier: GPL-2.0-only
/* Checks the way from the panel to the display controller. */

#include "dt/graph.h"
#include "board/gpio.h"
#include "hosts/check-links.h"
#include "hosts/dsi-lanes.h"
#include "hosts/imx-ipu.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/path/host.h"
#include "cmo-doctor/checks/providers.h"

/* @endpoint is the side nearer the panel. */
static void check_link(struct report *report, const struct node *endpoint)
{
	const struct node *remote = far_end(endpoint);

	/* An overlay cannot delete a link, so it leaves a 0. */
	if (!remote && cell(endpoint, REMOTE, 0))
		fault(report, RULE_REMOTE_ENDPOINT, endpoint,
		      "remote-endpoint names no endpoint: point it at the host's endpoint");
	if (!remote)
		return;

	if (follow(remote, REMOTE) != endpoint)
		fault(report, RULE_REMOTE_ENDPOINT, remote,
		      "this endpoint does not point back at %s: set its remote-endpoint to that node",
		      endpoint->path);
	else if (!has(endpoint, REMOTE))
		note(report, RULE_REMOTE_ENDPOINT, endpoint,
		     "this endpoint does not point back at %s: set its remote-endpoint to that node",
		     remote->path);
}

static void check_port(struct report *report, const struct path *path)
{
	const struct encoder *encoder = path->encoder;
	const struct node *lowest = path->ends[0] ?: path->ends[1];
	unsigned int port;

	if (path->ends[1] && port_number(path->ends[1]) < port_number(lowest))
		lowest = path->ends[1];
	port = port_number(lowest);

	if (lowest && port != encoder->port &&
	    !(encoder->next_port_too && port == encoder->port + 1))
		fault(report, RULE_OUTPUT_PORT, lowest->parent,
		      "the driver looks for the panel on port %u, not %u: move it there",
		      encoder->port, port);
}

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

	check_port(report, path);
	if (encoder->port && !path->input)
		fault(report, RULE_NO_INPUT, path->output,
		      "nothing is connected to this encoder's input: connect its port@0 to the display controller");
	check_link(report, path->input);
	check_link(report, dsi_input(path));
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
	const struct node *display = display_of(path);

	for_each_node(node, path->panel->tree) {
		struct panel other;

		if (!display || node == path->panel || !is_lvds_panel(node))
			continue;

		other = trace_panel(node, path->model);
		if (display_of(&other.path) == display)
			predict(report, RULE_TWO_PANELS,
				OUT_OF_SEQUENCE("if Linux 6.17 or later switches two panels at once"),
				display,
				"this display has two panels. If Linux 6.17 or later switches both in one atomic commit, one has Vcc without a signal for too long: use one commit for each output");
	}
}

void check_host(struct report *report, const struct panel *panel)
{
	const struct path *path = &panel->path;
	struct pipeline pipeline = pipeline_of(path);

	for (int i = 0; i < CMO_MAX_LINKS; i++)
		check_link(report, panel->endpoints[i]);

	if (!path->device) {
		fault(report, RULE_NO_HOST, panel->node,
		      "no port leads to a host: connect the panel's endpoint and the LVDS output's endpoint");
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(pipeline.at); i++) {
		check_enabled(report, pipeline.at[i], NULL, NULL);
		check_providers(report, pipeline.at[i]);
	}

	if (path->encoder)
		check_encoder(report, panel);
	else
		report->links_unchecked = true;

	check_ipu(report, path);
	check_neighbours(report, path);
	note_break(report, path->device, path->encoder ? path->encoder->breaks : NULL);
	note_break(report, path->feeder ?: path->device,
		   path->generator ? path->generator->breaks : NULL);
}
