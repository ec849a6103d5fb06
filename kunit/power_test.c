// SPDX-License-Identifier: GPL-2.0-only
/* The power sequence. rig.h explains the strings of edges. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>

#include "../cmo-lvds/power.h"
#include "rig.h"

CMO_SHEET_PARAMS;

static struct cmo_rig *board(struct kunit *test)
{
	return cmo_rig_create(test, test->param_value);
}

static struct cmo_rig *probed(struct cmo_rig *rig)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, cmo_rig_probe(rig), 0, "%s", rig->log);

	return rig;
}

static struct cmo_rig *left_on(struct cmo_rig *rig)
{
	rig->rail = true;
	rig->switch_closed = rig->fitted[RIG_SWITCH];
	rig->lit = rig->fitted[RIG_BACKLIGHT];

	return probed(rig);
}

static void cycle(struct cmo_rig *rig)
{
	cmo_rig_on(rig);
	cmo_rig_off(rig);
}

/* Checks the waits of "VSBbsv", starting at edge @v. */
static void expect_cycle(struct cmo_rig *rig, unsigned int v)
{
	cmo_rig_expect_gap(rig, v, v + 1, rig->sheet->rise_ms);
	cmo_rig_expect_gap(rig, v + 1, v + 2, rig->sheet->light_ms);
	cmo_rig_expect_gap(rig, v + 3, v + 4, rig->sheet->dark_ms);
	cmo_rig_expect_gap(rig, v + 4, v + 5, 0);
}

static void expect_no_off_time(struct cmo_rig *rig)
{
	ktime_t start = ktime_get_boottime();

	drm_panel_prepare(rig->panel);
	cmo_rig_expect_wait(rig, start, ktime_get_boottime(), rig->sheet->rise_ms);
}

static void cold_start_and_quick_restart(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cycle(rig);
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsvVSBbsv");
	cmo_rig_expect_wait(rig, rig->probe_began, rig->edge_at[0], rig->sheet->off_ms);
	expect_cycle(rig, 0);
	cmo_rig_expect_gap(rig, 5, 6, rig->sheet->off_ms);
	expect_cycle(rig, 6);
	KUNIT_EXPECT_STREQ(test, rig->log, "");
}

static void only_the_rest_of_the_off_time_is_slept(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cycle(rig);
	msleep(300);
	cycle(rig);
	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsvVSBbsv");
	cmo_rig_expect_gap(rig, 5, 6, rig->sheet->off_ms);

	msleep(rig->sheet->off_ms);
	expect_no_off_time(rig);
}

static void load_switch_is_last_on_and_first_off(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->fitted[RIG_SWITCH] = true;
	cycle(probed(rig));
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "RVSBbsvrRVSBbsvr");
	expect_cycle(rig, 1);
	cmo_rig_expect_gap(rig, 6, 9, rig->sheet->off_ms);
}

static void backlight_is_optional(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->fitted[RIG_BACKLIGHT] = false;
	cycle(probed(rig));
	KUNIT_EXPECT_STREQ(test, rig->edges, "VSsv");
}

/* Straight to the callbacks, as a core that tracks no state would call. */
static void repeated_calls_do_nothing(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));
	const struct drm_panel_funcs *funcs = rig->panel->funcs;

	drm_panel_prepare(rig->panel);
	KUNIT_EXPECT_EQ(test, funcs->prepare(rig->panel), 0);
	KUNIT_EXPECT_EQ(test, rig->rdev->use_count, 1);
	cmo_rig_edge(rig, 'S');

	drm_panel_enable(rig->panel);
	drm_panel_enable(rig->panel);
	KUNIT_EXPECT_EQ(test, funcs->enable(rig->panel), 0);
	KUNIT_EXPECT_EQ(test, funcs->prepare(rig->panel), 0);

	drm_panel_disable(rig->panel);
	KUNIT_EXPECT_EQ(test, funcs->disable(rig->panel), 0);
	cmo_rig_edge(rig, 's');

	drm_panel_unprepare(rig->panel);
	KUNIT_EXPECT_EQ(test, funcs->unprepare(rig->panel), 0);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsv");
	expect_cycle(rig, 0);
	cmo_rig_expect_gap(rig, 2, 3, 0);
}

