/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_DOCTOR_H
#define CMO_DOCTOR_H

#include "../board/backlight.h"
#include "../board/claims.h"
#include "../board/pwm.h"
#include "../board/supply.h"
#include "../hosts/host.h"

#define RUNNING_TREE	"/sys/firmware/devicetree/base"
#define EXIT_FAULT	1

/* The names of the nodes that --fit adds, and that a later run may change */
#define FIT_REGULATOR	"regulator-cmo-vcc"
#define FIT_BACKLIGHT	"backlight-cmo"
/* The pwm-names of a backlight whose levels --fit has inverted */
#define INVERTED_PWM	"inverted-vdim"

#define WHILE_VCC_IS_HELD	"while another device keeps Vcc on"
#define VCC_OPTIONS \
	"run --fit with --vcc CONTROLLER:LINE for a 5 V switch that you add, or with --vcc jumper if the board's own panel switch now carries 5 V"
/* Takes the mapping of the old panel. */
#define FIXED_MAPPING \
	"the mapping is \"%s\", but the panel needs 24-bit VESA. On this host the board's traces decide the mapping, so the device tree cannot change it: set data-mapping = \"" \
	CMO_MAPPING "\" only after you have rewired the serializer"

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

static inline bool is_from_fit(const struct node *node)
{
	return node &&
	       (starts_with(node->name, FIT_REGULATOR) || starts_with(node->name, FIT_BACKLIGHT));
}

/* input.c. Takes a .dtb, or a folder like /proc/device-tree. Exits if it cannot. */
struct tree *load_tree(const char *path);

/* trace.c. These report nothing. The first follows the ports of any maker's panel. */
struct panel trace_panel(const struct node *node, const struct cmo_model *model);
/* Fills in a path that has its output and device. */
void trace_output(struct path *path);
/* The endpoint of a DSI host that is fed, or NULL */
const struct node *dsi_input(const struct path *path);
/* The node of the DRM device */
const struct node *display_of(const struct path *path);
bool has_fixed_mapping(const struct path *path);

/* All that must bind for the panel to show a picture. Some are NULL, or there twice. */
struct members {
	const struct node *at[12];
};

struct members members_of(const struct path *path);

/* needs.c. @user names @node in @property, or is NULL for the display. False if it is disabled. */
bool check_enabled(struct report *report, const struct node *node, const struct node *user,
		   const char *property);
/* Whether the property @name is a supply for which the node's driver does not ask */
bool is_ignored_supply(const struct node *node, const char *name);
/* For the GPIOs, or for all the providers, that a node's properties name */
void check_gpios(struct report *report, const struct node *node);
void check_needs(struct report *report, const struct node *node);
/* Enables it and all above it, with the providers that they name. */
void enable_with_needs(struct tree *tree, const struct node *node);
/* Refuses a change that enables a node which is reserved, or has failed. */
bool may_be_enabled(struct report *report, const struct tree *before, const struct tree *after);

/* probe.c. Returns false after a fault, if Linux makes no device of an enabled node. */
bool check_device(struct report *report, const struct node *node);
/* Linux makes a device wait for each enabled supply, even for one that its driver ignores. */
void check_ignored_supplies(struct report *report, const struct node *user);
/* Checks that the nodes which @user names in @property probe, and in turn all that they name. */
void check_supplier(struct report *report, const struct node *user, const char *property);
/* The same question for one node, without a finding */
bool probes(const struct node *node);

/* wires.c. For a supply or a pin of @node that has a name which its driver does not read */
void check_wires(struct report *report, const struct node *node, const struct node *panel);
/* Its power-supply, or one with a misspelt name that is on all the same */
struct supply live_supply_of(const struct node *node, const struct node *panel);
/* For each regulator. @what is that which the supply turns on. */
void check_switches(struct report *report, const struct supply *supply, const struct node *panel,
		    const char *what);

/* lamps.c. Returns false after a fault, if the backlight's supply would harm the inverter. */
bool check_inverter(struct report *report, const struct cmo_model *model,
		    const struct node *panel, const struct node *backlight);
/* Whether it is on from its probe, when no panel names it */
bool lights_by_itself(const struct panel *panel, const struct node *backlight);

/* clashes.c. Refuses a change that makes two nodes use one pin. */
bool pins_are_free(struct report *report, const struct tree *before, const struct tree *after);

/* spares.c. Whether nothing but @panel uses this switch or backlight, which may be NULL */
bool is_spare(const struct node *part, const struct node *panel);
/* A spare regulator-fixed of the board that can go off, and whose pin nothing else has */
bool is_spare_switch(const struct node *node, const struct node *user);
/* Such a one, unless its voltage would harm the panel */
bool could_be_vcc(const struct node *node, const struct node *panel);
/* With its whole supply, of which any stage may be disabled */
void enable_part(struct tree *tree, const struct node *part);

struct taking {
	const struct node *part;
	const struct node *replaces;	/* optional: this one is disabled for it */
	struct reference new_pin;	/* optional: it gets this in place of its own */
};

/* The fault that it would add to @board, or NULL. The caller frees that text. */
char *fault_of_taking(const struct tree *board, const struct taking *taking);

/* offers.c. For a panel that lacks such a part */
void note_unused_switches(struct report *report, const struct panel *panel);
void note_no_backlight(struct report *report, const struct panel *panel);

/* panels.c */
const struct cmo_model *model_of(const char *compatible);
const struct cmo_model *model_in(const struct node *node);
bool looks_like_a_panel(const struct node *node);
/* Any maker's, if it is enabled */
bool is_lvds_panel(const struct node *node);
/* The enabled node that is most likely to leave our driver no place, or NULL */
const struct node *find_obstacle(const struct tree *tree);
/* Returns false after a fault, if @node is such a one. */
bool check_place(struct report *report, const struct node *node);
void explain_no_panel(struct report *report, const struct tree *tree);

/* pins.c */
void report_clash(struct report *report, const struct claim *ours, const struct claim *theirs);

/* examine.c. Runs every check on each of our panels. */
void examine(struct report *report, const struct tree *tree, bool running);

/* The checks of the tree, in the order in which they run */
void check_node(struct report *report, struct panel *panel);
void check_vcc(struct report *report, const struct panel *panel);
void check_backlight(struct report *report, const struct panel *panel);
void check_graph(struct report *report, const struct panel *panel);
void check_pins(struct report *report, const struct panel *panel);
/* Returns whether the tree shows what the clock will be. */
bool check_clocks(struct report *report, const struct panel *panel);
void check_bootargs(struct report *report, const struct panel *panels, int count,
		    const char *bootargs);

/* And of the running system. Returns whether our driver has the panel. */
bool check_driver(struct report *report, const struct panel *panel);
/* With no connector in sight. Returns false after a fault, if its host lacks a driver. */
bool check_host_drivers(struct report *report, const struct panel *panel);
/* Returns whether it measured the rate. @twins is how many panels of this size came before. */
bool check_display(struct report *report, const struct panel *panel, int twins);

#endif
