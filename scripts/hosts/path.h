/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_PATH_H
#define CMO_HOSTS_PATH_H

#include "hosts/host.h"

bool is_dsi_bridge(const struct node *device);
/* Any encoder but those */
bool is_lvds_encoder(const struct node *device);
/* Needs the path's output and device. Call it again when more of the path is known. */
void path_identify(struct path *path);
/* The same path in a copy of its tree */
struct path path_in(const struct tree *tree, const struct path *path);
/* What it would send once its generator was set up for the mode. The tree stays as it is. */
struct signal path_try(const struct path *path, const struct mode *mode);
struct signal path_send(const struct path *path, const struct mode *mode);
/* The fastest pixel clock of its encoder; all ones if there is no limit */
u64 path_max_hz(const struct path *path);
/* Whether all of its rules were run, not only read */
bool path_was_run(const struct path *path);

#endif
