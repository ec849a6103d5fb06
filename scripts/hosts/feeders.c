// SPDX-License-Identifier: GPL-2.0-only

#include "dt/graph.h"
#include "hosts/feeders.h"

enum endpoints {
	ANY_ENDPOINT,
	ENDPOINT_0,
	COUNTED_ENDPOINTS,	/* it counts them, and asks for each number below that count */
};

/* Where it gets its bus format. It knows no LVDS format, which is all that a panel has. */
enum format {
	FORMAT_HARMLESS,	/* it has a default of 24 bits, or does not ask */
	FORMAT_OF_NEXT,		/* so it needs the serializer's node in between */
	FORMAT_OF_PANEL,	/* even behind that node */
};

/* The first that matches holds. */
static const struct feeder {
	const char *compatibles[2];
	unsigned int port;	/* of its output */
	enum endpoints endpoints;
	enum format format;
	const char *needs;	/* it does not probe without this property */
} feeders[] = {
	{
		{ "fsl,imx8m?-mipi-dsim", "samsung,exynos*-mipi-dsi" }, 1, ENDPOINT_0,
		.needs = "samsung,esc-clock-frequency",
	},
	{ { "rockchip,*-mipi-dsi", "st,stm32-dsi" }, 1, .endpoints = ENDPOINT_0 },
	{ { "fsl,imx8mp-lcdif", "fsl,imx93-lcdif" }, 0, ANY_ENDPOINT, .format = FORMAT_OF_NEXT },
	{ { "fsl,imx2[38]-lcdif", "fsl,imx6sx-lcdif" }, 0, ENDPOINT_0, .format = FORMAT_OF_NEXT },
	{ { "fsl,imx-parallel-display" }, 1, ENDPOINT_0, .format = FORMAT_OF_NEXT },
	{ { "st,stm32*-ltdc" }, 0, .endpoints = COUNTED_ENDPOINTS },
	{ { "brcm,bcm2835-dpi" }, 0, ENDPOINT_0, .format = FORMAT_OF_PANEL },
	{ { "ti,am62*-dss" }, 1, ENDPOINT_0, .format = FORMAT_OF_NEXT },
};

static const struct feeder *feeder_of(const struct node *device)
{
	for (size_t i = 0; i < ARRAY_SIZE(feeders); i++)
		if (is_any_of(device, feeders[i].compatibles, ARRAY_SIZE(feeders[i].compatibles)))
			return &feeders[i];

	return NULL;
}

bool is_known_feeder(const struct node *device)
{
	return feeder_of(device);
}

static unsigned int count_endpoints(const struct node *port)
{
	unsigned int count = 0;

	for_each_child(child, port)
		count += is_named(child, "endpoint");

	return count;
}

/* Such a bridge is in the SoC, and fails its probe without a sink. Its feeder then waits for it. */
static void check_other_outputs(struct report *report, const struct node *output)
{
	for_each_child(endpoint, output->parent) {
		const struct node *other = sink_of(endpoint, NULL);

		if (endpoint != output && is_compatible(other, "nxp,imx93-pdfc") &&
		    !sink_at(other, 1, NULL))
			fault(report, RULE_IDLE_OUTPUT, other, IDLE_OUTPUT);
	}
}

void check_feed(struct report *report, const struct path *path, const struct node *output)
{
	const struct feeder *feeder = feeder_of(device_of(output));
	unsigned int port, number = cell(output, "reg", 0);

	/* A vendor's driver has other ways. */
	if (!feeder || (path->generator && path->generator->kernel))
		return;

	/* The AM62x has its own LVDS transmitters on the port before. */
	port = feeder->port - (device_of(output) == path->device);
	if (port_number(output) != port)
		fault(report, RULE_OUTPUT_PORT, output->parent,
		      "the driver looks for this output on port %u, not %u: move it there", port,
		      port_number(output));
	else if ((feeder->endpoints == ENDPOINT_0 && number) ||
		 (feeder->endpoints == COUNTED_ENDPOINTS &&
		  number >= count_endpoints(output->parent)))
		fault(report, RULE_OUTPUT_PORT, output,
		      "the driver does not look at endpoint %u: number the endpoints of this port from 0, with the one that leads to the panel first",
		      number);
	else if (child_numbered(port_of(owner_of(output), port), "endpoint", number) != output)
		fault(report, RULE_OUTPUT_PORT, output,
		      "another node is endpoint %u of port %u too, and the driver takes that one: give each its own reg",
		      number, port);

	if (feeder->needs && !count_cells(device_of(output), feeder->needs))
		fault(report, RULE_MISSING_PROPERTY, device_of(output),
		      "this node has no %s, so it never probes: add that property, as the example overlays do",
		      feeder->needs);
	check_other_outputs(report, output);
}

bool check_bus_format(struct report *report, const struct path *path)
{
	const struct node *sender = path->encoder ? path->feeder : path->device;
	const struct feeder *feeder = feeder_of(sender);

	if (feeder && feeder->format == FORMAT_OF_PANEL)
		return fault(report, RULE_BUS_FORMAT, sender,
			     "this parallel output takes its bus format from the panel, and sends only zeros for any LVDS panel: use DSI with an SN65DSI83 or 84 instead");
	if (feeder && feeder->format == FORMAT_OF_NEXT && !path->encoder)
		return fault(report, RULE_BUS_FORMAT, sender,
			     "this parallel output cannot drive an LVDS panel that it sees directly: describe the serializer as an lvds-encoder node between the two");

	return true;
}
