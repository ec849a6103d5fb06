// SPDX-License-Identifier: GPL-2.0-only
/* Follows the panel's ports to its host, and checks the way there. */

#include "doctor.h"

static bool is_endpoint(const struct node *node)
{
	return owner_of(node) && device_of(node);
}

static const struct node *remote_of(const struct node *endpoint)
{
	const struct node *remote = follow(endpoint, "remote-endpoint");

	return is_endpoint(remote) ? remote : NULL;
}

/* A host looks for its panel from its own side, so a link that only it names works too. */
static const struct node *host_end(const struct node *endpoint)
{
	if (!endpoint || has(endpoint, "remote-endpoint"))
		return remote_of(endpoint);

	for_each_node(node)
		if (follow(node, "remote-endpoint") == endpoint && is_endpoint(node))
			return node;

	return NULL;
}

/* As Tegra's nvidia,panel does, without a graph */
static const struct node *names_panel(const struct node *panel)
{
	for_each_node(node)
		for_each_property(at, node)
			if (ends_with(at->name, ",panel") && follow(node, at->name) == panel)
				return node;

	return NULL;
}

/* An endpoint in a port below @end. Of several, one that an enabled device feeds will do. */
static const struct node *input_of(const struct node *owner, unsigned int end)
{
	const struct node *input = NULL;

	for_each_child(port, child_named(owner, "ports") ?: owner) {
		if (!is_named(port, "port") || cell(port, "reg", 0) >= end)
			continue;

		for_each_child(endpoint, port)
			if (remote_of(endpoint) && (!input || !disabled_by(remote_of(endpoint))) &&
			    owner_of(remote_of(endpoint)) != owner)
				input = endpoint;
	}

	return input;
}

static void read_ports(struct panel *panel)
{
	struct cmo_ports *ports = &panel->ports;

	for_each_child(port, child_named(panel->node, "ports") ?: panel->node) {
		unsigned int i = ports->count;

		ports->count += is_named(port, "port");
		if (i == ports->count || i >= CMO_MAX_LINKS)
			continue;

		panel->endpoints[i] = child_named(port, "endpoint");
		ports->connected[i] = device_of(follow(panel->endpoints[i], "remote-endpoint"));
		ports->odd[i] = has(port, "dual-lvds-odd-pixels");
		ports->even[i] = has(port, "dual-lvds-even-pixels");
	}
}

/* What feeds a DSI host. One whose output is its first port shows nothing. */
static const struct node *dsi_input(const struct path *path)
{
	const struct node *output = remote_of(path->input);

	if (!path->encoder->behind_dsi || !port_number(output))
		return NULL;

	return input_of(owner_of(output), 1);
}

static void trace_feeder(struct path *path)
{
	const struct encoder *encoder = path->encoder;
	/* A DSI bridge's other low port is a second input, which no driver uses. */
	unsigned int lanes, end = encoder->behind_dsi ? 1 : encoder->port;

	path->input = input_of(path->output, end);
	path->feeder = device_of(remote_of(path->input));
	path->controller = encoder->behind_dsi ? device_of(remote_of(dsi_input(path))) :
						 path->feeder;

	lanes = count_cells(path->input, "data-lanes") ?:
		count_cells(remote_of(path->input), "data-lanes");
	path->lanes = encoder->behind_dsi && lanes <= 4 ? lanes : 0;
}

struct panel trace_panel(const struct node *node, const struct cmo_model *model)
{
	struct panel panel = { node, model, .path = { model, node } };
	struct path *path = &panel.path;
	bool even_first;

	read_ports(&panel);
	even_first = panel.ports.odd[1] && !panel.ports.odd[0];
	for (int i = 0; i < CMO_MAX_LINKS; i++)
		path->ends[i] = host_end(panel.endpoints[i ^ even_first]);

	path->output = owner_of(path->ends[0] ?: path->ends[1]) ?: names_panel(node);
	path->device = device_of(path->output);
	/* Unless there is an encoder, the tree does not show the serializer. */
	path->controller = path->device;
	path_identify(path);

	if (path->encoder) {
		trace_feeder(path);
		path_identify(path);
	}

	return panel;
}

/* @endpoint is the side nearer the panel. */
static void check_link(const struct node *endpoint, const char *role)
{
	const struct node *remote = host_end(endpoint);

	if (!remote && has(endpoint, "remote-endpoint"))
		fault(endpoint, "remote-endpoint names no endpoint: point it at the host's");
	if (!remote)
		return;

	if (follow(remote, "remote-endpoint") != endpoint)
		fault(remote, "does not point back at %s: set its remote-endpoint to that",
		      endpoint->path);
	else if (!has(endpoint, "remote-endpoint"))
		note(endpoint, "does not point back at %s: set its remote-endpoint to that",
		     remote->path);
	check_enabled(remote, role);
}

static void check_port(const struct path *path)
{
	const struct encoder *encoder = path->encoder;
	const struct node *lowest = path->ends[0] ?: path->ends[1];
	unsigned int port;

	if (path->ends[1] && port_number(path->ends[1]) < port_number(lowest))
		lowest = path->ends[1];
	port = port_number(lowest);

	if (lowest && port != encoder->port &&
	    !(encoder->next_port_too && port == encoder->port + 1))
		fault(lowest->parent, "the driver looks for the panel on port %u, not %u: move it there",
		      encoder->port, port);
}

static void check_encoder(const struct panel *panel)
{
	const struct path *path = &panel->path;
	const struct encoder *encoder = path->encoder;

	check_port(path);
	if (encoder->port && !path->input)
		fault(path->output, "nothing is connected to its input: link its port@0 to the display controller");
	check_link(path->input, "its picture");
	check_link(dsi_input(path), "its picture");
	check_pins(path->device);

	if (lacks_a_link(path))
		fault(path->device, "this host has one link, but the %s needs two: use another host",
		      panel->model->name);
	if (encoder->check)
		encoder->check(path);
}

static void note_break(const struct node *node, const char *breaks)
{
	if (breaks)
		note(node, "on this host %s. This driver does not work around it", breaks);
}

void check_graph(const struct panel *panel)
{
	const struct path *path = &panel->path;

	for (int i = 0; i < CMO_MAX_LINKS; i++)
		check_link(panel->endpoints[i], "its host");

	if (!path->device) {
		fault(panel->node, "no port leads to a host: connect its endpoint and the LVDS output's");
		return;
	}

	check_enabled(path->output, "its host");
	if (path->encoder)
		check_encoder(panel);
	else
		leave_unchecked(UNCHECKED_LINKS);

	note_break(path->device, path->encoder ? path->encoder->breaks : NULL);
	note_break(path->feeder ?: path->device, path->source ? path->source->breaks : NULL);
}
