# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Bring-up tools for Chi Mei LVDS panels"

require panel-cmo-lvds.inc
inherit pkgconfig

DEPENDS = "dtc libdrm libpng virtual/libiconv"

do_compile() {
    oe_runmake tools
}

do_install() {
    oe_runmake install-tools DESTDIR=${D} PREFIX=${prefix}
}
