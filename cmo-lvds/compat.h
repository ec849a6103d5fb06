/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between the supported kernels, and between them and the tools */

#ifndef CMO_COMPAT_H
#define CMO_COMPAT_H

#ifdef __KERNEL__

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/version.h>

#include <drm/drm_panel.h>

#define CMO_KERNEL	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL)

#if CMO_KERNEL >= 602
#include <kunit/visibility.h>
#endif

#ifndef devm_drm_panel_alloc
static inline void *cmo_alloc_panel(struct device *dev, size_t size, size_t offset,
				    const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	cmo_alloc_panel(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#if CMO_KERNEL < 703
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#else /* __KERNEL__ */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define div64_u64(dividend, divisor)	((dividend) / (divisor))

#endif /* __KERNEL__ */

#ifndef EXPORT_SYMBOL_IF_KUNIT
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

#endif /* CMO_COMPAT_H */
