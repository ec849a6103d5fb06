// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/device.h>

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/machine.h>

#include <drm/drm_drv.h>
#include <drm/drm_mode_config.h>

#include <trace/events/printk.h>

#include "rig.h"

/* Far above any that dtc or QEMU hands out */
#define RIG_FIRST_PHANDLE	0x40000000

static bool exact_time;
module_param(exact_time, bool, 0444);
MODULE_PARM_DESC(exact_time, "Time is instruction-counted: check upper limits too");

CMO_GEN_PARAMS(cmo_rig_waiting_sheets)
{
	const struct cmo_sheet *sheet = prev;

	if (!sheet)
		sheet = exact_time ? cmo_sheets : &cmo_sheets[M190CGE];
	else if (!exact_time || ++sheet == cmo_sheets + CMO_NUM_SHEETS)
		return NULL;

	strscpy(desc, sheet->name, KUNIT_PARAM_DESC_SIZE);

	return sheet;
}

/* The hardware */

void cmo_rig_edge(struct cmo_rig *rig, char edge)
{
	size_t count;

	guard(mutex)(&rig->edge_lock);

	count = strlen(rig->edges);
	if (count == CMO_RIG_EDGES) {
		KUNIT_FAIL(rig->test, "too many edges: %s", rig->edges);
		return;
	}

	rig->edges[count] = edge;
	rig->edge_at[count] = ktime_get_boottime();
	rig->edge_by[count] = current;
}

static void rig_set_rail(struct cmo_rig *rig, bool on)
{
	if (rig->rail == on)
		return;

	rig->rail = on;
	if (rig->fitted[RIG_SWITCH])
		cmo_rig_edge(rig, on ? 'R' : 'r');
	if (!rig->fitted[RIG_SWITCH] || rig->switch_closed)
		cmo_rig_edge(rig, on ? 'V' : 'v');
}

static int rig_switch_rail(struct cmo_rig *rig, bool on, unsigned int *failures)
{
	if (*failures) {
		--*failures;
		return -EIO;
	}

	rig_set_rail(rig, on);

	return 0;
}

static int rig_supply_enable(struct regulator_dev *rdev)
{
	struct cmo_rig *rig = rdev_get_drvdata(rdev);

	return rig_switch_rail(rig, true, &rig->failing_enables);
}

static int rig_supply_disable(struct regulator_dev *rdev)
{
	struct cmo_rig *rig = rdev_get_drvdata(rdev);

	return rig_switch_rail(rig, false, &rig->failing_disables);
}

static int rig_supply_is_enabled(struct regulator_dev *rdev)
{
	return ((struct cmo_rig *)rdev_get_drvdata(rdev))->rail;
}

static int rig_supply_get_voltage(struct regulator_dev *rdev)
{
	return ((struct cmo_rig *)rdev_get_drvdata(rdev))->uv;
}

static int rig_supply_set_voltage(struct regulator_dev *rdev, int min_uv, int max_uv,
				  unsigned int *selector)
{
	struct cmo_rig *rig = rdev_get_drvdata(rdev);

	rig->uv = min_uv;
	*selector = 0;

	return 0;
}

static const struct regulator_ops rig_supply_ops = {
	.enable = rig_supply_enable,
	.disable = rig_supply_disable,
	.is_enabled = rig_supply_is_enabled,
	.get_voltage = rig_supply_get_voltage,
	.set_voltage = rig_supply_set_voltage,
};

static void rig_add_supply(struct cmo_rig *rig, struct device *dev)
{
	struct regulator_init_data *init = kunit_kzalloc(rig->test, sizeof(*init), GFP_KERNEL);
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = init,
		.driver_data = rig,
	};

	KUNIT_ASSERT_NOT_NULL(rig->test, init);
	init->constraints.always_on = rig->always_on;
	init->constraints.min_uV = rig->min_uv;
	init->constraints.max_uV = rig->max_uv;
	init->constraints.valid_ops_mask = (rig->always_on ? 0 : REGULATOR_CHANGE_STATUS) |
					   (rig->max_uv ? REGULATOR_CHANGE_VOLTAGE : 0);

	rig->regulator.name = rig->name;
	rig->regulator.ops = &rig_supply_ops;
	rig->regulator.enable_time = rig->soft_start_us;
	rig->regulator.continuous_voltage_range = true;
	rig->rdev = devm_regulator_register(dev, &rig->regulator, &config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, rig->rdev);
}

