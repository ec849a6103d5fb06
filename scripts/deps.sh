#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Installs the Debian 12 packages that the named groups of make targets lack.
set -eu

packages_of() {
	case $1 in
	source)
		echo cpp device-tree-compiler linux-source-6.12 python3 python3-libfdt \
			python3-pil xz-utils
		;;
	boards)
		packages_of source
		echo bc bison cpio flex gcc gcc-arm-linux-gnueabihf kmod libc6-dev \
			libc6-dev-armhf-cross libdrm-dev make perl pkgconf \
			qemu-system-arm
		;;
	arm64) echo gcc-aarch64-linux-gnu ;;
	test)
		echo dt-schema git man-db python3-pytest \
			python3-pytest-xdist python3-yaml xcvt
		;;
	lint) echo flake8 mypy shellcheck sparse ;;
	deb) echo build-essential debhelper dh-dkms libdrm-dev pkgconf ;;
	dist)
		echo lintian linux-headers-amd64 \
			linux-headers-6.12-amd64 linux-source-6.1 mmdebstrap
		;;
	*)
		echo "deps.sh: unknown group '$1'; use source, boards, test, lint, deb or dist" >&2
		return 2
		;;
	esac
}

if ! command -v apt-get >/dev/null; then
	echo "deps.sh: this target needs Debian 12; run it in a Debian 12 container" >&2
	exit 1
fi

missing=
for group; do
	packages=$(packages_of "$group")
	for package in $packages; do
		dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
			missing="$missing $package"
	done
done
[ -n "$missing" ] || exit 0

echo "Installing Debian packages:$missing"
set -- env DEBIAN_FRONTEND=noninteractive apt-get -qq
if [ "$(id -u)" != 0 ]; then
	if ! command -v sudo >/dev/null; then
		echo "deps.sh: there is no sudo. As root, run: apt-get install$missing" >&2
		exit 1
	fi
	set -- sudo "$@"
fi

# One unreachable source need not stop us; the install says if it does.
"$@" update || true
# shellcheck disable=SC2086
"$@" install -y --no-install-recommends $missing >/dev/null
