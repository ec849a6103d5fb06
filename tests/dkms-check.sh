#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Runs inside a new Debian system: installs the packages beside it, then
# purges them.
set -eux
cd "$(dirname "$0")"

echo autoinstall_all_kernels=y >>/etc/dkms/framework.conf
dpkg -i ./*.deb >log 2>&1 || { cat log; exit 1; }
cat log

dkms status | grep -E '^panel-cmo-lvds/.*[0-9]-amd64, x86_64: installed'
modinfo -F alias /lib/modules/*[0-9]-amd64/updates/dkms/panel-cmo-lvds.ko |
	grep innolux,m190e5-p01
grep 'skipping kernel .*-cloud-amd64, which lacks CONFIG_DRM' log
test -z "$(find /lib/modules/*-cloud-amd64 -name 'panel-cmo-lvds*')"
cmo-timing list | grep M190E5-P01
cmo-pattern --version
cmo-doctor --version

dpkg --purge panel-cmo-lvds-dkms panel-cmo-lvds-tools
test -z "$(dkms status)"
test -z "$(find /usr /var/lib/dkms -name 'panel-cmo-lvds*' -o -name 'cmo-*')"
echo "dkms-check:" passed
