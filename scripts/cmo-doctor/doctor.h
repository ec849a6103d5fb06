/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_DOCTOR_H
#define CMO_DOCTOR_H

#include "../hosts/host.h"

#define RUNNING_TREE	"/sys/firmware/devicetree/base"
#define EXIT_FAULT	1

/* One of our panels */
struct panel {
	const struct node *node;
	const struct cmo_model *model;
	struct cmo_ports ports;
	const struct node *endpoints[CMO_MAX_LINKS];
	struct path path;

	/* check_node() fills these in. No modes if probe would refuse them. */
	unsigned int num_modes;
	struct mode modes[CMO_NUM_MODES];
};

/* input.c. Each makes the tree, or exits. */
void load_file(const char *path);
void load_folder(const char *path);

/* graph.c. Follows the ports of any maker's panel, and reports nothing. */
struct panel trace_panel(const struct node *node, const struct cmo_model *model);

/* panels.c */
const struct cmo_model *model_of(const char *compatible);
const struct cmo_model *model_in(const struct node *node);
void explain_no_panel(void);
/* The one that @given names, or else the tree's only one. NULL after saying why not. */
const struct node *choose_panel(const char *given);

/* examine.c. Runs every check on each of our panels, and sums up. */
void examine(bool running);

/* The checks of the tree, in the order in which they run */
void check_node(struct panel *panel);
void check_suppliers(const struct panel *panel);
void check_graph(const struct panel *panel);
void check_pins(const struct node *node);
/* Returns whether the tree shows what the clock will be. */
bool check_clocks(const struct panel *panel);
void check_bootargs(const struct panel *panels, int count, const char *bootargs);

/* And of the running system. Returns whether our driver has the panel. */
bool check_driver(const struct panel *panel);
/* Returns whether it measured the rate. @twins is how many panels of this size came before. */
bool check_display(const struct panel *panel, int twins);

/* refit.c. Returns the exit status. */
struct request {
	const struct cmo_model *model;
	const char *panel;
	const char *rate;
	bool overlay;
};

int refit(const struct request *request);

#endif