static int rig_switch_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct cmo_rig *rig = gpiochip_get_data(chip);

	if (rig->rail && rig->switch_closed != !!value)
		cmo_rig_edge(rig, value ? 'V' : 'v');
	rig->switch_closed = value;
	rig->switch_is_input = false;

	return 0;
}

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 617
static void rig_switch_set(struct gpio_chip *chip, unsigned int line, int value)
{
	rig_switch_output(chip, line, value);
}
#else
#define rig_switch_set rig_switch_output
#endif

static int rig_switch_get(struct gpio_chip *chip, unsigned int line)
{
	struct cmo_rig *rig = gpiochip_get_data(chip);

	/* As an input, the line floats high. */
	return rig->switch_is_input || rig->switch_closed;
}

static int rig_switch_direction(struct gpio_chip *chip, unsigned int line)
{
	struct cmo_rig *rig = gpiochip_get_data(chip);

	return rig->switch_is_input ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static void rig_add_switch(struct cmo_rig *rig, struct device *dev)
{
	rig->chip = (struct gpio_chip) {
		.label = rig->name,
		.parent = dev,
		.fwnode = of_fwnode_handle(dev->of_node),
		.base = -1,
		.ngpio = 1,
		.can_sleep = true,
		.get = rig_switch_get,
		.set = rig_switch_set,
		.get_direction = rig_switch_direction,
		.direction_output = rig_switch_output,
	};
	KUNIT_ASSERT_EQ(rig->test, devm_gpiochip_add_data(dev, &rig->chip, rig), 0);
}

static int rig_backlight_update(struct backlight_device *backlight)
{
	struct cmo_rig *rig = bl_get_data(backlight);
	bool lit = backlight_get_brightness(backlight);

	if (rig->lit != lit)
		cmo_rig_edge(rig, lit ? 'B' : 'b');
	rig->lit = lit;

	return 0;
}

static void rig_add_backlight(struct cmo_rig *rig, struct device *dev)
{
	static const struct backlight_ops ops = { .update_status = rig_backlight_update };
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
		.power = rig->lit ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF,
	};

	rig->backlight = devm_backlight_device_register(dev, rig->name, dev, rig, &ops, &props);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, rig->backlight);
}

static struct device *rig_device(struct cmo_rig *rig, const char *role)
{
	struct device *dev;
	char name[48];

	snprintf(name, sizeof(name), "%s-%s", rig->name, role);
	dev = kunit_device_register(rig->test, name);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, dev);

	return dev;
}

static const struct {
	const char *name;
	void (*add)(struct cmo_rig *rig, struct device *dev);
} rig_parts[RIG_NUM_PARTS] = {
	[RIG_SUPPLY] = { "regulator", rig_add_supply },
	[RIG_SWITCH] = { "gpio", rig_add_switch },
	[RIG_BACKLIGHT] = { "backlight", rig_add_backlight },
	[RIG_HOST] = { "host" },
};

/* The device tree */

KUNIT_DEFINE_ACTION_WRAPPER(rig_put_node, of_node_put, struct device_node *);

struct device_node *cmo_rig_node(struct cmo_rig *rig, struct device_node *parent,
				 const char *name)
{
	struct device_node *node = of_changeset_create_node(&rig->changes, parent, name);

	KUNIT_ASSERT_NOT_NULL(rig->test, node);
	KUNIT_ASSERT_EQ(rig->test, kunit_add_action_or_reset(rig->test, rig_put_node, node), 0);

	return node;
}

void cmo_rig_cells(struct cmo_rig *rig, struct device_node *node, const char *name,
		   const u32 *cells, size_t count)
{
	KUNIT_ASSERT_EQ(rig->test, 0,
			of_changeset_add_prop_u32_array(&rig->changes, node, name, cells, count));
}

void cmo_rig_u32(struct cmo_rig *rig, struct device_node *node, const char *name, u32 value)
{
	cmo_rig_cells(rig, node, name, &value, 1);
}

void cmo_rig_flag(struct cmo_rig *rig, struct device_node *node, const char *name)
{
	KUNIT_ASSERT_EQ(rig->test, of_changeset_add_prop_bool(&rig->changes, node, name), 0);
}

static void rig_string(struct cmo_rig *rig, struct device_node *node, const char *name,
		       const char *value)
{
	KUNIT_ASSERT_EQ(rig->test, 0,
			of_changeset_add_prop_string(&rig->changes, node, name, value));
}

void cmo_rig_string(struct cmo_rig *rig, const char *name, const char *value)
{
	rig_string(rig, rig->node, name, value);
}