static void calls_before_prepare_do_nothing(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	drm_panel_enable(rig->panel);
	drm_panel_disable(rig->panel);
	drm_panel_unprepare(rig->panel);
	KUNIT_EXPECT_STREQ(test, rig->edges, "");

	cycle(rig);
	KUNIT_EXPECT_STREQ(test, rig->edges, "VSBbsv");
}

static void unprepare_without_disable(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cmo_rig_on(rig);
	drm_panel_unprepare(rig->panel);
	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbv");
	cmo_rig_expect_gap(rig, 3, 4, 0);

	drm_panel_disable(rig->panel);
	cycle(rig);
	KUNIT_EXPECT_STREQ(test, rig->edges, "VSBbvVSBbsv");
}

static void enable_again_without_unprepare(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cmo_rig_on(rig);
	drm_panel_disable(rig->panel);
	cmo_rig_edge(rig, 'S');
	drm_panel_enable(rig->panel);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbSB");
	cmo_rig_expect_gap(rig, 4, 5, rig->sheet->light_ms);
}

static void failed_enable_stays_dark_and_recovers(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->fitted[RIG_SWITCH] = true;
	rig->failing_enables = 1;
	cycle(probed(rig));
	KUNIT_EXPECT_STREQ(test, rig->edges, "Ss");
	KUNIT_EXPECT_FALSE(test, rig->switch_closed);
	KUNIT_EXPECT_EQ(test, rig->rdev->use_count, 0);
	KUNIT_EXPECT_EQ(test, cmo_rig_logged(rig, "cannot enable power-supply"), 1);

	cycle(rig);
	KUNIT_ASSERT_STREQ(test, rig->edges, "SsRVSBbsvr");
	expect_cycle(rig, 3);
}

static void failed_disable_is_retried_at_once(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	rig->failing_disables = 1;
	cycle(rig);
	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsv");
	expect_cycle(rig, 0);
}

static void stuck_supply_recovers_on_the_next_cycle(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	rig->failing_disables = UINT_MAX;
	cycle(rig);
	KUNIT_EXPECT_STREQ(test, rig->edges, "VSBbs");
	KUNIT_EXPECT_EQ(test, cmo_rig_logged(rig, "cannot disable power-supply"), 1);

	rig->failing_disables = 0;
	cycle(rig);
	KUNIT_EXPECT_STREQ(test, rig->edges, "VSBbsSBbsv");
	KUNIT_EXPECT_EQ(test, rig->rdev->use_count, 0);
}

static void expect_unswitchable(struct cmo_rig *rig)
{
	rig->rail = true;
	cycle(probed(rig));
	expect_no_off_time(rig);
	drm_panel_unprepare(rig->panel);

	KUNIT_EXPECT_STREQ(rig->test, rig->edges, "SBbs");
	KUNIT_EXPECT_EQ(rig->test, cmo_rig_logged(rig, "Vcc stays on"), 1);
}

static void always_on_supply(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->always_on = true;
	expect_unswitchable(rig);
}

static void missing_supply(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->fitted[RIG_SUPPLY] = false;
	expect_unswitchable(rig);
}

static void always_on_supply_with_load_switch(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->fitted[RIG_SWITCH] = true;
	rig->switch_is_input = true;
	rig->always_on = true;
	rig->rail = true;
	cycle(probed(rig));
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsvVSBbsv");
	cmo_rig_expect_wait(rig, rig->probe_began, rig->edge_at[0], rig->sheet->off_ms);
	cmo_rig_expect_gap(rig, 5, 6, rig->sheet->off_ms);
	KUNIT_EXPECT_STREQ(test, rig->log, "");
}

static void shared_supply_counts_from_the_real_cut(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));
	struct regulator *other = cmo_rig_other_consumer(rig);

	KUNIT_ASSERT_EQ(test, regulator_enable(other), 0);
	expect_no_off_time(rig);
	drm_panel_unprepare(rig->panel);

	msleep(400);
	KUNIT_ASSERT_EQ(test, regulator_disable(other), 0);
	msleep(200);
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VvVSBbsv");
	cmo_rig_expect_gap(rig, 1, 2, rig->sheet->off_ms);
}

