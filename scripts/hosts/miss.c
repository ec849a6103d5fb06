// SPDX-License-Identifier: GPL-2.0-only
/* Says why nothing fits, and what would. */

#include "fit.h"

bool rate_is_refused(const struct fit *fit, FILE *to)
{
	const struct cmo_range *rate = &fit->model->rate_hz;

	if (fit->wanted_centihertz >= rate->min * 100 && fit->wanted_centihertz <= rate->max * 100)
		return false;

	fprintf(to, "Nothing fits: --rate is %.2f Hz, must be %u to %u for the %s.\n",
		hertz(fit->wanted_centihertz), rate->min, rate->max, fit->model->name);

	return true;
}

static void name_other_models(const struct fit *failed, FILE *to)
{
	struct path path = *failed->path;

	for (path.model = cmo_models; path.model->name; path.model++) {
		struct fit fit = fit_start(path.model, &path);

		if (path.model == failed->model || lacks_a_link(&path))
			continue;

		fit_path(&fit);
		if (fit.found)
			fprintf(to, "With %s, the %s would fit at %s.\n",
				path.model->links == 1 ? "one link" : "two links",
				path.model->name, describe(&fit.best.timing).s);
	}
}

bool links_are_refused(const struct fit *fit, FILE *to)
{
	if (!lacks_a_link(fit->path))
		return false;

	fprintf(to, "Nothing fits: this host (%s) has one link, but the %s needs two.%s\n",
		fit->path->encoder->title, fit->model->name, twin_hint(fit->path->encoder).s);
	name_other_models(fit, to);

	return true;
}

/* The clocks at which some legal totals give a rate in this range */
static struct cmo_limit clock_range(const struct cmo_model *model, u64 min_centihertz,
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

void explain_clocks(const struct fit *fit, FILE *to)
{
	const struct cmo_model *model = fit->model;
	u64 wanted = fit->wanted_centihertz;
	struct cmo_limit any = clock_range(model, model->rate_hz.min * 100,
					   model->rate_hz.max * 100);
	struct cmo_limit exact = clock_range(model, wanted, wanted);

	fprintf(to, "the %s needs a pixel clock of %.9g to %.9g MHz,\nand %.9g to %.9g MHz for %.2f Hz.\n",
		model->name, mhz(any.min), mhz(any.max), mhz(exact.min), mhz(exact.max),
		hertz(wanted));
}

void explain_miss(const struct fit *fit, FILE *to)
{
	struct cmo_limit exact = clock_range(fit->model, fit->wanted_centihertz,
					     fit->wanted_centihertz);
	struct mode mode = mode_of(cmo_mode(fit->model, 0));
	const struct path *path = fit->path;
	struct answer answer;
	struct text why;

	fputs("Nothing fits: ", to);
	explain_clocks(fit, to);

	mode.timing.clock_hz = exact.min + KHZ - exact.min % KHZ;
	answer = path->generator && path->generator->set_up ? path_try(path, &mode) :
							      path_send(path, &mode);
	why = objection(NULL, &mode, &answer);

	fprintf(to, "This host cannot make a clock for that rate%s%s.\n", *why.s ? ": " : "",
		why.s);
	if (fit->found)
		fprintf(to, "The nearest rate that it can make is --rate %.2f.\n",
			hertz(centihertz_of(&fit->best.timing)));
	else
		name_other_models(fit, to);
}
