/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board for one panel: device tree nodes, and a regulator, load switch and
 * backlight that record their edges. It lasts until the test case ends.
 *
 * Create a rig, change its settings and add properties, then probe it.
 */

#ifndef CMO_TEST_RIG_H
#define CMO_TEST_RIG_H

#include <kunit/test.h>

#include <linux/gpio/driver.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/version.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "datasheets.h"

#define CMO_RIG_EDGES	100

enum cmo_rig_part { RIG_SUPPLY, RIG_SWITCH, RIG_BACKLIGHT, RIG_HOST, RIG_NUM_PARTS };

struct cmo_rig {
	/* Settings */
	bool fitted[RIG_NUM_PARTS];	/* by default, supply and backlight */
	bool late[RIG_NUM_PARTS];	/* left for cmo_rig_register() */
	bool always_on;
	bool switch_is_input;
	int min_uv, max_uv;		/* set both for an adjustable supply */
	unsigned int soft_start_us;	/* the core waits so long after each enable */
	unsigned int failing_enables, failing_disables;

	/* The hardware. Set it before probe to play the boot loader. */
	bool rail, switch_closed, lit;
	int uv;				/* or the error that reading it gives */

	/*
	 * One letter for each edge, upper case if rising: V for Vcc at the
	 * panel, S for the signal, B for the backlight, and R for the rail
	 * ahead of a load switch.
	 */
	char edges[CMO_RIG_EDGES + 1];
	ktime_t edge_at[CMO_RIG_EDGES];
	struct task_struct *edge_by[CMO_RIG_EDGES];
	ktime_t probe_began, probe_ended;
	char log[2048];			/* the kernel's lines about this panel */

	struct kunit *test;
	bool exact_time;		/* so upper limits can be checked */
	const struct cmo_sheet *sheet;
	struct device_node *node, *host;
	struct platform_device *pdev;
	struct drm_panel *panel;
	struct regulator_dev *rdev;
	struct backlight_device *backlight;
	struct device *display;

	/* For rig.c alone */
	unsigned int id;
	struct mutex edge_lock;		/* two threads may make edges */
	char name[32];
	struct of_changeset changes;
	struct device_node *top, *ports, *parts[RIG_NUM_PARTS];
	struct regulator_desc regulator;
	struct gpio_chip chip;
};

/* A panel-timing node's values, in the binding's terms */
struct cmo_rig_timing {
	u32 clock;
	u32 hactive, hfront, hsync, hback;
	u32 vactive, vfront, vsync, vback;
};

#define RIG_CONNECTED	BIT(0)
#define RIG_ODD		BIT(1)
#define RIG_EVEN	BIT(2)

#if LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < 618
#define CMO_GEN_PARAMS(name)	const void *(name)(const void *prev, char *desc)
#else
#define CMO_GEN_PARAMS(name)	const void *(name)(struct kunit *test, const void *prev, char *desc)
#endif

/* Every model in exact time, where a wait costs nothing. In real time, only one. */
CMO_GEN_PARAMS(cmo_rig_waiting_sheets);

#define CMO_SLOW_CASE(name, gen_params) \
	KUNIT_CASE_PARAM_ATTR(name, gen_params, { .speed = KUNIT_SPEED_SLOW })
#define CMO_WAITING_CASE(name)	CMO_SLOW_CASE(name, cmo_rig_waiting_sheets)

struct cmo_rig *cmo_rig_create(struct kunit *test, const struct cmo_sheet *sheet);
struct device_node *cmo_rig_node(struct cmo_rig *rig, struct device_node *parent,
				 const char *name);
void cmo_rig_cells(struct cmo_rig *rig, struct device_node *node, const char *name,
		   const u32 *cells, size_t count);
void cmo_rig_u32(struct cmo_rig *rig, struct device_node *node, const char *name, u32 value);
void cmo_rig_flag(struct cmo_rig *rig, struct device_node *node, const char *name);
void cmo_rig_string(struct cmo_rig *rig, const char *name, const char *value);
struct device_node *cmo_rig_timing(struct cmo_rig *rig, const struct cmo_rig_timing *timing);
void cmo_rig_port(struct cmo_rig *rig, const char *name, unsigned int flags);

int cmo_rig_probe(struct cmo_rig *rig);
void cmo_rig_register(struct cmo_rig *rig, enum cmo_rig_part part);
int cmo_rig_attach(struct cmo_rig *rig);
void cmo_rig_expect_refusal(struct cmo_rig *rig, const char *message);

struct device *cmo_rig_display(struct cmo_rig *rig);
struct drm_connector *cmo_rig_connector(struct cmo_rig *rig);
struct regulator *cmo_rig_other_consumer(struct cmo_rig *rig);
void cmo_rig_write_backlight(struct cmo_rig *rig, int power, int brightness);
void cmo_rig_edge(struct cmo_rig *rig, char edge);
void cmo_rig_on(struct cmo_rig *rig);
void cmo_rig_off(struct cmo_rig *rig);

unsigned int cmo_rig_logged(struct cmo_rig *rig, const char *text);
void cmo_rig_expect_wait(struct cmo_rig *rig, ktime_t from, ktime_t to, unsigned int ms);
void cmo_rig_expect_gap(struct cmo_rig *rig, unsigned int from, unsigned int to,
			unsigned int ms);

#endif
