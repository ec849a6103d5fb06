// SPDX-License-Identifier: GPL-2.0-only
/* Follows the panel's ports to its host, and checks how that is told to drive them. */

#include "doctor.h"

/* The far end, or NULL after saying what is wrong with the link */
static const struct node *far_end(const struct node *endpoint, const char *role)
{
	const struct node *remote = follow(endpoint, "remote-endpoint");

	/* An endpoint is in a port, and that is in a node. */
	if (!remote || !device_of(remote) || !remote->parent || !remote->parent->parent) {
		if (has(endpoint, "remote-endpoint"))
			fault(endpoint, "remote-endpoint names no endpoint: point it at the host's");
		return NULL;
	}

	if (follow(remote, "remote-endpoint") != endpoint)
		fault(remote, "does not point back at %s: set its remote-endpoint to that",
		      endpoint->path);
	check_enabled(remote, role);

	return remote;
}

static const struct node *owner_of(const struct node *endpoint)
{
	const struct node *above = endpoint->parent->parent;

	return is_named(above, "ports") ? above->parent : above;
}

static unsigned int port_number(const struct node *endpoint)
{
	return cell(endpoint->parent, "reg", 0);
}

/* The far end of port 0, where a bridge takes its input. Of several, one enabled will do. */
static const struct node *check_input(const struct node *output)
{
	const struct node *owner = owner_of(output), *input = NULL, *remote;
	const struct node *ports = child_named(owner, "ports") ?: owner;

	if (!port_number(output))
		return NULL;

	for (const struct node *port = first_child(ports); port; port = port->sibling) {
		if (!is_named(port, "port") || cell(port, "reg", 0))
			continue;

		for (const struct node *end = first_child(port); end; end = end->sibling) {
			remote = follow(end, "remote-endpoint");
			if (remote && (!input || !remote->disabled_by))
				input = end;
		}
	}

	if (!input)
		fault(owner, "nothing is connected to its input: link its port@0 to the display controller");

	return input ? far_end(input, "its picture") : NULL;
}

static const struct host *host_of(const struct node *device, const struct node *feeder)
{
	for (const struct host *host = hosts; host->title; host++)
		for (size_t i = 0; i < ARRAY_SIZE(host->compatibles); i++)
			if (is_compatible(device, host->compatibles[i]) &&
			    (!host->fed_by || is_compatible(feeder, host->fed_by)))
				return host;

	return NULL;
}

static void check_link_property(const struct panel *panel)
{
	const struct host *host = panel->host;
	const char *name = host->link_property, *value = host->link_value[panel->model->links - 1];
	bool two = panel->model->links == 2;

	if (value && strcmp(string(panel->device, name, 0) ?: "", value))
		fault(panel->device, "it would not drive %s: set %s = \"%s\"",
		      two ? "two links" : "one link", name, value);
	else if (!value && has(panel->device, name) != two)
		fault(panel->device, "it would drive %s: %s %s", two ? "one link, not two" :
		      "two links, not one", two ? "add" : "remove", name);

	if (two && host->odd_first && cell(panel->encoder, "reg", 0))
		fault(panel->encoder, "only the first channel can drive two links: move the panel there");
}

/* @odd and @even are the host's endpoints. */
static void check_two_ports(const struct panel *panel, const struct node *odd,
			    const struct node *even)
{
	const struct host *host = panel->host;
	const struct node *first = owner_of(odd), *second = owner_of(even);
	bool paired = first == second, swapped = port_number(odd) > port_number(even);

	if (host->links == LINKS_BY_COMPANION) {
		paired = follow(first, host->link_property) == second ||
			 follow(second, host->link_property) == first;
		swapped = cell(first, "reg", 0) > cell(second, "reg", 0);
	}

	if (!paired || odd->parent == even->parent)
		fault(first, "it would drive one link, not two: connect the second link to %s",
		      host->link_property ?: "its other output port");
	else if (swapped && host->odd_first)
		fault(panel->node, "this host cannot swap its links: wire and mark its first as the odd one");
	else if (host->second_flag && !has(second, host->second_flag))
		fault(second, "it would not follow the first link: add %s", host->second_flag);
}

static void check_links(const struct panel *panel, const struct node **ends)
{
	const struct host *host = panel->host;

	if (host->links == LINKS_BY_PROPERTY)
		check_link_property(panel);
	else if (panel->model->links == 1)
		return;
	else if (host->links == LINKS_NEVER)
		fault(panel->device, "the %s has one link, but the %s needs two: use another host",
		      host->title, panel->model->name);
	else if (!ends[0] || !ends[1])
		fault(panel->node,
		      "the host would drive one link at the full clock: connect two ports, marked dual-lvds-odd-pixels and dual-lvds-even-pixels");
	else
		check_two_ports(panel, ends[0], ends[1]);
}

static void check_traps(const struct panel *panel)
{
	const struct node *device = panel->device, *encoder = panel->encoder, *supply;
	const struct host *host = panel->host;
	const char *name;

	if (host->needs_mapping && !has(panel->node, "data-mapping"))
		fault(panel->node,
		      "this host would send 18 bits: add data-mapping = \"" CMO_MAPPING "\"");

	if (host->mapping_override && has(encoder, "fsl,data-mapping") &&
	    (strcasecmp(string(encoder, "fsl,data-mapping", 0) ?: "", "spwg") ||
	     cell(encoder, "fsl,data-width", 0) != 3 * CMO_BPC))
		fault(encoder, "fsl,data-mapping and fsl,data-width override the panel's 24-bit VESA: remove both");

	if (host->needs_gpios && !has(device, host->needs_gpios))
		fault(device, "the signal would start before Vcc: wire and add %s",
		      host->needs_gpios);

	for (int at = -1; host->ignores_supplies && (name = next_property(device, &at));) {
		supply = ends_with(name, "-supply") ? follow(device, name) : NULL;
		if (supply && !stays_on(supply))
			fault(supply, "the host never enables its %s, so Linux would cut it: add regulator-always-on",
			      name);
	}

	if (host->breaks)
		note(device, "on this host %s; this driver does not work around that", host->breaks);
	if (!host->run)
		note(device, "the rules for the %s were only read from its driver, not run",
		     host->title);
}

void check_graph(struct panel *panel)
{
	const struct node *ends[CMO_MAX_LINKS], *first, *source = NULL;

	/* The odd link first, whatever the order of the nodes */
	for (int i = 0; i < CMO_MAX_LINKS; i++)
		ends[i] = far_end(panel->endpoints[i ^ panel->ports.odd[1]], "its host");

	first = ends[0] ?: ends[1];
	if (!first) {
		fault(panel->node, "no port leads to a host: connect its endpoint and the LVDS output's");
		return;
	}

	panel->device = device_of(first);
	panel->encoder = owner_of(first);
	panel->host = host_of(panel->device, NULL);
	if (!panel->host) {
		note(panel->device, "this host (%s) is unknown, so its links and clocks are unchecked",
		     string(panel->device, "compatible", 0) ?: "");
		return;
	}
	if (panel->host->unusable) {
		fault(panel->device, "the %s cannot drive this panel, as %s: use another host",
		      panel->host->title, panel->host->unusable);
		panel->host = NULL;
		return;
	}

	source = check_input(first);
	panel->feeder = device_of(source);
	panel->host = host_of(panel->device, panel->feeder);
	if (source && panel->host->fed_by)
		check_input(source);

	check_pins(panel->device);
	if (panel->ports_sound)
		check_links(panel, ends);
	check_traps(panel);
}
