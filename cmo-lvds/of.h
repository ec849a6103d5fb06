/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_OF_H
#define CMO_OF_H

#include <linux/device.h>
#include <linux/of.h>

#include <video/videomode.h>

#include <drm/drm_connector.h>

#include "../panel-cmo-lvds.h"

/**
 * struct cmo_config - what the panel's node says; constant after probe
 * @has_timing: it has a panel-timing
 * @timing: that timing, which then is the only mode
 * @orientation: from the rotation property
 * @hosts: the device node at the far end of each link, or NULL
 */
struct cmo_config {
	bool has_timing;
	struct videomode timing;
	enum drm_panel_orientation orientation;
	struct device_node *hosts[CMO_MAX_LINKS];
};

int cmo_of_parse(struct cmo_config *config, struct device *dev, const struct cmo_model *model);
struct cmo_timing cmo_timing_of(const struct videomode *vm);

struct device_node *cmo_of_device_node(struct device_node *np);
struct device *cmo_of_get_bound_device(struct device_node *np);

/* Voices for the checks. Their context is the device. */
void cmo_log_error(const void *dev, const char *line);
void cmo_log_warning(const void *dev, const char *line);

#endif /* CMO_OF_H */
