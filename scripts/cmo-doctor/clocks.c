// SPDX-License-Identifier: GPL-2.0-only
/* Whether the host, with the clocks that the tree gives it, can make each mode */

#include <stdarg.h>

#include "doctor.h"

#define DSI_BITS_A_PIXEL	24
#define DSI_LANES		4

static __printf(3, 4) bool cannot(const struct panel *panel, const struct node *node,
				  const char *format, ...)
{
	char what[256];
	va_list args;

	va_start(args, format);
	vsnprintf(what, sizeof(what), format, args);
	va_end(args);

	if (panel->host->name)
		fault(node, "%s: paste the output of cmo-timing fit %s --host %s", what,
		      compatible_of(panel->model) + strlen(CMO_VENDOR), panel->host->name);
	else
		fault(node, "%s: make a panel-timing with cmo-timing fit", what);

	return false;
}

/* The place of one of the SoC's clocks in a node's assigned-clocks, or -1 */
static int assignment(const struct node *node, const struct node *provider, unsigned int id)
{
	struct reference found;

	for (int i = 0; i < 256 &&
	     reference(node, "assigned-clocks", "#clock-cells", i, &found); i++)
		if (found.to == provider && found.first_argument == id)
			return i;

	return -1;
}

static u64 rate_set_by(const struct node *node, const struct node *provider, unsigned int id)
{
	return cell(node, "assigned-clock-rates", assignment(node, provider, id));
}

/* The host and what feeds it probe last, so their word holds. 0 if nobody sets it. */
static u64 assigned_rate(const struct panel *panel, unsigned int id)
{
	const struct node *provider = follow(panel->device, "clocks");
	u64 hz = rate_set_by(panel->feeder, provider, id) ?:
		rate_set_by(panel->device, provider, id);

	for (const struct node *node = root; node; node = node->next)
		if (!hz && !node->disabled_by)
			hz = rate_set_by(node, provider, id);

	return hz;
}

/* The i.MX8M's video PLL makes 24 MHz * (m + k / 65536) / (p << s). */
static bool pll_makes_exactly(u64 hz)
{
	const u64 crystal_hz = 24000000;

	for (u64 p = 1; p < 64; p++)
		for (u64 scaled = hz * p; scaled <= hz * p << 6; scaled *= 2)
			if (scaled >= 64 * crystal_hz && scaled < 1024 * crystal_hz &&
			    scaled * 65536 % crystal_hz == 0)
				return true;

	return false;
}

static bool check_pll_rate(const struct panel *panel, u64 clock_hz)
{
	u64 pll_hz = assigned_rate(panel, panel->host->pll_id);

	if (!pll_hz)
		return cannot(panel, panel->device, "nothing sets the rate of the video PLL");
	if (pll_hz % clock_hz || pll_hz * panel->model->links % (clock_hz * LVDS_BITS_A_CLOCK))
		return cannot(panel, panel->device,
			      "the video PLL at %.9g MHz cannot give both %.9g MHz and its link clock",
			      mhz(pll_hz), mhz(clock_hz));

	return pll_makes_exactly(pll_hz) ||
	       cannot(panel, panel->device, "the video PLL cannot make exactly %.9g MHz",
		      mhz(pll_hz));
}

/* Only the clock controller's own node can choose these parents. */
static bool check_pll_parent(const struct panel *panel, u64 clock_hz)
{
	const struct node *provider = follow(panel->device, "clocks");
	const struct host *host = panel->host;
	u64 fixed_hz = host->fixed_hz * panel->model->links / LVDS_BITS_A_CLOCK;
	unsigned int first = !!cell(panel->encoder, "reg", 0);

	for (unsigned int i = first; i < first + panel->model->links && i < CMO_MAX_LINKS; i++) {
		int place = assignment(provider, provider, host->fed_ids[i]);
		struct reference parent = { NULL, 0 };

		if (place < 0 ||
		    !reference(provider, "assigned-clock-parents", "#clock-cells", place, &parent))
			parent.first_argument = 0;

		if (parent.first_argument != host->pll_id &&
		    !(parent.first_argument == host->fixed_id && clocks_agree(fixed_hz, clock_hz)))
			return cannot(panel, provider ?: panel->device,
				      "the LDB's clock has a fixed parent, not PLL5, and cannot make %.9g MHz",
				      mhz(clock_hz));
	}

	return true;
}

static bool check_no_burst(const struct panel *panel, u64 clock_hz)
{
	u64 burst_hz = cell(panel->feeder, "samsung,burst-clock-frequency", 0);

	return !burst_hz || clocks_agree(burst_hz * DSI_LANES / DSI_BITS_A_PIXEL, clock_hz) ||
	       cannot(panel, panel->feeder,
		      "samsung,burst-clock-frequency fixes the clock that LVDS divides from; remove it");
}

