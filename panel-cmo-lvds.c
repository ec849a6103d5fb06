// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for Chi Mei (now Innolux) LVDS monitor panels
 */

#include <linux/backlight.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of_device.h>
#include <linux/platform_device.h>

#include <video/display_timing.h>
#include <video/videomode.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "cmo-lvds/compat.h"
#include "cmo-lvds/debugfs.h"
#include "cmo-lvds/lifetime.h"
#include "cmo-lvds/of.h"
#include "cmo-lvds/power.h"
#include "panel-cmo-lvds.h"

/**
 * struct cmo_panel - one panel on a board
 * @base: the DRM panel
 * @model: its datasheet
 * @config: its device tree node
 * @power: its power sequence
 * @lifetime: its ties to the devices around it
 * @modes: the modes on offer, the preferred one first
 * @num_modes: how many there are
 * @video_checked: video= has been held against the modes
 */
struct cmo_panel {
	struct drm_panel base;
	const struct cmo_model *model;
	struct cmo_config config;
	struct cmo_power power;
	struct cmo_lifetime lifetime;
	struct videomode modes[CMO_NUM_MODES];
	unsigned int num_modes;
	bool video_checked;
};

static struct cmo_panel *to_cmo_panel(struct drm_panel *base)
{
	return container_of(base, struct cmo_panel, base);
}

static int cmo_prepare(struct drm_panel *base)
{
	struct cmo_panel *panel = to_cmo_panel(base);
	int ret;

	ret = cmo_power_prepare(&panel->power);
	if (!ret)
		cmo_lifetime_set_prepared(&panel->lifetime, true);

	return ret;
}

static int cmo_enable(struct drm_panel *base)
{
	return cmo_power_enable(&to_cmo_panel(base)->power);
}

static int cmo_disable(struct drm_panel *base)
{
	cmo_power_disable(&to_cmo_panel(base)->power);

	return 0;
}

/* After a failure here, the core would count the panel as prepared, and skip its next prepare. */
static int cmo_unprepare(struct drm_panel *base)
{
	struct cmo_panel *panel = to_cmo_panel(base);

	cmo_power_unprepare(&panel->power);
	cmo_lifetime_set_prepared(&panel->lifetime, false);

	return 0;
}

static struct videomode cmo_videomode(const struct cmo_timing *timing)
{
	struct cmo_porches h = cmo_split(timing->htotal - timing->hactive, CMO_HSYNC_LEN);
	struct cmo_porches v = cmo_split(timing->vtotal - timing->vactive, CMO_VSYNC_LEN);

	return (struct videomode) {
		.pixelclock = timing->clock_hz,
		.hactive = timing->hactive,
		.hfront_porch = h.front,
		.hsync_len = h.sync,
		.hback_porch = h.back,
		.vactive = timing->vactive,
		.vfront_porch = v.front,
		.vsync_len = v.sync,
		.vback_porch = v.back,
		.flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH |
			 DISPLAY_FLAGS_DE_HIGH,
	};
}

static void cmo_init_modes(struct cmo_panel *panel)
{
	struct cmo_timing timing;

	if (panel->config.has_timing) {
		panel->modes[panel->num_modes++] = panel->config.timing;
		return;
	}

	while (panel->num_modes < CMO_NUM_MODES) {
		timing = cmo_mode(panel->model, panel->num_modes);
		panel->modes[panel->num_modes++] = cmo_videomode(&timing);
	}
}

static void cmo_check_cmdline(struct cmo_panel *panel, const struct drm_cmdline_mode *asked)
{
	const struct cmo_voice warning = { cmo_log_warning, panel->base.dev };
	struct cmo_timing modes[CMO_NUM_MODES];
	unsigned int i;

	/* An option alone, like rotate, names no size. */
	if (!asked->specified || !asked->xres || panel->video_checked)
		return;

	for (i = 0; i < panel->num_modes; i++)
		modes[i] = cmo_timing_of(&panel->modes[i]);

	cmo_check_video(modes, panel->num_modes, asked->xres, asked->yres,
			asked->refresh_specified ? asked->refresh : 0, &warning);
	panel->video_checked = true;
}

