/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tools know of the chips that drive an LVDS panel */

#ifndef CMO_HOSTS_H
#define CMO_HOSTS_H

#include "../panel-cmo-lvds.h"

#define HOST_MAX_SOURCES	3
#define LVDS_BITS_A_CLOCK	7

/* How a host is told to drive two links */
enum host_links {
	LINKS_NEVER,		/* it has one */
	LINKS_BY_MARKS,		/* two ports, marked odd and even at the panel */
	LINKS_BY_COMPANION,	/* the same, and link_property names a second encoder */
	LINKS_BY_PROPERTY,	/* one port, and link_property */
};

/* What must be in the device tree for a host to make its clocks */
enum host_setup {
	SETUP_NONE,
	SETUP_PLL_RATE,		/* a PLL at seven times the pixel clock */
	SETUP_PLL_PARENT,	/* an adjustable PLL as the encoder's source */
	SETUP_NO_BURST,		/* no fixed DSI clock */
};

struct host {
	const char *name;		/* for --host; NULL if nothing is known of its clock */
	const char *title;
	const char *compatibles[4];	/* of the LVDS encoder */
	const char *fed_by;		/* a bridge's entry holds only behind this compatible */
	bool run;			/* behind its stock drivers, or else only read */

	/* The pixel clock: a multiple of step_hz, or a source over a whole number */
	u64 step_hz;
	u64 sources_hz[HOST_MAX_SOURCES];
	bool stretches;			/* it rounds the clock up, and the line with it */
	u64 max_hz, max_link_hz;
	enum host_setup setup;
	const char *shares_pll;		/* the compatible of another output */

	/* The SoC's clock ids: the sources, the PLL, what that must feed, and a fixed source */
	unsigned int source_ids[HOST_MAX_SOURCES], pll_id, fed_ids[CMO_MAX_LINKS], fixed_id;
	u64 fixed_hz;

	unsigned int width_step;	/* it pads the width, out of the front porch */
	unsigned int front_step;	/* it stretches any other horizontal front porch */
	unsigned int max_link_porch;
	bool halves;			/* each horizontal value, on two links */

	enum host_links links;
	const char *link_property;
	const char *link_value[CMO_MAX_LINKS];	/* for one link and two; none for a flag */
	const char *second_flag;	/* what the companion must have */
	bool odd_first;			/* it cannot swap its links */
	bool needs_mapping;		/* data-mapping in the panel's node */
	bool mapping_override;		/* fsl,data-mapping beats the panel's word */
	bool ignores_supplies;		/* it never enables those that its node names */
	const char *needs_gpios;	/* without this, the signal comes before Vcc */

	/* Device tree text. A %llu in setup_text is the PLL's rate. */
	const char *setup_text;
	const char *link_text[CMO_MAX_LINKS];

	const char *breaks;		/* a window that no panel driver can keep */
	const char *unusable;		/* why it cannot drive these panels */
};

/* Those with a name come first. It ends with an entry without a title. */
extern const struct host hosts[];

u64 host_max_clock(const struct host *host, const struct cmo_model *model);
bool host_takes_porch(const struct host *host, const struct cmo_model *model, u64 porch);

#endif
