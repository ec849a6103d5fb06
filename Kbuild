# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree no Kconfig runs, so choose and check here.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_PANEL_CMO_LVDS := m
cmo-version := $(shell sed -n 's/^PACKAGE_VERSION=//p' $(src)/dkms.conf)
ccflags-y += -DCMO_VERSION='$(cmo-version)'
cmo-needs := CONFIG_DRM CONFIG_DRM_PANEL CONFIG_BACKLIGHT_CLASS_DEVICE CONFIG_VIDEOMODE_HELPERS
cmo-lacks := $(strip $(foreach option,$(cmo-needs),$(if $($(option)),,$(option))))

# "make clean" reads no configuration at all.
ifneq ($(and $(CONFIG_MODULES),$(cmo-lacks)),)
$(error This kernel lacks $(cmo-lacks). Enable CONFIG_DRM_PANEL_LVDS, which brings all that this driver needs)
endif
endif

obj-$(CONFIG_DRM_PANEL_CMO_LVDS) += panel-cmo-lvds.o
panel-cmo-lvds-y := $(addprefix cmo-lvds/,panel.o backlight.o debugfs.o lifetime.o \
	models.o node.o of.o power.o timing.o vcc.o voice.o)
obj-$(CONFIG_DRM_PANEL_CMO_LVDS_KUNIT_TEST) += kunit/

# Kbuild cannot link an object that is named like its module.
$(obj)/cmo-lvds/panel.o: $(src)/panel-cmo-lvds.c FORCE
	$(call if_changed_rule,cc_o_c)
	$(call cmd,force_checksrc)
