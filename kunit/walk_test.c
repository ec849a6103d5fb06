// SPDX-License-Identifier: GPL-2.0-only
/* A seeded random walk over all that can happen to a panel, judged by the rules alone */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/prandom.h>
#include <linux/regulator/consumer.h>

#include "rig.h"

#define STEPS	400

CMO_SHEET_PARAMS;

enum step {
	PREPARE, ENABLE, DISABLE, UNPREPARE,
	/* The host's calls are above. */
	WRITE_BACKLIGHT, OTHER_CONSUMER, FAIL_ENABLE, FAIL_DISABLE, PAUSE,
	NUM_STEPS
};

struct walk {
	struct cmo_rig *rig;
	struct rnd_state random;
	struct regulator *other;
	bool other_holds;

	/* What the edges so far add up to */
	bool vcc, lit;
	ktime_t off_since;
	unsigned int lightings;
};

static u32 below(struct walk *walk, u32 count)
{
	return prandom_u32_state(&walk->random) % count;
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
		cmo_rig_write_backlight(rig, below(walk, 4) ? BACKLIGHT_POWER_ON :
					BACKLIGHT_POWER_OFF, !!below(walk, 4));
		break;
	case OTHER_CONSUMER:
		if (walk->other_holds)
			walk->other_holds = regulator_disable(walk->other);
		else
			walk->other_holds = !regulator_enable(walk->other);
		break;
	case FAIL_ENABLE:
		rig->failing_enables = below(walk, 2);
		break;
	case FAIL_DISABLE:
		rig->failing_disables = below(walk, 5);
		break;
	default:
		msleep(below(walk, rig->sheet->off_ms));
	}
}

static void judge(struct walk *walk, enum step step, unsigned int count)
{
	struct cmo_rig *rig = walk->rig;
	struct kunit *test = rig->test;
	unsigned int i;

	for (i = 0; rig->edges[i]; i++) {
		char edge = rig->edges[i];

		/* Nothing can make another consumer of the rail wait. */
		if (edge == 'V' && step != OTHER_CONSUMER)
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
	}
	memset(rig->edges, 0, sizeof(rig->edges));

	KUNIT_ASSERT_LE_MSG(test, rig->rdev->use_count, walk->other_holds + 1, "step %u", count);
}

static void walk_on(struct cmo_rig *rig, u64 seed)
{
	struct walk walk = { .rig = rig };
	enum step step, next_call = PREPARE;
	unsigned int count;

	KUNIT_ASSERT_EQ(rig->test, cmo_rig_probe(rig), 0);
	walk.other = cmo_rig_other_consumer(rig);
	walk.off_since = rig->probe_began;
	prandom_seed_state(&walk.random, seed);

	/* A boot script comes first. Then one step in three is a host that behaves. */
	cmo_rig_write_backlight(rig, BACKLIGHT_POWER_ON, 1);
	for (count = 0; count < STEPS; count++) {
		step = below(&walk, 3) ? below(&walk, NUM_STEPS) : next_call;
		if (step <= UNPREPARE)
			next_call = (step + 1) % (UNPREPARE + 1);

		take(&walk, step);
		judge(&walk, step, count);
	}
	KUNIT_EXPECT_GT(rig->test, walk.lightings, 5);

	/* The rig checks that unbinding then leaves no reference. */
	rig->failing_disables = 0;
	if (walk.other_holds)
		KUNIT_EXPECT_EQ(rig->test, regulator_disable(walk.other), 0);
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
	KUNIT_CASE_PARAM(random_walk, cmo_sheet_gen_params),
	{ }
};

static struct kunit_suite cmo_walk_suite = {
	.name = "panel_cmo_lvds_walk",
	.test_cases = cmo_walk_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(cmo_walk_suite);
