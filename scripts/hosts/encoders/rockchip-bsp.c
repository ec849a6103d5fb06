// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's LVDS, behind the driver of Rockchip's own kernel */

#include "../host.h"

static const struct node *logo_routes(void)
{
	return child_named(find_compatible("rockchip,display-subsystem"), "route");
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
	return !is_bsp(path) && (logo_routes() || is_dual(path->device));
}

/* A route names the display controller's endpoint towards its encoder. */
static bool shows_logo(const struct path *path, const struct node *route)
{
	const struct node *encoder = device_of(follow(follow(route, "connect"), "remote-endpoint"));

	return !disabled_by(route) &&
	       (encoder ? encoder == path->device || encoder == device_of(path->ends[1]) :
			  !strncmp(route->name, "route-lvds", 10));
}

static void check_routes(const struct path *path)
{
	for_each_child(route, logo_routes())
		if (shows_logo(path, route))
			fault(route,
			      "for the boot logo, the host takes our panel for panel-simple's and writes into it: set status = \"disabled\"");
}

static void disable_routes(const struct path *path)
{
	for_each_child(route, logo_routes()) {
		if (shows_logo(path, route)) {
			remark(route, "With the boot logo, the host would write into the panel's driver.");
			set_string(route, "status", "disabled");
		}
	}
}

static void check_rk3288(const struct path *path)
{
	check_dual_flag(path, "dual-channel", is_dual(path->device));
	check_routes(path);
}

/* The driver pairs the encoder that has the flag with the one whose alias is lvds1. */
static void check_rk3568(const struct path *path)
{
	const struct node *second = by_path(string(child_named(root, "aliases"), "lvds1", 0));
	const struct node *odd = device_of(path->ends[0]), *even = device_of(path->ends[1]);
	struct path from_first = *path;

	if (check_two_ports(path)) {
		if (second ? odd == second : is_dual(even))
			from_first.device = even;
		if (odd == even)
			fault(odd, "it would drive one link, not two: connect the second link to the other encoder");
		else if (odd != second && even != second)
			note(from_first.device, "it waits for an encoder with the alias lvds1: give that to the second link's");
	}
	check_dual_flag(&from_first, "dual-channel", is_dual(from_first.device));
	check_routes(path);
}

static void check_either(const struct path *path)
{
	note(path->device,
	     "the tree does not tell its kernel: mainline needs rockchip,output = \"%s\" and the panel's data-mapping, Rockchip's needs %s dual-channel",
	     path->model->links == 2 ? "duallvds" : "lvds", path->model->links == 2 ? "the flag" : "no");
	leave_unchecked(UNCHECKED_LINKS);
	check_routes(path);
}

static void adapt_either(const struct path *path)
{
	rk3288_encoder.adapt(path);
	disable_routes(path);
}

const struct encoder rk3288_bsp_encoder = {
	.title = "RK3288, LVDS, with Rockchip's kernel",
	.compatibles = { "rockchip,rk3288-lvds" },
	.has_shape = is_bsp,
	.port = 1,
	.check = check_rk3288,
	.adapt = disable_routes,
};

const struct encoder px30_bsp_encoder = {
	.title = "PX30, LVDS, with Rockchip's kernel",
	.compatibles = { "rockchip,px30-lvds" },
	.has_shape = is_bsp,
	.one_link = true,
	.port = 1,
	.check = check_routes,
	.adapt = disable_routes,
};

const struct encoder rk3568_bsp_encoder = {
	.title = "RK3568, LVDS, with Rockchip's kernel",
	.compatibles = { "rockchip,rk3568-lvds" },
	.has_shape = is_bsp,
	.port = 1,
	.check = check_rk3568,
	.adapt = disable_routes,
};

const struct encoder rockchip_unsure_encoder = {
	.title = "Rockchip's LVDS, with mainline or Rockchip's kernel",
	.compatibles = { "rockchip,rk3288-lvds", "rockchip,px30-lvds" },
	.has_shape = is_either,
	.port = 1,
	.check = check_either,
	.adapt = adapt_either,
};
