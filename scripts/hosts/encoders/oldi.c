// SPDX-License-Identifier: GPL-2.0-only
/* The AM62x's OLDI transmitters */

#include "../host.h"

#define COMPANION	"ti,companion-oldi"
#define SECONDARY	"ti,secondary-oldi"
#define TI_SECOND_PORT	2

static bool has_oldi_nodes(const struct path *path)
{
	return path->output != path->device;
}

static void check_transmitters(const struct path *path)
{
	const struct node *first = path->output, *second = owner_of(path->ends[1]);

	if (path->model->links == 1 && has(first, COMPANION))
		fault(first, "the driver refuses a companion for one link: remove " COMPANION);
	if (!check_two_ports(path))
		return;

	if (cell(first, "reg", 0) > cell(second, "reg", 0)) {
		check_odd_first(path);
		return;
	}

	if (first == second || follow(first, COMPANION) != second)
		fault(first, "it would drive one link, not two: name the second link's transmitter in this one's %s",
		      COMPANION);
	if (has(first, SECONDARY))
		fault(first, "only the second transmitter may have " SECONDARY ": remove it here");
	if (first != second && !has(second, SECONDARY))
		fault(second, "it would not follow the first link: add " SECONDARY);
}

const struct encoder am62_encoder = {
	.title = "AM62x, OLDI",
	.compatibles = { "ti,am625-dss" },
	.has_shape = has_oldi_nodes,
	.run = true,
	.overlay = "k3-am625-beagleplay-m190cge-l20",
	.port = 1,
	.check = check_transmitters,
};

/* Port 1 of the DSS is its parallel output. */
static bool has_oldi_ports(const struct path *path)
{
	return !has_oldi_nodes(path) && port_number(path->ends[0] ?: path->ends[1]) != 1;
}

static void check_dss_ports(const struct path *path)
{
	check_odd_first(path);
	if (check_two_ports(path) &&
	    (owner_of(path->ends[0]) != owner_of(path->ends[1]) ||
	     port_number(path->ends[0]) + port_number(path->ends[1]) != TI_SECOND_PORT))
		fault(path->device, "it would drive one link, not two: connect them to its ports 0 and 2");
}

const struct encoder am62_ti_encoder = {
	.title = "AM62x, OLDI, with TI's 6.1 kernel",
	.compatibles = { "ti,am625-dss" },
	.has_shape = has_oldi_ports,
	.check = check_dss_ports,
};
