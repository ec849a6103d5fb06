// SPDX-License-Identifier: GPL-2.0-only
/* Follows a panel's ports to its host, and on to the display controller. */

#include "dt/graph.h"
#include "hosts/dsi-lanes.h"
#include "hosts/path.h"
#include "cmo-doctor/panel/trace.h"

/* As Tegra's nvidia,panel does, without a graph */
static const struct node *names_panel(const struct node *panel)
{
	for_each_node(node, panel->tree)
		for_each_property(at, node)
			if (ends_with(at->name, ",panel") && follow(node, at->name) == panel)
				return node;

	return NULL;
}

/* An enabled device at the far end counts most, and then the endpoint's own status. */
static bool is_better_input(const struct node *endpoint, const struct node *best)
{
	if (!best)
		return true;
	if (is_enabled(remote_of(endpoint)) != is_enabled(remote_of(best)))
		return is_enabled(remote_of(endpoint));

	return disabled_by(best) == best && disabled_by(endpoint) != endpoint;
}

/* An endpoint in a port below @end. Of several, one that an enabled device feeds will do. */
static const struct node *input_of(const struct node *owner, unsigned int end)
{
	const struct node *input = NULL;

	for_each_child(port, ports_of(owner)) {
		if (!is_named(port, "port") || cell(port, "reg", 0) >= end)
			continue;

		for_each_child(endpoint, port)
			if (remote_of(endpoint) && is_better_input(endpoint, input) &&
			    owner_of(remote_of(endpoint)) != owner)
				input = endpoint;
	}

	return input;
}

static void read_ports(struct panel *panel)
{
	const struct node *found[CMO_MAX_LINKS] = { NULL };
	struct cmo_ports *ports = &panel->ports;
	bool reversed;

	for_each_child(port, ports_of(panel->node))
		if (is_named(port, "port") && ports->count++ < CMO_MAX_LINKS)
			found[ports->count - 1] = port;

	/* They go by number, as fdtoverlay puts the last one first. */
	reversed = found[1] && cell(found[1], "reg", 0) < cell(found[0], "reg", 0);
	for (int i = 0; i < CMO_MAX_LINKS; i++) {
		const struct node *port = found[i ^ reversed];

		panel->endpoints[i] = child_named(port, "endpoint");
		ports->connected[i] = device_of(follow(panel->endpoints[i], REMOTE));
		ports->odd[i] = has(port, ODD_MARK);
		ports->even[i] = has(port, EVEN_MARK);
	}
}

/* What feeds a DSI host. One whose output is its first port shows nothing. */
const struct node *dsi_input(const struct path *path)
{
	const struct node *output = remote_of(path->input);

	if (!path->encoder || !path->encoder->behind_dsi || !port_number(output))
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

	lanes = lanes_meant(path->input) ?: lanes_meant(remote_of(path->input));
	path->lanes = encoder->behind_dsi && lanes <= MAX_DSI_LANES ? lanes : 0;
}

void trace_output(struct path *path)
{
	/* Unless there is an encoder, the tree does not show the serializer. */
	path->controller = path->device;
	path_identify(path);

	if (path->encoder) {
		trace_feeder(path);
		path_identify(path);
	}
}

struct panel trace_panel(const struct node *node, const struct cmo_model *model)
{
	struct panel panel = { node, model, .path = { model, node } };
	struct path *path = &panel.path;
	bool even_first;

	read_ports(&panel);
	even_first = panel.ports.odd[1] && !panel.ports.odd[0];
	for (int i = 0; i < CMO_MAX_LINKS; i++)
		path->ends[i] = far_end(panel.endpoints[i ^ even_first]);

	if (!path->ends[0] != !path->ends[1])
		path->port = port_number(path->ends[0] ?: path->ends[1]);
	path->output = owner_of(path->ends[0] ?: path->ends[1]) ?: names_panel(node);
	path->device = device_of(path->output);
	trace_output(path);

	return panel;
}

/*
 * Where it is a node of its own, it lists the output ports of the display controllers.
 * Allwinner's lists the starts of its pipelines, and a SoC has only one.
 */
const struct node *display_of(const struct path *path)
{
	const struct node *output = remote_of(dsi_input(path) ?: path->input);
	struct reference port;

	if (!path->controller)
		return NULL;

	for_each_node(node, path->controller->tree) {
		if (has(node, "allwinner,pipelines") &&
		    is_compatible(path->controller, "allwinner,*"))
			return node;

		for (int at = 0; has(node, "compatible") &&
		     next_reference(node, "ports", "", &at, &port);)
			if (port.to && is_within(output, port.to))
				return node;
	}

	return path->controller;
}

/* A host that is not known is a parallel output with a serializer, unless it calls itself LVDS. */
bool has_fixed_mapping(const struct path *path)
{
	if (path->encoder)
		return path->encoder->fixed_mapping;

	return path->device && !is_compatible(path->device, "*lvds*") &&
	       !is_compatible(path->device, "*ldb*");
}

struct pipeline pipeline_of(const struct path *path)
{
	const struct node *dsi = dsi_input(path);

	return (struct pipeline) { {
		path->ends[0], path->ends[1], path->output, owner_of(path->ends[1]), path->device,
		path->input, remote_of(path->input), path->feeder, dsi, remote_of(dsi),
		path->controller, display_of(path),
	} };
}
