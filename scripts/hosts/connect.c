// SPDX-License-Identifier: GPL-2.0-only
/* The ways in which a panel is wired to an encoder */

#include "dt/edit.h"
#include "dt/graph.h"
#include "hosts/connect.h"

static bool is_at(const struct node *end, struct host_port at)
{
	return owner_of(end) == at.owner && port_number(end) == at.port;
}

static bool leads_to_panel(const struct path *path, int link, const char *mark)
{
	const struct node *ours = remote_of(path->ends[link]);

	return owner_of(ours) == path->panel && (!mark || has(ours->parent, mark));
}

/* Links that the board swaps stay swapped: that is how its cable runs. */
static bool is_connected(const struct path *path, struct host_port first, struct host_port second)
{
	const struct node *odd = path->ends[0], *even = path->ends[1];

	if (!second.owner)
		return !even && is_at(odd, first) && leads_to_panel(path, 0, NULL);

	return ((is_at(odd, first) && is_at(even, second)) ||
		(is_at(odd, second) && is_at(even, first))) &&
	       leads_to_panel(path, 0, ODD_MARK) && leads_to_panel(path, 1, EVEN_MARK);
}

bool refuse_occupant(struct report *report, const struct node *output, const struct node *occupant)
{
	return !occupant ||
	       fault(report, RULE_OUTPUT_TAKEN, output,
		     "the panel needs this LVDS channel, but %s uses it: disable that node first, if the board no longer has that device",
		     occupant->path);
}

const struct node *sink_in(const struct path *path, struct host_port at)
{
	const struct node *port = port_of(at.owner, at.port);

	if (path->encoder->first_endpoint_only)
		return sink_of(child_numbered(port, "endpoint", 0), path->panel);

	return sink_at(at.owner, at.port, path->panel);
}

static bool is_free(struct report *report, const struct path *path, struct host_port at)
{
	return refuse_occupant(report, at.owner, sink_in(path, at));
}

static const struct node *host_end(struct tree *tree, struct host_port at)
{
	return need_endpoint(tree, need_port(tree, at.owner, at.port));
}

static void remove_ports(struct tree *tree, const struct node *panel)
{
	for_each_child(child, panel)
		if (is_named(child, "port") || is_named(child, "ports"))
			drop_node(tree, child);
}

static void connect_marked_port(struct tree *tree, const struct path *path, int link,
				struct host_port at)
{
	const struct node *port = need_port(tree, path->panel, link);

	set_flag(tree, port, link ? EVEN_MARK : ODD_MARK);
	link_ends(tree, need_endpoint(tree, port), host_end(tree, at));
}

void note_two_links(struct report *report, const struct path *path)
{
	const char * const *channels = path->encoder->channels;

	note(report, RULE_CABLE, path->device,
	     "the cable must take %s to the panel's odd pins (RXO), and %s to its even pins (RXE)",
	     channels[0] ?: "LVDS channel 0", channels[1] ?: "channel 1");
}

bool connect_links(struct tree *tree, struct report *report, const struct path *path,
		   struct host_port first, struct host_port second)
{
	const struct node *panel = path->panel, *port;

	if (is_connected(path, first, second))
		return true;
	if (!is_free(report, path, first) || !is_free(report, path, second))
		return false;

	unlink_all(tree, panel);
	if (second.owner || path->ends[1])
		remove_ports(tree, panel);

	if (second.owner) {
		/* An overlay cannot delete a lone port, but drivers then look only in ports. */
		if (!has(port_of(panel, 0), "reg"))
			need_child(tree, panel, "ports");
		connect_marked_port(tree, path, 0, first);
		connect_marked_port(tree, path, 1, second);
	} else {
		port = port_of(panel, 0) ?: add_node(tree, ports_of(panel), "port");
		link_ends(tree, need_endpoint(tree, port), host_end(tree, first));
	}

	if (path->model->links == 2)
		note_two_links(report, path);
	else
		note(report, RULE_CABLE, port_of(first.owner, first.port),
		     "the cable must take this LVDS output to the panel");

	return true;
}

bool connect_one_port(struct tree *tree, struct report *report, const struct path *path,
		      const struct node *output)
{
	return connect_links(tree, report, path, (struct host_port) { output, path->encoder->port },
			     (struct host_port) { 0 });
}

bool connect_pair(struct tree *tree, struct report *report, const struct path *path,
		  const struct node *first, const struct node *second)
{
	unsigned int port = path->encoder->port;

	if (path->model->links == 1)
		return connect_one_port(tree, report, path, path->ends[1] ? first : path->output);
	if (!first || !second)
		return fault(report, RULE_NO_OUTPUT, path->output,
			     "the %s needs two links, but the device tree has no second transmitter beside this one: choose another output",
			     path->model->name);

	return connect_links(tree, report, path, (struct host_port) { first, port },
			     (struct host_port) { second, port });
}

bool connect_ports(struct tree *tree, struct report *report, const struct path *path)
{
	struct host_port first = { path->output, path->encoder->port };
	struct host_port second = { path->output, first.port + 1 };

	if (path->model->links == 2)
		return connect_links(tree, report, path, first, second);
	if (path->encoder->next_port_too && path->port == second.port) {
		second.port = first.port;
		first.port = path->port;
	}

	/* One encoder serves one panel, whichever of its ports that is on. */
	return is_free(report, path, second) &&
	       connect_links(tree, report, path, first, (struct host_port) { 0 });
}

bool set_dual_flag(struct tree *tree, struct report *report, const struct path *path,
		   const struct node *node, const char *name)
{
	if (path->model->links == 1)
		return drop(tree, node, name) ||
		       fault(report, RULE_OVERLAY_LIMIT, node,
			     "for one link %s must go, but an overlay cannot delete a property: remove it from the board's own source, or leave out --overlay",
			     name);

	if (!has(node, name))
		note_two_links(report, path);
	set_flag(tree, node, name);

	return true;
}

void note_fourth_pair(struct report *report, const struct path *path)
{
	note(report, RULE_FOURTH_PAIR, path->panel,
	     "the old panel took 18 bits on three data pairs, and this one needs four: check that the board and the cable carry the fourth pair");
}