static void shared_supply_behind_an_open_switch(struct kunit *test)
{
	struct cmo_rig *rig = board(test);
	struct regulator *other;

	rig->fitted[RIG_SWITCH] = true;
	cycle(probed(rig));

	other = cmo_rig_other_consumer(rig);
	KUNIT_ASSERT_EQ(test, regulator_enable(other), 0);
	msleep(300);
	KUNIT_ASSERT_EQ(test, regulator_disable(other), 0);
	cmo_rig_on(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "RVSBbsvrRrRVSB");
	cmo_rig_expect_gap(rig, 6, 11, rig->sheet->off_ms);
}

struct pulse {
	struct delayed_work work;
	struct regulator *supply;
	bool stays_on;
};

static void send_pulse(struct work_struct *work)
{
	struct pulse *pulse = container_of(work, struct pulse, work.work);

	if (!regulator_enable(pulse->supply) && !pulse->stays_on)
		regulator_disable(pulse->supply);
}

/* Returns the off time that debugfs then shows. */
static s64 wake_during_pulse(struct cmo_rig *rig, unsigned int early_ms, bool stays_on)
{
	struct pulse pulse = { .supply = cmo_rig_other_consumer(rig), .stays_on = stays_on };
	struct cmo_power *power = platform_get_drvdata(rig->pdev);

	cycle(rig);
	INIT_DELAYED_WORK_ONSTACK(&pulse.work, send_pulse);
	schedule_delayed_work(&pulse.work, msecs_to_jiffies(rig->sheet->off_ms - early_ms));
	cmo_rig_on(rig);
	flush_delayed_work(&pulse.work);
	destroy_delayed_work_on_stack(&pulse.work);
	if (stays_on)
		regulator_disable(pulse.supply);

	return power->status.last_ns[CMO_OFF_TIME];
}

/* The neighbour does not sleep, so the driver runs only after the pulse. */
static void short_pulse_ends_the_off_time(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	KUNIT_EXPECT_LT(test, wake_during_pulse(rig, 300, false), 0);
	if (rig->exact_time) {
		KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsvVvVSB");
		cmo_rig_expect_gap(rig, 7, 8, 0);
	}
}

/* The core reports an edge only after the soft start, which outlasts the wait here. */
static void edge_that_is_reported_late(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->soft_start_us = 400 * USEC_PER_MSEC;
	KUNIT_EXPECT_LT(test, wake_during_pulse(probed(rig), 300, true), 0);
}

static void off_time_ignores_the_timer_slack(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));
	u64 slack_ns = current->timer_slack_ns;

	cycle(rig);
	current->timer_slack_ns = 500 * NSEC_PER_MSEC;
	cmo_rig_on(rig);
	current->timer_slack_ns = slack_ns;

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsvVSB");
	cmo_rig_expect_gap(rig, 5, 6, rig->sheet->off_ms);
}

static struct cmo_rig *with_soft_start(struct kunit *test, unsigned int ms, bool load_switch)
{
	struct cmo_rig *rig = board(test);

	rig->fitted[RIG_SWITCH] = load_switch;
	rig->soft_start_us = ms * USEC_PER_MSEC;
	cmo_rig_u32(rig, rig->parts[RIG_SUPPLY], "regulator-enable-ramp-delay", rig->soft_start_us);
	cmo_rig_on(probed(rig));

	return rig;
}

static void soft_start_counts_towards_the_rise(struct kunit *test)
{
	struct cmo_rig *rig = with_soft_start(test, 3, false);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSB");
	cmo_rig_expect_gap(rig, 0, 1, rig->sheet->rise_ms);
	KUNIT_EXPECT_STREQ(test, rig->log, "");

	/* Behind a load switch, Vcc only starts to rise afterwards. */
	rig = with_soft_start(test, 3, true);
	KUNIT_ASSERT_STREQ(test, rig->edges, "RVSB");
	cmo_rig_expect_gap(rig, 1, 2, rig->sheet->rise_ms);

	rig = with_soft_start(test, rig->sheet->rise_ms + 1, false);
	KUNIT_EXPECT_EQ(test, cmo_rig_logged(rig, "the soft start of power-supply"), 1);
}

static void forced_cut_keeps_the_backlight_dark(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	drm_panel_prepare(rig->panel);
	KUNIT_ASSERT_EQ(test, regulator_force_disable(cmo_rig_other_consumer(rig)), 0);
	drm_panel_enable(rig->panel);
	drm_panel_unprepare(rig->panel);
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VvVSBbsv");
	cmo_rig_expect_gap(rig, 1, 2, rig->sheet->off_ms);
}

