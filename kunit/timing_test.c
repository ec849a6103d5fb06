// SPDX-License-Identifier: GPL-2.0-only
/* Ranges, modes and the panel-timing node */

#include <linux/media-bus-format.h>
#include <linux/prandom.h>

#include <drm/drm_modes.h>

#include "../panel-cmo-lvds.h"
#include "rig.h"

CMO_SHEET_PARAMS;

static const struct cmo_rig_timing sxga = { 108000000, 1280, 48, 112, 248, 1024, 1, 3, 38 };

static void expect_porches(struct kunit *test, const struct cmo_sheet *sheet,
			   u32 front, u32 sync, u32 back)
{
	KUNIT_EXPECT_TRUE(test, in_range(front, 2, 509));
	KUNIT_EXPECT_TRUE(test, in_range(sync, 2, 255));
	KUNIT_EXPECT_TRUE(test, in_range(back, 2, 509));
	KUNIT_EXPECT_EQ(test, (front | sync | back) % sheet->links, 0);
}

static void expect_sum(struct kunit *test, const struct timing_entry *total, u32 active,
		       const struct timing_entry *parts[4])
{
	struct timing_entry sum = { };
	unsigned int i;

	for (i = 0; i < 4; i++) {
		KUNIT_EXPECT_GT(test, parts[i]->min, 0);
		KUNIT_EXPECT_LE(test, parts[i]->min, parts[i]->typ);
		KUNIT_EXPECT_LE(test, parts[i]->typ, parts[i]->max);
		sum.min += parts[i]->min;
		sum.typ += parts[i]->typ;
		sum.max += parts[i]->max;
	}

	KUNIT_EXPECT_EQ(test, parts[0]->min, active);
	KUNIT_EXPECT_EQ(test, parts[0]->max, active);
	KUNIT_EXPECT_MEMEQ(test, &sum, total, sizeof(sum));
}

static void ranges_add_up(struct kunit *test)
{
	const struct cmo_sheet *sheet = test->param_value;
	struct cmo_rig *rig = cmo_rig_create(test, sheet);
	struct display_timing t = { };
	const struct timing_entry *h[] = {
		&t.hactive, &t.hfront_porch, &t.hsync_len, &t.hback_porch
	};
	const struct timing_entry *v[] = {
		&t.vactive, &t.vfront_porch, &t.vsync_len, &t.vback_porch
	};

	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
	KUNIT_EXPECT_EQ(test, rig->panel->funcs->get_timings(rig->panel, 0, NULL), 1);
	KUNIT_EXPECT_EQ(test, rig->panel->funcs->get_timings(rig->panel, 0, &t), 1);
	KUNIT_EXPECT_EQ(test, t.hactive.typ, 0);
	KUNIT_ASSERT_EQ(test, rig->panel->funcs->get_timings(rig->panel, 1, &t), 1);

	KUNIT_EXPECT_MEMEQ(test, &t.pixelclock, &sheet->clock, sizeof(t.pixelclock));
	expect_sum(test, &sheet->htotal, sheet->width, h);
	expect_sum(test, &sheet->vtotal, sheet->height, v);
	expect_porches(test, sheet, t.hfront_porch.min, t.hsync_len.min, t.hback_porch.min);
	expect_porches(test, sheet, t.hfront_porch.max, t.hsync_len.max, t.hback_porch.max);
	KUNIT_EXPECT_TRUE(test, t.flags & DISPLAY_FLAGS_DE_HIGH);
}

