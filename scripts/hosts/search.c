// SPDX-License-Identifier: GPL-2.0-only
/* Finds the legal timing that comes nearest a frame rate, of those that a host really sends. */

#include "dt/edit.h"
#include "hosts/path.h"
#include "hosts/search.h"

/* The search asks for multiples of this clock. Every PLL here makes some of them exactly. */
#define CLOCK_STEP_HZ	(125 * KHZ)
/* Lines this many pixels from the ideal one are tried too. */
#define LINE_SPREAD	4

u64 centihertz_of(const struct cmo_timing *timing)
{
	u64 frame = timing->htotal * timing->vtotal;

	return (timing->clock_hz * 100 + frame / 2) / frame;
}

struct text describe(const struct cmo_timing *timing)
{
	return text_of("%.2f Hz: %.9g MHz, %llu x %llu in total", hertz(centihertz_of(timing)),
		       mhz(timing->clock_hz), timing->htotal, timing->vtotal);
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

static u64 error_of(const struct search *search, const struct cmo_timing *timing)
{
	return distance(centihertz_of(timing), search->wanted_centihertz);
}

static bool beats_best(const struct search *search, const struct cmo_timing *timing)
{
	const struct cmo_timing *best = &search->best.timing;

	if (!search->found)
		return true;
	if (error_of(search, timing) != error_of(search, best))
		return error_of(search, timing) < error_of(search, best);

	return departure(search->model, timing) < departure(search->model, best);
}

bool search_is_near(const struct search *search)
{
	return search->found && error_of(search, &search->best.timing) <= NEAR_CENTIHERTZ;
}

/* Whether the host sends @hz. It may miss by less than 1 kHz, because DRM counts in kHz. */
static bool keeps_clock(const struct signal *signal, u64 hz)
{
	return !*signal->flaw && hz <= signal->max_hz &&
	       distance(signal->mode.timing.clock_hz, hz) < KHZ &&
	       distance(signal->link_hz ?: hz, hz) < KHZ;
}

static struct signal ask(const struct search *search, const struct mode *mode)
{
	return search->needs_set_up ? path_try(search->path, mode) : path_send(search->path, mode);
}

/* Moves blanking from the front porch to the back, until the host leaves the mode alone. */
static bool suit_host(const struct search *search, struct mode *mode)
{
	const struct path *path = search->path;

	if (path && path->encoder && path->encoder->split)
		path->encoder->split(path, &mode->h);

	for (int shift = 0; path && shift <= MAX_PORCH_SHIFT; shift += 2) {
		struct signal signal = ask(search, mode);

		if (keeps_clock(&signal, mode->timing.clock_hz) && !signal.remainder &&
		    signal.mode.timing.htotal == mode->timing.htotal)
			return true;

		mode->h.front -= 2;
		mode->h.back += 2;
	}

	return !path;
}

/* Returns whether this clock is the best so far. */
bool search_clock(struct search *search, u64 clock_hz)
{
	const struct cmo_model *model = search->model;
	struct cmo_limit h = cmo_limit(model, CMO_CRIT_HTOTAL);
	struct cmo_limit v = cmo_limit(model, CMO_CRIT_VTOTAL);
	struct cmo_timing timing = cmo_mode(model, 0);
	bool improved = false;

	timing.clock_hz = clock_hz;
	for (timing.vtotal = v.min; timing.vtotal <= v.max; timing.vtotal++) {
		u64 ideal = clock_hz * 100 / (search->wanted_centihertz * timing.vtotal);

		ideal = ideal < h.min ? h.min : ideal > h.max ? h.max : ideal;
		for (timing.htotal = ideal - LINE_SPREAD; timing.htotal <= ideal + LINE_SPREAD;
		     timing.htotal++) {
			struct mode mode;

			if (!beats_best(search, &timing) || !strictly_fits(model, &timing))
				continue;

			mode = mode_of(timing);
			if (!suit_host(search, &mode))
				continue;

			search->best = mode;
			search->found = true;
			search->divider = 0;
			improved = true;
		}
	}

	return improved;
}

void search_pll(struct search *search, u64 pll_hz)
{
	u64 lowest = cmo_limit(search->model, CMO_CRIT_CLOCK).min;

	for (u64 divider = 1; pll_hz / divider >= lowest; divider++) {
		if (search_clock(search, pll_hz / divider)) {
			search->pll_hz = pll_hz;
			search->divider = divider;
		}
	}
}

static struct signal ask_for_clock(const struct search *search, u64 hz)
{
	struct mode mode = mode_of(cmo_mode(search->model, 0));