/* A clock of zero leaves clock-frequency to the caller. */
struct device_node *cmo_rig_timing(struct cmo_rig *rig, const struct cmo_rig_timing *timing)
{
	struct device_node *node = cmo_rig_node(rig, rig->node, "panel-timing");

	if (timing->clock)
		cmo_rig_u32(rig, node, "clock-frequency", timing->clock);
	cmo_rig_u32(rig, node, "hactive", timing->hactive);
	cmo_rig_u32(rig, node, "hfront-porch", timing->hfront);
	cmo_rig_u32(rig, node, "hsync-len", timing->hsync);
	cmo_rig_u32(rig, node, "hback-porch", timing->hback);
	cmo_rig_u32(rig, node, "vactive", timing->vactive);
	cmo_rig_u32(rig, node, "vfront-porch", timing->vfront);
	cmo_rig_u32(rig, node, "vsync-len", timing->vsync);
	cmo_rig_u32(rig, node, "vback-porch", timing->vback);

	return node;
}

static u32 rig_phandle(struct cmo_rig *rig, enum cmo_rig_part part)
{
	return RIG_FIRST_PHANDLE + rig->id * RIG_NUM_PARTS + part;
}

/* "port" goes into the panel's node, and "port@N" into a "ports" node. */
void cmo_rig_port(struct cmo_rig *rig, const char *name, unsigned int flags)
{
	struct device_node *port, *endpoint;

	if (strchr(name, '@') && !rig->ports)
		rig->ports = cmo_rig_node(rig, rig->node, "ports");

	port = cmo_rig_node(rig, rig->ports ?: rig->node, name);
	endpoint = cmo_rig_node(rig, port, "endpoint");

	if (flags & RIG_CONNECTED)
		cmo_rig_u32(rig, endpoint, "remote-endpoint", rig_phandle(rig, RIG_HOST));
	if (flags & RIG_ODD)
		cmo_rig_flag(rig, port, "dual-lvds-odd-pixels");
	if (flags & RIG_EVEN)
		cmo_rig_flag(rig, port, "dual-lvds-even-pixels");
}

struct cmo_rig *cmo_rig_create(struct kunit *test, const struct cmo_sheet *sheet)
{
	struct cmo_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	static unsigned int next_id;
	enum cmo_rig_part part;
	struct device_node *port;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	if (!of_root)
		kunit_skip(test, "needs a device tree");

	rig->test = test;
	rig->sheet = sheet;
	rig->id = next_id++;
	rig->exact_time = exact_time;
	mutex_init(&rig->edge_lock);
	rig->uv = 5000000;
	rig->fitted[RIG_SUPPLY] = true;
	rig->fitted[RIG_BACKLIGHT] = true;
	snprintf(rig->name, sizeof(rig->name), "cmo-rig%u", rig->id);

	of_changeset_init(&rig->changes);
	/* On UML and x86 the root is empty. The regulator core then makes no dummy supply. */
	if (!of_have_populated_dt())
		rig_string(rig, of_root, "compatible", "test,board");

	rig->top = cmo_rig_node(rig, of_root, rig->name);
	rig->node = cmo_rig_node(rig, rig->top, "panel");
	cmo_rig_string(rig, "compatible", sheet->compatible);

	for (part = 0; part < RIG_NUM_PARTS; part++)
		rig->parts[part] = cmo_rig_node(rig, rig->top, rig_parts[part].name);

	cmo_rig_flag(rig, rig->parts[RIG_SWITCH], "gpio-controller");
	cmo_rig_u32(rig, rig->parts[RIG_SWITCH], "#gpio-cells", 2);

	/* The host's endpoint, a level down as on the i.MX6 */
	rig->host = rig->parts[RIG_HOST];
	rig_string(rig, rig->host, "compatible", "test,lvds-host");
	port = cmo_rig_node(rig, cmo_rig_node(rig, rig->host, "lvds-channel"), "port");
	rig->parts[RIG_HOST] = cmo_rig_node(rig, port, "endpoint");

	return rig;
}

static void rig_revert(void *data)
{
	struct cmo_rig *rig = data;

	KUNIT_EXPECT_EQ(rig->test, of_changeset_revert(&rig->changes), 0);
	of_changeset_destroy(&rig->changes);
}

