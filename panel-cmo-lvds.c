// SPDX-License-Identifier: GPL-2.0-only
/*
 * Driver for Chi Mei (now Innolux) LVDS monitor panels
 *
 * Their datasheets limit from above how long Vcc may be up without a signal.
 * So the long waits sit where the signal runs, in enable and disable, and
 * unprepare cuts Vcc at once.
 */

#include <linux/atomic.h>
#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/seq_file.h>
#include <linux/version.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "panel-cmo-lvds.h"

/* All that differs between the supported kernels is in this block. */
#ifndef devm_drm_panel_alloc
static void *cmo_alloc_panel(struct device *dev, size_t size, size_t offset,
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

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 703
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#define CMO_SLEEP_SLACK_US	50
#define CMO_DISABLE_TRIES	3

/* The value of &cmo_panel.off_since while Vcc is up */
#define CMO_VCC_ON		KTIME_MAX

/* In &cmo_panel.pins, after one bit for each link's host */
#define CMO_PIN_PREPARED	CMO_MAX_LINKS

/* The 6.1 core passes on repeated calls, and no core knows of a boot loader. */
enum cmo_state {
	CMO_OFF,
	CMO_INHERITED,
	CMO_PREPARED,
	CMO_ENABLED,
	CMO_DISABLED,
};

enum cmo_interval {
	CMO_OFF_TIME,
	CMO_VCC_RISE,
	CMO_HOST_START,
	CMO_BACKLIGHT_ON,
	CMO_BACKLIGHT_OFF,
	CMO_HOST_STOP,
	CMO_NUM_INTERVALS
};

static const char * const cmo_interval_names[CMO_NUM_INTERVALS] = {
	[CMO_OFF_TIME] = "off time",
	[CMO_VCC_RISE] = "Vcc rise wait",
	[CMO_HOST_START] = "prepare to enable",
	[CMO_BACKLIGHT_ON] = "backlight on wait",
	[CMO_BACKLIGHT_OFF] = "backlight off wait",
	[CMO_HOST_STOP] = "disable to unprepare",
};

/**
 * struct cmo_panel - one panel on a board
 * @base: the DRM panel
 * @model: its datasheet
 * @modes: the modes on offer, the preferred one first
 * @num_modes: how many there are
 * @orientation: from the rotation property
 * @supply: feeds Vcc
 * @enable_gpio: optional load switch between @supply and Vcc
 * @supply_notifier: reports the edges of @supply, whoever causes them
 * @switch_open: @enable_gpio keeps @supply away from Vcc
 * @off_since: boot time at which Vcc went off, or %CMO_VCC_ON. Atomic,
 *	because @supply_notifier runs both with and without @lock.
 * @hosts: the device node at the far end of each link, or NULL
 * @platform_notifier: reports platform drivers binding to @hosts
 * @i2c_notifier: reports I2C drivers binding to @hosts
 * @pins: one bit for each reference held on this module
 * @lock: protects all that follows
 * @display: the display device that is ordered before this one
 * @state: place in the power sequence
 * @supply_held: this driver has @supply enabled
 * @told_stays_on: the user knows that Vcc did not go off
 * @step_at: boot time of the last step in the sequence
 * @cycles: number of times that the host has prepared the panel
 * @last_ns: latest length of each interval, or negative
 * @overruns: how often each of the host's intervals was too long
 */
struct cmo_panel {
	struct drm_panel base;
	const struct cmo_model *model;
	struct videomode modes[CMO_NUM_MODES];
	unsigned int num_modes;
	enum drm_panel_orientation orientation;

	struct regulator *supply;
	struct gpio_desc *enable_gpio;
	struct notifier_block supply_notifier;
	bool switch_open;
	atomic64_t off_since;

	struct device_node *hosts[CMO_MAX_LINKS];
	struct notifier_block platform_notifier;
	struct notifier_block i2c_notifier;
	unsigned long pins;

	struct mutex lock; /* see above */
	struct device *display;
	enum cmo_state state;
	bool supply_held;
	bool told_stays_on;
	ktime_t step_at;
	unsigned int cycles;
	s64 last_ns[CMO_NUM_INTERVALS];
	unsigned int overruns[CMO_NUM_INTERVALS];
};

static struct dentry *cmo_debugfs_root;

static struct cmo_panel *to_cmo_panel(struct drm_panel *base)
{
	return container_of(base, struct cmo_panel, base);
}

/*
 * Lifetime
 *
 * A host keeps a bare pointer to its panel, and DRM has no way to take it
 * back. So the driver cannot be unbound through sysfs, and the module is
 * pinned while a driver is bound at the far end of a link. A host that the
 * graph does not show is covered while it has the panel prepared.
 */

static void cmo_pin(struct cmo_panel *panel, unsigned int reason, bool pin)
{
	if (pin) {
		if (try_module_get(THIS_MODULE) &&
		    test_and_set_bit(reason, &panel->pins))
			module_put(THIS_MODULE);
	} else if (test_and_clear_bit(reason, &panel->pins)) {
		module_put(THIS_MODULE);
	}
}

static int cmo_host_event(struct cmo_panel *panel, unsigned long event,
			  struct device *dev)
{
	unsigned int i;

	for (i = 0; i < CMO_MAX_LINKS; i++) {
		if (!dev->of_node || dev->of_node != panel->hosts[i])
			continue;

		if (event == BUS_NOTIFY_BIND_DRIVER)
			cmo_pin(panel, i, true);
		else if (event == BUS_NOTIFY_DRIVER_NOT_BOUND ||
			 event == BUS_NOTIFY_UNBOUND_DRIVER)
			cmo_pin(panel, i, false);
	}

	return NOTIFY_DONE;
}

static int cmo_platform_event(struct notifier_block *nb, unsigned long event,
			      void *dev)
{
	return cmo_host_event(container_of(nb, struct cmo_panel, platform_notifier),
			      event, dev);
}

static int cmo_i2c_event(struct notifier_block *nb, unsigned long event,
			 void *dev)
{
	return cmo_host_event(container_of(nb, struct cmo_panel, i2c_notifier),
			      event, dev);
}

/* A component driver binds first, and looks for its panel later. */
static int cmo_pin_if_bound(struct device *dev, void *panel)
{
	if (READ_ONCE(dev->driver))
		cmo_host_event(panel, BUS_NOTIFY_BIND_DRIVER, dev);

	return 0;
}

static void cmo_unwatch_hosts(void *data)
{
	struct cmo_panel *panel = data;
	unsigned int i;

	bus_unregister_notifier(&i2c_bus_type, &panel->i2c_notifier);
	bus_unregister_notifier(&platform_bus_type, &panel->platform_notifier);

	for (i = 0; i < CMO_MAX_LINKS; i++)
		cmo_pin(panel, i, false);
}

static int cmo_watch_hosts(struct cmo_panel *panel)
{
	int ret;

	panel->platform_notifier.notifier_call = cmo_platform_event;
	panel->i2c_notifier.notifier_call = cmo_i2c_event;

	ret = bus_register_notifier(&platform_bus_type, &panel->platform_notifier);
	if (!ret)
		ret = bus_register_notifier(&i2c_bus_type, &panel->i2c_notifier);
	if (ret) {
		cmo_unwatch_hosts(panel);
		return ret;
	}

	bus_for_each_dev(&platform_bus_type, NULL, panel, cmo_pin_if_bound);
	bus_for_each_dev(&i2c_bus_type, NULL, panel, cmo_pin_if_bound);

	return devm_add_action_or_reset(panel->base.dev, cmo_unwatch_hosts, panel);
}

/*
 * The display device must stop the signal while the panel and its suppliers
 * still work. The graph's links are cycles, which order nothing, so add one.
 */
static void cmo_order_after(struct cmo_panel *panel, struct device *display)
{
	struct device *dev = panel->base.dev;

	mutex_lock(&panel->lock);

	if (panel->display && panel->display != display) {
		device_link_remove(panel->display, dev);
		put_device(panel->display);
		panel->display = NULL;
	}

	if (display && !panel->display &&
	    device_link_add(display, dev, DL_FLAG_STATELESS))
		panel->display = get_device(display);

	mutex_unlock(&panel->lock);
}

/* Power sequence */

static void cmo_sleep_us(unsigned long us)
{
	/* msleep() and fsleep() would overshoot by jiffies. */
	usleep_range(us, us + CMO_SLEEP_SLACK_US);
}

static void cmo_end_interval(struct cmo_panel *panel, enum cmo_interval interval)
{
	ktime_t now = ktime_get_boottime();

	panel->last_ns[interval] = ktime_to_ns(ktime_sub(now, panel->step_at));
	panel->step_at = now;
}

static void cmo_wait(struct cmo_panel *panel, enum cmo_interval interval,
		     unsigned int ms)
{
	panel->step_at = ktime_get_boottime();
	cmo_sleep_us(ms * USEC_PER_MSEC);
	cmo_end_interval(panel, interval);
}

static void cmo_end_host_interval(struct cmo_panel *panel,
				  enum cmo_interval interval)
{
	bool told = panel->overruns[CMO_HOST_START] || panel->overruns[CMO_HOST_STOP];

	cmo_end_interval(panel, interval);
	if (panel->last_ns[interval] <= CMO_SIGNAL_GAP_MS * NSEC_PER_MSEC)
		return;

	panel->overruns[interval]++;
	if (!told)
		dev_warn(panel->base.dev,
			 "host took %lld ms from %s; Vcc may be up without a signal for %u ms at most. This is an upper bound, as the driver cannot see the signal: measure at the pins\n",
			 ktime_to_ms(panel->last_ns[interval]),
			 cmo_interval_names[interval], CMO_SIGNAL_GAP_MS);
}

static bool cmo_vcc_is_on(struct cmo_panel *panel)
{
	return atomic64_read(&panel->off_since) == CMO_VCC_ON;
}

static void cmo_note_vcc_off(struct cmo_panel *panel)
{
	atomic64_cmpxchg(&panel->off_since, CMO_VCC_ON, ktime_get_boottime());
}

static int cmo_supply_event(struct notifier_block *nb, unsigned long event,
			    void *data)
{
	struct cmo_panel *panel = container_of(nb, struct cmo_panel, supply_notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		cmo_note_vcc_off(panel);
	else if ((event & REGULATOR_EVENT_ENABLE) && !READ_ONCE(panel->switch_open))
		atomic64_set(&panel->off_since, CMO_VCC_ON);

	return NOTIFY_OK;
}

static void cmo_wait_off_time(struct cmo_panel *panel)
{
	ktime_t since;
	s64 left_us;

	/* The regulator core cuts unused supplies without an event. */
	if (regulator_is_enabled(panel->supply) <= 0)
		cmo_note_vcc_off(panel);

	/* Another consumer may switch the supply while this sleeps. */
	while ((since = atomic64_read(&panel->off_since)) != CMO_VCC_ON) {
		panel->step_at = since;
		cmo_end_interval(panel, CMO_OFF_TIME);

		left_us = cmo_off_ms(panel->model) * USEC_PER_MSEC -
			  ktime_to_us(panel->last_ns[CMO_OFF_TIME]);
		if (left_us <= 0)
			return;

		cmo_sleep_us(left_us);
	}

	panel->last_ns[CMO_OFF_TIME] = -1;
}

static int cmo_vcc_on(struct cmo_panel *panel)
{
	int ret;

	if (!panel->supply_held) {
		ret = regulator_enable(panel->supply);
		if (ret) {
			/* The rail may have come up for a moment. */
			atomic64_set(&panel->off_since, ktime_get_boottime());
			dev_err(panel->base.dev,
				"cannot enable power-supply: %pe; the panel stays dark\n",
				ERR_PTR(ret));
			return ret;
		}
		panel->supply_held = true;
	}

	gpiod_set_value_cansleep(panel->enable_gpio, 1);
	WRITE_ONCE(panel->switch_open, false);
	atomic64_set(&panel->off_since, CMO_VCC_ON);

	return 0;
}

static void cmo_vcc_off(struct cmo_panel *panel)
{
	unsigned int tries = CMO_DISABLE_TRIES;
	int ret = 0;

	if (panel->enable_gpio) {
		WRITE_ONCE(panel->switch_open, true);
		gpiod_set_value_cansleep(panel->enable_gpio, 0);
		cmo_note_vcc_off(panel);
	}

	while (panel->supply_held && tries--) {
		ret = regulator_disable(panel->supply);
		/* If only a parent supply failed, our reference is gone. */
		panel->supply_held = ret && regulator_is_enabled(panel->supply);
	}

	if (panel->supply_held)
		dev_err(panel->base.dev,
			"cannot disable power-supply: %pe; the next cycle will try again\n",
			ERR_PTR(ret));
}

/* Returns whether the backlight was on. */
static bool cmo_darken(struct cmo_panel *panel)
{
	struct backlight_device *backlight = panel->base.backlight;

	if (!backlight || backlight_is_blank(backlight))
		return false;

	backlight_disable(backlight);

	return true;
}

static void cmo_wait_backlight_off(struct cmo_panel *panel)
{
	cmo_wait(panel, CMO_BACKLIGHT_OFF, panel->model->sequence.backlight_off_ms);
}

/* For when no host will: the whole way down, from any state. */
static void cmo_power_down(struct cmo_panel *panel)
{
	if (cmo_darken(panel) && cmo_vcc_is_on(panel))
		cmo_wait_backlight_off(panel);

	cmo_vcc_off(panel);
	panel->state = CMO_OFF;
	cmo_pin(panel, CMO_PIN_PREPARED, false);
}

static int cmo_prepare(struct drm_panel *base)
{
	struct cmo_panel *panel = to_cmo_panel(base);
	int ret = 0;

	mutex_lock(&panel->lock);

	if (panel->state != CMO_OFF && panel->state != CMO_INHERITED)
		goto unlock;

	/* The host is about to restart a signal that the boot loader left on. */
	if (cmo_darken(panel) && panel->state == CMO_INHERITED)
		cmo_wait_backlight_off(panel);

	/* A supply that was forced off comes back only for a new reference. */
	if (panel->supply_held && !regulator_is_enabled(panel->supply))
		cmo_vcc_off(panel);

	cmo_wait_off_time(panel);

	ret = cmo_vcc_on(panel);
	if (ret)
		goto unlock;

	cmo_wait(panel, CMO_VCC_RISE, panel->model->sequence.vcc_rise_ms);
	cmo_pin(panel, CMO_PIN_PREPARED, true);
	panel->state = CMO_PREPARED;
	panel->cycles++;

unlock:
	mutex_unlock(&panel->lock);

	return ret;
}

static int cmo_enable(struct drm_panel *base)
{
	struct cmo_panel *panel = to_cmo_panel(base);
	int ret = 0;

	mutex_lock(&panel->lock);

	if (panel->state == CMO_PREPARED)
		cmo_end_host_interval(panel, CMO_HOST_START);

	if (panel->state == CMO_PREPARED || panel->state == CMO_DISABLED) {
		cmo_wait(panel, CMO_BACKLIGHT_ON,
			 panel->model->sequence.backlight_on_ms);
		panel->state = CMO_ENABLED;
	}

	/* Hosts ignore a failed prepare. Only an error here stops the backlight. */
	if (panel->state != CMO_ENABLED || !cmo_vcc_is_on(panel))
		ret = -EIO;

	mutex_unlock(&panel->lock);

	return ret;
}

static int cmo_disable(struct drm_panel *base)
{
	struct cmo_panel *panel = to_cmo_panel(base);

	mutex_lock(&panel->lock);

	if (panel->state == CMO_ENABLED || panel->state == CMO_INHERITED) {
		cmo_wait_backlight_off(panel);
		panel->state = CMO_DISABLED;
	}

	mutex_unlock(&panel->lock);

	return 0;
}

/* Never fails: the core would take the panel for prepared, and skip that. */
static int cmo_unprepare(struct drm_panel *base)
{
	struct cmo_panel *panel = to_cmo_panel(base);

	mutex_lock(&panel->lock);

	if (panel->state == CMO_OFF)
		goto unlock;

	if (panel->state == CMO_DISABLED)
		cmo_end_host_interval(panel, CMO_HOST_STOP);

	/* If the host skipped disable, it is too late to wait: no signal runs. */
	cmo_darken(panel);
	cmo_power_down(panel);

	if (cmo_vcc_is_on(panel) && !panel->supply_held && !panel->told_stays_on) {
		dev_notice(base->dev,
			   "Vcc stays on without a signal: power-supply is always on, shared or missing. Give the panel its own supply, or enable-gpios\n");
		panel->told_stays_on = true;
	}

unlock:
	mutex_unlock(&panel->lock);

	return 0;
}

/* Modes */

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

static int cmo_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	static const u32 bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	struct drm_display_info *info = &connector->display_info;
	struct cmo_panel *panel = to_cmo_panel(base);
	struct drm_display_mode *mode;
	unsigned int i;
	int ret;

	/* No other call tells a panel which display it belongs to. */
	cmo_order_after(panel, connector->dev->dev);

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

	timing.clock_hz = cmo_limit(model, CMO_RULE_CLOCK).min;
	timing.htotal = cmo_limit(model, CMO_RULE_HTOTAL).min;
	timing.vtotal = cmo_limit(model, CMO_RULE_VTOTAL).min;
	lo = cmo_videomode(&timing);

	timing.clock_hz = cmo_limit(model, CMO_RULE_CLOCK).max;
	timing.htotal = cmo_limit(model, CMO_RULE_HTOTAL).max;
	timing.vtotal = cmo_limit(model, CMO_RULE_VTOTAL).max;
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
	return to_cmo_panel(base)->orientation;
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

/* debugfs */

static void cmo_show_limits(struct seq_file *s, const struct cmo_model *model)
{
	const struct cmo_sequence *sequence = &model->sequence;
	const char *assumed = sequence->assumed ? " (assumed)" : "";
	struct cmo_limit limit;
	enum cmo_rule rule;

	seq_printf(s, "model: %s\nlinks: %u\nsize: %ux%u\n", model->name,
		   model->links, model->hactive, model->vactive);

	for (rule = CMO_RULE_CLOCK; rule < CMO_NUM_RANGES; rule++) {
		limit = cmo_limit(model, rule);
		seq_printf(s, "%s: %llu%s to %llu %s\n", limit.name, limit.min,
			   rule == CMO_RULE_CLOCK && model->min_clock_assumed ?
			   " (assumed)" : "", limit.max, limit.unit);
	}

	seq_printf(s, "Vcc rise: at most %u ms%s\n", sequence->vcc_rise_ms, assumed);
	seq_printf(s, "Vcc without signal: at most %u ms%s\n", CMO_SIGNAL_GAP_MS, assumed);
	seq_printf(s, "signal on to backlight on: at least %u ms%s\n",
		   sequence->backlight_on_ms, assumed);
	seq_printf(s, "backlight off to signal off: at least %u ms%s\n",
		   sequence->backlight_off_ms, assumed);
	seq_printf(s, "Vcc off to Vcc on: at least %u ms%s\n", cmo_off_ms(model), assumed);
}

static int cmo_status_show(struct seq_file *s, void *unused)
{
	static const char * const states[] = {
		[CMO_OFF] = "off",
		[CMO_INHERITED] = "left on by the boot loader",
		[CMO_PREPARED] = "prepared",
		[CMO_ENABLED] = "enabled",
		[CMO_DISABLED] = "disabled",
	};
	struct cmo_panel *panel = s->private;
	unsigned int i;

	cmo_show_limits(s, panel->model);

	mutex_lock(&panel->lock);

	seq_printf(s, "state: %s\ncycles: %u\n", states[panel->state], panel->cycles);

	for (i = 0; i < CMO_NUM_INTERVALS; i++) {
		seq_printf(s, "last %s: ", cmo_interval_names[i]);
		if (panel->last_ns[i] < 0)
			seq_puts(s, "none\n");
		else
			seq_printf(s, "%lld us\n", ktime_to_us(panel->last_ns[i]));
	}

	seq_printf(s, "slow %s: %u\nslow %s: %u\n",
		   cmo_interval_names[CMO_HOST_START], panel->overruns[CMO_HOST_START],
		   cmo_interval_names[CMO_HOST_STOP], panel->overruns[CMO_HOST_STOP]);

	mutex_unlock(&panel->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(cmo_status);

static void cmo_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

/* Not through &drm_panel_funcs.debugfs_init, which only some hosts call. */
static int cmo_debugfs_add(struct cmo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct dentry *file = debugfs_create_file(dev_name(dev), 0444, cmo_debugfs_root,
						  panel, &cmo_status_fops);

	return devm_add_action_or_reset(dev, cmo_debugfs_remove, file);
}

/* Device tree */

static void cmo_timing_error(void *dev, const char *line)
{
	dev_err(dev, "panel-timing: %s\n", line);
}

static int cmo_parse_timing(struct cmo_panel *panel)
{
	const struct cmo_model *model = panel->model;
	struct videomode *vm = &panel->modes[0];
	struct device *dev = panel->base.dev;
	struct display_timing dt;
	struct cmo_timing timing;
	int ret;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &dt);
	if (ret == -ENOENT) {
		while (panel->num_modes < CMO_NUM_MODES) {
			timing = cmo_mode(model, panel->num_modes);
			panel->modes[panel->num_modes++] = cmo_videomode(&timing);
		}
		return 0;
	}
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing is malformed: give clock-frequency and both directions' active size, porches and sync, each as 1 or 3 cells\n");

	videomode_from_timing(&dt, vm);
	panel->num_modes = 1;

	if (vm->flags & DISPLAY_FLAGS_DE_LOW)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: de-active is 0, must be 1 or absent\n");

	vm->flags |= DISPLAY_FLAGS_DE_HIGH;
	if (!(vm->flags & DISPLAY_FLAGS_HSYNC_LOW))
		vm->flags |= DISPLAY_FLAGS_HSYNC_HIGH;
	if (!(vm->flags & DISPLAY_FLAGS_VSYNC_LOW))
		vm->flags |= DISPLAY_FLAGS_VSYNC_HIGH;

	timing = (struct cmo_timing) {
		.clock_hz = vm->pixelclock,
		.hactive = vm->hactive,
		.htotal = (u64)vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch,
		.vactive = vm->vactive,
		.vtotal = (u64)vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch,
		.odd_scan = vm->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
					 DISPLAY_FLAGS_DOUBLECLK),
	};
	if (cmo_fits(model, &timing))
		return 0;

	cmo_explain(model, &timing, cmo_timing_error, dev);

	return dev_err_probe(dev, -EINVAL,
			     "panel-timing does not fit the %s: correct it, or remove it to get the datasheet's timing\n",
			     model->name);
}

static struct device_node *cmo_port_host(struct device_node *port)
{
	struct device_node *endpoint = of_get_child_by_name(port, "endpoint");
	struct device_node *host = of_graph_get_remote_port_parent(endpoint);

	of_node_put(endpoint);

	/* The i.MX6 keeps its ports in channel nodes, which are no devices. */
	while (host && !of_find_property(host, "compatible", NULL))
		host = of_get_next_parent(host);

	return host;
}

static void cmo_put_hosts(void *data)
{
	struct cmo_panel *panel = data;
	unsigned int i;

	for (i = 0; i < CMO_MAX_LINKS; i++)
		of_node_put(panel->hosts[i]);
}

static int cmo_parse_links(struct cmo_panel *panel)
{
	unsigned int count = 0, odd = 0, even = 0;
	struct device *dev = panel->base.dev;
	struct device_node *ports, *port;
	int ret;

	ret = devm_add_action_or_reset(dev, cmo_put_hosts, panel);
	if (ret)
		return ret;

	ports = of_get_child_by_name(dev->of_node, "ports") ?: of_node_get(dev->of_node);
	for_each_child_of_node(ports, port) {
		if (!of_node_name_eq(port, "port"))
			continue;

		if (count < CMO_MAX_LINKS) {
			panel->hosts[count] = cmo_port_host(port);
			odd |= of_property_read_bool(port, "dual-lvds-odd-pixels") << count;
			even |= of_property_read_bool(port, "dual-lvds-even-pixels") << count;
		}
		count++;
	}
	of_node_put(ports);

	if (count > CMO_MAX_LINKS)
		return dev_err_probe(dev, -EINVAL,
				     "found %u ports, must be at most %u: remove the others\n",
				     count, panel->model->links);

	if (panel->model->links == 1 && panel->hosts[0] && panel->hosts[1])
		return dev_err_probe(dev, -EINVAL,
				     "found 2 connected ports, but the %s has 1 link: remove one\n",
				     panel->model->name);

	if (panel->model->links == 2 && count == 2 &&
	    (hweight32(odd) != 1 || hweight32(even) != 1 || odd == even))
		return dev_err_probe(dev, -EINVAL,
				     "found %u odd and %u even marks: give one port dual-lvds-odd-pixels and the other dual-lvds-even-pixels\n",
				     hweight32(odd), hweight32(even));

	return 0;
}

static int cmo_parse_mapping(struct device *dev)
{
	const char *mapping = "";

	if (of_property_read_string(dev->of_node, "data-mapping", &mapping) == -EINVAL ||
	    !strcmp(mapping, "vesa-24"))
		return 0;

	return dev_err_probe(dev, -EINVAL,
			     "data-mapping is \"%s\", must be \"vesa-24\" or absent\n",
			     mapping);
}

static int cmo_parse_rotation(struct cmo_panel *panel)
{
	struct device *dev = panel->base.dev;
	u32 rotation;
	int ret;

	ret = drm_of_get_panel_orientation(dev->of_node, &panel->orientation);
	if (!ret)
		return 0;

	if (of_property_read_u32(dev->of_node, "rotation", &rotation))
		return dev_err_probe(dev, ret,
				     "rotation has no value, must be 0, 90, 180 or 270\n");

	return dev_err_probe(dev, ret, "rotation is %u, must be 0, 90, 180 or 270\n",
			     rotation);
}

/* Probe and removal */

static int cmo_set_voltage(struct cmo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int uv;

	/* Fails on most supplies that are not adjustable, so judge the result. */
	regulator_set_voltage_triplet(panel->supply, CMO_VCC_MIN_UV,
				      CMO_VCC_TYP_UV, CMO_VCC_MAX_UV);

	uv = regulator_get_voltage(panel->supply);
	/* Nobody declared a voltage. */
	if (!uv || uv == -EINVAL)
		return 0;
	if (uv < 0)
		return dev_err_probe(dev, uv, "cannot read the voltage of power-supply\n");

	if (uv < CMO_VCC_MIN_UV || uv > CMO_VCC_MAX_UV)
		return dev_err_probe(dev, -EINVAL,
				     "power-supply gives %d uV, must be %d to %d: check the board's voltage jumper and the regulator node\n",
				     uv, CMO_VCC_MIN_UV, CMO_VCC_MAX_UV);

	return 0;
}

static int cmo_get_resources(struct cmo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int ret;

	panel->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	panel->enable_gpio = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(panel->enable_gpio))
		return dev_err_probe(dev, PTR_ERR(panel->enable_gpio),
				     "cannot get enable-gpios\n");

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get backlight\n");

	return cmo_set_voltage(panel);
}

/* Learn how the boot loader left the panel, without an edge on a live one. */
static int cmo_take_over(struct cmo_panel *panel)
{
	struct backlight_device *backlight = panel->base.backlight;
	struct gpio_desc *gpio = panel->enable_gpio;
	struct device *dev = panel->base.dev;
	bool on = regulator_is_enabled(panel->supply) > 0;
	int ret;

	if (gpio) {
		/* An input may float high, and has not switched anything on. */
		on = on && gpiod_get_direction(gpio) <= 0 &&
		     gpiod_get_value_cansleep(gpio) > 0;

		ret = gpiod_direction_output(gpio, on);
		if (ret)
			return dev_err_probe(dev, ret, "cannot drive enable-gpios\n");
		panel->switch_open = !on;
	}

	/* A supply's own probe may have cut the rail a moment ago. */
	atomic64_set(&panel->off_since, on ? CMO_VCC_ON : ktime_get_boottime());

	panel->supply_notifier.notifier_call = cmo_supply_event;
	ret = devm_regulator_register_notifier(panel->supply, &panel->supply_notifier);
	if (ret)
		return ret;

	if (!on) {
		cmo_darken(panel);
		return 0;
	}

	/* No picture to keep, and the rail may be on for another consumer. */
	if (backlight && backlight_is_blank(backlight))
		return 0;

	/* Hold the supply, or the regulator core will cut it as unused. */
	ret = cmo_vcc_on(panel);
	if (!ret)
		panel->state = CMO_INHERITED;

	return ret;
}

/* The display device has gone first. Not every one turns its outputs off. */
static void cmo_stop(struct cmo_panel *panel)
{
	mutex_lock(&panel->lock);
	cmo_power_down(panel);
	mutex_unlock(&panel->lock);
}

static void cmo_remove(void *data)
{
	struct cmo_panel *panel = data;

	drm_panel_remove(&panel->base);
	cmo_stop(panel);
	cmo_order_after(panel, NULL);
}

static int cmo_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct cmo_panel *panel;
	unsigned int i;
	int ret;

	panel = devm_drm_panel_alloc(dev, struct cmo_panel, base, &cmo_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->model = device_get_match_data(dev);
	if (!panel->model)
		return -ENODEV;

	mutex_init(&panel->lock);
	for (i = 0; i < CMO_NUM_INTERVALS; i++)
		panel->last_ns[i] = -1;
	platform_set_drvdata(pdev, panel);

	ret = cmo_parse_timing(panel);
	if (ret)
		return ret;

	ret = cmo_parse_links(panel);
	if (ret)
		return ret;

	ret = cmo_parse_mapping(dev);
	if (ret)
		return ret;

	ret = cmo_parse_rotation(panel);
	if (ret)
		return ret;

	ret = cmo_get_resources(panel);
	if (ret)
		return ret;

	ret = cmo_watch_hosts(panel);
	if (ret)
		return ret;

	ret = cmo_debugfs_add(panel);
	if (ret)
		return ret;

	ret = cmo_take_over(panel);
	if (ret)
		return ret;

	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(dev, cmo_remove, panel);
}

static void cmo_shutdown(struct platform_device *pdev)
{
	cmo_stop(platform_get_drvdata(pdev));
}

/* A host suspends what it has prepared, but not what the boot loader lit. */
static int cmo_suspend(struct device *dev)
{
	struct cmo_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	if (panel->state == CMO_INHERITED || panel->state == CMO_OFF)
		cmo_power_down(panel);
	mutex_unlock(&panel->lock);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(cmo_pm_ops, cmo_suspend, NULL);

static const struct of_device_id cmo_of_match[] = {
	{ .compatible = "innolux,m185b3-pa1", .data = &cmo_models[CMO_M185B3_PA1] },
	{ .compatible = "innolux,m190cge-l20", .data = &cmo_models[CMO_M190CGE_L20] },
	{ .compatible = "innolux,m190e5-p01", .data = &cmo_models[CMO_M190E5_P01] },
	{ .compatible = "innolux,m195fge-p03", .data = &cmo_models[CMO_M195FGE_P03] },
	{ .compatible = "innolux,r190e1-l01", .data = &cmo_models[CMO_R190E1_L01] },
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

	cmo_debugfs_root = debugfs_create_dir(cmo_driver.driver.name, NULL);

	ret = platform_driver_register(&cmo_driver);
	if (ret)
		debugfs_remove(cmo_debugfs_root);

	return ret;
}
module_init(cmo_init);

static void __exit cmo_exit(void)
{
	platform_driver_unregister(&cmo_driver);
	debugfs_remove(cmo_debugfs_root);
}
module_exit(cmo_exit);

MODULE_DESCRIPTION("Chi Mei (Innolux) LVDS panel driver");
MODULE_LICENSE("GPL");
