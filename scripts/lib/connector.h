/* SPDX-License-Identifier: GPL-2.0-only */
/* How the tools that open a display tell a panel's connector */

#ifndef CMO_LIB_CONNECTOR_H
#define CMO_LIB_CONNECTOR_H

#include <xf86drmMode.h>

#include "panel-cmo-lvds.h"

/* Hosts report an LVDS panel as one of several built-in types. */
static inline bool may_be_model(const drmModeConnector *connector, const struct cmo_model *model)
{
	__u32 type = connector->connector_type;

	return (type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_DPI ||
		type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_Unknown) &&
	       connector->mmWidth == model->width_mm && connector->mmHeight == model->height_mm;
}

#endif
