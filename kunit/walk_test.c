// SPDX-License-Identifier: GPL-2.0-only
/*
 * A seeded random walk over all that can happen to a panel, judged by the rules alone.
 * Other devices act between the host's calls, and a neighbour also while the driver waits.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/prandom.h>
#include <linux/regulator/consumer.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "rig.h"

#define STEPS		800
/* A step takes about 80 ms, and kunit.py allows 300 s for all suites. */
#define STEPS_IN_REAL_TIME	100
/* As a polled sensor switches its supply. It gives up, so that a driver's endless wait ends. */
#define PULSE_MS	10
#define PERIOD_MS	100
#define MAX_SWITCHES	40

CMO_SHEET_PARAMS;

enum step {
	PREPARE, ENABLE, DISABLE, UNPREPARE,
	/* The host's calls are above. */
	WRITE_BACKLIGHT, OTHER_CONSUMER, FAIL_ENABLE, FAIL_DISABLE, PAUSE,
	NUM_STEPS
};

enum wait { OFF_TIME, VCC_RISE, BACKLIGHT_ON, BACKLIGHT_OFF, NUM_WAITS };
enum deed { SWITCH_ONCE, SWITCH_PERIODICALLY, WRITE_TO_BACKLIGHT, NUM_DEEDS };

struct walk {
	struct cmo_rig *rig;
	struct rnd_state random;
	struct regulator *other;
	bool other_holds;
	ktime_t began, ended;		/* the latest step */

	struct {
		struct work_struct work;
		wait_queue_head_t queue;
		struct rnd_state random;
		enum wait wait;
		unsigned int delay_ms;
		bool stop;
		unsigned int deeds[NUM_WAITS];	/* done so far; the kinds take turns */
	} neighbour;

	/* What the edges so far add up to */
	bool vcc, lit;
	ktime_t off_since;
	unsigned int lightings;
};

static u32 below(struct rnd_state *random, u32 count)
{
	return prandom_u32_state(random) % count;
}

static void write_backlight(struct walk *walk, struct rnd_state *random)
{
	int power = below(random, 4) ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF;

	cmo_rig_write_backlight(walk->rig, power, !!below(random, 4));
}

static void switch_supply(struct walk *walk)
{
	if (walk->other_holds)
		walk->other_holds = regulator_disable(walk->other);
	else
		walk->other_holds = !regulator_enable(walk->other);
}

/* Returns false if the host's call has ended first. */
static bool neighbour_sleeps(struct walk *walk, unsigned int ms)
{
	return wait_event_hrtimeout(walk->neighbour.queue, READ_ONCE(walk->neighbour.stop),
				    ms_to_ktime(ms));
}

static void neighbour_works(struct work_struct *work)
{
	struct walk *walk = container_of(work, struct walk, neighbour.work);
	unsigned int switches;
	enum deed deed;

	if (!neighbour_sleeps(walk, walk->neighbour.delay_ms))
		return;

	deed = walk->neighbour.deeds[walk->neighbour.wait]++ % NUM_DEEDS;
	if (deed == WRITE_TO_BACKLIGHT) {
		write_backlight(walk, &walk->neighbour.random);
		return;
	}

	switches = deed == SWITCH_ONCE ? 1 : MAX_SWITCHES;
	do {
		switch_supply(walk);
	} while (--switches &&
		 neighbour_sleeps(walk, walk->other_holds ? PULSE_MS : PERIOD_MS - PULSE_MS));
}

static unsigned int off_time_left_ms(struct walk *walk)
{
	s64 left = walk->rig->sheet->off_ms - ktime_ms_delta(ktime_get_boottime(), walk->off_since);

	return walk->vcc || left < 0 ? 0 : left;
}

/* Aims at a moment inside one of the waits that this call may have. */
static void start_neighbour(struct walk *walk, enum step step)
{
	const struct cmo_sheet *sheet = walk->rig->sheet;
	const unsigned int ms[NUM_WAITS] = {
		off_time_left_ms(walk), sheet->rise_ms, sheet->light_ms, sheet->dark_ms
	};
	enum wait wait = step == ENABLE ? BACKLIGHT_ON : step == DISABLE ? BACKLIGHT_OFF :
			 below(&walk->random, 3) ? OFF_TIME : VCC_RISE;

	if (ms[wait] < sheet->rise_ms)
		wait = VCC_RISE;

	walk->neighbour.wait = wait;
	walk->neighbour.delay_ms = 1 + below(&walk->random, ms[wait] - 2) +
				   (wait == VCC_RISE ? ms[OFF_TIME] : 0);
	walk->neighbour.stop = false;
	queue_work(system_long_wq, &walk->neighbour.work);
}

static void stop_neighbour(struct walk *walk)
{
	WRITE_ONCE(walk->neighbour.stop, true);
	wake_up(&walk->neighbour.queue);
	flush_work(&walk->neighbour.work);
}

static void take(struct walk *walk, enum step step)
{
	struct cmo_rig *rig = walk->rig;

	switch (step) {
	case PREPARE:
		drm_panel_prepare(rig->panel);
		break;
	case ENABLE:
		drm_panel_enable(rig->panel);
		break;
	case DISABLE:
		drm_panel_disable(rig->panel);
		break;
	case UNPREPARE:
		drm_panel_unprepare(rig->panel);
		break;
	case WRITE_BACKLIGHT:
		write_backlight(walk, &walk->random);
		break;
	case OTHER_CONSUMER:
		switch_supply(walk);
		break;
	case FAIL_ENABLE:
		rig->failing_enables = below(&walk->random, 2);
		break;
	case FAIL_DISABLE:
		rig->failing_disables = below(&walk->random, 5);
		break;
	default:
		msleep(below(&walk->random, rig->sheet->off_ms));
	}
}

