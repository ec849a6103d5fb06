/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The path to a panel is a clock generator and an encoder, in any combination. Each
 * kind has a file in clocks/ or encoders/, and is listed in list.h and list.c there.
 */

#ifndef CMO_HOSTS_HOST_H
#define CMO_HOSTS_HOST_H

#include "dt/assigned-clocks.h"
#include "dt/report.h"
#include "hosts/signal.h"

#define LVDS_BITS_A_CLOCK	7
#define DSI_BITS_A_PIXEL	24
#define MAX_DSI_LANES		4
/* A search may take this much from the front porch, to make it a multiple of the DSI lanes. */
#define MAX_PORCH_SHIFT		4

#define IDLE_OUTPUT \
	"this output is enabled and fed, but leads to no enabled device, so the whole display does not bind: set status = \"disabled\""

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

struct encoder {
	const char *title;
	const char *compatibles[4];
	/* Tells kernels apart that have different drivers for one compatible. */
	bool (*has_shape)(const struct path *path);
	bool run;			/* its stock driver ran under QEMU */
	const char *soc;		/* of a SoC whose older trees lack this encoder */
	const char *overlay;		/* the example in dts/ that adds this chip */

	bool one_link;
	const struct encoder *two_link_twin;	/* trees give it this compatible too */
	bool behind_dsi;
	bool clock_from_dsi;		/* its LVDS clock divides from the DSI clock */
	bool fixed_mapping;		/* the board's traces decide the mapping */
	const char *output_name;	/* the name of its children that hold the ports */
	const char *channels[CMO_MAX_LINKS];	/* as its datasheet calls them */
	const char *second_compatible;	/* it sends LVDS only to a panel that has this too */
	const char *doubt;		/* why --fit adds a panel here only if --panel says so */
	unsigned int port;		/* of its first link; inputs have lower ones */
	bool next_port_too;		/* a single link may use the next port instead */
	bool first_endpoint_only;	/* the port's other endpoints are other outputs */
	bool any_endpoint;		/* its driver tries them all, and not only endpoint 0 */
	bool probes_without_panel;	/* it looks for the panel only when the display binds */
	bool heeds_port_status;		/* its driver skips a port or endpoint that is disabled */
	bool first_runs_both;		/* so the status of the second link's node is ignored */
	u64 max_hz, max_link_hz;
	bool drops_fast_modes;		/* DRM removes each mode above those limits */
	const char *breaks;		/* how it breaks the sequence; where the fix lies */

	/* All optional. Reports faults of links and mapping. */
	void (*check)(struct report *report, const struct path *path);
	/* Holds the generator's signal to its own limits. */
	void (*limit)(const struct path *path, struct signal *signal);
	/* Splits the horizontal blanking as it prefers. */
	void (*split)(const struct path *path, struct cmo_porches *h);
	/*
	 * Connects the path's panel with the model's links, and edits what would override
	 * it. The path has the old panel's links, or none. Returns false if it refused.
	 */
	bool (*connect)(struct tree *tree, struct report *report, const struct path *path);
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
	void (*send)(const struct path *path, struct signal *signal);

	/* All optional. Edits the tree so that it sends @hz, if it can. */
	void (*set_up)(struct tree *tree, const struct path *path, u64 hz);
	/* Edits the tree so that no other device suffers when a mode retunes the clock. */
	void (*protect)(struct tree *tree, const struct path *path);
	/* The name in debugfs of the clock that runs at this link's bit rate */
	const char *(*link_clock)(const struct path *path, unsigned int link);
	/* Notes what else can spoil the clock. */
	void (*check)(struct report *report, const struct path *path);
	const struct clock_name *clock_names;	/* of all that it assigns */
	const char *kernel;		/* the vendor, if the encoder's title names none */
	const char *breaks;		/* as for an encoder */
	/* What it becomes if the board's maker removes the clock that its driver forces */
	const struct generator *if_freed;
	bool run;
	struct mock_board mock;
};

static inline bool lacks_a_link(const struct path *path)
{
	return path->encoder && path->encoder->one_link && path->model->links == 2;
}

/* Whether the tree names an i.MX's real clock controller, so that its clock ids are known */
static inline bool has_imx_clocks(const struct path *path)
{
	return is_compatible(path->clocks.provider, "fsl,imx*-ccm");
}

static inline bool dsi_clocks_the_bridge(const struct path *path)
{
	return path->lanes && path->encoder->clock_from_dsi;
}

#endif
