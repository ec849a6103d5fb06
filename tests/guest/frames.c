// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays the frame ends of a display controller whose registers are RAM. All
 * that it knows of the controller is in a "test,frames" node:
 *
 *   controller      the controller's node, for its registers and interrupt
 *   interrupt-if    <offset mask>: no interrupt while these bits are clear
 *   at-frame-end    <offset clear set>...: done before the interrupt
 *   after-handler   the same, after it
 *   while-polled    the same, at each tick: for a driver that spins on a bit
 *   htotal, vtotal  <offset shift width bias>...: fields that add up to each
 *   pixel-clock     the controller's name for it; without one, 60 Hz
 *   write-only-clock   its registers read back wrong from RAM
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/platform_device.h>
#include <linux/timer.h>

#define IDLE_FRAME_NS	16666667
#define MAX_CELLS	64

struct cells {
	u32 at[MAX_CELLS];
	int count;
};

struct player {
	void __iomem *registers;
	int irq;
	struct cells interrupt_if, at_frame_end, after_handler, while_polled, htotal, vtotal;
	struct timer_list tick;
	struct clk *clock;
	struct notifier_block notifier;
	unsigned long written_hz;
};

static void change(struct player *player, const struct cells *list)
{
	const u32 *cell;

	for (cell = list->at; cell < list->at + list->count; cell += 3)
		writel((readl(player->registers + cell[0]) & ~cell[1]) | cell[2],
		       player->registers + cell[0]);
}

/* Zero until the driver has set a mode */
static u32 total(struct player *player, const struct cells *list)
{
	u32 sum = 0, bias = 0;
	const u32 *cell;

	for (cell = list->at; cell < list->at + list->count; cell += 4) {
		sum += (readl(player->registers + cell[0]) >> cell[1]) & (BIT(cell[2]) - 1);
		bias += cell[3];
	}

	return sum ? sum + bias : 0;
}

static unsigned long pixel_hz(struct player *player)
{
	return player->written_hz ?: clk_get_rate(player->clock);
}

static u64 frame_ns(struct player *player)
{
	u64 pixels = total(player, &player->htotal) * total(player, &player->vtotal);
	unsigned long hz = pixels ? pixel_hz(player) : 0;

	return hz ? div64_ul(pixels * NSEC_PER_SEC, hz) : IDLE_FRAME_NS;
}

/* A kernel thread, because user space is frozen while the host resumes. */
static int play(void *data)
{
	struct player *player = data;
	const struct cells *gate = &player->interrupt_if;
	ktime_t end = ktime_get();

	while (!kthread_should_stop()) {
		end = max_t(ktime_t, ktime_add_ns(end, frame_ns(player)), ktime_get());
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);

		change(player, &player->at_frame_end);
		if (!gate->count || readl(player->registers + gate->at[0]) & gate->at[1])
			irq_set_irqchip_state(player->irq, IRQCHIP_STATE_PENDING, true);
		usleep_range_state(50, 50, TASK_IDLE);
		change(player, &player->after_handler);
	}

	return 0;
}

static void tick(struct timer_list *timer)
{
	struct player *player = container_of(timer, struct player, tick);

	change(player, &player->while_polled);
	if (player->while_polled.count)
		mod_timer(timer, jiffies + 1);
}

static int note_rate(struct notifier_block *nb, unsigned long event, void *data)
{
	if (event == PRE_RATE_CHANGE)
		container_of(nb, struct player, notifier)->written_hz =
			((struct clk_notifier_data *)data)->new_rate;

	return NOTIFY_OK;
}

static ssize_t scan_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct player *player = dev_get_drvdata(dev);

	if (!total(player, &player->htotal))
		return 0;

	return sysfs_emit(buf, "clock: %lu\nhtotal: %u\nvtotal: %u\n", pixel_hz(player),
			  total(player, &player->htotal), total(player, &player->vtotal));
}
static DEVICE_ATTR_RO(scan);

static struct attribute *frames_attrs[] = { &dev_attr_scan.attr, NULL };
ATTRIBUTE_GROUPS(frames);

static void read_cells(struct device *dev, const char *name, struct cells *list)
{
	list->count = max(0, of_property_read_variable_u32_array(dev->of_node, name, list->at,
								 1, MAX_CELLS));
}

static int frames_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *controller = of_parse_phandle(dev->of_node, "controller", 0);
	struct player *player = devm_kzalloc(dev, sizeof(*player), GFP_KERNEL);
	struct resource first;
	const char *clock;

	if (!player)
		return -ENOMEM;
	if (!of_device_is_available(controller))
		return -ENODEV;

	if (!of_property_read_string(dev->of_node, "pixel-clock", &clock)) {
		player->clock = devm_get_clk_from_child(dev, controller, clock);
		if (IS_ERR(player->clock))
			return PTR_ERR(player->clock);
	}

	player->notifier.notifier_call = note_rate;
	if (of_property_read_bool(dev->of_node, "write-only-clock"))
		clk_notifier_register(player->clock, &player->notifier);

	read_cells(dev, "interrupt-if", &player->interrupt_if);
	read_cells(dev, "at-frame-end", &player->at_frame_end);
	read_cells(dev, "after-handler", &player->after_handler);
	read_cells(dev, "while-polled", &player->while_polled);
	read_cells(dev, "htotal", &player->htotal);
	read_cells(dev, "vtotal", &player->vtotal);

	/* Offsets count from the first register block, and may reach later ones. */
	if (of_address_to_resource(controller, 0, &first))
		return -EINVAL;
	player->registers = devm_ioremap(dev, first.start, SZ_4M);
	player->irq = of_irq_get(controller, 0);
	platform_set_drvdata(pdev, player);

	timer_setup(&player->tick, tick, 0);
	tick(&player->tick);

	return PTR_ERR_OR_ZERO(kthread_run(play, player, "frames"));
}

static const struct of_device_id frames_match[] = {
	{ .compatible = "test,frames" },
	{ }
};

static struct platform_driver frames_driver = {
	.probe = frames_probe,
	.driver = {
		.name = "frames",
		.of_match_table = frames_match,
		.dev_groups = frames_groups,
		.suppress_bind_attrs = true,
	},
};
builtin_platform_driver(frames_driver);

MODULE_DESCRIPTION("Frame ends for the emulated boards");
MODULE_LICENSE("GPL");
