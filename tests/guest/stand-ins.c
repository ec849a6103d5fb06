// SPDX-License-Identifier: GPL-2.0-only
/* The parts of a board that no test is about, reduced to what their users need. */

#include <linux/clk.h>
#include <linux/clk-provider.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/io.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/reset-controller.h>
#include <linux/version.h>

/* "test,clock": one clock that makes any rate */

static unsigned int slow_ms;
module_param(slow_ms, uint, 0644);
MODULE_PARM_DESC(slow_ms, "Time that the clock takes to start and to stop");

static unsigned long clock_hz;

static void clock_stop(struct clk_hw *hw)
{
	if (slow_ms)
		usleep_range(slow_ms * USEC_PER_MSEC, slow_ms * USEC_PER_MSEC + 1);
}

static int clock_start(struct clk_hw *hw)
{
	clock_stop(hw);

	return 0;
}

static int clock_accept(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int clock_set(struct clk_hw *hw, unsigned long hz, unsigned long parent_hz)
{
	clock_hz = hz;

	return 0;
}

static unsigned long clock_get(struct clk_hw *hw, unsigned long parent_hz)
{
	return clock_hz;
}

static const struct clk_ops clock_ops = {
	.determine_rate = clock_accept,
	.set_rate = clock_set,
	.recalc_rate = clock_get,
	.prepare = clock_start,
	.unprepare = clock_stop,
};

static struct clk_hw clock = {
	.init = CLK_HW_INIT_NO_PARENT("any-rate", &clock_ops, 0),
};

static int add_clock(struct device *dev)
{
	return devm_clk_hw_register(dev, &clock) ?:
	       devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &clock);
}

/* "test,gpio": outputs that only the trace sees, numbered from first-line */

static int gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return 0;
}

/* Drivers ask only at probe, for what a boot loader left. */
static int gpio_get(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 617
static void gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
}
#else
#define gpio_set gpio_output
#endif

static int add_gpio(struct device *dev)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	u32 base, count;

	if (!chip)
		return -ENOMEM;
	if (of_property_read_u32(dev->of_node, "first-line", &base) ||
	    of_property_read_u32(dev->of_node, "ngpios", &count))
		return -EINVAL;

	chip->parent = dev;
	chip->base = base;
	chip->ngpio = count;
	chip->get = gpio_get;
	chip->set = gpio_set;
	chip->direction_output = gpio_output;

	return devm_gpiochip_add_data(dev, chip, NULL);
}

/*
 * "test,i2c": a bus as slow as its clock-frequency. Every address has the same
 * registers, and reads = <register value>... fixes what some of them read as.
 */

struct bus {
	struct i2c_adapter adapter;
	u8 registers[256];
};

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct bus *bus = container_of(adapter, struct bus, adapter);
	struct device_node *node = adapter->dev.of_node;
	struct i2c_msg *message;
	u32 reg, value, bits = 1, hz = I2C_MAX_STANDARD_MODE_FREQ;
	u8 at = 0;
	int i;

	for (i = 0; !of_property_read_u32_index(node, "reads", i, &reg) &&
	     !of_property_read_u32_index(node, "reads", i + 1, &value); i += 2)
		bus->registers[(u8)reg] = value;

	for (message = messages; message < messages + count; message++) {
		/* A start, then the address and each byte with their acknowledgements */
		bits += 1 + 9 * (1 + message->len);
		for (i = 0; i < message->len; i++) {
			if (message->flags & I2C_M_RD)
				message->buf[i] = bus->registers[at++];
			else if (i)
				bus->registers[at++] = message->buf[i];
			else
				at = message->buf[0];
		}
	}

	of_property_read_u32(node, "clock-frequency", &hz);
	value = DIV_ROUND_UP(bits * USEC_PER_MSEC, hz / MSEC_PER_SEC);
	usleep_range(value, value + 1);

	return count;
}

