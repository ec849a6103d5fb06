/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the datasheets of the Chi Mei LVDS panels say: the model table and the
 * rules for a video timing. The driver and the host tools both compile this.
 */

#ifndef PANEL_CMO_LVDS_H
#define PANEL_CMO_LVDS_H

#ifdef __KERNEL__
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stdio.h>

typedef unsigned long long u64;

static inline u64 div64_u64(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}
#endif

/* Common to all models */
#define CMO_BPC			8
#define CMO_MAX_LINKS		2
#define CMO_VCC_MIN_UV		4500000
#define CMO_VCC_TYP_UV		5000000
#define CMO_VCC_MAX_UV		5500000
/* The longest that Vcc may be up without a signal, at either end of a cycle */
#define CMO_SIGNAL_GAP_MS	50

/* Our choices, where the datasheets leave them open */
#define CMO_HSYNC_LEN		16
#define CMO_VSYNC_LEN		2
#define CMO_FAST_RATE_HZ	75
#define CMO_NUM_MODES		3

struct cmo_range {
	unsigned int min, typ, max;
};

/**
 * struct cmo_sequence - the intervals of a power sequence
 * @vcc_rise_ms: longest rise of Vcc (T1; t1 on the M185B3-PA1)
 * @backlight_on_ms: shortest time from signal on to backlight on (T3; t5)
 * @backlight_off_ms: shortest time from backlight off to signal off (T4; t6)
 * @vcc_fall_ms: longest fall of Vcc (T6; t7)
 * @discharged_ms: shortest rest once Vcc has fallen (T7; t4)
 * @assumed: the datasheet's figures are lost, so these, and
 *	%CMO_SIGNAL_GAP_MS, are the safest of the other models'
 */
struct cmo_sequence {
	unsigned int vcc_rise_ms;
	unsigned int backlight_on_ms;
	unsigned int backlight_off_ms;
	unsigned int vcc_fall_ms;
	unsigned int discharged_ms;
	bool assumed;
};

/**
 * struct cmo_model - one datasheet
 * @name: as printed; in lower case, the compatible's second half
 * @links: number of LVDS links
 * @hactive: width in pixels, all links together
 * @vactive: height in lines
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @link_clock_khz: clock of one link
 * @min_clock_assumed: the datasheet gives no lowest clock, so it is that of
 *	the smallest totals at the lowest rate
 * @link_htotal: length of a line, in clocks of one link
 * @vtotal: length of a frame, in lines
 * @rate_hz: frame rate
 * @sequence: power sequence
 */
struct cmo_model {
	const char *name;
	unsigned int links;
	unsigned int hactive;
	unsigned int vactive;
	unsigned int width_mm;
	unsigned int height_mm;
	struct cmo_range link_clock_khz;
	bool min_clock_assumed;
	struct cmo_range link_htotal;
	struct cmo_range vtotal;
	struct cmo_range rate_hz;
	struct cmo_sequence sequence;
};

enum cmo_model_id {
	CMO_M185B3_PA1,
	CMO_M190CGE_L20,
	CMO_M190E5_P01,
	CMO_M195FGE_P03,
	CMO_R190E1_L01,
	CMO_NUM_MODELS
};

static const struct cmo_model cmo_models[CMO_NUM_MODELS] = {
	[CMO_M185B3_PA1] = {
		.name = "M185B3-PA1",
		.links = 1,
		.hactive = 1366,
		.vactive = 768,
		.width_mm = 410,
		.height_mm = 230,
		.link_clock_khz = { 60000, 76000, 96000 },
		.link_htotal = { 1490, 1560, 1580 },
		.vtotal = { 790, 806, 850 },
		.rate_hz = { 50, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 5,
			.backlight_on_ms = 450,
			.backlight_off_ms = 90,
			.vcc_fall_ms = 100,
			.discharged_ms = 500,
		},
	},
	[CMO_M190CGE_L20] = {
		.name = "M190CGE-L20",
		.links = 2,
		.hactive = 1440,
		.vactive = 900,
		.width_mm = 408,
		.height_mm = 255,
		.link_clock_khz = { 34000, 44400, 58000 },
		.link_htotal = { 752, 800, 820 },
		.vtotal = { 905, 926, 942 },
		.rate_hz = { 50, 60, 76 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 200,
			.backlight_off_ms = 100,
			.vcc_fall_ms = 150,
			.discharged_ms = 500,
		},
	},
	[CMO_M190E5_P01] = {
		.name = "M190E5-P01",
		.links = 2,
		.hactive = 1280,
		.vactive = 1024,
		.width_mm = 376,
		.height_mm = 301,
		.link_clock_khz = { 42849, 54000, 67500 },
		.min_clock_assumed = true,
		.link_htotal = { 740, 844, 960 },
		.vtotal = { 1034, 1066, 1274 },
		.rate_hz = { 56, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 450,
			.backlight_off_ms = 100,
			.vcc_fall_ms = 150,
			.discharged_ms = 500,
			.assumed = true,
		},
	},
	[CMO_M195FGE_P03] = {
		.name = "M195FGE-P03",
		.links = 2,
		.hactive = 1600,
		.vactive = 900,
		.width_mm = 432,
		.height_mm = 243,
		.link_clock_khz = { 42990, 58670, 81250 },
		.link_htotal = { 950, 1056, 1150 },
		.vtotal = { 905, 926, 942 },
		.rate_hz = { 50, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 450,
			.backlight_off_ms = 90,
			.vcc_fall_ms = 100,
			.discharged_ms = 500,
		},
	},
	[CMO_R190E1_L01] = {
		.name = "R190E1-L01",
		.links = 2,
		.hactive = 1280,
		.vactive = 1024,
		.width_mm = 376,
		.height_mm = 301,
		.link_clock_khz = { 42849, 54000, 67500 },
		.min_clock_assumed = true,
		.link_htotal = { 740, 844, 960 },
		.vtotal = { 1034, 1066, 1274 },
		.rate_hz = { 56, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 450,
			.backlight_off_ms = 100,
			.vcc_fall_ms = 150,
			.discharged_ms = 500,
			.assumed = true,
		},
	},
};

