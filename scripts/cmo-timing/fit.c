// SPDX-License-Identifier: GPL-2.0-only
/* Finds the legal totals that come nearest a frame rate at a given clock. */

#include "../tool.h"
#include "fit.h"

u64 centihertz_of(const struct cmo_timing *timing)
{
	u64 frame = timing->htotal * timing->vtotal;

	return (timing->clock_hz * 100 + frame / 2) / frame;
}

/* The driver rounds the rate. What we make must not depend on that. */
static bool strictly_fits(const struct cmo_model *model, const struct cmo_timing *timing)
{
	u64 frame = timing->htotal * timing->vtotal;

	return timing->clock_hz >= frame * model->rate_hz.min &&
	       timing->clock_hz <= frame * model->rate_hz.max && cmo_fits(model, timing);
}

/* Each total's departure from typical as a fraction, summed and scaled. */
static u64 departure(const struct cmo_model *model, const struct cmo_timing *timing)
{
	struct cmo_timing typical = cmo_mode(model, 0);

	return distance(timing->htotal, typical.htotal) * typical.vtotal +
	       distance(timing->vtotal, typical.vtotal) * typical.htotal;
}

static bool beats_best(const struct fit *fit, const struct cmo_timing *timing)
{
	u64 error, best_error;

	if (!fit->found)
		return true;

	error = distance(centihertz_of(timing), fit->wanted_centihertz);
	best_error = distance(centihertz_of(&fit->best), fit->wanted_centihertz);
	if (error != best_error)
		return error < best_error;

	return departure(fit->model, timing) < departure(fit->model, &fit->best);
}

struct cmo_porches fit_porches(const struct fit *fit, const struct cmo_timing *timing)
{
	struct cmo_porches porches = cmo_split(timing->htotal - timing->hactive, CMO_HSYNC_LEN);
	unsigned int step = fit->host ? fit->host->front_step : 0;
	unsigned int over = step ? porches.front % step : 0;

	porches.front -= over;
	porches.back += over;

	return porches;
}

static bool suits_host(const struct fit *fit, const struct cmo_timing *timing)
{
	struct cmo_porches porches = fit_porches(fit, timing);

	return !fit->host || (timing->clock_hz <= host_max_clock(fit->host, fit->model) &&
			      host_takes_porch(fit->host, fit->model, porches.front) &&
			      host_takes_porch(fit->host, fit->model, porches.back));
}

/* The multiple of the host's step that comes nearest the wanted rate */
static u64 stepped_clock(const struct fit *fit, const struct cmo_timing *timing)
{
	u64 exact = timing->htotal * timing->vtotal * fit->wanted_centihertz / 100;
	u64 step = fit->host->step_hz, most = host_max_clock(fit->host, fit->model);

	exact += step / 2;

	return (exact < most ? exact : most) / step * step;
}

/* Returns whether this clock is the best so far. For 0, the host chooses. */
bool fit_clock(struct fit *fit, u64 clock_hz)
{
	const struct cmo_model *model = fit->model;
	struct cmo_limit h = cmo_limit(model, CMO_RULE_HTOTAL);
	struct cmo_limit v = cmo_limit(model, CMO_RULE_VTOTAL);
	struct cmo_timing timing = cmo_mode(model, 0);
	bool improved = false;

	for (timing.htotal = h.min; timing.htotal <= h.max; timing.htotal++) {
		for (timing.vtotal = v.min; timing.vtotal <= v.max; timing.vtotal++) {
			timing.clock_hz = clock_hz ?: stepped_clock(fit, &timing);
			if (!beats_best(fit, &timing) || !strictly_fits(model, &timing) ||
			    !suits_host(fit, &timing))
				continue;

			fit->best = timing;
			fit->found = true;
			fit->divider = 0;
			improved = true;
		}
	}

	return improved;
}

void fit_pll(struct fit *fit, u64 pll_hz)
{
	u64 lowest = cmo_limit(fit->model, CMO_RULE_CLOCK).min;

	for (u64 divider = 1; pll_hz / divider >= lowest; divider++) {
		if (fit_clock(fit, pll_hz / divider)) {
			fit->pll_hz = pll_hz;
			fit->divider = divider;
		}
	}
}

void fit_host(struct fit *fit)
{
	if (fit->host->step_hz)
		fit_clock(fit, 0);

	for (int i = 0; i < HOST_MAX_SOURCES; i++)
		fit_pll(fit, fit->host->sources_hz[i]);
}

struct cmo_limit fit_clock_range(const struct cmo_model *model, u64 min_centihertz,
				 u64 max_centihertz)
{
	struct cmo_limit h = cmo_limit(model, CMO_RULE_HTOTAL);
	struct cmo_limit v = cmo_limit(model, CMO_RULE_VTOTAL);
	struct cmo_limit clock = cmo_limit(model, CMO_RULE_CLOCK);
	u64 lowest = (h.min * v.min * min_centihertz + 99) / 100;
	u64 highest = h.max * v.max * max_centihertz / 100;

	if (clock.min < lowest)
		clock.min = lowest;
	if (clock.max > highest)
		clock.max = highest;

	return clock;
}