static void silent_cut_gets_the_whole_off_time(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->rail = true;
	probed(rig);
	KUNIT_EXPECT_EQ_MSG(test, rig->rdev->use_count, 0, "a dark panel held the rail");

	/* As the regulator core does to an unused supply */
	rig->rdev->desc->ops->disable(rig->rdev);
	cmo_rig_on(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "vVSB");
	cmo_rig_expect_gap(rig, 0, 1, rig->sheet->off_ms);
}

static void boot_loader_hands_over(struct kunit *test)
{
	struct cmo_rig *rig;
	int with_switch;

	for (with_switch = 0; with_switch < 2; with_switch++) {
		rig = board(test);
		rig->fitted[RIG_SWITCH] = with_switch;
		left_on(rig);
		KUNIT_EXPECT_STREQ(test, rig->edges, "");
		KUNIT_EXPECT_EQ(test, rig->rdev->use_count, 1);

		cycle(rig);
		KUNIT_ASSERT_STREQ(test, rig->edges, with_switch ? "bSBbsvr" : "bSBbsv");
		cmo_rig_expect_gap(rig, 0, 1, rig->sheet->dark_ms + rig->sheet->rise_ms);
		cmo_rig_expect_gap(rig, 1, 2, rig->sheet->light_ms);
	}
}

/* As a script does, a moment before the driver is called */
static void dim(struct cmo_rig *rig)
{
	cmo_rig_write_backlight(rig, BACKLIGHT_POWER_ON, 0);
}

static void dimmed_just_before_the_first_modeset(struct kunit *test)
{
	struct cmo_rig *rig = left_on(board(test));

	dim(rig);
	cmo_rig_on(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "bS");
	cmo_rig_expect_gap(rig, 0, 1, rig->sheet->dark_ms + rig->sheet->rise_ms);
}

static void dimmed_just_before_a_power_off(struct kunit *test)
{
	struct cmo_rig *rig = left_on(board(test));

	dim(rig);
	to_platform_driver(rig->pdev->dev.driver)->shutdown(rig->pdev);
	KUNIT_ASSERT_STREQ(test, rig->edges, "bv");
	cmo_rig_expect_gap(rig, 0, 1, rig->sheet->dark_ms);

	/* The same under a host that leaves the panel on */
	rig = probed(board(test));
	cmo_rig_on(rig);
	dim(rig);
	to_platform_driver(rig->pdev->dev.driver)->shutdown(rig->pdev);
	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbv");
	cmo_rig_expect_gap(rig, 3, 4, rig->sheet->dark_ms);
}

static void inherited_rail_is_forced_off(struct kunit *test)
{
	struct cmo_rig *rig = left_on(board(test));

	KUNIT_ASSERT_EQ(test, regulator_force_disable(cmo_rig_other_consumer(rig)), 0);
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "vbVSBbsv");
	cmo_rig_expect_gap(rig, 0, 2, rig->sheet->off_ms);
}

static void backlight_without_vcc_is_turned_off(struct kunit *test)
{
	struct cmo_rig *rig = board(test);

	rig->lit = true;
	KUNIT_EXPECT_STREQ(test, probed(rig)->edges, "b");

	/* As another driver might */
	backlight_enable(rig->backlight);
	cmo_rig_on(rig);
	KUNIT_EXPECT_STREQ(test, rig->edges, "bBbVSB");
}

static void bl_power_leaves_it_dark(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cmo_rig_write_backlight(rig, BACKLIGHT_POWER_ON, 1);
	KUNIT_EXPECT_STREQ(test, rig->edges, "");
}

static void hibernation_counts_the_off_time_afresh(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));
	struct device *dev = &rig->pdev->dev;
	const struct dev_pm_ops *pm = dev->driver->pm;
	ktime_t restored;

	if (!pm)
		kunit_skip(test, "needs CONFIG_PM_SLEEP");
	KUNIT_ASSERT_NOT_NULL(test, pm->restore);

	cycle(rig);
	pm->freeze(dev);
	msleep(rig->sheet->off_ms);
	restored = ktime_get_boottime();
	pm->restore(dev);
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsvVSBbsv");
	cmo_rig_expect_wait(rig, restored, rig->edge_at[6], rig->sheet->off_ms);
}