static void connector_is_described(struct kunit *test)
{
	const struct cmo_sheet *sheet = test->param_value;
	struct cmo_rig *rig = cmo_rig_create(test, sheet);
	struct drm_display_info *info;

	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
	info = &cmo_rig_connector(rig)->display_info;

	KUNIT_EXPECT_EQ(test, rig->panel->connector_type, DRM_MODE_CONNECTOR_LVDS);
	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], MEDIA_BUS_FMT_RGB888_1X7X4_SPWG);
	KUNIT_EXPECT_EQ(test, info->bus_flags, DRM_BUS_FLAG_DE_HIGH);
	KUNIT_EXPECT_EQ(test, info->bpc, 8);
	KUNIT_EXPECT_EQ(test, info->width_mm, sheet->width_mm);
	KUNIT_EXPECT_EQ(test, info->height_mm, sheet->height_mm);
	KUNIT_EXPECT_EQ(test, info->panel_orientation, DRM_MODE_PANEL_ORIENTATION_UNKNOWN);
}

static void modes_are_strictly_legal(struct kunit *test)
{
	const struct cmo_sheet *sheet = test->param_value;
	const u32 frame = sheet->htotal.typ * sheet->vtotal.typ;
	const int rates[] = { sheet->rate.typ, sheet->rate.min, 75 };
	struct cmo_rig *rig = cmo_rig_create(test, sheet);
	struct drm_connector *connector;
	struct drm_display_mode *mode;
	unsigned int i = 0;

	KUNIT_ASSERT_EQ(test, cmo_rig_probe(rig), 0);
	connector = cmo_rig_connector(rig);
	KUNIT_ASSERT_EQ(test, list_count_nodes(&connector->probed_modes), ARRAY_SIZE(rates));

	list_for_each_entry(mode, &connector->probed_modes, head) {
		u32 clock = mode->clock * 1000;

		KUNIT_EXPECT_EQ(test, mode->hdisplay, sheet->width);
		KUNIT_EXPECT_EQ(test, mode->vdisplay, sheet->height);
		KUNIT_EXPECT_EQ(test, mode->htotal, sheet->htotal.typ);
		KUNIT_EXPECT_EQ(test, mode->vtotal, sheet->vtotal.typ);
		KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), rates[i]);
		KUNIT_EXPECT_EQ(test, mode->flags, DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC);
		expect_porches(test, sheet, mode->hsync_start - mode->hdisplay,
			       mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end);

		KUNIT_EXPECT_GE(test, clock, max(sheet->clock.min, frame * sheet->rate.min));
		KUNIT_EXPECT_LE(test, clock, min(sheet->clock.max, frame * sheet->rate.max));
		/* This one's datasheet also limits a link's period to 27 ns. */
		if (sheet == &cmo_sheets[M190CGE])
			KUNIT_EXPECT_GE(test, clock, 2 * 37040000);

		KUNIT_EXPECT_EQ(test, !!(mode->type & DRM_MODE_TYPE_PREFERRED), i == 0);
		if (i++ == 0)
			KUNIT_EXPECT_EQ(test, clock, sheet->clock.typ);
	}
}

static struct drm_display_mode *expect_only_mode(struct cmo_rig *rig,
						 const struct cmo_rig_timing *t)
{
	struct kunit *test = rig->test;
	struct drm_connector *connector;
	struct drm_display_mode *mode;

	KUNIT_ASSERT_EQ_MSG(test, cmo_rig_probe(rig), 0, "%s", rig->log);
	connector = cmo_rig_connector(rig);
	KUNIT_ASSERT_TRUE(test, list_is_singular(&connector->probed_modes));
	mode = list_first_entry(&connector->probed_modes, struct drm_display_mode, head);

	KUNIT_EXPECT_TRUE(test, mode->type & DRM_MODE_TYPE_PREFERRED);
	KUNIT_EXPECT_EQ(test, connector->display_info.bus_flags, DRM_BUS_FLAG_DE_HIGH);
	KUNIT_EXPECT_EQ(test, mode->clock, t->clock / 1000);
	KUNIT_EXPECT_EQ(test, mode->hsync_start, t->hactive + t->hfront);
	KUNIT_EXPECT_EQ(test, mode->hsync_end, mode->hsync_start + t->hsync);
	KUNIT_EXPECT_EQ(test, mode->htotal, mode->hsync_end + t->hback);
	KUNIT_EXPECT_EQ(test, mode->vsync_start, t->vactive + t->vfront);
	KUNIT_EXPECT_EQ(test, mode->vsync_end, mode->vsync_start + t->vsync);
	KUNIT_EXPECT_EQ(test, mode->vtotal, mode->vsync_end + t->vback);

	return mode;
}