/* What a host that divides makes of a mode */
static struct cmo_timing divided(const struct panel *panel, struct cmo_timing mode)
{
	const struct host *host = panel->host;
	u64 wanted = mode.clock_hz, best = 0;

	for (int i = 0; i < HOST_MAX_SOURCES && host->sources_hz[i]; i++) {
		u64 source = (host->source_ids[i] ?
			      assigned_rate(panel, host->source_ids[i]) : 0) ?:
			     host->sources_hz[i];
		/* A mode's clock has lost what is under a kilohertz. */
		u64 hz = source / (host->stretches ? source / wanted ?: 1 :
				   source / (wanted + 1000) + 1);

		best = hz > best ? hz : best;
	}

	if (host->stretches)
		mode.htotal = mode.htotal * (best / 1000) / (wanted / 1000);
	mode.clock_hz = best;

	return mode;
}

static bool check_divided(const struct panel *panel, const struct cmo_timing *mode)
{
	struct cmo_timing made = divided(panel, *mode);

	if (panel->host->stretches)
		return cmo_fits(panel->model, &made) ||
		       cannot(panel, panel->device,
			      "the host would send %.9g MHz for %.9g, and stretch the line to %llu pixels",
			      mhz(made.clock_hz), mhz(mode->clock_hz), made.htotal);

	return (clocks_agree(made.clock_hz, mode->clock_hz) && cmo_fits(panel->model, &made)) ||
	       cannot(panel, panel->device, "the host would send %.9g MHz for a mode of %.9g MHz",
		      mhz(made.clock_hz), mhz(mode->clock_hz));
}

static bool check_porches(const struct panel *panel, struct cmo_timing mode,
			  const struct cmo_porches *h)
{
	const struct cmo_model *model = panel->model;
	const struct host *host = panel->host;

	if (host->halves && model->links == 2 && (h->front | h->sync | h->back) & 1)
		return cannot(panel, panel->node,
			      "the bridge halves the horizontal porches and sync, but %u, %u and %u are not all even",
			      h->front, h->sync, h->back);
	if (!host_takes_porch(host, model, h->front) || !host_takes_porch(host, model, h->back))
		return cannot(panel, panel->node, "the porches are %u and %u, must be %u a link at most",
			      h->front, h->back, host->max_link_porch);
	if (host->width_step && h->front < -mode.hactive % host->width_step)
		return cannot(panel, panel->node,
			      "a front porch of %u is too short to pad the width to a multiple of %u",
			      h->front, host->width_step);

	mode.htotal += host->front_step ? h->front % host->front_step : 0;

	return cmo_fits(model, &mode) ||
	       cannot(panel, panel->node, "the host would stretch the line to %llu pixels",
		      mode.htotal);
}

static bool check_mode(const struct panel *panel, unsigned int index)
{
	static bool (* const setups[])(const struct panel *, u64) = {
		[SETUP_PLL_RATE] = check_pll_rate,
		[SETUP_PLL_PARENT] = check_pll_parent,
		[SETUP_NO_BURST] = check_no_burst,
	};
	const struct host *host = panel->host;
	struct cmo_timing mode = panel->modes[index];
	u64 most = host_max_clock(host, panel->model);

	/* DRM counts in kHz. */
	mode.clock_hz -= mode.clock_hz % 1000;

	if (mode.clock_hz > most && !index)
		return cannot(panel, panel->device, "the mode has %.9g MHz, but the host sends %.9g at most",
			      mhz(mode.clock_hz), mhz(most));
	if (mode.clock_hz > most) {
		note(panel->device, "the %llu Hz mode is over the host's %.9g MHz: do not use it",
		     cmo_rate_hz(&mode), mhz(most));
		return true;
	}

	return (!setups[host->setup] || setups[host->setup](panel, mode.clock_hz)) &&
	       (!host->sources_hz[0] || check_divided(panel, &mode)) &&
	       check_porches(panel, mode, &panel->porches[index]);
}

void check_clocks(const struct panel *panel)
{
	const struct host *host = panel->host;
	unsigned int i = 0;

	if (!host)
		return;

	/* One fix mends them all, so one finding will do. */
	while (i < panel->num_modes && check_mode(panel, i))
		i++;

	if (!host->name)
		note(panel->device, "which clocks this host can make is unchecked: run cmo-doctor on the board");

	for (const struct node *node = root; node; node = node->next)
		if (!node->disabled_by && is_compatible(node, host->shares_pll))
			note(node, "this output shares the panel's PLL, so a mode on it can spoil the panel's clock");
}
