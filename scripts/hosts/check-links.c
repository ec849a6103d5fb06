// SPDX-License-Identifier: GPL-2.0-only
/* The ways in which encoders are told of their links */

#include "dt/graph.h"
#include "hosts/check-links.h"
#include "hosts/dsi-lanes.h"

bool check_two_ports(struct report *report, const struct path *path)
{
	if (path->model->links == 1)
		return false;

	if (!path->ends[0] || !path->ends[1])
		fault(report, RULE_LINK_COUNT, path->panel,
		      "the host would drive one link at the full clock: connect two ports, marked %s and %s",
		      ODD_MARK, EVEN_MARK);

	return path->ends[0] && path->ends[1];
}

/* For two links that leave one node, at two ports next to each other */
void check_one_device(struct report *report, const struct path *path)
{
	if (check_two_ports(report, path) &&
	    (owner_of(path->ends[0]) != owner_of(path->ends[1]) ||
	     distance(port_number(path->ends[0]), port_number(path->ends[1])) != 1))
		fault(report, RULE_LINK_COUNT, path->output,
		      "the host would drive one link, not two: connect the links to its ports %u and %u",
		      path->encoder->port, path->encoder->port + 1);
}

static u64 place_of(const struct node *end)
{
	return (u64)cell(owner_of(end), "reg", 0) << 32 | port_number(end);
}

void check_odd_first(struct report *report, const struct path *path)
{
	if (path->model->links == 2 && path->ends[0] && path->ends[1] &&
	    place_of(path->ends[0]) > place_of(path->ends[1]))
		fault(report, RULE_LINK_ORDER, path->panel,
		      "this host cannot swap its links: connect its first channel to the panel's odd pins, and mark that port %s",
		      ODD_MARK);
}

void check_counted_ports(struct report *report, const struct path *path)
{
	unsigned int port = path->encoder->port;

	check_one_device(report, path);
	check_odd_first(report, path);
	if (path->model->links == 1 && sink_at(path->device, port, NULL) &&
	    sink_at(path->device, port + 1, NULL))
		fault(report, RULE_LINK_COUNT, path->device,
		      "both output ports lead to an enabled node, so the driver expects two links: disconnect the port that the panel does not use");
}

/* @set is whether the encoder has the flag that makes it drive two links. */
void check_dual_flag(struct report *report, const struct path *path, const char *name, bool set)
{
	if (set && path->model->links == 1)
		fault(report, RULE_LINK_COUNT, path->device,
		      "the host would drive two links, not one: remove %s", name);
	else if (!set && path->model->links == 2)
		fault(report, RULE_LINK_COUNT, path->device,
		      "the host would drive one link, not two: if both are wired, add %s", name);
}

struct text twin_hint(const struct encoder *encoder)
{
	if (!encoder->two_link_twin)
		return NO_TEXT;

	return text_of(" Read the chip's marking: if it is an %s, change its compatible to \"%s\".",
		       encoder->two_link_twin->title, encoder->two_link_twin->compatibles[0]);
}

void check_link_count(struct report *report, const struct path *path)
{
	if (lacks_a_link(path))
		fault(report, RULE_ONE_LINK_HOST, path->device,
		      "this host has one link, but the %s needs two: use another host.%s",
		      path->model->name, twin_hint(path->encoder).s);
}

/* For a bridge that reads its own lanes, and has a port for each of two links */
void check_dsi_bridge(struct report *report, const struct path *path)
{
	check_lanes(report, path);
	check_one_device(report, path);
}
