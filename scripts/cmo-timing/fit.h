/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_H
#define CMO_FIT_H

#include "../hosts.h"

/* A search. Set the first three fields, clear the rest, and offer it clocks. */
struct fit {
	const struct cmo_model *model;
	const struct host *host;	/* or NULL */
	u64 wanted_centihertz;

	bool found;
	struct cmo_timing best;
	u64 pll_hz, divider;	/* of the best, if it came from a PLL */
};

bool fit_clock(struct fit *fit, u64 clock_hz);
void fit_pll(struct fit *fit, u64 pll_hz);
void fit_host(struct fit *fit);

/* The horizontal ones */
struct cmo_porches fit_porches(const struct fit *fit, const struct cmo_timing *timing);

/* The clocks at which some legal totals give a rate in this range */
struct cmo_limit fit_clock_range(const struct cmo_model *model, u64 min_centihertz,
				 u64 max_centihertz);

u64 centihertz_of(const struct cmo_timing *timing);

#endif
