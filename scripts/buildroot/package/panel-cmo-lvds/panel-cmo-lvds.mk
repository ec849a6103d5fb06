################################################################################
#
# panel-cmo-lvds
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

PANEL_CMO_LVDS_VERSION = local
PANEL_CMO_LVDS_SITE = $(BR2_EXTERNAL_PANEL_CMO_LVDS_PATH)/../..
PANEL_CMO_LVDS_SITE_METHOD = local
PANEL_CMO_LVDS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build --exclude '*.o'
PANEL_CMO_LVDS_LICENSE = GPL-2.0
PANEL_CMO_LVDS_LICENSE_FILES = LICENSE
PANEL_CMO_LVDS_DEPENDENCIES = dtc host-pkgconf libdrm libpng
PANEL_CMO_LVDS_MAKE_OPTS = $(TARGET_CONFIGURE_OPTS)

ifeq ($(BR2_PACKAGE_LIBICONV),y)
PANEL_CMO_LVDS_DEPENDENCIES += libiconv
PANEL_CMO_LVDS_MAKE_OPTS += LDLIBS=-liconv
endif

# panel-simple selects the two options that have no menu entry.
define PANEL_CMO_LVDS_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_SIMPLE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_HIGH_RES_TIMERS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR_FIXED_VOLTAGE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_GPIO)
endef

define PANEL_CMO_LVDS_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(PANEL_CMO_LVDS_MAKE_OPTS) tools
endef

define PANEL_CMO_LVDS_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(PANEL_CMO_LVDS_MAKE_OPTS) \
		DESTDIR=$(TARGET_DIR) PREFIX=/usr install-tools
endef

# mdev and udev load modules themselves. Plain devtmpfs loads none.
ifeq ($(BR2_ROOTFS_DEVICE_CREATION_DYNAMIC_MDEV)$(BR2_PACKAGE_HAS_UDEV),)
define PANEL_CMO_LVDS_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 0755 $(PANEL_CMO_LVDS_PKGDIR)/S11panel-cmo-lvds \
		$(TARGET_DIR)/etc/init.d/S11panel-cmo-lvds
endef
endif

$(eval $(kernel-module))
$(eval $(generic-package))
