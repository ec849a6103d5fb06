#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# deps.sh GROUP...                installs the Debian packages that these groups
#                                 of make targets lack
# deps.sh --list SUITE GROUP...   prints all that they need on that suite
set -eu

container='run the target in a Debian 12 or 13 container, as README.md shows'

die() {
	echo "deps.sh: $*" >&2
	exit 1
}

# Runs apt-get, and tries again for up to ten minutes while another apt has a
# lock. apt's own timeout covers only one of its three locks.
patiently() {
	tries=0
	until said=$("$@" 2>&1 >/dev/null); do
		case $said in
		*"Could not get lock"*) ;;
		*) echo "$said" >&2 && return 1 ;;
		esac
		[ $tries != 0 ] || echo "Waiting for another apt to finish"
		tries=$((tries + 1))
		[ $tries -le 120 ] ||
			die "another apt still has its lock after ten minutes. Run this again when it has finished. $said"
		sleep 5
	done
	[ -z "$said" ] || echo "$said" >&2
}

packages_of() {
	case $1 in
	source)
		echo cpp device-tree-compiler python3 python3-libfdt python3-pil xz-utils
		[ -n "${KDIR-}" ] || echo linux-source-6.12
		;;
	boards)
		packages_of source
		echo bc bison cpio flex gcc gcc-arm-linux-gnueabihf kmod libc6-dev \
			libc6-dev-armhf-cross libdrm-dev libfdt-dev libpng-dev make perl \
			pkgconf qemu-system-arm
		;;
	arm64) echo gcc-aarch64-linux-gnu ;;
	test)
		echo git man-db python3-pytest python3-pytest-xdist python3-yaml xcvt
		# Debian 13 has dt-schema only in backports, from where the tests
		# unpack it for themselves. These are what it needs.
		if [ "$suite" = trixie ]; then
			echo python3-jsonschema python3-rfc3987 python3-ruamel.yaml
		else
			echo dt-schema
		fi
		;;
	lint) echo flake8 mypy shellcheck sparse ;;
	deb) echo build-essential debhelper dh-dkms libdrm-dev libfdt-dev libpng-dev pkgconf ;;
	# The tests unpack Debian's kernel headers, which need libelf1 and pahole.
	dist) echo libelf1 lintian linux-source-6.1 mmdebstrap pahole ;;
	*)
		echo "deps.sh: unknown group '$1'; use source, boards, arm64, test, lint, deb or dist" >&2
		return 2
		;;
	esac
}

list=
if [ "${1-}" = --list ] && [ $# -gt 1 ]; then
	list=1 suite=$2
	shift 2
else
	suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release 2>/dev/null || true)
fi

wanted=
for group; do
	wanted="$wanted $(packages_of "$group")"
done
wanted=$(echo "$wanted" | tr ' ' '\n' | sort -u | xargs)

if [ -n "$list" ]; then
	echo "$wanted"
	exit
fi

command -v apt-get >/dev/null ||
	die "there is no apt-get here to install $wanted. The emulated boards run Debian's programs too, so $container."

missing=
for package in $wanted; do
	dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
		missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing Debian packages:$missing"
set -- env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq
if [ "$(id -u)" != 0 ]; then
	command -v sudo >/dev/null || die "there is no sudo. As root, run: apt-get install$missing"
	set -- sudo "$@"
fi

# One unreachable source need not stop us; what follows says if it does.
patiently "$@" update || true

absent=
for package in $missing; do
	LC_ALL=C apt-cache policy "$package" | grep -q 'Candidate: [0-9]' ||
		absent="$absent $package"
done
case $absent in
"") ;;
" linux-source-6.12") die "apt has no$absent. Set KDIR to a kernel source tree, or $container." ;;
*linux-source-6.1\ * | *linux-source-6.1) die "apt has no$absent. make test-dist needs Debian 12 on amd64." ;;
*) die "apt has no$absent. Check its sources, or $container." ;;
esac

# shellcheck disable=SC2086
patiently "$@" install -y --no-install-recommends $missing
