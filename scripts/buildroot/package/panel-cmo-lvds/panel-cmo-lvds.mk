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
PANEL_CMO_LVDS_DEPENDENCIES = dtc host-pkgconf libdrm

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
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(TARGET_CONFIGURE_OPTS) tools
endef

# With plain devtmpfs, nothing loads a module unless it is listed.
define PANEL_CMO_LVDS_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(TARGET_CONFIGURE_OPTS) \
		DESTDIR=$(TARGET_DIR) PREFIX=/usr install-tools
	mkdir -p $(TARGET_DIR)/etc/modules-load.d
	printf '%s\n' fixed gpio_backlight pwm_bl panel-cmo-lvds \
		>$(TARGET_DIR)/etc/modules-load.d/panel-cmo-lvds.conf
endef

$(eval $(kernel-module))
$(eval $(generic-package))
