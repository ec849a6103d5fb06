/* SPDX-License-Identifier: GPL-2.0-only */
/* What a host really sends for a mode, and what is wrong with that */

#ifndef CMO_HOSTS_SIGNAL_H
#define CMO_HOSTS_SIGNAL_H

#include "dt/tree.h"

#define KHZ			1000ULL
#define MHZ			1000000ULL
/* Of every i.MX here. After a reset, most of its clocks run from it. */
#define CRYSTAL_HZ		(24 * MHZ)

struct mode {
	struct cmo_timing timing;
	struct cmo_porches h;
};

enum guess {
	GUESS_NOTHING,
	GUESS_USUAL_PLLS,	/* the PLLs run at the rates that most boards have */
	GUESS_RESET,		/* the boot loader leaves the clocks as a reset sets them */
};

/* What a host really sends. It starts out as what was asked for. */
struct signal {
	struct mode mode;
	u64 link_hz;		/* the pixel rate that the LVDS clock stands for, if known */
	u64 max_hz;
	unsigned int remainder;	/* of the front porch, if DSI's lanes cannot share it evenly */
	bool unproven;		/* the tree does not say what the clock will be */
	enum guess guess;	/* what this signal assumes where the tree does not say */
	const struct node *at;	/* where the clock is decided */
	const char *cause;	/* of a clock that differs or is too high: follows "because" */
	char flaw[200];		/* a limit of the host that is broken */
};

/* What is wrong with a signal; empty if nothing. With a @model, it must fit that too. */
struct text objection(const struct cmo_model *model, const struct mode *asked,
		      const struct signal *signal);
/* Only the first flaw of a signal is kept. */
__printf(2, 3) void add_flaw(struct signal *signal, const char *format, ...);

/* With the driver's own split of the blanking */
static inline struct mode mode_of(struct cmo_timing timing)
{
	return (struct mode) { timing, cmo_split(timing.htotal - timing.hactive, CMO_HSYNC_LEN) };
}

/* What a divider makes of @pll_hz when it is asked for @hz, if it rounds to the nearest rate */
static inline u64 nearest_division(u64 pll_hz, u64 hz)
{
	u64 divider = pll_hz / hz ?: 1;

	divider += distance(pll_hz / (divider + 1), hz) < distance(pll_hz / divider, hz);

	return pll_hz / divider;
}

/* Within 0.5 %, clocks count as the same. */
static inline bool clocks_agree(u64 hz, u64 wanted_hz)
{
	return distance(hz, wanted_hz) * 200 <= wanted_hz;
}

#endif
