// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's LVDS, behind the driver of Rockchip's own kernel */

#include "dt/edit.h"
#include "dt/graph.h"
#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

static const struct node *logo_routes(const struct path *path)
{
	return child_named(find_compatible(path->device->tree, "rockchip,display-subsystem"),
			   "route");
}

static bool is_dual(const struct node *encoder)
{
	return has(encoder, "dual-channel") || has(encoder, "rockchip,dual-channel");
}

static bool is_bsp(const struct path *path)
{
	return !has(path->device, "rockchip,grf");
}

static bool is_either(const struct path *path)
{
	return !is_bsp(path) && (logo_routes(path) || is_dual(path->device));
}

/* A route names the display controller's endpoint towards its encoder. */
static bool shows_logo(const struct path *path, const struct node *route)
{
	const struct node *encoder = device_of(follow(follow(route, "connect"), REMOTE));

	return !disabled_by(route) &&
	       (encoder ? encoder == path->device || encoder == device_of(path->ends[1]) :
			  starts_with(route->name, "route-lvds"));
}

static void check_routes(struct report *report, const struct path *path)
{
	for_each_child(route, logo_routes(path))
		if (shows_logo(path, route))
			fault(report, RULE_BOOT_LOGO, route,
			      "to show the boot logo, the host treats this panel as one of panel-simple and writes into its driver's memory: set status = \"disabled\"");
}

static void disable_routes(struct tree *tree, const struct path *path)
{
	for_each_child(route, logo_routes(path))
		if (shows_logo(path, route))
			disable(tree, route,
				"To show the boot logo, the host would write into the panel driver's memory.");
}

static bool set_dual_channel(struct tree *tree, struct report *report, const struct path *path,
			     const struct node *encoder)
{
	const char *name = "rockchip,dual-channel";

	return set_dual_flag(tree, report, path, encoder,
			     has(encoder, name) ? name : "dual-channel");
}

static bool connect_panel(struct tree *tree, struct report *report, const struct path *path)
{
	disable_routes(tree, path);

	return connect_one_port(tree, report, path, path->output) &&
	       set_dual_channel(tree, report, path, path->device);
}

static const struct node *aliased_second(const struct tree *tree)
{
	return by_path(tree, string(tree->aliases, "lvds1", 0));
}

/* Of the RK3568's two encoders, one other than @device */
static const struct node *twin_of(const struct node *device)
{
	for_each_node(node, device->tree)
		if (node != device && is_compatible(node, "rockchip,rk3568-lvds"))
			return node;

	return NULL;
}

/* Another output that is fed by the same video port as this input, or NULL */
static const struct node *rival_of(const struct node *input)
{
	for_each_child(endpoint, remote_of(input)->parent)
		if (is_enabled(remote_of(endpoint)) && is_enabled(endpoint) &&
		    owner_of(remote_of(endpoint)) != owner_of(input))
			return owner_of(remote_of(endpoint));

	return NULL;
}

/* The status of its endpoints says which video port feeds an encoder. A port makes one timing. */
static bool take_video_port(struct tree *tree, struct report *report, const struct node *encoder)
{
	const struct node *chosen = NULL, *rival = NULL;

	for_each_child(input, port_of(encoder, 0)) {
		if (!remote_of(input))
			continue;
		if (is_enabled(input))
			return true;

		if (rival_of(input))
			rival = rival_of(input);
		else if (!chosen || (disabled_by(chosen) == chosen && disabled_by(input) != input))
			chosen = input;
	}
	if (!chosen)
		return !rival ||
		       fault(report, RULE_OUTPUT_TAKEN, encoder,
			     "every video port that can feed this encoder is in use, one by %s: disable that node first, if the board no longer has that display",
			     rival->path);

	for_each_child(input, port_of(encoder, 0))
		if (input != chosen)
			disable(tree, input, "Another video port feeds the panel.");
	if (disabled_by(chosen) == chosen)
		set_string(tree, chosen, "status", "okay");

	return true;
}

