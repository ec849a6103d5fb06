// SPDX-License-Identifier: GPL-2.0-only

#include "dt/edit.h"
#include "dt/graph.h"

const struct node *owner_of(const struct node *endpoint)
{
	const struct node *above = endpoint && endpoint->parent ? endpoint->parent->parent : NULL;

	return is_named(above, "ports") ? above->parent : above;
}

unsigned int port_number(const struct node *endpoint)
{
	return endpoint ? cell(endpoint->parent, "reg", 0) : 0;
}

static bool is_endpoint(const struct node *node)
{
	return owner_of(node) && device_of(node);
}

const struct node *remote_of(const struct node *endpoint)
{
	const struct node *remote = follow(endpoint, REMOTE);

	return is_endpoint(remote) ? remote : NULL;
}

const struct node *far_end(const struct node *endpoint)
{
	if (!endpoint || has(endpoint, REMOTE))
		return remote_of(endpoint);

	for_each_node(node, endpoint->tree)
		if (follow(node, REMOTE) == endpoint && is_endpoint(node))
			return node;

	return NULL;
}

const struct node *ports_of(const struct node *owner)
{
	return child_named(owner, "ports") ?: owner;
}

const struct node *port_of(const struct node *owner, unsigned int number)
{
	return child_numbered(ports_of(owner), "port", number);
}

const struct node *sink_of(const struct node *endpoint, const struct node *ours)
{
	const struct node *sink = owner_of(remote_of(endpoint));

	return sink != ours && is_enabled(sink) ? sink : NULL;
}

const struct node *sink_at(const struct node *owner, unsigned int number, const struct node *ours)
{
	for_each_child(endpoint, port_of(owner, number))
		if (sink_of(endpoint, ours))
			return sink_of(endpoint, ours);

	return NULL;
}

static const struct node *add_numbered(struct tree *tree, const struct node *parent,
				       const char *name, unsigned int number)
{
	const struct node *node = add_node(tree, parent, tree_text(tree, "%s@%x", name, number));

	/* Without them, dtc warns of an overlay, though the board has them. */
	if (tree->only_sets || !has(parent, "#address-cells")) {
		set_cell(tree, parent, "#address-cells", 1);
		set_cell(tree, parent, "#size-cells", 0);
	}
	set_cell(tree, node, "reg", number);

	return node;
}

const struct node *need_port(struct tree *tree, const struct node *owner, unsigned int number)
{
	const struct node *ports = ports_of(owner);

	if (!child_named(ports, "port"))
		ports = need_child(tree, owner, "ports");

	return port_of(owner, number) ?: add_numbered(tree, ports, "port", number);
}

static const struct node *endpoint_in(struct tree *tree, const struct node *port,
				      unsigned int number, bool of_several)
{
	const struct node *endpoint = child_numbered(port, "endpoint", number);

	if (endpoint)
		return endpoint;

	return of_several || has(port, "#address-cells") ?
	       add_numbered(tree, port, "endpoint", number) : add_node(tree, port, "endpoint");
}

const struct node *need_endpoint(struct tree *tree, const struct node *port)
{
	return endpoint_in(tree, port, 0, false);
}

const struct node *need_numbered_endpoint(struct tree *tree, const struct node *port,
					  unsigned int number)
{
	return endpoint_in(tree, port, number, true);
}

void link_ends(struct tree *tree, const struct node *a, const struct node *b)
{
	for_each_node(node, tree)
		if (node != a && node != b && (remote_of(node) == a || remote_of(node) == b))
			drop_reference(tree, node, REMOTE);

	set_node(tree, a, REMOTE, b);
	set_node(tree, b, REMOTE, a);
}

void unlink_all(struct tree *tree, const struct node *node)
{
	for_each_node(end, tree)
		if (node && has(end, REMOTE) &&
		    (is_within(end, node) || is_within(follow(end, REMOTE), node)))
			drop_reference(tree, end, REMOTE);
}
