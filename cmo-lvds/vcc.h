/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_VCC_H
#define CMO_VCC_H

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/notifier.h>
#include <linux/wait.h>

#include "../panel-cmo-lvds.h"

/* The value of &cmo_vcc.off_since while Vcc is up */
#define CMO_VCC_ON	KTIME_MAX
/* Its value while Vcc has been off since before probe, for a time that the core keeps */
#define CMO_VCC_UNTIMED	KTIME_MIN

/**
 * struct cmo_vcc - the panel's supply rail. Its user serialises the calls.
 * @dev: the panel's device
 * @supply: feeds Vcc
 * @rail: @supply, or the first regulator above it that has a switch. It is only
 *	watched: one without a switch always reads as on.
 * @soft_start_us: how long the regulator core waits after it has switched Vcc on
 * @core_waits: the regulator core keeps the whole off time of @supply by itself
 * @enable_gpio: optional load switch between @supply and Vcc
 * @notifier: reports the edges of @rail, whoever causes them
 * @came_on: woken by @notifier when Vcc comes on
 * @switch_open: @enable_gpio keeps @supply away from Vcc
 * @held: this driver has @supply enabled
 * @off_since: boot time at which Vcc went off, %CMO_VCC_ON or %CMO_VCC_UNTIMED.
 *	Atomic, because other consumers run @notifier too.
 */
struct cmo_vcc {
	struct device *dev;
	struct regulator *supply;
	struct regulator *rail;
	u32 soft_start_us;
	bool core_waits;
	struct gpio_desc *enable_gpio;
	struct notifier_block notifier;
	wait_queue_head_t came_on;
	bool switch_open;
	bool held;
	atomic64_t off_since;
};

int cmo_vcc_get(struct cmo_vcc *vcc, struct device *dev, const struct cmo_model *model);
int cmo_vcc_take_over(struct cmo_vcc *vcc);
bool cmo_vcc_is_on(struct cmo_vcc *vcc);
ktime_t cmo_vcc_off_since(struct cmo_vcc *vcc);
void cmo_vcc_rest(struct cmo_vcc *vcc, ktime_t since, s64 us);
void cmo_vcc_forget(struct cmo_vcc *vcc);
int cmo_vcc_on(struct cmo_vcc *vcc, ktime_t *edge);
void cmo_vcc_off(struct cmo_vcc *vcc);

#endif /* CMO_VCC_H */
