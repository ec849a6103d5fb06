/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The path to a panel is a clock source and an encoder, in any combination. Each
 * kind has a file in clocks/ or encoders/, and a line in the list.h there.
 */

#ifndef CMO_HOST_H
#define CMO_HOST_H

#include "../board/assigned.h"
#include "../board/edit.h"
#include "../board/report.h"
#include "../board/stock.h"

#define KHZ			1000ULL
#define MHZ			1000000ULL
#define LVDS_BITS_A_CLOCK	7
#define DSI_BITS_A_PIXEL	24

/* What is not there, or not known, is NULL or 0. */
struct path {
	const struct cmo_model *model;
	const struct node *panel;
	const struct node *ends[CMO_MAX_LINKS];	/* the host's endpoints, the odd link first */
	const struct node *output;		/* holds the port of the first link */
	const struct node *device;		/* the encoder's */
	const struct node *input;		/* its endpoint that is fed */
	const struct node *feeder;		/* the device that sends to it */
	const struct node *controller;		/* the feeder, or what feeds a DSI host */
	unsigned int lanes;			/* of DSI */

	/* path_identify() fills these in. */
	const struct encoder *encoder;
	const struct source *source;
	struct clock_tree clocks;
};

struct mode {
	struct cmo_timing timing;
	struct cmo_porches h;
};

/* What a host really sends. It starts out as what was asked for. */
struct answer {
	struct mode mode;
	u64 link_hz;		/* the pixel rate that the LVDS clock stands for, if known */
	u64 max_hz;
	bool unproven;		/* the tree does not say what the clock will be */
	bool guessed;		/* or this answer takes the usual for what it does not say */
	const struct node *at;	/* where the clock is decided */
	const char *cause;	/* of a clock that differs or is too high: follows "as" */
	char flaw[200];		/* a limit of the host that is broken */
};

struct encoder {
	const char *title;
	const char *compatibles[4];
	/* Tells kernels apart that have different drivers for one compatible. */
	bool (*has_shape)(const struct path *path);
	bool run;			/* behind its stock driver, or else only read */
	const char *overlay;		/* in dts/ */

	bool one_link;
	bool behind_dsi;
	unsigned int port;		/* of its first link; inputs have lower ones */
	bool next_port_too;		/* will do for a single link */
	u64 max_hz, max_link_hz;
	const char *breaks;		/* how it breaks the sequence; where the cure lies */

	/* All optional. Reports faults of links and mapping. */
	void (*check)(const struct path *path);
	/* Holds the source's answer to its own limits. */
	void (*limit)(const struct path *path, struct answer *answer);
	/* Edits what would override our panel, but nothing that describes hardware. */
	void (*adapt)(const struct path *path);
};

/* A host for cmo-timing fit --host */
struct stock_board {
	const char *name;
	const char *title;
	/* Makes up the nodes of @path that matter, with the labels that the SoC's file has. */
	void (*build)(struct path *path);
	const char *link_text[CMO_MAX_LINKS];	/* source that chooses one link, or two */
	bool one_port;				/* for two links as well */
};

struct source {
	bool (*drives)(const struct path *path);
	/* Asked for this mode, on this board, what does it send? Without this, it is unproven. */
	void (*send)(const struct path *path, struct answer *answer);

	/* All optional. Edits the tree so that it sends @hz, if it can. */
	void (*set_up)(const struct path *path, u64 hz);
	/* Another output that can retune the clock */
	const struct node *(*rival)(const struct path *path);
	const char *breaks;		/* as for an encoder */
	bool often_patched;		/* so the rate on the running board overrules this */
	bool run;
	struct stock_board stock;
};

/* Declares each kind, and the tables of them in path.c, which end with NULL. */
#define KIND(name)	name
extern const struct encoder
#include "encoders/list.h"
	* const encoders[];
extern const struct source
#include "clocks/list.h"
	* const sources[];
#undef KIND

/* path.c */
bool is_encoder(const struct encoder *encoder, const struct node *device);
/* Needs the path's output and device. Call it again when more of the path is known. */
void path_identify(struct path *path);
struct answer path_send(const struct path *path, const struct mode *mode);
/*
 * What is wrong with an answer, or NULL. With a @model, what is sent must fit that
 * too. Lasts until the next call.
 */
const char *objection(const struct cmo_model *model, const struct mode *asked,
		      const struct answer *answer);
/* Whether all of its rules were run, not only read */
bool path_was_run(const struct path *path);
/* The first one stays. */
__printf(2, 3) void add_flaw(struct answer *answer, const char *format, ...);

/* With the driver's own split of the blanking */
static inline struct mode mode_of(struct cmo_timing timing)
{
	return (struct mode) { timing, cmo_split(timing.htotal - timing.hactive, CMO_HSYNC_LEN) };
}

/* Within 0.5 %, clocks count as the same. */
static inline bool clocks_agree(u64 hz, u64 wanted_hz)
{
	return distance(hz, wanted_hz) * 200 <= wanted_hz;
}

static inline bool lacks_a_link(const struct path *path)
{
	return path->encoder && path->encoder->one_link && path->model->links == 2;
}

/* For the DSI hosts: these bridges make the LVDS clock from theirs. */
static inline bool feeds_sn65dsi8x(const struct path *path)
{
	return path->lanes &&
	       (path->encoder == &sn65dsi83_encoder || path->encoder == &sn65dsi84_encoder);
}

/* links.c, for the encoders' checks. The first returns whether two links are connected. */
bool check_two_ports(const struct path *path);
void check_one_device(const struct path *path);
void check_odd_first(const struct path *path);
void check_dual_flag(const struct path *path, const char *name, bool set);
void check_lanes(const struct path *path);
void check_dsi_bridge(const struct path *path);

#endif
