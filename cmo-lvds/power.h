/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_POWER_H
#define CMO_POWER_H

#include <linux/backlight.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../panel-cmo-lvds.h"
#include "vcc.h"

/* The 6.1 core passes on repeated calls, and no core knows of a boot loader. */
enum cmo_state {
	CMO_OFF,
	CMO_INHERITED,
	CMO_PREPARED,
	CMO_ENABLED,
	CMO_DISABLED,
};

enum cmo_interval {
	CMO_OFF_TIME,
	CMO_VCC_RISE,
	CMO_HOST_START,
	CMO_BACKLIGHT_ON,
	CMO_BACKLIGHT_OFF,
	CMO_HOST_STOP,
	CMO_NUM_INTERVALS
};

extern const char * const cmo_interval_names[CMO_NUM_INTERVALS];

/**
 * struct cmo_power_status - how the sequence has gone so far
 * @state: place in the power sequence
 * @cycles: number of times that the host has prepared the panel
 * @last_ns: latest length of each interval, or negative
 * @overruns: how often each of the host's intervals was too long
 */
struct cmo_power_status {
	enum cmo_state state;
	unsigned int cycles;
	s64 last_ns[CMO_NUM_INTERVALS];
	unsigned int overruns[CMO_NUM_INTERVALS];
};

/**
 * struct cmo_power - one panel's power sequence
 * @dev: the panel's device
 * @model: its datasheet
 * @backlight: its backlight, or NULL
 * @unclaimed: opens a load switch that the boot loader left closed for nobody
 * @lock: serialises the steps of the sequence, and is held through every wait
 * @vcc: its supply rail
 * @status: what debugfs shows
 * @host_since: boot time from which the host's next step is judged
 * @told_stays_on: the user knows that Vcc did not go off
 */
struct cmo_power {
	struct device *dev;
	const struct cmo_model *model;
	struct backlight_device *backlight;
	struct delayed_work unclaimed;

	struct mutex lock; /* protects the members below */
	struct cmo_vcc vcc;
	struct cmo_power_status status;
	ktime_t host_since;
	bool told_stays_on;
};

int cmo_power_init(struct cmo_power *power, struct device *dev, const struct cmo_model *model,
		   struct backlight_device *backlight);
int cmo_power_take_over(struct cmo_power *power);
struct cmo_power_status cmo_power_status(struct cmo_power *power);

/* The host's calls, in any order */
int cmo_power_prepare(struct cmo_power *power);
int cmo_power_enable(struct cmo_power *power);
void cmo_power_disable(struct cmo_power *power);
void cmo_power_unprepare(struct cmo_power *power);

/* The system's, once the display device has had its turn */
void cmo_power_stop(struct cmo_power *power, bool restart);
void cmo_power_suspend(struct cmo_power *power);
void cmo_power_restore(struct cmo_power *power);

#endif /* CMO_POWER_H */
