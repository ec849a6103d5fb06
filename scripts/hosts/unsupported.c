// SPDX-License-Identifier: GPL-2.0-only
/* Vendors' ways to describe a panel in which no panel driver of ours is ever called */

#include "dt/graph.h"
#include "hosts/path.h"
#include "hosts/unsupported.h"

#define DSI_CHILD \
	"this panel is a child of a DSI host, so only a DSI driver can bind to it: use a DRM bridge driver for the DSI-to-LVDS chip, with the panel as a node of its own"
#define FBDEV \
	"NXP's fbdev driver reads the timing from this channel, and never uses a panel: use a kernel with the DRM driver imx-ldb, and its device tree"
#define OWN_TIMING \
	"the vendor's driver for this bridge reads the timing from this node, and never uses a panel: use the bridge's mainline driver, and then delete the timing here"

static bool is_dsi_child(const struct node *node)
{
	return has(node, "compatible") && is_compatible(node->parent, "*dsi*") &&
	       (strstr(node->name, "panel") || is_compatible(node, "*panel*") ||
		is_compatible(node, CMO_VENDOR "*"));
}

static bool holds_timing(const struct node *node)
{
	return has(node, "compatible") && !is_compatible(node, "*panel*") &&
	       !strstr(node->name, "panel") && !is_compatible(node, CMO_VENDOR "*") &&
	       (child_named(node, "display-timings") || child_named(node, "panel-timing")) &&
	       (starts_with(node->parent->name, "i2c") || is_compatible(node->parent, "*i2c*") ||
		is_dsi_bridge(node));
}

/* NXP's fbdev names the display controller in each channel. */
static bool is_fbdev_channel(const struct node *node)
{
	return is_named(node, "lvds-channel") &&
	       (has(node, "crtc") || find_compatible(node->tree, "fsl,mxc_sdc_fb"));
}

const char *obstacle_at(const struct node *node)
{
	if (!node || !node->parent)
		return NULL;
	if (is_dsi_child(node))
		return DSI_CHILD;
	if (is_fbdev_channel(node))
		return FBDEV;
	if (holds_timing(node))
		return OWN_TIMING;

	return NULL;
}

static bool has_lvds_of_its_own(const struct tree *tree)
{
	for_each_node(node, tree)
		if (remote_of(node) && is_lvds_encoder(device_of(node)))
			return true;

	return false;
}

/* Vendors describe a real DSI panel as they do a bridge. A board with LVDS needs no such bridge. */
bool hides_lvds_panel(const struct node *node)
{
	if (!obstacle_at(node) || !is_dsi_child(node))
		return obstacle_at(node);

	return (is_compatible(node, "*panel-dsi*") || has(node, "panel-init-sequence")) &&
	       !has_lvds_of_its_own(node->tree);
}