static void rig_apply(struct cmo_rig *rig)
{
	const u32 gpio[] = { rig_phandle(rig, RIG_SWITCH), 0, 0 };
	enum cmo_rig_part part;

	if (rig->fitted[RIG_SUPPLY])
		cmo_rig_u32(rig, rig->node, "power-supply", rig_phandle(rig, RIG_SUPPLY));
	if (rig->fitted[RIG_SWITCH])
		cmo_rig_cells(rig, rig->node, "enable-gpios", gpio, ARRAY_SIZE(gpio));
	if (rig->fitted[RIG_BACKLIGHT])
		cmo_rig_u32(rig, rig->node, "backlight", rig_phandle(rig, RIG_BACKLIGHT));

	/* Keep the core from making devices, and from deferring for the driver. */
	of_node_set_flag(rig->top, OF_POPULATED);
	fwnode_dev_initialized(of_fwnode_handle(rig->top), true);

	KUNIT_ASSERT_EQ(rig->test, of_changeset_apply(&rig->changes), 0);
	KUNIT_ASSERT_EQ(rig->test, kunit_add_action_or_reset(rig->test, rig_revert, rig), 0);

	for (part = 0; part < RIG_NUM_PARTS; part++)
		rig->parts[part]->phandle = rig_phandle(rig, part);
}

/* The panel */

static void rig_log(void *data, const char *text, size_t length)
{
	struct cmo_rig *rig = data;
	size_t used = strlen(rig->log);
	char prefix[64];

	snprintf(prefix, sizeof(prefix), "panel-cmo-lvds %s: ", rig->name);
	if (strnstr(text, prefix, length))
		snprintf(rig->log + used, sizeof(rig->log) - used, "%.*s\n", (int)length, text);
}

static void rig_stop_log(void *rig)
{
	unregister_trace_console(rig_log, rig);
	tracepoint_synchronize_unregister();
}

/* Whatever a case did, unbinding must leave the board dark and balanced. */
static void rig_remove_panel(void *data)
{
	struct cmo_rig *rig = data;

	of_platform_device_destroy(&rig->pdev->dev, NULL);

	if (!rig->panel)
		return;

	KUNIT_EXPECT_FALSE(rig->test, rig->lit);
	KUNIT_EXPECT_FALSE(rig->test, rig->switch_closed);
	if (rig->rdev)
		KUNIT_EXPECT_EQ(rig->test, rig->rdev->use_count, rig->always_on);
}

void cmo_rig_register(struct cmo_rig *rig, enum cmo_rig_part part)
{
	struct device *dev = rig_device(rig, rig_parts[part].name);

	dev->of_node = rig->parts[part];
	rig_parts[part].add(rig, dev);

	/* The panel has to go before a supplier that came after it. */
	if (rig->pdev) {
		kunit_remove_action(rig->test, rig_remove_panel, rig);
		KUNIT_ASSERT_EQ(rig->test, 0,
				kunit_add_action_or_reset(rig->test, rig_remove_panel, rig));
	}
}

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 703
static void rig_put_panel(struct cmo_rig *rig)
{
}
#else
/* The tests use a panel only while it is bound, so they let it be freed with its device. */
static void rig_put_panel(struct cmo_rig *rig)
{
	drm_panel_put(rig->panel);
	KUNIT_EXPECT_EQ_MSG(rig->test, kref_read(&rig->panel->refcount), 2,
			    "only the device and DRM's list may hold the panel");
}
#endif

/* Probe unless bound. This, unlike adding a device, returns probe's result. */
int cmo_rig_attach(struct cmo_rig *rig)
{
	struct device_driver *driver = driver_find("panel-cmo-lvds", &platform_bus_type);
	int ret;

	KUNIT_ASSERT_NOT_NULL_MSG(rig->test, driver, "load panel-cmo-lvds first");

	ret = device_driver_attach(driver, &rig->pdev->dev);
	if (ret && ret != -EBUSY)
		return ret == -EAGAIN ? -EPROBE_DEFER : ret;

	rig->panel = of_drm_find_panel(rig->node);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, rig->panel);
	rig_put_panel(rig);

	return 0;
}

int cmo_rig_probe(struct cmo_rig *rig)
{
	struct kunit *test = rig->test;
	enum cmo_rig_part part;

	rig_apply(rig);

	for (part = 0; part < RIG_HOST; part++)
		if (rig->fitted[part] && !rig->late[part])
			cmo_rig_register(rig, part);

	KUNIT_ASSERT_EQ(test, register_trace_console(rig_log, rig), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, rig_stop_log, rig), 0);

	rig->probe_began = ktime_get_boottime();
	rig->pdev = of_platform_device_create(rig->node, rig->name, NULL);
	rig->probe_ended = ktime_get_boottime();
	KUNIT_ASSERT_NOT_NULL(test, rig->pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, rig_remove_panel, rig), 0);

	return cmo_rig_attach(rig);
}