/* A NULL @error expects the timing to become the only mode. */
static struct cmo_rig *expect_verdict(struct kunit *test, const struct cmo_sheet *sheet,
				      const struct cmo_rig_timing *timing, const char *error)
{
	struct cmo_rig *rig = cmo_rig_create(test, sheet);

	cmo_rig_timing(rig, timing);
	if (error)
		cmo_rig_expect_refusal(rig, error);
	else
		expect_only_mode(rig, timing);

	return rig;
}

/* Porches of 1 show that only the totals are judged. */
static struct cmo_rig_timing with_totals(const struct cmo_sheet *sheet, u32 clock,
					 u32 htotal, u32 vtotal)
{
	return (struct cmo_rig_timing) {
		clock,
		sheet->width, 1, 1, htotal - sheet->width - 2,
		sheet->height, 1, 1, vtotal - sheet->height - 2,
	};
}

static void expect_boundary(struct kunit *test, struct cmo_rig_timing inside,
			    struct cmo_rig_timing outside, const char *quantity, u32 value,
			    const char *unit, const struct timing_entry *range)
{
	struct cmo_rig *rig;
	char error[96];

	snprintf(error, sizeof(error), "%s is %u %s, must be %u to %u\n", quantity, value, unit,
		 range->min, range->max);
	expect_verdict(test, test->param_value, &inside, NULL);
	rig = expect_verdict(test, test->param_value, &outside, error);
	KUNIT_EXPECT_EQ_MSG(test, cmo_rig_logged(rig, "must"), cmo_rig_logged(rig, error),
			    "another limit was broken too:\n%s", rig->log);
}

static void clock_limits(struct kunit *test)
{
	const struct cmo_sheet *s = test->param_value;
	u32 lo = s->clock.min, hi = s->clock.max;
	u32 vtotal = min(s->vtotal.max, hi / (s->htotal.max * 60));

	expect_boundary(test, with_totals(s, lo, s->htotal.min, s->vtotal.min),
			with_totals(s, lo - 1, s->htotal.min, s->vtotal.min),
			"pixel clock", lo - 1, "Hz", &s->clock);
	expect_boundary(test, with_totals(s, hi, s->htotal.max, vtotal),
			with_totals(s, hi + 1, s->htotal.max, vtotal),
			"pixel clock", hi + 1, "Hz", &s->clock);
}

static void htotal_limits(struct kunit *test)
{
	const struct cmo_sheet *s = test->param_value;
	u32 lo = s->htotal.min, hi = s->htotal.max, v = s->vtotal.typ;

	expect_boundary(test, with_totals(s, lo * v * 60, lo, v),
			with_totals(s, lo * v * 60, lo - s->links, v),
			"horizontal total", lo - s->links, "pixels", &s->htotal);
	expect_boundary(test, with_totals(s, hi * v * 60, hi, v),
			with_totals(s, hi * v * 60, hi + s->links, v),
			"horizontal total", hi + s->links, "pixels", &s->htotal);
}

static void vtotal_limits(struct kunit *test)
{
	const struct cmo_sheet *s = test->param_value;
	u32 lo = s->vtotal.min, hi = s->vtotal.max, h = s->htotal.typ;

	expect_boundary(test, with_totals(s, h * lo * 60, h, lo),
			with_totals(s, h * lo * 60, h, lo - 1),
			"vertical total", lo - 1, "lines", &s->vtotal);
	expect_boundary(test, with_totals(s, h * hi * 60, h, hi),
			with_totals(s, h * hi * 60, h, hi + 1),
			"vertical total", hi + 1, "lines", &s->vtotal);
}

