/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The path to a panel is a clock generator and an encoder, in any combination. Each
 * kind has a file in clocks/ or encoders/, and is listed in list.h and list.c there.
 */

#ifndef CMO_HOST_H
#define CMO_HOST_H

#include "../board/assigned.h"
#include "../board/edit.h"
#include "../board/graph.h"
#include "../board/report.h"

#define KHZ			1000ULL
#define MHZ			1000000ULL
#define LVDS_BITS_A_CLOCK	7
#define DSI_BITS_A_PIXEL	24
#define MAX_DSI_LANES		4
/* A search may take this much from the front porch, to make it a multiple of the DSI lanes. */
#define MAX_PORCH_SHIFT		4

/* What is not there, or not known, is NULL or 0. */
struct path {
	const struct cmo_model *model;
	const struct node *panel;
	const struct node *ends[CMO_MAX_LINKS];	/* the host's endpoints, the odd link first */
	const struct node *output;		/* holds the port of the first link */
	unsigned int port;			/* that port's number, if there is only one */
	const struct node *device;		/* the encoder's */
	const struct node *input;		/* its endpoint that is fed */
	const struct node *feeder;		/* the device that sends to it */
	const struct node *controller;		/* the feeder, or what feeds a DSI host */
	unsigned int lanes;			/* of DSI */

	/* path_identify() fills these in. */
	const struct encoder *encoder;
	const struct generator *generator;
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
	const char *cause;	/* of a clock that differs or is too high: follows "because" */
	char flaw[200];		/* a limit of the host that is broken */
};

struct encoder {
	const char *title;
	const char *compatibles[4];
	/* Tells kernels apart that have different drivers for one compatible. */
	bool (*has_shape)(const struct path *path);
	bool run;			/* behind its stock driver, or else only read */
	const char *soc;		/* its compatible, if older kernels have no node for this */
	const char *overlay;		/* in dts/, for a chip that a board's tree may lack */

	bool one_link;
	const struct encoder *two_link_twin;	/* a chip that trees often call by this name */
	bool behind_dsi;
	bool clock_from_dsi;		/* its LVDS clock divides from the DSI clock */
	bool fixed_mapping;		/* the board's traces decide the mapping */
	const char *output_name;	/* of its nodes that have the ports, if not its own */
	const char *channels[CMO_MAX_LINKS];	/* as its datasheet calls them */
	const char *second_compatible;	/* it sends LVDS only to a panel that has this too */
	const char *doubt;		/* why --fit adds a panel here only if --panel says so */
	unsigned int port;		/* of its first link; inputs have lower ones */
	bool next_port_too;		/* will do for a single link */
	bool first_endpoint_only;	/* the port's other endpoints are other outputs */
	u64 max_hz, max_link_hz;
	bool drops_fast_modes;		/* DRM never gets to use a mode above those */
	const char *breaks;		/* how it breaks the sequence; where the fix lies */

	/* All optional. Reports faults of links and mapping. */
	void (*check)(struct report *report, const struct path *path);
	/* Holds the generator's answer to its own limits. */
	void (*limit)(const struct path *path, struct answer *answer);
	/* Splits the horizontal blanking as it prefers. */
	void (*split)(const struct path *path, struct cmo_porches *h);
	/*
	 * Connects the path's panel with the model's links, and edits what would override
	 * it. The path has the old panel's links, or none. Returns false if it refused.
	 */
	bool (*wire)(struct tree *tree, struct report *report, const struct path *path);
};

/* A host for cmo-timing fit --host */
struct mock_board {
	const char *name;
	const char *title;
	/* Makes up the nodes of @path that matter, with the labels that the SoC's file has. */
	void (*build)(struct tree *tree, struct path *path);
	const char *link_text[CMO_MAX_LINKS];	/* source that chooses one link, or two */
	bool one_port;				/* for two links as well */
};

struct generator {
	bool (*drives)(const struct path *path);
	/* Asked for this mode, on this board, what does it send? Without this, it is unproven. */
	void (*send)(const struct path *path, struct answer *answer);

