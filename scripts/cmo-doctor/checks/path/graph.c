// SPDX-License-Identifier: GPL-2.0-only
/* Walks the ports and endpoints as the drivers do: by their names, and by their numbers. */

#include "dt/graph.h"
#include "cmo-doctor/checks/path/graph.h"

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

/* Returns false after a fault, if the endpoint or a node above it has a wrong name. */
static bool check_names(struct report *report, const struct path *path, const struct node *end)
{
	const struct node *port = end->parent, *owner = owner_of(end);

	if (!is_named(end, "endpoint"))
		return fault(report, RULE_GRAPH_NAME, end,
			     "Linux needs the name endpoint for an endpoint: rename this node");
	if (!is_named(port, "port"))
		return fault(report, RULE_GRAPH_NAME, port,
			     "Linux takes only a node with the name port for a port: rename this one");
	if (!path->encoder->output_name && owner != device_of(end))
		return fault(report, RULE_GRAPH_NAME, port->parent,
			     "Linux looks for ports only in the device, or in its child with the name ports: rename this node");
	if (port->parent != ports_of(owner))
		return fault(report, RULE_GRAPH_NAME, port,
			     "Linux looks for ports only in %s: move this one there",
			     ports_of(owner)->path);

	return true;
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
	bool is_first = end == first_end(path);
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

void check_graph(struct report *report, const struct panel *panel)
{
	const struct path *path = &panel->path;

	for (int i = 0; i < CMO_MAX_LINKS; i++)
		check_link(report, panel->endpoints[i]);
	if (!path->encoder)
		return;

	for (int i = 0; i < CMO_MAX_LINKS; i++)
		if (path->ends[i] && check_names(report, path, path->ends[i]))
			check_numbers(report, path, path->ends[i]);

	if (path->encoder->port && !path->input)
		fault(report, RULE_NO_INPUT, path->output,
		      "nothing is connected to this encoder's input: connect its port@0 to the display controller");
	check_link(report, path->input);
	check_link(report, dsi_input(path));
}
