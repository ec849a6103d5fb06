/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_SEARCH_H
#define CMO_HOSTS_SEARCH_H

#include "hosts/host.h"

/* How far a fit for a host may miss the wanted rate */
#define NEAR_CENTIHERTZ	50

/* A search. Start it, change its rate if need be, and offer it clocks. */
struct search {
	const struct cmo_model *model;
	const struct path *path;	/* or NULL */
	u64 wanted_centihertz;

	bool found;
	struct mode best;
	bool needs_set_up;	/* of the path's clock generator */
	u64 pll_hz, divider;	/* of the best, if it came from a PLL */
};

/* For the model's typical rate */
static inline struct search search_start(const struct cmo_model *model, const struct path *path)
{
	return (struct search) { model, path, .wanted_centihertz = model->rate_hz.typ * 100 };
}

/* search.c */
bool search_clock(struct search *search, u64 clock_hz);
void search_pll(struct search *search, u64 pll_hz);
/* Offers all that the path's generator really sends. Leaves the tree as it was. */
void search_path(struct search *search);
bool search_is_near(const struct search *search);
/* Edits the tree to give @panel the best timing, and its path the clocks for that. */
void search_apply(struct tree *tree, const struct search *search, const struct node *panel);
u64 centihertz_of(const struct cmo_timing *timing);
/* As in "60.00 Hz: 108 MHz, 1688 x 1066 in total" */
struct text describe(const struct cmo_timing *timing);

/* search-failure.c. These say why nothing fits, and what would. The first two return true if so. */
bool rate_is_refused(const struct search *search, FILE *to);
bool links_are_refused(const struct search *search, FILE *to);
void explain_clocks(const struct search *search, FILE *to);
void explain_failure(const struct search *search, FILE *to);

#endif
