/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_H
#define CMO_FIT_H

#include "host.h"

/* How far a fit for a host may miss the wanted rate */
#define NEAR_CENTIHERTZ	50

/* A search. Start it, change its rate if need be, and offer it clocks. */
struct fit {
	const struct cmo_model *model;
	const struct path *path;	/* or NULL */
	u64 wanted_centihertz;

	bool found;
	struct mode best;
	bool needs_set_up;	/* of the path's clock generator */
	u64 pll_hz, divider;	/* of the best, if it came from a PLL */
};

/* For the model's typical rate */
static inline struct fit fit_start(const struct cmo_model *model, const struct path *path)
{
	return (struct fit) { model, path, .wanted_centihertz = model->rate_hz.typ * 100 };
}

/* fit.c */
bool fit_clock(struct fit *fit, u64 clock_hz);
void fit_pll(struct fit *fit, u64 pll_hz);
/* Offers all that the path's generator really sends. Leaves the tree as it was. */
void fit_path(struct fit *fit);
bool fit_is_near(const struct fit *fit);
/* Edits the tree to give @panel the best timing, and its path the clocks for that. */
void fit_apply(struct tree *tree, const struct fit *fit, const struct node *panel);
u64 centihertz_of(const struct cmo_timing *timing);
/* As in "60.00 Hz: 108 MHz, 1688 x 1066 in total" */
struct text describe(const struct cmo_timing *timing);

/* miss.c. These say why nothing fits, and what would. The first two return true if so. */
bool rate_is_refused(const struct fit *fit, FILE *to);
bool links_are_refused(const struct fit *fit, FILE *to);
void explain_clocks(const struct fit *fit, FILE *to);
void explain_miss(const struct fit *fit, FILE *to);

#endif