/* The rig's regulator keeps no delay, so any wait here is the driver's. */
static struct cmo_rig *with_off_on_delay(struct kunit *test, const char *compatible)
{
	struct cmo_rig *rig = board(test);
	struct device_node *supply = rig->parts[RIG_SUPPLY];

	KUNIT_ASSERT_EQ(test, 0, of_changeset_add_prop_string(&rig->changes, supply, "compatible",
							      compatible));
	cmo_rig_u32(rig, supply, "gpio", 0);
	cmo_rig_u32(rig, supply, "off-on-delay-us", rig->sheet->off_ms * USEC_PER_MSEC);

	return probed(rig);
}

static void only_a_fixed_regulator_keeps_the_first_off_time(struct kunit *test)
{
	struct cmo_rig *rig = with_off_on_delay(test, "test,regulator");

	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsv");
	KUNIT_EXPECT_GE(test, ktime_ms_delta(rig->edge_at[0], rig->probe_began),
			(s64)rig->sheet->off_ms);
}

static void hibernation_ends_the_trust_in_the_regulator(struct kunit *test)
{
	struct cmo_rig *rig = with_off_on_delay(test, "regulator-fixed");
	struct device *dev = &rig->pdev->dev;
	const struct dev_pm_ops *pm = dev->driver->pm;
	ktime_t restored;

	if (!pm)
		kunit_skip(test, "needs CONFIG_PM_SLEEP");

	pm->freeze(dev);
	restored = ktime_get_boottime();
	pm->restore(dev);
	cycle(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbsv");
	cmo_rig_expect_wait(rig, restored, rig->edge_at[0], rig->sheet->off_ms);
}

static void unheld_rail_is_cut_unless_shared(struct kunit *test)
{
	struct cmo_rig *rig = board(test);
	struct regulator *other;

	rig->rail = true;
	other = cmo_rig_other_consumer(probed(rig));

	KUNIT_ASSERT_EQ(test, regulator_enable(other), 0);
	to_platform_driver(rig->pdev->dev.driver)->shutdown(rig->pdev);
	KUNIT_EXPECT_STREQ(test, rig->edges, "");
	KUNIT_ASSERT_EQ(test, regulator_disable(other), 0);

	/* As a boot loader leaves it */
	rig->rail = true;
	to_platform_driver(rig->pdev->dev.driver)->shutdown(rig->pdev);
	KUNIT_EXPECT_STREQ(test, rig->edges, "vv");
}

struct waking {
	struct work_struct work;
	struct cmo_rig *rig;
};

static void wake(struct work_struct *work)
{
	cmo_rig_on(container_of(work, struct waking, work)->rig);
}

static void modes_do_not_wait_for_a_wake_up(struct kunit *test)
{
	struct waking waking = { .rig = probed(board(test)) };
	struct drm_connector *connector = cmo_rig_connector(waking.rig);
	ktime_t asked;

	INIT_WORK_ONSTACK(&waking.work, wake);
	queue_work(system_long_wq, &waking.work);
	msleep(20);

	asked = ktime_get_boottime();
	mutex_lock(&connector->dev->mode_config.mutex);
	KUNIT_EXPECT_GT(test, drm_panel_get_modes(waking.rig->panel, connector), 0);
	mutex_unlock(&connector->dev->mode_config.mutex);
	cmo_rig_expect_wait(waking.rig, asked, ktime_get_boottime(), 0);

	flush_work(&waking.work);
	destroy_work_on_stack(&waking.work);
}

static void unbind_powers_down_in_order(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cmo_rig_on(rig);
	device_release_driver(&rig->pdev->dev);
	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbv");
	cmo_rig_expect_gap(rig, 3, 4, rig->sheet->dark_ms);

	KUNIT_ASSERT_EQ(test, cmo_rig_attach(rig), 0);
	cmo_rig_on(rig);
	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbvVSB");
	cmo_rig_expect_gap(rig, 4, 5, rig->sheet->off_ms);
}

static void shutdown_without_the_host(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	cmo_rig_on(rig);
	to_platform_driver(rig->pdev->dev.driver)->shutdown(rig->pdev);
	cmo_rig_off(rig);

	KUNIT_ASSERT_STREQ(test, rig->edges, "VSBbvs");
	cmo_rig_expect_gap(rig, 3, 4, rig->sheet->dark_ms);
}

static void two_panels_are_independent(struct kunit *test)
{
	struct cmo_rig *first = probed(board(test));
	struct cmo_rig *second = probed(cmo_rig_create(test, &cmo_sheets[M190CGE]));

	cmo_rig_on(first);
	cmo_rig_off(first);
	expect_no_off_time(second);
	cmo_rig_on(first);
	drm_panel_unprepare(second->panel);

	KUNIT_EXPECT_STREQ(test, first->edges, "VSBbsvVSB");
	KUNIT_EXPECT_STREQ(test, second->edges, "Vv");
	cmo_rig_expect_gap(first, 5, 6, first->sheet->off_ms);
}

static void slow_host_is_reported_once(struct kunit *test)
{
	struct cmo_rig *rig = probed(board(test));

	drm_panel_prepare(rig->panel);
	msleep(51);
	drm_panel_enable(rig->panel);
	drm_panel_disable(rig->panel);
	msleep(51);
	drm_panel_unprepare(rig->panel);

	KUNIT_EXPECT_EQ(test, cmo_rig_logged(rig, "ms from prepare to enable"), 1);
	KUNIT_EXPECT_EQ(test, cmo_rig_logged(rig, "upper bound"), 1);
}

static struct kunit_case cmo_power_cases[] = {
	/* This case checks every interval, so it runs for every model in real time too. */
	CMO_SLOW_CASE(cold_start_and_quick_restart, cmo_sheet_gen_params),
	CMO_WAITING_CASE(only_the_rest_of_the_off_time_is_slept),
	CMO_WAITING_CASE(load_switch_is_last_on_and_first_off),
	CMO_WAITING_CASE(backlight_is_optional),
	CMO_WAITING_CASE(repeated_calls_do_nothing),
	CMO_WAITING_CASE(calls_before_prepare_do_nothing),
	CMO_WAITING_CASE(unprepare_without_disable),
	CMO_WAITING_CASE(enable_again_without_unprepare),
	CMO_WAITING_CASE(failed_enable_stays_dark_and_recovers),
	CMO_WAITING_CASE(failed_disable_is_retried_at_once),
	CMO_WAITING_CASE(stuck_supply_recovers_on_the_next_cycle),
	CMO_WAITING_CASE(always_on_supply),
	CMO_WAITING_CASE(missing_supply),
	CMO_WAITING_CASE(always_on_supply_with_load_switch),
	CMO_WAITING_CASE(shared_supply_counts_from_the_real_cut),
	CMO_WAITING_CASE(shared_supply_behind_an_open_switch),
	CMO_WAITING_CASE(short_pulse_ends_the_off_time),
	CMO_WAITING_CASE(edge_that_is_reported_late),
	CMO_WAITING_CASE(off_time_ignores_the_timer_slack),
	CMO_WAITING_CASE(soft_start_counts_towards_the_rise),
	CMO_WAITING_CASE(forced_cut_keeps_the_backlight_dark),
	CMO_WAITING_CASE(silent_cut_gets_the_whole_off_time),
	CMO_WAITING_CASE(boot_loader_hands_over),
	CMO_WAITING_CASE(dimmed_just_before_the_first_modeset),
	CMO_WAITING_CASE(dimmed_just_before_a_power_off),
	CMO_WAITING_CASE(inherited_rail_is_forced_off),
	CMO_WAITING_CASE(backlight_without_vcc_is_turned_off),
	CMO_WAITING_CASE(bl_power_leaves_it_dark),
	CMO_WAITING_CASE(hibernation_counts_the_off_time_afresh),
	CMO_WAITING_CASE(only_a_fixed_regulator_keeps_the_first_off_time),
	CMO_WAITING_CASE(hibernation_ends_the_trust_in_the_regulator),
	CMO_WAITING_CASE(unheld_rail_is_cut_unless_shared),
	CMO_WAITING_CASE(modes_do_not_wait_for_a_wake_up),
	CMO_WAITING_CASE(unbind_powers_down_in_order),
	CMO_WAITING_CASE(shutdown_without_the_host),
	CMO_WAITING_CASE(two_panels_are_independent),
	CMO_WAITING_CASE(slow_host_is_reported_once),
	{ }
};

static struct kunit_suite cmo_power_suite = {
	.name = "panel_cmo_lvds_power",
	.test_cases = cmo_power_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(cmo_power_suite);
