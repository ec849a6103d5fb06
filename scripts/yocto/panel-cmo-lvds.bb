# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Chi Mei LVDS panel driver"

require panel-cmo-lvds.inc
inherit module

KERNEL_MODULE_AUTOLOAD += "panel-cmo-lvds"