/* The rate is rounded, so its limits lie half a hertz further out. */
static void rate_limits(struct kunit *test)
{
	const struct cmo_sheet *s = test->param_value;
	u32 h = s->htotal.typ, v = s->vtotal.typ;
	u32 clock = roundup(h * v / 2 * (2 * s->rate.min - 1), 1000);

	expect_boundary(test, with_totals(s, clock, h, v), with_totals(s, clock - 1000, h, v),
			"frame rate", s->rate.min - 1, "Hz", &s->rate);

	h = s->htotal.min;
	v = s->vtotal.min;
	clock = roundup(h * v / 2 * (2 * s->rate.max + 1), 1000);
	expect_boundary(test, with_totals(s, clock - 1000, h, v), with_totals(s, clock, h, v),
			"frame rate", s->rate.max + 1, "Hz", &s->rate);
}

static void active_size_is_exact(struct kunit *test)
{
	const struct cmo_sheet *s = test->param_value;
	struct cmo_rig_timing t;
	char error[64];
	int step;

	for (step = -1; step <= 1; step += 2) {
		t = with_totals(s, s->clock.typ, s->htotal.typ, s->vtotal.typ);
		t.hactive += step;
		t.hback -= step;
		sprintf(error, "active width is %u pixels, must be %u\n", t.hactive, s->width);
		expect_verdict(test, s, &t, error);

		t = with_totals(s, s->clock.typ, s->htotal.typ, s->vtotal.typ);
		t.vactive += step;
		sprintf(error, "active height is %u lines, must be %u\n", t.vactive, s->height);
		expect_verdict(test, s, &t, error);
	}
}

static void total_divides_between_links(struct kunit *test)
{
	const struct cmo_sheet *s = test->param_value;
	struct cmo_rig_timing t = with_totals(s, s->clock.typ, s->htotal.typ + 1, s->vtotal.typ);

	expect_verdict(test, s, &t, s->links == 2 ? "must divide between 2 links" : NULL);
}

static const struct timing_case {
	const char *name;
	unsigned int sheet;
	struct cmo_rig_timing timing;
	const char *error;
	bool per_link;
} timing_cases[] = {
	{ "EDID, 108 MHz", M190E5, { 108000000, 1280, 48, 112, 248, 1024, 1, 3, 38 } },
	{ "DMT, 75.02 Hz", R190E1, { 135000000, 1280, 16, 144, 248, 1024, 1, 3, 38 } },
	{ "EDID, 76 MHz", M185B3, { 76000000, 1366, 24, 140, 30, 768, 2, 3, 33 } },
	{ "EDID, 72 MHz", M185B3, { 72000000, 1366, 14, 76, 44, 768, 1, 3, 28 } },
	{ "EDID, 85.5 MHz", M185B3, { 85500000, 1366, 70, 143, 213, 768, 3, 3, 24 },
	  "horizontal total is 1792 pixels, must be 1490 to 1580" },
	{ "EDID, 117.3 MHz", M195FGE, { 117300000, 1600, 24, 80, 408, 900, 1, 3, 22 } },
	{ "EDID, 88.75 MHz", M190CGE, { 88750000, 1440, 48, 32, 80, 900, 3, 6, 17 } },
	{ "EDID, 106.5 MHz", M190CGE, { 106500000, 1440, 80, 152, 232, 900, 3, 6, 25 },
	  "horizontal total is 1904 pixels, must be 1504 to 1640" },
	{ "legal fields, 95 Hz", M195FGE, { 162500000, 1600, 100, 100, 100, 900, 1, 2, 2 },
	  "frame rate is 95 Hz, must be 50 to 75" },
	{ "a clock that the PLL can make", M190E5,
	  { 99000000, 1280, 140, 16, 140, 1024, 10, 2, 11 } },
	{ "a clock that the panel cannot take", M190E5,
	  { 148500000, 1280, 300, 16, 300, 1024, 100, 2, 100 },
	  "pixel clock is 148500000 Hz, must be 85698000 to 135000000" },
	{ "a sum that wraps to a legal total", M190E5,
	  { 108000000, 1280, 0xffffffff, 1, 408, 1024, 1, 3, 38 },
	  "horizontal total is 4294968984 pixels" },
	{ "no size at all", M190E5, { 108000000 }, "active width is 0 pixels" },
	{ "all per link", M190E5, { 54000000, 640, 24, 56, 124, 1024, 1, 3, 38 },
	  "(clock and all horizontal values)", true },
	{ "all but the width per link", M190CGE, { 44400000, 1440, 24, 16, 40, 900, 3, 6, 17 },
	  "(clock, horizontal porches and sync)", true },
	{ "blanking per link", M195FGE, { 117340000, 1600, 100, 56, 100, 900, 1, 3, 22 },
	  "(horizontal porches and sync)", true },
	{ "reduced blanking, not per link", M195FGE, { 97750000, 1600, 48, 32, 80, 900, 3, 5, 18 },
	  "horizontal total is 1760 pixels" },
	{ "clock per link", R190E1, { 54000000, 1280, 48, 112, 248, 1024, 1, 3, 38 },
	  "(clock)", true },
	{ "half the clock, but one link", M185B3, { 38000000, 1366, 24, 140, 30, 768, 2, 3, 33 },
	  "pixel clock is 38000000 Hz" },
};

