# SPDX-License-Identifier: GPL-2.0-only
# If your kernel has another recipe, give this file that recipe's name.
FILESEXTRAPATHS:prepend := "${THISDIR}:"
SRC_URI += "file://panel-cmo-lvds.cfg"
