// SPDX-License-Identifier: GPL-2.0-only
/* Walks the ports and endpoints as the drivers do: by their names, and by their numbers. */

#include "dt/graph.h"
#include "hosts/feeders.h"
#include "cmo-doctor/checks/path/graph.h"

/* Drivers forgive some of these slips, so a finding says only what is sure. */
#define BREAKS_BINDING	"this breaks the binding of the graph, so a driver may not find its way: "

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

/* @is_channel is for ports that a child of the device holds. */
static void check_names(struct report *report, const struct node *end, bool is_channel)
{
	const struct node *port = end->parent, *owner = owner_of(end);

	if (!is_named(end, "endpoint"))
		fault(report, RULE_GRAPH_NAME, end, BREAKS_BINDING "name this node endpoint");
	else if (!is_named(port, "port"))
		fault(report, RULE_GRAPH_NAME, port, BREAKS_BINDING "name this node port");
	else if (!is_channel && owner != device_of(end))
		fault(report, RULE_GRAPH_NAME, port->parent, BREAKS_BINDING "name this node ports");
	else if (port->parent != ports_of(owner))
		fault(report, RULE_GRAPH_NAME, port, BREAKS_BINDING "move this port into %s",
		      ports_of(owner)->path);
}

/* Returns false after a fault. */
static bool check_binding(struct report *report, const struct panel *panel)
{
	unsigned int faults = count_findings(report, FINDING_FAULT);
	const struct path *path = &panel->path;
	const struct node *inputs[] = { path->input, dsi_input(path) };

	/* An overlay may leave an old port behind, at which nothing points any more. */
	for_each_node(node, panel->node->tree)
		if (remote_of(remote_of(node)) == node && is_within(node, panel->node))
			check_names(report, node, false);
	for (int i = 0; i < CMO_MAX_LINKS; i++) {
		check_link(report, panel->endpoints[i]);
		if (path->encoder && path->ends[i])
			check_names(report, path->ends[i], path->encoder->output_name);
	}
	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
		check_link(report, inputs[i]);
		if (is_known_feeder(device_of(far_end(inputs[i])))) {
			check_names(report, inputs[i], true);
			check_names(report, far_end(inputs[i]), false);
		}
	}

	return count_findings(report, FINDING_FAULT) == faults;
}

/* Of the encoder's endpoints that lead to the panel, the one in the lowest port */
static const struct node *first_end(const struct path *path)
{
	const struct node *odd = path->ends[0], *even = path->ends[1];

	return !odd || (even && port_number(even) < port_number(odd)) ? even : odd;
}

static void check_numbers(struct report *report, const struct path *path, const struct node *end)
{
	const struct encoder *encoder = path->encoder;
	unsigned int port = port_number(end), number = cell(end, "reg", 0);
	/* A channel with a node of its own counts its ports anew. */
	bool is_first = end == first_end(path) || encoder->output_name;
	const struct node *found = port_of(owner_of(end), port);

	if (is_first && port != encoder->port &&
	    !(encoder->next_port_too && port == encoder->port + 1))
		fault(report, RULE_OUTPUT_PORT, end->parent,
		      "the driver looks for the panel on port %u, not %u: move it there",
		      encoder->port, port);
	else if (found != end->parent && child_numbered(found, "endpoint", 0))
		fault(report, RULE_OUTPUT_PORT, end->parent,
		      "%s is port %u too, and the driver takes that one: give each port its own reg",
		      found->path, port);
	else if (number && !encoder->any_endpoint && (is_first || encoder->next_port_too))
		fault(report, RULE_OUTPUT_PORT, end,
		      "the driver looks for the panel on endpoint 0, not %u: set reg to 0", number);
}

bool check_graph(struct report *report, const struct panel *panel)
{
	const struct path *path = &panel->path;

	if (!check_binding(report, panel))
		return false;
	if (!path->encoder)
		return true;

	for (int i = 0; i < CMO_MAX_LINKS; i++)
		if (path->ends[i])
			check_numbers(report, path, path->ends[i]);
	if (path->encoder->port && !path->input)
		fault(report, RULE_NO_INPUT, path->output,
		      "this encoder's input names no endpoint: connect its port@0 to the display controller");
	/* Other DSI hosts may have their display controller inside. */
	if (path->encoder->behind_dsi && has_imx_clocks(path) && !dsi_input(path))
		fault(report, RULE_NO_INPUT, path->feeder,
		      "this DSI host's input names no endpoint: connect its port@0 to the display controller");
	check_feed(report, path, remote_of(path->input));
	check_feed(report, path, remote_of(dsi_input(path)));

	return true;
}