/* No call outlasts its intervals. Once Vcc is on, whoever did that, only its rise is left. */
static void judge_length(struct walk *walk, enum step step, unsigned int count)
{
	struct cmo_rig *rig = walk->rig;
	const struct cmo_sheet *sheet = rig->sheet;
	const char *on = strchr(rig->edges, 'V');
	unsigned int most_ms[] = {
		[PREPARE] = (walk->vcc ? 0 : sheet->off_ms) + sheet->rise_ms,
		[ENABLE] = sheet->light_ms,
		[DISABLE] = sheet->dark_ms,
		[UNPREPARE] = 0,
	};

	KUNIT_ASSERT_LE_MSG(rig->test, ktime_ms_delta(walk->ended, walk->began), most_ms[step],
			    "length of step %u, with edges %s", count, rig->edges);
	if (step == PREPARE && on)
		KUNIT_ASSERT_LE_MSG(rig->test,
				    ktime_ms_delta(walk->ended, rig->edge_at[on - rig->edges]),
				    sheet->rise_ms, "Vcc without a signal at step %u", count);
}

static void judge_edges(struct walk *walk, enum step step, unsigned int count)
{
	struct cmo_rig *rig = walk->rig;
	struct kunit *test = rig->test;
	bool pulsed = false;
	unsigned int i;

	for (i = 0; rig->edges[i]; i++) {
		bool by_neighbour = rig->edge_by[i] != current;
		char edge = rig->edges[i];

		/* Nothing can make another consumer of the rail wait, and its pulse ends ours. */
		pulsed |= edge == 'V' && by_neighbour;
		if (edge == 'V' && step != OTHER_CONSUMER && !pulsed)
			KUNIT_ASSERT_GE_MSG(test, ktime_ms_delta(rig->edge_at[i], walk->off_since),
					    rig->sheet->off_ms, "off time at step %u", count);
		if (edge == 'v')
			walk->off_since = rig->edge_at[i];
		if (edge == 'V' || edge == 'v')
			walk->vcc = edge == 'V';
		if (edge == 'B' || edge == 'b')
			walk->lit = edge == 'B';
		walk->lightings += edge == 'B';

		KUNIT_ASSERT_FALSE_MSG(test, walk->lit && !walk->vcc, "lit at step %u", count);
		if (rig->exact_time)
			KUNIT_ASSERT_FALSE_MSG(test, edge == 'B' && by_neighbour,
					       "lit during a wait at step %u", count);
	}
	memset(rig->edges, 0, sizeof(rig->edges));

	KUNIT_ASSERT_LE_MSG(test, rig->rdev->use_count, walk->other_holds + 1, "step %u", count);
}

static void walk_on(struct cmo_rig *rig, u64 seed)
{
	struct walk *walk = kunit_kzalloc(rig->test, sizeof(*walk), GFP_KERNEL);
	unsigned int steps = rig->exact_time ? STEPS : STEPS_IN_REAL_TIME;
	enum step step, next_call = PREPARE;
	unsigned int count;
	enum wait wait;

	KUNIT_ASSERT_NOT_NULL(rig->test, walk);
	KUNIT_ASSERT_EQ(rig->test, cmo_rig_probe(rig), 0);
	walk->rig = rig;
	walk->other = cmo_rig_other_consumer(rig);
	walk->off_since = rig->probe_began;
	prandom_seed_state(&walk->random, seed);
	prandom_seed_state(&walk->neighbour.random, ~seed);
	INIT_WORK(&walk->neighbour.work, neighbour_works);
	init_waitqueue_head(&walk->neighbour.queue);

	/* A boot script comes first. Then one step in three is a host that behaves. */
	cmo_rig_write_backlight(rig, BACKLIGHT_POWER_ON, 1);
	for (count = 0; count < steps; count++) {
		step = below(&walk->random, 3) ? below(&walk->random, NUM_STEPS) : next_call;
		if (step <= UNPREPARE)
			next_call = (step + 1) % (UNPREPARE + 1);

		if (step < UNPREPARE && below(&walk->random, 2))
			start_neighbour(walk, step);
		walk->began = ktime_get_boottime();
		take(walk, step);
		walk->ended = ktime_get_boottime();
		stop_neighbour(walk);

		if (step <= UNPREPARE && rig->exact_time)
			judge_length(walk, step, count);
		judge_edges(walk, step, count);
	}

	KUNIT_EXPECT_GT(rig->test, walk->lightings, steps / 160);
	for (wait = 0; wait < NUM_WAITS && rig->exact_time; wait++)
		KUNIT_EXPECT_GE_MSG(rig->test, walk->neighbour.deeds[wait], NUM_DEEDS,
				    "the neighbour did too little during wait %u", wait);

	/* The rig checks that unbinding then leaves no reference. */
	rig->failing_disables = 0;
	if (walk->other_holds)
		KUNIT_EXPECT_EQ(rig->test, regulator_disable(walk->other), 0);
}

static void random_walk(struct kunit *test)
{
	const struct cmo_sheet *sheet = test->param_value;
	struct cmo_rig *rig = cmo_rig_create(test, sheet);
	unsigned int index = sheet - cmo_sheets;

	rig->fitted[RIG_SWITCH] = index % 2;
	walk_on(rig, 1440 + index);
}

static struct kunit_case cmo_walk_cases[] = {
	CMO_SLOW_CASE(random_walk, cmo_sheet_gen_params),
	{ }
};

static struct kunit_suite cmo_walk_suite = {
	.name = "panel_cmo_lvds_walk",
	.test_cases = cmo_walk_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(cmo_walk_suite);
