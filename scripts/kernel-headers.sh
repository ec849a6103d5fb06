#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Prints the header packages that DKMS lacks on this machine: those of the
# running kernel, and those that follow the upgrades of the installed kernels.
#
# A package cannot ask for them itself. Debian's headers depend on Debian's
# kernel, which must not come onto a board that boots a vendor's kernel.
set -eu

installed() {
	dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$1" 2>/dev/null |
		sed -n 's/^\(installed\|unpacked\|half-configured\) //p'
}

for image in $(installed 'linux-image-*'); do
	name=${image#linux-image-}
	name=${name%-unsigned}
	# Only a name without a full version, like linux-image-arm64, follows upgrades.
	case $name in
	"$(uname -r)") ;;
	[0-9]*.[0-9]*.[0-9]*) continue ;;
	esac

	headers=linux-headers-$name
	if [ -z "$(installed "$headers")" ] &&
		apt-cache pkgnames "$headers" | grep -qxF "$headers"; then
		echo "$headers"
	fi
done
