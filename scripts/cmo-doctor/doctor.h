/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_DOCTOR_H
#define CMO_DOCTOR_H

#include "../hosts.h"
#include "tree.h"

#define RUNNING_TREE	"/sys/firmware/devicetree/base"

/* Clocks that are this close, in parts of a thousand, count as the same. */
#define CLOCK_TOLERANCE	5

/* One of our panels. Each check fills in the part under its name for the later ones. */
struct panel {
	const struct node *node;
	const struct cmo_model *model;

	/* node.c. No modes if probe would refuse them. */
	unsigned int num_modes;
	struct cmo_timing modes[CMO_NUM_MODES];
	struct cmo_porches porches[CMO_NUM_MODES];	/* the horizontal ones */
	struct cmo_ports ports;
	bool ports_sound;
	const struct node *endpoints[CMO_MAX_LINKS];

	/* graph.c. NULL for what is not there or not known. */
	const struct host *host;
	const struct node *device;	/* the host's */
	const struct node *encoder;	/* holds the port of the first link */
	const struct node *feeder;	/* the device that sends to it */
};

/* input.c. Each returns a sound blob, or exits. */
const void *load_file(const char *path);
const void *load_folder(const char *path);

/* report.c */
extern unsigned int faults;

__printf(2, 3) void fault(const struct node *node, const char *format, ...);
__printf(2, 3) void note(const struct node *node, const char *format, ...);
__printf(2, 3) void fact(const struct node *node, const char *format, ...);
/* For the rules that the driver shares */
struct cmo_voice fault_at(const struct node *node);
struct cmo_voice note_at(const struct node *node);
/* Returns whether @node is enabled. @role is what it is to the panel. */
bool check_enabled(const struct node *node, const char *role);
void print_summary(void);

static inline bool clocks_agree(u64 hz, u64 wanted_hz)
{
	return distance(hz, wanted_hz) * 1000 <= wanted_hz * CLOCK_TOLERANCE;
}

static inline bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

/* Only with its vendor, as the driver matches it */
static inline const struct cmo_model *model_of(const char *compatible)
{
	return strchr(compatible, ',') ? cmo_find_model(compatible) : NULL;
}

/* suppliers.c */
bool stays_on(const struct node *regulator);

/* The checks of the tree, in the order in which they run */
void check_node(struct panel *panel);
void check_suppliers(const struct panel *panel);
void check_graph(struct panel *panel);
void check_clocks(const struct panel *panel);
void check_pins(const struct node *node);
void check_bootargs(const struct panel *panels, int count, const char *bootargs);

/* And of the running system. Returns whether our driver has the panel. */
bool check_driver(const struct panel *panel);
/* @twins is how many panels of this size came before it. */
void check_display(const struct panel *panel, int twins);

#endif