/* From switching Vcc off to switching it on again */
static inline unsigned int cmo_off_ms(const struct cmo_model *model)
{
	return model->sequence.vcc_fall_ms + model->sequence.discharged_ms;
}

/**
 * struct cmo_timing - what a DE-only panel sees of a video timing
 * @clock_hz: pixel clock, all links together
 * @hactive: pixels shown in a line, all links together
 * @htotal: the same, with the blanking
 * @vactive: lines shown in a frame
 * @vtotal: the same, with the blanking
 * @odd_scan: interlaced, double-scanned or double-clocked
 *
 * The fields are wide enough for a sum of any device tree cells.
 */
struct cmo_timing {
	u64 clock_hz;
	u64 hactive;
	u64 htotal;
	u64 vactive;
	u64 vtotal;
	bool odd_scan;
};

/* The typical timing, then the lowest rate and 75 Hz at its totals. */
static inline struct cmo_timing cmo_mode(const struct cmo_model *model,
					 unsigned int index)
{
	unsigned int htotal = model->link_htotal.typ * model->links;
	unsigned int frame = htotal * model->vtotal.typ;
	/* DRM counts in kHz: round both extremes towards the middle. */
	const u64 clock_khz[CMO_NUM_MODES] = {
		model->link_clock_khz.typ * model->links,
		(frame * model->rate_hz.min + 999) / 1000,
		frame * CMO_FAST_RATE_HZ / 1000,
	};

	return (struct cmo_timing) {
		.clock_hz = clock_khz[index] * 1000,
		.hactive = model->hactive,
		.htotal = htotal,
		.vactive = model->vactive,
		.vtotal = model->vtotal.typ,
	};
}

struct cmo_porches {
	unsigned int front, sync, back;
};

/*
 * The panels limit only the sum. The sync is short because the SXGA models
 * want it held low, and the porches are equal because hosts cap each one.
 * An even blanking gives even parts, for bridges that halve them.
 */
static inline struct cmo_porches cmo_split(unsigned int blanking,
					   unsigned int sync)
{
	unsigned int front = (blanking - sync + 2) / 4 * 2;

	return (struct cmo_porches) { front, sync, blanking - sync - front };
}

enum cmo_rule {
	CMO_RULE_HACTIVE,
	CMO_RULE_VACTIVE,
	CMO_RULE_CLOCK,
	CMO_RULE_HTOTAL,
	CMO_RULE_VTOTAL,
	CMO_RULE_RATE,
	/* The rules above are ranges. */
	CMO_NUM_RANGES,
	CMO_RULE_SPLIT = CMO_NUM_RANGES,
	CMO_RULE_SCAN,
	CMO_NUM_RULES
};

struct cmo_limit {
	const char *name;
	const char *unit;
	u64 min, max;
};

/* The range of a rule below CMO_NUM_RANGES, for all links together. */
static inline struct cmo_limit cmo_limit(const struct cmo_model *model,
					 enum cmo_rule rule)
{
	const u64 links = model->links;
	const struct cmo_limit limits[CMO_NUM_RANGES] = {
		[CMO_RULE_HACTIVE] = { "active width", "pixels",
			model->hactive, model->hactive },
		[CMO_RULE_VACTIVE] = { "active height", "lines",
			model->vactive, model->vactive },
		[CMO_RULE_CLOCK] = { "pixel clock", "Hz",
			model->link_clock_khz.min * links * 1000,
			model->link_clock_khz.max * links * 1000 },
		[CMO_RULE_HTOTAL] = { "horizontal total", "pixels",
			model->link_htotal.min * links,
			model->link_htotal.max * links },
		[CMO_RULE_VTOTAL] = { "vertical total", "lines",
			model->vtotal.min, model->vtotal.max },
		[CMO_RULE_RATE] = { "frame rate", "Hz",
			model->rate_hz.min, model->rate_hz.max },
	};

	return limits[rule];
}

/*
 * In whole hertz, as drm_mode_vrefresh() gives it: the standard 135 MHz SXGA
 * mode is 75.02 Hz. Zero for totals that no DRM mode can hold.
 */
