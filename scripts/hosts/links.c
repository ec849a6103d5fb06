// SPDX-License-Identifier: GPL-2.0-only
/* The ways in which encoders are told of their links */

#include "host.h"

bool check_two_ports(const struct path *path)
{
	if (path->model->links == 1)
		return false;

	if (!path->ends[0] || !path->ends[1])
		fault(path->panel,
		      "the host would drive one link at the full clock: connect two ports, marked %s and %s",
		      ODD_MARK, EVEN_MARK);

	return path->ends[0] && path->ends[1];
}

/* For two links that leave one node, at a port each */
void check_one_device(const struct path *path)
{
	if (check_two_ports(path) && (owner_of(path->ends[0]) != owner_of(path->ends[1]) ||
				      path->ends[0]->parent == path->ends[1]->parent))
		fault(path->output,
		      "the host would drive one link, not two: connect the second link to its other output port");
}

static u64 place_of(const struct node *end)
{
	return (u64)cell(owner_of(end), "reg", 0) << 32 | port_number(end);
}

void check_odd_first(const struct path *path)
{
	if (path->model->links == 2 && path->ends[0] && path->ends[1] &&
	    place_of(path->ends[0]) > place_of(path->ends[1]))
		fault(path->panel,
		      "this host cannot swap its links: connect its first channel to the panel's odd pins, and mark that port %s",
		      ODD_MARK);
}

/* @set is whether the encoder has the flag that makes it drive two links. */
void check_dual_flag(const struct path *path, const char *name, bool set)
{
	if (set && path->model->links == 1)
		fault(path->device, "the host would drive two links, not one: remove %s", name);
	else if (!set && path->model->links == 2)
		fault(path->device,
		      "the host would drive one link, not two: if both are wired, add %s", name);
}

/* For a bridge that does not look at the DSI host's side */
void check_lanes(const struct path *path)
{
	int lanes = count_cells(path->input, "data-lanes");

	if (path->input && (lanes < 1 || lanes > 4))
		fault(path->input,
		      "the bridge finds %d data-lanes on its own input, must be 1 to 4: list the wired lanes in this endpoint, for example <1 2 3 4>",
		      lanes);
}

/* For such a bridge with a port for each of two links */
void check_dsi_bridge(const struct path *path)
{
	check_lanes(path);
	check_one_device(path);
}