static bool connect_rk3568(struct tree *tree, struct report *report, const struct path *path)
{
	const struct node *twin = twin_of(path->device);
	bool is_second = twin && (aliased_second(tree) == path->device || is_dual(twin));
	const struct node *first = is_second ? twin : path->device;
	const struct node *second = is_second ? path->device : twin;
	struct path both = *path;

	if (path->model->links == 2) {
		both.device = first;
		both.ends[1] = second;
	}
	disable_routes(tree, &both);

	return take_video_port(tree, report, both.device) &&
	       connect_pair(tree, report, path, first, second) && set_dual_channel(tree, report,
										   path, first);
}

static void check_rk3288(struct report *report, const struct path *path)
{
	check_dual_flag(report, path, "dual-channel", is_dual(path->device));
	check_routes(report, path);
}

/* The driver pairs the encoder that has the flag with the one whose alias is lvds1. */
static void check_rk3568(struct report *report, const struct path *path)
{
	const struct node *second = aliased_second(path->device->tree);
	const struct node *odd = device_of(path->ends[0]), *even = device_of(path->ends[1]);
	struct path from_first = *path;

	if (check_two_ports(report, path)) {
		if (second ? odd == second : is_dual(even))
			from_first.device = even;
		if (odd == even)
			fault(report, RULE_LINK_COUNT, odd,
			      "the host would drive one link, not two: connect the second link to the other encoder");
		else if (odd != second && even != second)
			note(report, RULE_COMPANION, from_first.device,
			     "the driver waits for an encoder with the alias lvds1: give that alias to the second link's encoder");
	}
	check_dual_flag(report, &from_first, "dual-channel", is_dual(from_first.device));
	check_routes(report, path);
}

static void check_either(struct report *report, const struct path *path)
{
	note(report, RULE_WHICH_KERNEL, path->device,
	     "the device tree does not show which kernel it is for: mainline needs rockchip,output = \"%s\" and the panel's data-mapping, and Rockchip's needs %s dual-channel",
	     path->model->links == 2 ? "duallvds" : "lvds",
	     path->model->links == 2 ? "the flag" : "no");
	report->links_unchecked = true;
	check_routes(report, path);
}

/* Each kernel ignores what the other needs. */
static bool connect_either(struct tree *tree, struct report *report, const struct path *path)
{
	disable_routes(tree, path);

	return px30_encoder.connect(tree, report, path) &&
	       set_dual_channel(tree, report, path, path->device);
}

#define PORTS	.port = 1, .any_endpoint = true, .heeds_port_status = true

const struct encoder rk3288_bsp_encoder = {
	.title = "RK3288, LVDS, with Rockchip's kernel",
	.compatibles = { "rockchip,rk3288-lvds" },
	.has_shape = is_bsp,
	PORTS,
	.check = check_rk3288,
	.connect = connect_panel,
};

const struct encoder px30_bsp_encoder = {
	.title = "PX30, LVDS, with Rockchip's kernel",
	.compatibles = { "rockchip,px30-lvds" },
	.has_shape = is_bsp,
	.one_link = true,
	PORTS,
	.check = check_routes,
	.connect = connect_panel,
};

const struct encoder rk3568_bsp_encoder = {
	.title = "RK3568, LVDS, with Rockchip's kernel",
	.compatibles = { "rockchip,rk3568-lvds" },
	.has_shape = is_bsp,
	PORTS,
	.channels = { "LVDS0", "LVDS1" },
	.check = check_rk3568,
	.connect = connect_rk3568,
};

const struct encoder rockchip_unsure_encoder = {
	.title = "Rockchip's LVDS, with mainline or Rockchip's kernel",
	.compatibles = { "rockchip,rk3288-lvds", "rockchip,px30-lvds" },
	.has_shape = is_either,
	PORTS,
	.check = check_either,
	.connect = connect_either,
};