static inline u64 cmo_rate_hz(const struct cmo_timing *timing)
{
	u64 frame = timing->htotal * timing->vtotal;

	if (!frame || timing->htotal > 0xffff || timing->vtotal > 0xffff)
		return 0;

	return div64_u64(div64_u64(timing->clock_hz, 1000) * 1000 + frame / 2,
			 frame);
}

static inline u64 cmo_value(const struct cmo_timing *timing, enum cmo_rule rule)
{
	const u64 values[CMO_NUM_RANGES] = {
		[CMO_RULE_HACTIVE] = timing->hactive,
		[CMO_RULE_VACTIVE] = timing->vactive,
		[CMO_RULE_CLOCK] = timing->clock_hz,
		[CMO_RULE_HTOTAL] = timing->htotal,
		[CMO_RULE_VTOTAL] = timing->vtotal,
		[CMO_RULE_RATE] = cmo_rate_hz(timing),
	};

	return values[rule];
}

static inline bool cmo_breaks(const struct cmo_model *model,
			      const struct cmo_timing *timing,
			      enum cmo_rule rule)
{
	struct cmo_limit limit;
	u64 value;

	if (rule == CMO_RULE_SPLIT)
		return (unsigned int)timing->htotal % model->links;
	if (rule == CMO_RULE_SCAN)
		return timing->odd_scan;

	limit = cmo_limit(model, rule);
	value = cmo_value(timing, rule);

	return value < limit.min || value > limit.max;
}

static inline bool cmo_fits(const struct cmo_model *model,
			    const struct cmo_timing *timing)
{
	enum cmo_rule rule;

	for (rule = 0; rule < CMO_NUM_RULES; rule++)
		if (cmo_breaks(model, timing, rule))
			return false;

	return true;
}

/*
 * The datasheets print the clock and horizontal values of one link. Name the
 * figures of a bad timing that would fit once doubled, or return NULL.
 */
static inline const char *cmo_per_link_figures(const struct cmo_model *model,
					       const struct cmo_timing *timing)
{
	/* Widest suspicion first: undoubled blanking can fit by chance. */
	static const struct {
		unsigned int clock, active, blanking;
		const char *names;
	} guesses[] = {
		{ 2, 2, 2, "clock and all horizontal values" },
		{ 1, 2, 2, "all horizontal values" },
		{ 2, 1, 2, "clock, horizontal porches and sync" },
		{ 2, 2, 1, "clock and active width" },
		{ 1, 1, 2, "horizontal porches and sync" },
		{ 1, 2, 1, "active width" },
		{ 2, 1, 1, "clock" },
		{ 0 }
	};
	struct cmo_timing full = *timing;
	unsigned int i;

	if (model->links != 2)
		return NULL;

	/* A halved figure shows as one that is too small. */
	if (timing->clock_hz >= cmo_limit(model, CMO_RULE_CLOCK).min &&
	    timing->htotal >= cmo_limit(model, CMO_RULE_HTOTAL).min &&
	    timing->hactive >= model->hactive)
		return NULL;

	for (i = 0; guesses[i].names; i++) {
		full.clock_hz = timing->clock_hz * guesses[i].clock;
		full.hactive = timing->hactive * guesses[i].active;
		full.htotal = full.hactive + guesses[i].blanking *
			      (timing->htotal - timing->hactive);
		if (cmo_fits(model, &full))
			break;
	}

	return guesses[i].names;
}

/**
 * cmo_explain() - say why a timing does not fit
 * @model: the panel
 * @timing: a timing that cmo_fits() refused
 * @say: called with one line for each broken rule, then with any advice
 * @context: passed to @say
 */
static inline void cmo_explain(const struct cmo_model *model,
			       const struct cmo_timing *timing,
			       void (*say)(void *context, const char *line),
			       void *context)
{
	const char *halved = cmo_per_link_figures(model, timing);
	struct cmo_limit limit;
	enum cmo_rule rule;
	char line[128];

	for (rule = 0; rule < CMO_NUM_RANGES; rule++) {
		if (!cmo_breaks(model, timing, rule))
			continue;

		limit = cmo_limit(model, rule);
		if (limit.min == limit.max)
			snprintf(line, sizeof(line), "%s is %llu %s, must be %llu",
				 limit.name, cmo_value(timing, rule), limit.unit,
				 limit.min);
		else
			snprintf(line, sizeof(line),
				 "%s is %llu %s, must be %llu to %llu",
				 limit.name, cmo_value(timing, rule), limit.unit,
				 limit.min, limit.max);
		say(context, line);
	}

	if (cmo_breaks(model, timing, CMO_RULE_SPLIT)) {
		snprintf(line, sizeof(line),
			 "horizontal total is %llu pixels, must divide between %u links",
			 timing->htotal, model->links);
		say(context, line);
	}

	if (cmo_breaks(model, timing, CMO_RULE_SCAN))
		say(context,
		    "scan is interlaced, doublescan or doubleclk, must be plain progressive");

	if (halved) {
		snprintf(line, sizeof(line),
			 "some figures look per-link (%s): double them", halved);
		say(context, line);
	}
}

#endif /* PANEL_CMO_LVDS_H */