	mode.timing.clock_hz = hz;

	return ask(search, &mode);
}

/* A clock is a candidate if the generator sends it when it is asked for just that. */
static void offer_clocks(struct search *search, bool only_proven)
{
	struct cmo_limit range = cmo_limit(search->model, CMO_CRIT_CLOCK);
	u64 last_hz = 0;

	for (u64 step = range.min / CLOCK_STEP_HZ; step <= range.max / CLOCK_STEP_HZ + 1; step++) {
		struct signal signal = ask_for_clock(search, step * CLOCK_STEP_HZ);
		u64 hz = signal.mode.timing.clock_hz;

		/* A host that runs too fast may be right where it can go no faster. */
		if (hz > signal.max_hz && hz - signal.max_hz < CLOCK_STEP_HZ)
			hz = signal.max_hz;
		if (hz == last_hz || hz < range.min || hz > range.max)
			continue;
		last_hz = hz;

		/* Some generators round down, and must be asked for the next kilohertz. */
		if (hz != step * CLOCK_STEP_HZ)
			signal = ask_for_clock(search, hz);
		if (distance(signal.mode.timing.clock_hz, hz) >= KHZ) {
			hz = (hz + KHZ - 1) / KHZ * KHZ;
			signal = ask_for_clock(search, hz);
		}

		if (keeps_clock(&signal, hz) && !(only_proven && signal.unproven))
			search_clock(search, hz);
	}
}

/* The board's clocks stay as they are, unless a change comes nearer the rate. */
void search_path(struct search *search)
{
	bool can_change = search->path->generator && search->path->generator->set_up;
	struct search changed = *search;

	offer_clocks(search, can_change);
	if (!can_change || (search->found && !error_of(search, &search->best.timing)))
		return;

	changed.needs_set_up = true;
	offer_clocks(&changed, false);
	if (changed.found && (!search->found || error_of(search, &changed.best.timing) <
					     error_of(search, &search->best.timing)))
		*search = changed;
}

void search_apply(struct tree *tree, const struct search *search, const struct node *panel)
{
	const struct generator *generator = search->path ? search->path->generator : NULL;
	const struct node *node = need_child(tree, panel, "panel-timing");
	const struct cmo_timing *timing = &search->best.timing;
	struct cmo_porches v = cmo_split(timing->vtotal - timing->vactive, CMO_VSYNC_LEN);
	const char *summary = tree_text(tree, "%s at %s", search->model->name, describe(timing).s);

	if (search->divider)
		summary = tree_text(tree, "%s; %.9g MHz divided by %llu", summary,
				    mhz(search->pll_hz), search->divider);

	remark(tree, node, summary);
	set_cell(tree, node, "clock-frequency", timing->clock_hz);
	set_cell(tree, node, "hactive", timing->hactive);
	set_cell(tree, node, "hfront-porch", search->best.h.front);
	set_cell(tree, node, "hsync-len", search->best.h.sync);
	set_cell(tree, node, "hback-porch", search->best.h.back);
	set_cell(tree, node, "vactive", timing->vactive);
	set_cell(tree, node, "vfront-porch", v.front);
	set_cell(tree, node, "vsync-len", v.sync);
	set_cell(tree, node, "vback-porch", v.back);

	if (search->needs_set_up)
		generator->set_up(tree, search->path, timing->clock_hz);
	if (generator && generator->protect)
		generator->protect(tree, search->path);
}