	/* All optional. Edits the tree so that it sends @hz, if it can. */
	void (*set_up)(struct tree *tree, const struct path *path, u64 hz);
	/* Notes what else can spoil the clock. */
	void (*check)(struct report *report, const struct path *path);
	const struct clock_name *clock_names;	/* of all that it assigns */
	const char *kernel;		/* whose, where the encoder's title does not say */
	const char *breaks;		/* as for an encoder */
	bool often_patched;		/* so the rate on the running board overrules this */
	bool run;
	struct mock_board mock;
};

/* Both end with NULL. */
extern const struct encoder * const encoders[];
extern const struct generator * const generators[];

/* path.c */
bool is_dsi_bridge(const struct node *device);
/* Any encoder but those */
bool is_lvds_encoder(const struct node *device);
/* Needs the path's output and device. Call it again when more of the path is known. */
void path_identify(struct path *path);
/* The same path in a copy of its tree */
struct path path_in(const struct tree *tree, const struct path *path);
/* What it would send once its generator was set up for the mode. The tree stays as it is. */
struct answer path_try(const struct path *path, const struct mode *mode);
struct answer path_send(const struct path *path, const struct mode *mode);
/* The fastest pixel clock of its encoder; all ones if there is no limit */
u64 path_max_hz(const struct path *path);
/* What is wrong with an answer; empty if nothing. With a @model, it must fit that too. */
struct text objection(const struct cmo_model *model, const struct mode *asked,
		      const struct answer *answer);
/* @fix follows "To use both," */
void note_rival(struct report *report, const struct node *rival, const char *fix);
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

static inline bool dsi_clocks_the_bridge(const struct path *path)
{
	return path->lanes && path->encoder->clock_from_dsi;
}

/* links.c, for the encoders' checks. The first returns whether two links are connected. */
bool check_two_ports(struct report *report, const struct path *path);
void check_one_device(struct report *report, const struct path *path);
void check_odd_first(struct report *report, const struct path *path);
void check_dual_flag(struct report *report, const struct path *path, const char *name, bool set);
void check_dsi_bridge(struct report *report, const struct path *path);
/* What to add to a message that a link is lacking; often empty */
struct text twin_hint(const struct encoder *encoder);

/* ipu.c. They do nothing for any other display controller. */
void check_ipu(struct report *report, const struct path *path);
void limit_ipu(const struct path *path, struct answer *answer);

/* lanes.c */
void check_lanes(struct report *report, const struct path *path);
/* For both ends of the DSI link of any bridge */
void check_lane_lists(struct report *report, const struct path *path);
/* The lanes of an endpoint, as its author meant them */
unsigned int lanes_meant(const struct node *endpoint);

/* wire.c, for the encoders' wiring. Each returns false if it refused. */
struct socket {
	const struct node *owner;
	unsigned int port;
};

/* An enabled node, other than the path's panel, that has this socket */
const struct node *sink_in(const struct path *path, struct socket socket);
/* Gives the panel a port for each socket. The second may be empty. */
bool wire_sockets(struct tree *tree, struct report *report, const struct path *path,
		  struct socket first, struct socket second);
bool wire_one_port(struct tree *tree, struct report *report, const struct path *path,
		   const struct node *output);
/* For an encoder with a port for each link */
bool wire_ports(struct tree *tree, struct report *report, const struct path *path);
/* For two transmitters with one link each */
bool wire_pair(struct tree *tree, struct report *report, const struct path *path,
	       const struct node *first, const struct node *second);
/* Sets or deletes the flag that makes @node drive two links. */
bool wire_dual_flag(struct tree *tree, struct report *report, const struct path *path,
		    const struct node *node, const char *name);
/* Refuses unless @occupant is NULL. */
bool refuse_occupant(struct report *report, const struct node *output, const struct node *occupant);
void note_two_links(struct report *report, const struct path *path);
void note_fourth_pair(struct report *report, const struct path *path);

/* obstacles.c. Why a node leaves our driver no place, and what to do; or NULL. */
const char *obstacle_at(const struct node *node);
/* Whether such a node is likely to stand for an LVDS panel */
bool hides_lvds_panel(const struct node *node);

/* mock.c. These make up a board that is not at hand, of nodes known by their labels. */
const struct node *mock_node(struct tree *tree, const char *label, const char *compatible);
/* Gives @consumer a clock controller, and returns that. */
const struct node *mock_clocks(struct tree *tree, const struct node *consumer, const char *label);

#endif
