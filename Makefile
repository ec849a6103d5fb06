# SPDX-License-Identifier: GPL-2.0-only
# The kernel's build system reads Kbuild, not this file. Try "make help".

VERSION_TEXT := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

# KDIR stays empty unless given: the tests then choose their own kernel.
kernel := $(or $(KDIR),$(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
BUILD ?= build
PREFIX ?= /usr/local
# Some shells export the machine's name as HOST.
host := $(filter-out $(shell uname -n),$(HOST))
CYCLES ?= 30000
INSTALL_MOD_PATH ?= $(DESTDIR)
INSTALL_MOD_DIR ?= updates
DEPMOD ?= depmod
export PATH := $(PATH):/usr/sbin:/sbin

bindir := $(DESTDIR)$(PREFIX)/bin
mandir := $(DESTDIR)$(PREFIX)/share/man/man1
datadir := $(DESTDIR)$(PREFIX)/share/panel-cmo-lvds

# Debian's own, which sees Debian's Python packages
python := PYTHONPATH=tests PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3
kbuild = -C $(kernel) M=$(CURDIR)

.DELETE_ON_ERROR:
.PHONY: all modules modules_install tools dtbs install install-tools \
	install-dts uninstall deb demo check test test-dist kunit soak bench hosts boards \
	verdicts lint pictures clean help have-kernel FORCE

all: modules

help: ## this list
	@sed -n 's/^\([a-z_-]*\):.*## /\1|/p' Makefile | \
		awk -F'|' '{ printf "  make %-16s %s\n", $$1, $$2 }'
	@echo
	@echo '  KDIR               the kernel to build against (also KERNEL_SRC);'
	@echo '                     for demo and the tests, a full source tree'
	@echo '  ARCH, CROSS_COMPILE, DESTDIR, PREFIX, INSTALL_MOD_PATH   as usual'

# The module

have-kernel:
	@test -f $(kernel)/Makefile || { \
		echo "No kernel at $(kernel). Install its headers, or set KDIR to a built kernel." >&2; \
		exit 1; }

modules: have-kernel ## build panel-cmo-lvds.ko (the default)
	$(MAKE) $(kbuild) modules

modules_install: have-kernel ## install only the module
	$(MAKE) $(kbuild) INSTALL_MOD_PATH=$(INSTALL_MOD_PATH) \
		INSTALL_MOD_DIR=$(INSTALL_MOD_DIR) modules_install

# The tools

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
DRM_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libdrm 2>/dev/null)
DRM_LIBS ?= $(shell $(PKG_CONFIG) --libs 'libdrm >= 2.4.114' 2>/dev/null)
FDT_CFLAGS ?=
FDT_LIBS ?= -lfdt
PNG_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libpng 2>/dev/null)
PNG_LIBS ?= $(shell $(PKG_CONFIG) --libs 'libpng >= 1.6' 2>/dev/null)

# If the target lacks a library, all that does not need it still builds and installs.
links = $(shell echo 'int main(void) { return !$(1)(0); }' | \
	$(CC) $(CPPFLAGS) $(LDFLAGS) $(2) -o /dev/null -x c - -x none $(3) 2>/dev/null && echo y)
