// SPDX-License-Identifier: GPL-2.0-only
/* Says why nothing fits, and what would. */

#include "hosts/check-links.h"
#include "hosts/path.h"
#include "hosts/search.h"

bool rate_is_refused(const struct search *search, FILE *to)
{
	const struct cmo_range *rate = &search->model->rate_hz;

	if (search->wanted_centihertz >= rate->min * 100 &&
	    search->wanted_centihertz <= rate->max * 100)
		return false;

	fprintf(to, "Nothing fits: --rate is %.2f Hz, must be %u to %u for the %s.\n",
		hertz(search->wanted_centihertz), rate->min, rate->max, search->model->name);

	return true;
}

static void name_other_models(const struct search *failed, FILE *to)
{
	struct path path = *failed->path;

	for (path.model = cmo_models; path.model->name; path.model++) {
		struct search search = search_start(path.model, &path);

		if (path.model == failed->model || lacks_a_link(&path))
			continue;

		search_path(&search);
		if (search.found)
			fprintf(to, "With %s, the %s would fit at %s.\n",
				path.model->links == 1 ? "one link" : "two links",
				path.model->name, describe(&search.best.timing).s);
	}
}

bool links_are_refused(const struct search *search, FILE *to)
{
	if (!lacks_a_link(search->path))
		return false;

	fprintf(to, "Nothing fits: this host (%s) has one link, but the %s needs two.%s\n",
		search->path->encoder->title, search->model->name,
		twin_hint(search->path->encoder).s);
	name_other_models(search, to);

	return true;
}

/* The clocks at which some legal totals give a rate in this range */
static struct cmo_limit clock_range(const struct cmo_model *model, u64 min_centihertz,
				    u64 max_centihertz)
{
	struct cmo_limit h = cmo_limit(model, CMO_CRIT_HTOTAL);
	struct cmo_limit v = cmo_limit(model, CMO_CRIT_VTOTAL);
	struct cmo_limit clock = cmo_limit(model, CMO_CRIT_CLOCK);
	u64 lowest = (h.min * v.min * min_centihertz + 99) / 100;
	u64 highest = h.max * v.max * max_centihertz / 100;

	if (clock.min < lowest)
		clock.min = lowest;
	if (clock.max > highest)
		clock.max = highest;

	return clock;
}

void explain_clocks(const struct search *search, FILE *to)
{
	const struct cmo_model *model = search->model;
	u64 wanted = search->wanted_centihertz;
	struct cmo_limit any = clock_range(model, model->rate_hz.min * 100,
					   model->rate_hz.max * 100);
	struct cmo_limit exact = clock_range(model, wanted, wanted);

	fprintf(to, "the %s needs a pixel clock of %.9g to %.9g MHz,\nand %.9g to %.9g MHz for %.2f Hz.\n",
		model->name, mhz(any.min), mhz(any.max), mhz(exact.min), mhz(exact.max),
		hertz(wanted));
}

void explain_failure(const struct search *search, FILE *to)
{
	struct cmo_limit exact = clock_range(search->model, search->wanted_centihertz,
					     search->wanted_centihertz);
	struct mode mode = mode_of(cmo_mode(search->model, 0));
	const struct path *path = search->path;
	struct signal signal;
	struct text why;

	fputs("Nothing fits: ", to);
	explain_clocks(search, to);

	mode.timing.clock_hz = exact.min + KHZ - exact.min % KHZ;
	signal = path->generator && path->generator->set_up ? path_try(path, &mode) :
							      path_send(path, &mode);
	why = objection(NULL, &mode, &signal);

	fprintf(to, "This host cannot make a clock for that rate%s%s.\n", *why.s ? ": " : "",
		why.s);
	if (search->found)
		fprintf(to, "The nearest rate that it can make is --rate %.2f.\n",
			hertz(centihertz_of(&search->best.timing)));
	else
		name_other_models(search, to);
}
