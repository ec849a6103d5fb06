// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts of the pins board that QEMU does not have: the LCDIF's frame end,
 * the LDB's clock, and a suspend that stops the monotonic clock. It also
 * prints the trace once the last device has shut down.
 */

#include <linux/clk-provider.h>
#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/suspend.h>

#define LCDIF_INT_STATUS	0x24
#define LCDIF_INT_ENABLE	0x28
#define LCDIF_INT_VBLANK	BIT(2)
#define LCDIF_LAYER		0x214
#define LCDIF_LAYER_LOADING	BIT(30)
#define FRAME_US		16667

static unsigned int slow_ms;
module_param(slow_ms, uint, 0644);
MODULE_PARM_DESC(slow_ms, "Time that the LDB's clock takes to start and to stop");

/* A kernel thread, because user space is frozen while the host resumes. */
static int play_frames(void *node)
{
	void __iomem *lcdif = of_iomap(node, 0);
	int irq = of_irq_get(node, 0);

	while (!kthread_should_stop()) {
		usleep_range_state(FRAME_US, FRAME_US, TASK_IDLE);

		writel(readl(lcdif + LCDIF_LAYER) & ~LCDIF_LAYER_LOADING, lcdif + LCDIF_LAYER);
		if (readl(lcdif + LCDIF_INT_ENABLE) & LCDIF_INT_VBLANK) {
			writel(LCDIF_INT_VBLANK, lcdif + LCDIF_INT_STATUS);
			irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
		}
	}
	iounmap(lcdif);

	return 0;
}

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

static unsigned long clock_hz;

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
	.init = CLK_HW_INIT_NO_PARENT("ldb", &clock_ops, 0),
};

static int sleep_until_alarm(suspend_state_t state)
{
	wfi();

	return 0;
}

static const struct platform_suspend_ops suspend_ops = {
	.valid = suspend_valid_only_mem,
	.enter = sleep_until_alarm,
};

static int print_trace(struct sys_off_data *data)
{
	ftrace_dump(DUMP_ALL);

	return NOTIFY_DONE;
}

static int pins_board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *node;

	for_each_compatible_node(node, NULL, "fsl,imx8mp-lcdif")
		if (of_device_is_available(node))
			kthread_run(play_frames, of_node_get(node), "frames");

	suspend_set_ops(&suspend_ops);

	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, print_trace, NULL) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, print_trace, NULL) ?:
	       devm_clk_hw_register(dev, &clock) ?:
	       devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &clock);
}

static const struct of_device_id pins_board_match[] = {
	{ .compatible = "test,pins-board" },
	{ }
};

static struct platform_driver pins_board_driver = {
	.probe = pins_board_probe,
	.driver = {
		.name = "pins-board",
		.of_match_table = pins_board_match,
		.suppress_bind_attrs = true,
	},
};

/* No exit: suspend operations cannot be taken back. */
builtin_platform_driver(pins_board_driver);

MODULE_DESCRIPTION("Glue for the emulated pins board");
MODULE_LICENSE("GPL");
