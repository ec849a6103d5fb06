# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_PANEL_CMO_LVDS_PATH)/package/panel-cmo-lvds/panel-cmo-lvds.mk
