#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# DKMS runs this when it has installed the module for the kernel release $1.
# That kernel's initramfs may be older than the module, because the headers can
# come at any time. A kernel that has no initramfs yet gets one afterwards.
set -eu

if [ -e "/boot/initrd.img-$1" ] && command -v update-initramfs >/dev/null; then
	# DKMS runs depmod only after this script.
	depmod "$1"
	update-initramfs -u -k "$1"
fi
