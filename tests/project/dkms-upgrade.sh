#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Runs inside a new Debian 13 system that has Debian's kernel and no headers.
# It installs the package beside it as the manual says, and upgrades the kernel.
set -eux
cd "$(dirname "$0")"
export DEBIAN_FRONTEND=noninteractive
echo 'APT::Get::Assume-Yes "true";' >/etc/apt/apt.conf.d/yes

has_module() {
	lsinitramfs "/boot/initrd.img-$1" | grep updates/dkms/panel-cmo-lvds.ko
}

first=$(basename /lib/modules/*)

# The package alone brings no kernel, as a vendor's board needs. It names what it lacks.
apt-get --simulate --install-recommends install ./build/deb/*.deb >plan
test "$(grep -cE '^Inst linux-(image|headers)' plan)" = 0
apt-get -q install ./build/deb/*-dkms_*.deb >log 2>&1 || { cat log; exit 1; }
tr -d '\r' <log | grep 'run: apt-get install linux-headers-amd64 && dkms autoinstall$' || { cat log; exit 1; }

# The manual's command, and then the headers come after the package.
sh -ex command
has_module "$first"
test -z "$(scripts/kernel-headers.sh)"

sed 's/ trixie / trixie-backports /' /etc/apt/sources.list >/etc/apt/sources.list.d/next.list
printf 'Package: src:linux* src:pahole\nPin: release n=trixie-backports\nPin-Priority: 500\n' \
	>/etc/apt/preferences.d/next
apt-get -q update
apt-get -q dist-upgrade
second=$(linux-version list | linux-version sort | tail -n 1)
test "$second" != "$first"
has_module "$second"

# A kernel that is not the newest gets the module later.
dkms uninstall "$(dkms status -k "$first" | cut -d, -f1)" -k "$first"
update-initramfs -u -k "$first"
test -z "$(has_module "$first")"
/etc/kernel/header_postinst.d/dkms "$first"
has_module "$first"
echo "dkms-upgrade:" passed
