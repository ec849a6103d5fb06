#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Runs inside a new Debian system: installs the packages beside it, then
# purges them.
set -eux
cd "$(dirname "$0")"

# There are only headers here, so an empty file stands for the kernel's image.
release=$(basename /lib/modules/*[0-9]-amd64)
initrd=/boot/initrd.img-$release
touch "/boot/vmlinuz-$release" "$initrd"
cp "/lib/modules/$release/build/.config" "/boot/config-$release"

# In a chroot, DKMS would build for every kernel. On a board, it asks which one runs.
cat >/usr/local/bin/uname <<END
#!/bin/sh
[ "\$1" = -r ] && echo $release || /bin/uname "\$@"
END
chmod +x /usr/local/bin/uname
dpkg -i ./*.deb
/etc/kernel/header_postinst.d/dkms "$(basename /lib/modules/*-cloud-amd64)" >log 2>&1 || true

dkms status | grep -E '^panel-cmo-lvds/.*[0-9]-amd64, x86_64: installed'
modinfo -F alias /lib/modules/*[0-9]-amd64/updates/dkms/panel-cmo-lvds.ko |
	grep innolux,m190e5-p01
grep 'skipping kernel .*-cloud-amd64, which lacks CONFIG_DRM' log
test -z "$(find /lib/modules/*-cloud-amd64 -name 'panel-cmo-lvds*')"
lsinitramfs "$initrd" | grep updates/dkms/panel-cmo-lvds.ko

# Debian's kernel for ARM has the suppliers' modules, and here it lacks ours.
arm=$(basename ./*-armmp)
mv "$arm" /lib/modules
cp "/boot/config-$release" "/boot/config-$arm"
mkinitramfs -o arm.img "$arm"
test "$(lsinitramfs arm.img | grep -cE '/(gpio_backlight|pwm_bl|pwm-imx27)\.ko')" = 3
rm -r "/lib/modules/${arm:?}"

cmo-timing list | grep M190E5-P01
cmo-pattern --version
cmo-doctor --version

dpkg --purge panel-cmo-lvds-dkms panel-cmo-lvds-tools
test -z "$(dkms status)"
lsinitramfs "$initrd" >files
test -s files
test "$(grep -c panel-cmo-lvds files)" = 0
test -z "$(find /usr /var/lib/dkms -name 'panel-cmo-lvds*' -o -name 'cmo-*')"
echo "dkms-check:" passed
