// SPDX-License-Identifier: GPL-2.0-only
/* The modes of a model, and the criteria for a timing. The tools compile this too. */

#include "../panel-cmo-lvds.h"
#include "compat.h"

/* The typical timing, then the lowest rate and 75 Hz at its totals. */
struct cmo_timing cmo_mode(const struct cmo_model *model, unsigned int index)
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

/*
 * The panels limit only the sum. The sync is short because the SXGA models
 * want it held low, and the porches are equal because hosts cap each one.
 * An even blanking gives even parts, for bridges that halve them.
 */
struct cmo_porches cmo_split(unsigned int blanking, unsigned int sync)
{
	unsigned int front = (blanking - sync + 2) / 4 * 2;

	return (struct cmo_porches) { front, sync, blanking - sync - front };
}

/* The range of a criterion below CMO_NUM_RANGES, for all links together. */
struct cmo_limit cmo_limit(const struct cmo_model *model, enum cmo_criterion which)
{
	const u64 links = model->links;
	const struct cmo_limit limits[CMO_NUM_RANGES] = {
		[CMO_CRIT_HACTIVE] = { "active width", "pixels",
			model->hactive, model->hactive },
		[CMO_CRIT_VACTIVE] = { "active height", "lines",
			model->vactive, model->vactive },
		[CMO_CRIT_CLOCK] = { "pixel clock", "Hz",
			model->link_clock_khz.min * links * 1000,
			model->link_clock_khz.max * links * 1000 },
		[CMO_CRIT_HTOTAL] = { "horizontal total", "pixels",
			model->link_htotal.min * links,
			model->link_htotal.max * links },
		[CMO_CRIT_VTOTAL] = { "vertical total", "lines",
			model->vtotal.min, model->vtotal.max },
		[CMO_CRIT_RATE] = { "frame rate", "Hz",
			model->rate_hz.min, model->rate_hz.max },
	};

	return limits[which];
}

/*
 * In whole hertz, as drm_mode_vrefresh() gives it: the standard 135 MHz SXGA
 * mode is 75.02 Hz. Zero for totals that no DRM mode can hold.
 */
u64 cmo_rate_hz(const struct cmo_timing *timing)
{
	u64 frame = timing->htotal * timing->vtotal;

	if (!frame || timing->htotal > 0xffff || timing->vtotal > 0xffff)
		return 0;

	return div64_u64(div64_u64(timing->clock_hz, 1000) * 1000 + frame / 2,
			 frame);
}

static u64 cmo_value(const struct cmo_timing *timing, enum cmo_criterion which)
{
	const u64 values[CMO_NUM_RANGES] = {
		[CMO_CRIT_HACTIVE] = timing->hactive,
		[CMO_CRIT_VACTIVE] = timing->vactive,
		[CMO_CRIT_CLOCK] = timing->clock_hz,
		[CMO_CRIT_HTOTAL] = timing->htotal,
		[CMO_CRIT_VTOTAL] = timing->vtotal,
		[CMO_CRIT_RATE] = cmo_rate_hz(timing),
	};

	return values[which];
}

static bool cmo_breaks(const struct cmo_model *model, const struct cmo_timing *timing,
		       enum cmo_criterion which)
{
	struct cmo_limit limit;
	u64 value;

	if (which == CMO_CRIT_SPLIT)
		return (unsigned int)timing->htotal % model->links;
	if (which == CMO_CRIT_SCAN)
		return timing->special_scan;
	if (which == CMO_CRIT_DE)
		return timing->de_low;

	limit = cmo_limit(model, which);
	value = cmo_value(timing, which);

	return value < limit.min || value > limit.max;
}

bool cmo_fits(const struct cmo_model *model, const struct cmo_timing *timing)
{
	enum cmo_criterion which;

	for (which = 0; which < CMO_NUM_CRITERIA; which++)
		if (cmo_breaks(model, timing, which))
			return false;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(cmo_fits);

/* The lowest rate, 75 Hz, or within 1 Hz of the typical one */
static bool cmo_rate_is_usual(const struct cmo_model *model, const struct cmo_timing *timing)
{
	u64 hz = cmo_rate_hz(timing);

	return hz == model->rate_hz.min || hz == CMO_FAST_RATE_HZ ||
	       (hz + 1 >= model->rate_hz.typ && hz <= model->rate_hz.typ + 1);
}

/* A guess must end at a usual rate, and must not lead away from one. */
static bool cmo_is_believable(const struct cmo_model *model, const struct cmo_timing *given,
			      const struct cmo_timing *guess)
{
	return cmo_fits(model, guess) && cmo_rate_is_usual(model, guess) &&
	       (cmo_rate_hz(guess) == cmo_rate_hz(given) || !cmo_rate_is_usual(model, given));
}

/*
 * The datasheets print the clock and horizontal values of one link. Name the
 * figures of a bad timing that are believable once doubled, or return NULL.
 */
static const char *cmo_per_link_figures(const struct cmo_model *model,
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
	if (timing->clock_hz >= cmo_limit(model, CMO_CRIT_CLOCK).min &&
	    timing->htotal >= cmo_limit(model, CMO_CRIT_HTOTAL).min &&
	    timing->hactive >= model->hactive)
		return NULL;

	for (i = 0; guesses[i].names; i++) {
		full.clock_hz = timing->clock_hz * guesses[i].clock;
		full.hactive = timing->hactive * guesses[i].active;
		full.htotal = full.hactive + guesses[i].blanking *
			      (timing->htotal - timing->hactive);
		if (cmo_is_believable(model, timing, &full))
			break;
	}

	return guesses[i].names;
}

/* Says one line for each criterion that a timing breaks, then any advice. */
void cmo_explain(const struct cmo_model *model, const struct cmo_timing *timing,
		 const struct cmo_voice *voice)
{
	const char *halved = cmo_per_link_figures(model, timing);
	struct cmo_limit limit;
	enum cmo_criterion which;

	for (which = 0; which < CMO_NUM_RANGES; which++) {
		if (!cmo_breaks(model, timing, which))
			continue;

		limit = cmo_limit(model, which);
		if (limit.min == limit.max)
			cmo_say(voice, "%s is %llu %s, must be %llu", limit.name,
				cmo_value(timing, which), limit.unit, limit.min);
		else
			cmo_say(voice, "%s is %llu %s, must be %llu to %llu", limit.name,
				cmo_value(timing, which), limit.unit, limit.min, limit.max);
	}

	if (cmo_breaks(model, timing, CMO_CRIT_SPLIT))
		cmo_say(voice, "horizontal total is %llu pixels, must divide between %u links",
			timing->htotal, model->links);

	if (cmo_breaks(model, timing, CMO_CRIT_SCAN))
		cmo_say(voice,
			"scan is interlaced, doublescan or doubleclk, must be plain progressive");

	if (cmo_breaks(model, timing, CMO_CRIT_DE))
		cmo_say(voice, "de-active is 0, must be 1 or absent");

	if (halved)
		cmo_say(voice, "some figures look per-link (%s): double them", halved);
}