static u32 bus_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static int add_i2c(struct device *dev)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = bus_transfer,
		.functionality = bus_functions,
	};
	struct bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;

	strscpy(bus->adapter.name, "stand-in", sizeof(bus->adapter.name));
	bus->adapter.algo = &algorithm;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &bus->adapter);
}

/*
 * "test,pfd": the i.MX6's PFD0, whose driver writes to set and clear registers that
 * RAM lacks. This puts the divider for the rate that it chose where it reads it back.
 */

#define PFD_BASE_HZ	(18 * 528000000ULL)

static void __iomem *pfd;

static int pfd_changes(struct notifier_block *nb, unsigned long event, void *data)
{
	u32 hz = ((struct clk_notifier_data *)data)->new_rate;

	if (event == PRE_RATE_CHANGE)
		writeb(DIV_ROUND_CLOSEST_ULL(PFD_BASE_HZ, hz), pfd);

	return NOTIFY_OK;
}

static int add_pfd(struct device *dev)
{
	static struct notifier_block notifier = { .notifier_call = pfd_changes };
	struct clk *clk = devm_clk_get(dev, NULL);

	pfd = devm_platform_ioremap_resource(to_platform_device(dev), 0);

	return PTR_ERR_OR_ZERO(pfd) ?: PTR_ERR_OR_ZERO(clk) ?:
	       devm_clk_notifier_register(dev, clk, &notifier);
}

/* "test,reset": resets that are over at once */

static int reset_line(struct reset_controller_dev *controller, unsigned long line)
{
	return 0;
}

static int add_reset(struct device *dev)
{
	static const struct reset_control_ops ops = { .reset = reset_line };
	struct reset_controller_dev *controller;

	controller = devm_kzalloc(dev, sizeof(*controller), GFP_KERNEL);
	if (!controller)
		return -ENOMEM;

	controller->ops = &ops;
	controller->of_node = dev->of_node;
	controller->nr_resets = U16_MAX;

	return devm_reset_controller_register(dev, controller);
}

/* "test,pads": the driver core claims a node's default pads before its probe. */

static int add_pads(struct device *dev)
{
	return 0;
}

/*
 * "test,sensor": turns its vdd-supply on for 10 ms in every 100, through a suspend and a
 * reboot too. It stops after a minute, so that a wait which depends on it ends.
 */

#define SENSOR_PULSES	600

static int poll_sensor(void *supply)
{
	int i;

	for (i = 0; i < SENSOR_PULSES && !regulator_enable(supply); i++) {
		usleep_range_state(10000, 10000, TASK_IDLE);
		regulator_disable(supply);
		usleep_range_state(90000, 90000, TASK_IDLE);
	}

	return 0;
}

static int add_sensor(struct device *dev)
{
	struct regulator *supply = devm_regulator_get(dev, "vdd");

	return PTR_ERR_OR_ZERO(supply) ?:
	       PTR_ERR_OR_ZERO(kthread_run(poll_sensor, supply, "sensor"));
}

static const struct of_device_id stand_in_match[] = {
	{ .compatible = "test,clock", .data = add_clock },
	{ .compatible = "test,gpio", .data = add_gpio },
	{ .compatible = "test,i2c", .data = add_i2c },
	{ .compatible = "test,pads", .data = add_pads },
	{ .compatible = "test,pfd", .data = add_pfd },
	{ .compatible = "test,reset", .data = add_reset },
	{ .compatible = "test,sensor", .data = add_sensor },
	{ }
};

static int stand_in_probe(struct platform_device *pdev)
{
	int (*add)(struct device *dev) = device_get_match_data(&pdev->dev);

	return add(&pdev->dev);
}

static struct platform_driver stand_in_driver = {
	.probe = stand_in_probe,
	.driver = {
		.name = "stand-in",
		.of_match_table = stand_in_match,
	},
};
module_platform_driver(stand_in_driver);

MODULE_DESCRIPTION("Stand-ins for the emulated boards");
MODULE_LICENSE("GPL");