ifneq ($(filter tools install install-tools %/cmo-pattern,$(MAKECMDGOALS)),)
have-drm := $(call links,drmGetVersion,$(DRM_CFLAGS) -include xf86drm.h,$(DRM_LIBS))
have-fdt := $(call links,fdt_strerror,$(FDT_CFLAGS) -include libfdt.h,$(FDT_LIBS))
have-png := $(call links,png_get_copyright,$(PNG_CFLAGS) -include png.h,$(PNG_LIBS))
endif
programs := cmo-timing $(if $(have-drm),cmo-pattern $(if $(have-fdt),cmo-doctor))
# A 64-bit kernel maps framebuffers at offsets above 4 GB, for 32-bit programs too.
compile = $(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -D_FILE_OFFSET_BITS=64 \
	-I. -Iscripts -DCMO_VERSION='"$(VERSION_TEXT)"' $(if $(have-png),-DHAVE_LIBPNG) \
	$(CPPFLAGS) $(CFLAGS)
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(1))
below = $(call objects,$(wildcard $(foreach d,$(1),$(addprefix scripts/$(d)/,*.c */*.c */*/*.c))))
shared := $(call objects,$(addprefix cmo-lvds/,models.c node.c timing.c voice.c))

tools: $(addprefix $(BUILD)/,$(programs)) ## build cmo-timing, cmo-pattern and cmo-doctor
	@$(if $(have-drm),:,echo "cmo-pattern and cmo-doctor are left out: $(CC) found no libdrm 2.4.114 or later. Install libdrm-dev and pkgconf for the target, or set DRM_CFLAGS and DRM_LIBS." >&2)
	@$(if $(have-fdt),:,echo "cmo-doctor is left out: $(CC) found no libfdt. Install libfdt-dev for the target, or set FDT_CFLAGS and FDT_LIBS." >&2)
	@$(if $(have-png),:,echo "cmo-pattern cannot write PNG files: $(CC) found no libpng 1.6 or later. Install libpng-dev for the target, or set PNG_CFLAGS and PNG_LIBS." >&2)

# Changes with the command, so that a cross build replaces a native one.
$(BUILD)/compiler: export command = $(compile) $(LDFLAGS)
$(BUILD)/compiler: FORCE
	@mkdir -p $(@D)
	@echo "$$command" | cmp -s - $@ || echo "$$command" >$@

$(BUILD)/objects/scripts/cmo-pattern/%.o: libraries = $(DRM_CFLAGS) $(PNG_CFLAGS)
$(BUILD)/objects/scripts/cmo-doctor/%.o: libraries = $(DRM_CFLAGS) $(FDT_CFLAGS)
$(BUILD)/objects/%.o: %.c $(BUILD)/compiler
	@mkdir -p $(@D)
	$(compile) $(libraries) -MMD -MP -c -o $@ $<

-include $(patsubst %.o,%.d,$(call below,*) $(shared))

$(BUILD)/cmo-timing: $(call below,cmo-timing hosts board dt lib) $(shared)
	$(link)

$(BUILD)/cmo-pattern: $(call below,cmo-pattern) $(shared)
	$(link) $(DRM_LIBS) $(if $(have-png),$(PNG_LIBS))

$(BUILD)/cmo-doctor: $(call below,cmo-doctor hosts board dt lib) $(shared)
	$(link) $(DRM_LIBS) $(FDT_LIBS)

# The overlays

overlays := $(patsubst dts/%.dtso,$(BUILD)/dts/%.dtbo,$(wildcard dts/*.dtso))

# A build folder, like Debian's headers, names its source in its Makefile.
kernel-source = $(or $(shell sed -n 's|^include \(/.*\)/Makefile$$|\1|p' $(kernel)/Makefile),$(kernel))
debian-source = $(shell scripts/deps.sh source >&2 && $(python) -m harness source)
dt-headers = $(if $(KDIR)$(KERNEL_SRC)$(wildcard $(kernel)/Makefile),$(kernel-source),$(debian-source))

dtbs: $(overlays) ## build the overlays

$(overlays) &: $(wildcard dts/*)
	@mkdir -p $(BUILD)/dts
	set -e; headers=$(dt-headers)/include; for dtbo in $(overlays); do \
		cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I$$headers \
			dts/$$(basename $$dtbo .dtbo).dtso $$dtbo.tmp; \
		dtc -@ -Wno-graph_port -Wno-graph_endpoint -o $$dtbo -I dts -O dtb $$dtbo.tmp; \
		rm $$dtbo.tmp; \
	done

# Installing

release = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' $(kernel)/include/generated/utsrelease.h)
moddir = $(INSTALL_MOD_PATH)/lib/modules/$(release)
# Kbuild skips depmod where it finds no System.map, as in Debian's headers.
depmod = $(DEPMOD) -b $(or $(INSTALL_MOD_PATH),/) $(release)

install: modules tools dtbs ## install the module, tools, man pages and overlays
	$(MAKE) modules_install install-tools install-dts
	install -m 644 $(overlays) $(datadir)
	$(depmod)

install-tools: tools ## install only the tools and their man pages
	install -D -t $(bindir) $(addprefix $(BUILD)/,$(programs))
	install -D -m 644 -t $(mandir) $(wildcard $(programs:%=scripts/%/*.1))

install-dts: ## install only the overlays' sources
	install -D -m 644 -t $(datadir) $(wildcard dts/*)

uninstall: have-kernel ## undo install, given the same variables
	rm -f $(foreach p,$(notdir $(wildcard scripts/cmo-*)),$(bindir)/$(p) $(mandir)/$(p).1)
	rm -f $(addprefix $(datadir)/,$(notdir $(overlays) $(wildcard dts/*)))
	test ! -d $(datadir) || rmdir --ignore-fail-on-non-empty $(datadir)
	rm -f $(moddir)/$(INSTALL_MOD_DIR)/panel-cmo-lvds.ko*
	test ! -d $(moddir) || $(depmod)

deb: ## build the -dkms and -tools packages into build/deb/
	@scripts/deps.sh deb
	rm -rf $(BUILD)/deb
	mkdir -p $(BUILD)/deb/source
	cp -r Documentation Kbuild Makefile README.md cmo-lvds debian dkms.conf dts \
		panel-cmo-lvds.c panel-cmo-lvds.h scripts $(BUILD)/deb/source
	cd $(BUILD)/deb/source && env -u MAKEFLAGS -u MAKELEVEL -u BUILD \
		DEB_BUILD_OPTIONS="$$DEB_BUILD_OPTIONS noautodbgsym" dpkg-buildpackage -b --no-sign
	rm -rf $(BUILD)/deb/source

# Under QEMU. These install what they lack, and cache their kernels.

demo: ## boot PANEL, and save its picture and timing diagram; HOST picks a real board
	@scripts/deps.sh boards $(if $(host),arm64)
	@$(python) -m harness demo '$(PANEL)' '$(host)'

check: ## run only the tests that need no built kernel
	@scripts/deps.sh boards test
	@$(python) -m pytest tests -m 'not dist' -k '$(ONLY)' --no-kernels

test: ## run the tests; ONLY='faults or hosts' picks some
	@scripts/deps.sh boards arm64 test
	@$(python) -m pytest tests -m 'not dist' -k '$(ONLY)'

test-dist: ## test under KASAN, on Linux 6.1 and 7.3, and the Debian packages
	@scripts/deps.sh boards arm64 test deb dist
	@$(python) -m pytest tests -m dist -k '$(ONLY)'

kunit: ## run only the KUnit tests, with kunit.py
	@scripts/deps.sh boards
	@$(python) -m harness kunit

soak: ## check every interval of CYCLES power cycles of PANEL
	@scripts/deps.sh boards
	@$(python) -m harness soak '$(PANEL)' '$(CYCLES)'

bench: ## compare with panel-lvds and panel-simple
	@scripts/deps.sh boards
	@$(python) -m harness bench

hosts: ## measure every model behind every host
	@scripts/deps.sh boards arm64
	@$(python) -m harness hosts

boards: ## fit and boot the boards of Linux 7.3 that have LVDS
	@scripts/deps.sh boards arm64
	@$(python) -m harness boards

verdicts: ## boot the generated device trees, and record again what Linux does
	@scripts/deps.sh boards arm64
	@$(python) -m harness verdicts

pictures: ## draw the pictures in Documentation/ again
	@scripts/deps.sh boards
	@$(python) -m harness pictures

lint: ## checkpatch, sparse, W=1, kernel-doc, shellcheck, flake8 and mypy
	@scripts/deps.sh boards lint
	@$(python) -m harness lint

clean: ## remove what was built, but not the cached kernels
	rm -rf $(BUILD) Module.symvers modules.order
	rm -f $(foreach d,. cmo-lvds kunit,$(addprefix $(d)/,*.o *.ko *.mod *.mod.c .*.o .*.cmd modules.order))
