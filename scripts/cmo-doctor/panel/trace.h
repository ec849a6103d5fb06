/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_PANEL_TRACE_H
#define CMO_PANEL_TRACE_H

#include "hosts/host.h"

/* One of our panels */
struct panel {
	const struct node *node;
	const struct cmo_model *model;
	struct cmo_ports ports;
	const struct node *endpoints[CMO_MAX_LINKS];
	struct path path;

	/* read_panel_modes() fills these in. No modes if probe would refuse them. */
	unsigned int num_modes;
	struct mode modes[CMO_NUM_MODES];
};

/* These report nothing. The first follows the ports of any maker's panel. */
struct panel trace_panel(const struct node *node, const struct cmo_model *model);
/* Fills in a path that has its output and device. */
void trace_output(struct path *path);
/* The endpoint of a DSI host that is fed, or NULL */
const struct node *dsi_input(const struct path *path);
/* The node of the DRM device */
const struct node *display_of(const struct path *path);
bool has_fixed_mapping(const struct path *path);

/* All that must bind for the panel to show a picture. Some are NULL, or there twice. */
struct pipeline {
	const struct node *at[12];
};

struct pipeline pipeline_of(const struct path *path);

#endif