KUNIT_ARRAY_PARAM_DESC(timing_case, timing_cases, name);

static void known_timings(struct kunit *test)
{
	const struct timing_case *c = test->param_value;
	struct cmo_rig *rig = expect_verdict(test, &cmo_sheets[c->sheet], &c->timing, c->error);

	KUNIT_EXPECT_EQ(test, !!cmo_rig_logged(rig, "double them"), c->per_link);
}

static void doubled_scans_are_refused(struct kunit *test)
{
	static const char * const flags[] = { "interlaced", "doublescan", "doubleclk" };
	struct cmo_rig *rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(flags); i++) {
		rig = cmo_rig_create(test, &cmo_sheets[M190E5]);
		cmo_rig_flag(rig, cmo_rig_timing(rig, &sxga), flags[i]);
		cmo_rig_expect_refusal(rig, "must be plain progressive");
	}
}

static void polarities(struct kunit *test)
{
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190E5]);

	cmo_rig_u32(rig, cmo_rig_timing(rig, &sxga), "hsync-active", 0);
	KUNIT_EXPECT_EQ(test, expect_only_mode(rig, &sxga)->flags,
			DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC);

	rig = cmo_rig_create(test, &cmo_sheets[M190E5]);
	cmo_rig_u32(rig, cmo_rig_timing(rig, &sxga), "de-active", 0);
	cmo_rig_expect_refusal(rig, "de-active is 0, must be 1");
}

static void a_range_gives_its_typical_value(struct kunit *test)
{
	static const u32 cells[] = { 90000000, 108000000, 130000000 };
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190E5]);
	struct cmo_rig_timing t = sxga;

	t.clock = 0;
	cmo_rig_cells(rig, cmo_rig_timing(rig, &t), "clock-frequency", cells, 3);
	expect_only_mode(rig, &sxga);
}

static void malformed_nodes_are_refused(struct kunit *test)
{
	static const u32 cells[] = { 108000000, 108000000 };
	struct cmo_rig *rig = cmo_rig_create(test, &cmo_sheets[M190E5]);
	struct cmo_rig_timing t = sxga;

	cmo_rig_node(rig, rig->node, "panel-timing");
	cmo_rig_expect_refusal(rig, "panel-timing is malformed");

	t.clock = 0;
	rig = cmo_rig_create(test, &cmo_sheets[M190E5]);
	cmo_rig_cells(rig, cmo_rig_timing(rig, &t), "clock-frequency", cells, 2);
	cmo_rig_expect_refusal(rig, "panel-timing is malformed");
}

