# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree no Kconfig runs, so choose and check here.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_PANEL_CMO_LVDS := m
cmo-needs := CONFIG_DRM CONFIG_DRM_PANEL CONFIG_BACKLIGHT_CLASS_DEVICE CONFIG_VIDEOMODE_HELPERS
cmo-lacks := $(strip $(foreach option,$(cmo-needs),$(if $($(option)),,$(option))))

# "make clean" reads no configuration at all.
ifneq ($(and $(CONFIG_MODULES),$(cmo-lacks)),)
$(error This kernel lacks $(cmo-lacks). Enable CONFIG_DRM_PANEL_LVDS, which brings all that this driver needs)
endif
endif

obj-$(CONFIG_DRM_PANEL_CMO_LVDS) += panel-cmo-lvds.o
obj-$(CONFIG_DRM_PANEL_CMO_LVDS_KUNIT_TEST) += kunit/
