// SPDX-License-Identifier: GPL-2.0-only
/* Reads the panel's device tree node, and checks it. */

#include <linux/of_graph.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>

#include <drm/drm_of.h>

#include "compat.h"
#include "of.h"

void cmo_log_error(const void *dev, const char *line)
{
	dev_err(dev, "%s\n", line);
}

void cmo_log_warning(const void *dev, const char *line)
{
	dev_warn(dev, "%s\n", line);
}

/*
 * Trades a reference on @np for one on the device node that it belongs to. An
 * i.MX6's channels, or the outputs of a PMIC, are no devices of their own.
 */
struct device_node *cmo_of_device_node(struct device_node *np)
{
	while (np && !of_find_property(np, "compatible", NULL))
		np = of_get_next_parent(np);

	return np;
}

/* Whatever its bus. Returns NULL unless it has a driver. */
struct device *cmo_of_get_bound_device(struct device_node *np)
{
	struct device *dev = np ? get_device(np->fwnode.dev) : NULL;

	if (dev && READ_ONCE(dev->driver))
		return dev;

	put_device(dev);

	return NULL;
}

struct cmo_timing cmo_timing_of(const struct videomode *vm)
{
	return (struct cmo_timing) {
		.clock_hz = vm->pixelclock,
		.hactive = vm->hactive,
		.htotal = (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch,
		.vactive = vm->vactive,
		.vtotal = (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch,
		.special_scan = vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
					 DISPLAY_FLAGS_DOUBLECLK),
		.de_low = vm->flags & DISPLAY_FLAGS_DE_LOW,
	};
}

static bool cmo_parse_timing(struct cmo_config *config, struct device_node *np,
			     const struct cmo_model *model, const struct cmo_voice *voice)
{
	struct videomode *vm = &config->timing;
	struct display_timing dt;
	struct cmo_timing timing;
	int ret;

	ret = of_get_display_timing(np, "panel-timing", &dt);
	if (ret)
		return ret == -ENOENT || cmo_check_timing(model, NULL, voice);

	videomode_from_timing(&dt, vm);
	config->has_timing = true;

	vm->flags |= DISPLAY_FLAGS_DE_HIGH;
	if (!(vm->flags & DISPLAY_FLAGS_HSYNC_LOW))
		vm->flags |= DISPLAY_FLAGS_HSYNC_HIGH;
	if (!(vm->flags & DISPLAY_FLAGS_VSYNC_LOW))
		vm->flags |= DISPLAY_FLAGS_VSYNC_HIGH;

	timing = cmo_timing_of(vm);

	return cmo_check_timing(model, &timing, voice);
}

static struct device_node *cmo_port_host(struct device_node *port)
{
	struct device_node *endpoint = of_get_child_by_name(port, "endpoint");
	struct device_node *host = of_graph_get_remote_port_parent(endpoint);

	of_node_put(endpoint);

	return cmo_of_device_node(host);
}

static void cmo_put_hosts(void *data)
{
	struct cmo_config *config = data;
	unsigned int i;

	for (i = 0; i < CMO_MAX_LINKS; i++)
		of_node_put(config->hosts[i]);
}

static bool cmo_parse_ports(struct cmo_config *config, struct device_node *np,
			    const struct cmo_model *model, const struct cmo_voice *voice)
{
	struct device_node *parent = of_get_child_by_name(np, "ports") ?: of_node_get(np);
	struct cmo_ports ports = { };
	struct device_node *port;
	unsigned int i;

	for_each_child_of_node(parent, port) {
		if (!of_node_name_eq(port, "port"))
			continue;

		i = ports.count++;
		if (i >= CMO_MAX_LINKS)
			continue;

		config->hosts[i] = cmo_port_host(port);
		ports.connected[i] = config->hosts[i];
		ports.odd[i] = of_property_read_bool(port, "dual-lvds-odd-pixels");
		ports.even[i] = of_property_read_bool(port, "dual-lvds-even-pixels");
	}
	of_node_put(parent);

	return cmo_check_ports(model, &ports, voice);
}

static bool cmo_parse_mapping(struct device_node *np, const struct cmo_voice *voice)
{
	const char *mapping = "";

	return of_property_read_string(np, "data-mapping", &mapping) == -EINVAL ||
	       cmo_check_mapping(mapping, voice);
}

static bool cmo_parse_rotation(struct cmo_config *config, struct device_node *np,
			       const struct cmo_voice *voice)
{
	u32 degrees;

	if (!drm_of_get_panel_orientation(np, &config->orientation))
		return true;

	return cmo_check_rotation(of_property_read_u32(np, "rotation", &degrees) ? NULL : &degrees,
				  voice);
}

int cmo_of_parse(struct cmo_config *config, struct device *dev, const struct cmo_model *model)
{
	const struct cmo_voice error = { cmo_log_error, dev };
	const struct cmo_voice warning = { cmo_log_warning, dev };
	struct device_node *np = dev->of_node, *timings;
	int ret;

	ret = devm_add_action_or_reset(dev, cmo_put_hosts, config);
	if (ret)
		return ret;

	if (!cmo_parse_timing(config, np, model, &error) ||
	    !cmo_parse_ports(config, np, model, &error) ||
	    !cmo_parse_mapping(np, &error) ||
	    !cmo_parse_rotation(config, np, &error))
		return -EINVAL;

	timings = of_get_child_by_name(np, "display-timings");
	cmo_check_display_timings(timings, &warning);
	of_node_put(timings);

	return 0;
}