static bool within(u64 value, const struct timing_entry *range)
{
	return range->min <= value && value <= range->max;
}

/* Shares no code with the driver: the rate is the DRM core's own. */
static bool oracle(const struct cmo_sheet *sheet, const struct cmo_timing *t)
{
	struct drm_display_mode mode = {
		.clock = (u32)t->clock_hz / 1000,
		.htotal = t->htotal,
		.vtotal = t->vtotal,
	};

	return t->hactive == sheet->width && t->vactive == sheet->height &&
	       within(t->clock_hz, &sheet->clock) && within(t->htotal, &sheet->htotal) &&
	       within(t->vtotal, &sheet->vtotal) && !(sheet->links == 2 && (t->htotal & 1)) &&
	       within(drm_mode_vrefresh(&mode), &sheet->rate);
}

/* Mostly in range, often at its ends, sometimes anything. */
static u32 draw(struct rnd_state *random, u32 lo, u32 hi)
{
	u32 number = prandom_u32_state(random);

	switch (prandom_u32_state(random) % 24) {
	case 0:
		return number;
	case 1:
		return lo - 2 + number % 5;
	case 2:
		return hi - 2 + number % 5;
	default:
		return lo + number % (hi - lo + 1);
	}
}

static void check_agrees_with_oracle(struct kunit *test)
{
	const struct cmo_sheet *sheet = test->param_value;
	const struct cmo_model *model = cmo_find_model(sheet->compatible);
	const unsigned int rounds = 50000;
	unsigned int i, fitting = 0;
	struct rnd_state random;

	KUNIT_ASSERT_NOT_NULL(test, model);

	prandom_seed_state(&random, 1280 + (sheet - cmo_sheets));

	for (i = 0; i < rounds; i++) {
		struct cmo_timing t = { };

		t.clock_hz = draw(&random, sheet->clock.min, sheet->clock.max);
		t.hactive = draw(&random, sheet->width, sheet->width);
		t.htotal = draw(&random, sheet->htotal.min, sheet->htotal.max);
		t.vactive = draw(&random, sheet->height, sheet->height);
		t.vtotal = draw(&random, sheet->vtotal.min, sheet->vtotal.max);

		KUNIT_ASSERT_EQ_MSG(test, cmo_fits(model, &t), oracle(sheet, &t),
				    "%llu Hz, %llu of %llu pixels, %llu of %llu lines",
				    t.clock_hz, t.hactive, t.htotal, t.vactive, t.vtotal);
		fitting += oracle(sheet, &t);
	}

	/* Agreement means little unless both verdicts are common. */
	KUNIT_EXPECT_GT(test, fitting, rounds / 10);
	KUNIT_EXPECT_LT(test, fitting, rounds - rounds / 10);
}

static struct kunit_case cmo_timing_cases[] = {
	KUNIT_CASE_PARAM(ranges_add_up, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(connector_is_described, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(modes_are_strictly_legal, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(clock_limits, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(htotal_limits, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(vtotal_limits, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(rate_limits, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(active_size_is_exact, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(total_divides_between_links, cmo_sheet_gen_params),
	KUNIT_CASE_PARAM(known_timings, timing_case_gen_params),
	KUNIT_CASE(doubled_scans_are_refused),
	KUNIT_CASE(polarities),
	KUNIT_CASE(a_range_gives_its_typical_value),
	KUNIT_CASE(malformed_nodes_are_refused),
	KUNIT_CASE_PARAM(check_agrees_with_oracle, cmo_sheet_gen_params),
	{ }
};

static struct kunit_suite cmo_timing_suite = {
	.name = "panel_cmo_lvds_timing",
	.test_cases = cmo_timing_cases,
};

kunit_test_suite(cmo_timing_suite);
