#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Adds the driver, its Kconfig entry, binding and KUnit tests to a kernel
# source tree, or takes them out again. Adding again updates them.
set -eu

here=$(dirname "$(readlink -f "$0")")/..
panels=drivers/gpu/drm/panel
tests=panel-cmo-lvds-tests
binding=Documentation/devicetree/bindings/display/panel/innolux,m190e5-p01.yaml
begin='# begin panel-cmo-lvds'
end='# end panel-cmo-lvds'

die() {
	echo "in-tree.sh: $*" >&2
	exit 2
}

# Copies a file, unless that would only make Kbuild compile it again.
update() {
	cmp -s "$1" "$2" || install -D -m 644 "$1" "$2"
}

# Makes the sources in a folder of the tree those of one of ours.
mirror() {
	for file in "$here/$1"/*.[ch] "$here/$1/Kbuild" "$here/$1/.kunitconfig" \
		"$here/$1/.gitignore"; do
		case $file in
		*.mod.c) ;;
		*) [ ! -f "$file" ] || update "$file" "$2/${file##*/}" ;;
		esac
	done
	for file in "$2"/*.[ch]; do
		[ -f "$here/$1/${file##*/}" ] || rm "$file"
	done
}

# Makes standard input our block in a file; no input means no block. It goes
# before the file's last endmenu, or at its end.
set_block() {
	cat >"$scratch/block"
	sed "/^$begin\$/,/^$end\$/d" "$1" >"$scratch/bare"
	last=$(grep -n '^endmenu' "$scratch/bare" | tail -n 1 | cut -d: -f1)
	last=${last:-$(($(wc -l <"$scratch/bare") + 1))}
	{
		head -n $((last - 1)) "$scratch/bare"
		if [ -s "$scratch/block" ]; then
			echo "$begin"
			cat "$scratch/block"
			echo "$end"
		fi
		tail -n "+$last" "$scratch/bare"
	} >"$scratch/new"
	update "$scratch/new" "$1"
}

case "$#,${1-}" in
2,add | 2,remove) tree=$2 ;;
*) die "usage: in-tree.sh add|remove KERNEL_SOURCE_TREE" ;;
esac

[ -f "$tree/$panels/panel-simple.c" ] ||
	die "$tree is not a full kernel source tree: it has no $panels/panel-simple.c"

for file in "$tree/$panels/Kconfig" "$tree/$panels/Makefile"; do
	case $(grep -x -e "$begin" -e "$end" "$file" | tr '\n' ,) in
	"$begin,$end,") ;;
	"")
		! grep -q DRM_PANEL_CMO_LVDS "$file" ||
			die "$file has an entry for this driver that this script did not add: remove it by hand"
		;;
	*) die "$file must have one '$begin' line, then one '$end' line: fix it by hand" ;;
	esac
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [ "$1" = add ]; then
	for file in panel-cmo-lvds.c panel-cmo-lvds.h; do
		update "$here/$file" "$tree/$panels/$file"
	done
	mirror cmo-lvds "$tree/$panels/cmo-lvds"
	mirror kunit "$tree/$panels/$tests"
	update "$here/$binding" "$tree/$binding"
	sed 1,2d "$here/Kconfig" | set_block "$tree/$panels/Kconfig"
	sed -n "s|kunit/|$tests/|; /^obj-/,\$p" "$here/Kbuild" | set_block "$tree/$panels/Makefile"
	echo "Added to $tree. Set CONFIG_DRM_PANEL_CMO_LVDS to y or m."
else
	set_block "$tree/$panels/Kconfig" </dev/null
	set_block "$tree/$panels/Makefile" </dev/null
	rm -f "$tree/$panels"/panel-cmo-lvds.[ch] "$tree/$binding"
	rm -rf "${tree:?}/$panels/$tests" "${tree:?}/$panels/cmo-lvds"
	echo "Removed from $tree."
fi
