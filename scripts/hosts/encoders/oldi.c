// SPDX-License-Identifier: GPL-2.0-only
/* The OLDI transmitters of the AM62x, AM62P and J722S */

#include "dt/edit.h"
#include "dt/graph.h"
#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

#define COMPANION	"ti,companion-oldi"
#define SECONDARY	"ti,secondary-oldi"
#define TI_SECOND_PORT	2

#define AM62P		"ti,am62p-dss", "ti,am62p51-dss"
#define OLDI		.channels = { "OLDI0", "OLDI1" }

static bool has_oldi_nodes(const struct path *path)
{
	return path->output != path->device;
}

static void check_transmitters(struct report *report, const struct path *path)
{
	const struct node *first = path->output, *second = owner_of(path->ends[1]);

	for_each_child(oldi, first->parent)
		if (oldi != first && is_enabled(oldi) && !sink_at(oldi, 1, NULL) &&
		    remote_of(child_named(port_of(oldi, 0), "endpoint")))
			fault(report, RULE_IDLE_OUTPUT, oldi, IDLE_OUTPUT);

	if (path->input && !has(remote_of(path->input)->parent, "reg"))
		fault(report, RULE_OUTPUT_PORT, remote_of(path->input)->parent,
		      "the driver reads this port's number from its reg, and does not bind without it: add reg = <0>");
	if (path->model->links == 1 && follow(first, COMPANION))
		fault(report, RULE_COMPANION, first,
		      "the driver refuses a companion for one link: remove " COMPANION);
	if (!check_two_ports(report, path))
		return;

	if (cell(first, "reg", 0) > cell(second, "reg", 0)) {
		check_odd_first(report, path);
		return;
	}

	if (first == second || follow(first, COMPANION) != second)
		fault(report, RULE_COMPANION, first,
		      "the host would drive one link, not two: name the second link's transmitter in this one's %s",
		      COMPANION);
	if (follow(second, COMPANION) && follow(second, COMPANION) != first)
		fault(report, RULE_COMPANION, second,
		      "the driver refuses this companion: name the first link's transmitter in %s",
		      COMPANION);
	if (has(first, SECONDARY))
		fault(report, RULE_COMPANION, first,
		      "only the second transmitter may have " SECONDARY ": remove it here");
	if (first != second && !has(second, SECONDARY))
		fault(report, RULE_COMPANION, second,
		      "this transmitter would not follow the first one: add " SECONDARY);
}

/* The display controller's first video port has an endpoint for each link. */
static void feed(struct tree *tree, const struct path *path, const struct node *transmitter,
		 unsigned int link)
{
	const struct node *input = need_endpoint(tree, need_port(tree, transmitter, 0));

	link_ends(tree, input,
		  need_numbered_endpoint(tree, need_port(tree, path->device, 0), link));
}

static bool connect_transmitters(struct tree *tree, struct report *report, const struct path *path)
{
	const struct node *first = child_numbered(path->output->parent, "oldi", 0);
	const struct node *second = child_numbered(path->output->parent, "oldi", 1);
	const struct node *only = path->ends[1] ? first : path->output;
	const struct node *other = only == first ? second : first;

	if (!only)
		return fault(report, RULE_NO_OUTPUT, path->output->parent,
			     "the first transmitter, oldi@0, is missing: add it");
	/* Both get their picture from one video port, and the driver cannot clone it. */
	if (!refuse_occupant(report, other, sink_at(other, 1, path->panel)) ||
	    !connect_pair(tree, report, path, first, second))
		return false;

	if (path->model->links == 1) {
		unlink_all(tree, other);
		if (other)
			disable(tree, other, "The panel has one link.");
		drop_reference(tree, only, COMPANION);
		feed(tree, path, only, 0);
		return true;
	}

	feed(tree, path, first, 0);
	feed(tree, path, second, 1);
	set_node(tree, first, COMPANION, second);
	set_node(tree, second, COMPANION, first);
	set_flag(tree, second, SECONDARY);

	return true;
}

#define TRANSMITTERS \
	OLDI, .has_shape = has_oldi_nodes, .output_name = "oldi", .port = 1, \
	.first_runs_both = true, \
	.check = check_transmitters, .connect = connect_transmitters

const struct encoder am62_encoder = {
	.title = "AM62x, OLDI",
	.compatibles = { "ti,am625-dss" },
	.run = true,
	TRANSMITTERS,
};

const struct encoder am62p_encoder = {
	.title = "AM62P or J722S, OLDI",
	.compatibles = { AM62P },
	TRANSMITTERS,
};

/* Port 1 of the DSS is its parallel output. */
static bool has_oldi_ports(const struct path *path)
{
	const struct node *end = path->ends[0] ?: path->ends[1];

	return !has_oldi_nodes(path) &&
	       (end ? port_number(end) != 1 : !child_named(path->device, "oldi-transmitters"));
}

static void check_dss_ports(struct report *report, const struct path *path)
{
	check_odd_first(report, path);
	if (check_two_ports(report, path) &&
	    (owner_of(path->ends[0]) != owner_of(path->ends[1]) ||
	     port_number(path->ends[0]) + port_number(path->ends[1]) != TI_SECOND_PORT))
		fault(report, RULE_LINK_COUNT, path->device,
		      "the host would drive one link, not two: connect the links to its ports 0 and 2");
}

static bool connect_dss_ports(struct tree *tree, struct report *report, const struct path *path)
{
	return connect_links(tree, report, path, (struct host_port) { path->device, 0 },
			     (struct host_port) { path->model->links == 2 ? path->device : NULL,
					      TI_SECOND_PORT });
}

const struct encoder am62_ti_encoder = {
	.title = "AM62x or AM62P, OLDI, with TI's 6.1 kernel",
	.compatibles = { "ti,am625-dss", AM62P },
	.has_shape = has_oldi_ports,
	.doubt = "it has no oldi-transmitters node, so only TI's 6.1 kernel can send LVDS with this device tree. Mainline has that node from Linux 7.0 on",
	.check = check_dss_ports,
	.connect = connect_dss_ports,
	OLDI,
};
