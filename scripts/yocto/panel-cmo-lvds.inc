# SPDX-License-Identifier: GPL-2.0-only
PV = "0.9.0"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# A copy of the repository, in files/panel-cmo-lvds/ beside this recipe
SRC_URI = "file://panel-cmo-lvds"
# Yocto has UNPACKDIR from 5.1 on.
S = "${@d.getVar('UNPACKDIR') or d.getVar('WORKDIR')}/panel-cmo-lvds"