/* DRM holds its locks here, so this must never wait for the power sequence. */
static int cmo_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	static const u32 bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	struct drm_display_info *info = &connector->display_info;
	struct cmo_panel *panel = to_cmo_panel(base);
	struct drm_display_mode *mode;
	unsigned int i;
	int ret;

	/* No other call tells a panel which display it belongs to. */
	cmo_lifetime_set_display(&panel->lifetime, connector->dev->dev);
	cmo_check_cmdline(panel, &connector->cmdline_mode);

	ret = drm_display_info_set_bus_formats(info, &bus_format, 1);
	if (ret)
		return ret;

	drm_bus_flags_from_videomode(&panel->modes[0], &info->bus_flags);
	info->bpc = CMO_BPC;
	info->width_mm = panel->model->width_mm;
	info->height_mm = panel->model->height_mm;

	for (i = 0; i < panel->num_modes; i++) {
		mode = drm_mode_create(connector->dev);
		if (!mode)
			break;

		drm_display_mode_from_videomode(&panel->modes[i], mode);
		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static int cmo_get_timings(struct drm_panel *base, unsigned int num_timings,
			   struct display_timing *timings)
{
	const struct cmo_model *model = to_cmo_panel(base)->model;
	struct cmo_timing timing = cmo_mode(model, 0);
	struct videomode lo, typ, hi;

	if (!timings || !num_timings)
		return 1;

	typ = cmo_videomode(&timing);

	timing.clock_hz = cmo_limit(model, CMO_CRIT_CLOCK).min;
	timing.htotal = cmo_limit(model, CMO_CRIT_HTOTAL).min;
	timing.vtotal = cmo_limit(model, CMO_CRIT_VTOTAL).min;
	lo = cmo_videomode(&timing);

	timing.clock_hz = cmo_limit(model, CMO_CRIT_CLOCK).max;
	timing.htotal = cmo_limit(model, CMO_CRIT_HTOTAL).max;
	timing.vtotal = cmo_limit(model, CMO_CRIT_VTOTAL).max;
	hi = cmo_videomode(&timing);

	*timings = (struct display_timing) {
		.pixelclock = { lo.pixelclock, typ.pixelclock, hi.pixelclock },
		.hactive = { lo.hactive, typ.hactive, hi.hactive },
		.hfront_porch = { lo.hfront_porch, typ.hfront_porch, hi.hfront_porch },
		.hsync_len = { lo.hsync_len, typ.hsync_len, hi.hsync_len },
		.hback_porch = { lo.hback_porch, typ.hback_porch, hi.hback_porch },
		.vactive = { lo.vactive, typ.vactive, hi.vactive },
		.vfront_porch = { lo.vfront_porch, typ.vfront_porch, hi.vfront_porch },
		.vsync_len = { lo.vsync_len, typ.vsync_len, hi.vsync_len },
		.vback_porch = { lo.vback_porch, typ.vback_porch, hi.vback_porch },
		.flags = typ.flags,
	};

	return 1;
}

static enum drm_panel_orientation cmo_get_orientation(struct drm_panel *base)
{
	return to_cmo_panel(base)->config.orientation;
}

static const struct drm_panel_funcs cmo_panel_funcs = {
	.prepare = cmo_prepare,
	.enable = cmo_enable,
	.disable = cmo_disable,
	.unprepare = cmo_unprepare,
	.get_modes = cmo_get_modes,
	.get_orientation = cmo_get_orientation,
	.get_timings = cmo_get_timings,
};

static void cmo_remove(void *data)
{
	struct cmo_panel *panel = data;

	drm_panel_remove(&panel->base);
	cmo_power_stop(&panel->power, false);
	cmo_lifetime_set_prepared(&panel->lifetime, false);
}

static int cmo_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct of_device_id *match = of_match_device(dev->driver->of_match_table, dev);
	struct cmo_panel *panel;
	int ret;

	panel = devm_drm_panel_alloc(dev, struct cmo_panel, base, &cmo_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->model = match ? cmo_find_model(match->compatible) : NULL;
	if (!panel->model)
		return -ENODEV;

	ret = cmo_of_parse(&panel->config, dev, panel->model);
	if (ret)
		return ret;

	cmo_init_modes(panel);

	/* With DRM built in and the backlight class not, drm_panel_of_backlight() is a stub. */
	panel->base.backlight = devm_of_find_backlight(dev);
	if (IS_ERR(panel->base.backlight))
		return dev_err_probe(dev, PTR_ERR(panel->base.backlight), "cannot get backlight\n");

	ret = cmo_power_init(&panel->power, dev, panel->model, panel->base.backlight);
	if (ret)
		return ret;

	ret = cmo_lifetime_init(&panel->lifetime, dev, &panel->config);
	if (ret)
		return ret;

	ret = cmo_debugfs_add(&panel->power);
	if (ret)
		return ret;

	ret = cmo_power_take_over(&panel->power);
	if (ret)
		return ret;

	dev_set_drvdata(dev, &panel->power);
	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(dev, cmo_remove, panel);
}

static void cmo_shutdown(struct platform_device *pdev)
{
	/* This is the state for kexec too. */
	cmo_power_stop(platform_get_drvdata(pdev), system_state == SYSTEM_RESTART);
}

static int cmo_suspend(struct device *dev)
{
	cmo_power_suspend(dev_get_drvdata(dev));

	return 0;
}

static int cmo_restore(struct device *dev)
{
	cmo_power_restore(dev_get_drvdata(dev));

	return 0;
}

static const struct dev_pm_ops cmo_pm_ops = {
	.suspend = cmo_suspend,
	.freeze = cmo_suspend,
	.poweroff = cmo_suspend,
	.restore = cmo_restore,
};

/* Each names its entry in the model table. */
static const struct of_device_id cmo_of_match[] = {
	{ .compatible = "innolux,m185b3-pa1" },
	{ .compatible = "innolux,m190cge-l20" },
	{ .compatible = "innolux,m190e5-p01" },
	{ .compatible = "innolux,m195fge-p03" },
	{ .compatible = "innolux,r190e1-l01" },
	{ }
};
MODULE_DEVICE_TABLE(of, cmo_of_match);

static struct platform_driver cmo_driver = {
	.probe = cmo_probe,
	.shutdown = cmo_shutdown,
	.driver = {
		.name = "panel-cmo-lvds",
		.of_match_table = cmo_of_match,
		.pm = pm_sleep_ptr(&cmo_pm_ops),
		.suppress_bind_attrs = true,
	},
};

static int __init cmo_init(void)
{
	int ret;

	cmo_debugfs_init();

	ret = platform_driver_register(&cmo_driver);
	if (ret)
		cmo_debugfs_exit();

	return ret;
}
module_init(cmo_init);

static void __exit cmo_exit(void)
{
	platform_driver_unregister(&cmo_driver);
	cmo_debugfs_exit();
}
module_exit(cmo_exit);

MODULE_DESCRIPTION("Chi Mei (Innolux) LVDS panel driver");
MODULE_LICENSE("GPL");
#ifdef CMO_VERSION
MODULE_VERSION(CMO_VERSION);
#endif