void cmo_rig_expect_refusal(struct cmo_rig *rig, const char *message)
{
	KUNIT_EXPECT_LT_MSG(rig->test, cmo_rig_probe(rig), 0, "wanted: %s", message);
	KUNIT_EXPECT_TRUE(rig->test, IS_ERR(of_drm_find_panel(rig->node)));
	KUNIT_EXPECT_STREQ(rig->test, rig->edges, "");
	KUNIT_EXPECT_TRUE_MSG(rig->test, cmo_rig_logged(rig, message),
			      "wanted \"%s\" in:\n%s", message, rig->log);
}

/* The host */

struct device *cmo_rig_display(struct cmo_rig *rig)
{
	rig->display = rig->display ?: rig_device(rig, "display");

	return rig->display;
}

/* A connector that holds the panel's modes, in probed_modes. */
struct drm_connector *cmo_rig_connector(struct cmo_rig *rig)
{
	static const struct drm_driver driver = { .driver_features = DRIVER_MODESET };
	static const struct drm_connector_funcs funcs;
	struct rig_display {
		struct drm_device drm;
		struct drm_connector connector;
	} *display;
	struct kunit *test = rig->test;
	int count;

	display = devm_drm_dev_alloc(cmo_rig_display(rig), &driver, struct rig_display, drm);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, display);
	KUNIT_ASSERT_EQ(test, drmm_mode_config_init(&display->drm), 0);
	KUNIT_ASSERT_EQ(test, 0, drmm_connector_init(&display->drm, &display->connector, &funcs,
						     rig->panel->connector_type, NULL));
	KUNIT_ASSERT_EQ(test, 0,
			drm_connector_set_orientation_from_panel(&display->connector, rig->panel));

	mutex_lock(&display->drm.mode_config.mutex);
	count = drm_panel_get_modes(rig->panel, &display->connector);
	mutex_unlock(&display->drm.mode_config.mutex);
	KUNIT_ASSERT_EQ(test, count, list_count_nodes(&display->connector.probed_modes));

	return &display->connector;
}

KUNIT_DEFINE_ACTION_WRAPPER(rig_put_regulator, regulator_put, struct regulator *);

struct regulator *cmo_rig_other_consumer(struct cmo_rig *rig)
{
	struct regulator *supply = regulator_get_optional(NULL, rig->name);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, supply);
	KUNIT_ASSERT_EQ(rig->test, 0,
			kunit_add_action_or_reset(rig->test, rig_put_regulator, supply));

	return supply;
}

/* As user space does, through bl_power and brightness */
void cmo_rig_write_backlight(struct cmo_rig *rig, int power, int brightness)
{
	rig->backlight->props.power = power;
	KUNIT_EXPECT_EQ(rig->test, backlight_device_set_brightness(rig->backlight, brightness), 0);
}

/* Like the panel bridge, this carries on whatever the calls return. */
void cmo_rig_on(struct cmo_rig *rig)
{
	drm_panel_prepare(rig->panel);
	cmo_rig_edge(rig, 'S');
	drm_panel_enable(rig->panel);
}

void cmo_rig_off(struct cmo_rig *rig)
{
	drm_panel_disable(rig->panel);
	cmo_rig_edge(rig, 's');
	drm_panel_unprepare(rig->panel);
}

/* Checks */

unsigned int cmo_rig_logged(struct cmo_rig *rig, const char *text)
{
	unsigned int count = 0;
	const char *at;

	for (at = strstr(rig->log, text); at; at = strstr(at + 1, text))
		count++;

	return count;
}

/* Never less than @ms, and in exact time under 1 ms more. */
void cmo_rig_expect_wait(struct cmo_rig *rig, ktime_t from, ktime_t to, unsigned int ms)
{
	s64 us = ktime_us_delta(to, from);

	KUNIT_EXPECT_GE_MSG(rig->test, us, ms * USEC_PER_MSEC, "edges: %s", rig->edges);
	if (exact_time)
		KUNIT_EXPECT_LT_MSG(rig->test, us, (ms + 1) * USEC_PER_MSEC, "edges: %s",
				    rig->edges);
}

/* The same, between two edges given by their places in the record. */
void cmo_rig_expect_gap(struct cmo_rig *rig, unsigned int from, unsigned int to,
			unsigned int ms)
{
	cmo_rig_expect_wait(rig, rig->edge_at[from], rig->edge_at[to], ms);
}

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 613
MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING);
#else
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
#endif
MODULE_DESCRIPTION("KUnit tests for the Chi Mei LVDS panel driver");
MODULE_LICENSE("GPL");
