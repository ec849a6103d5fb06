/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_LIFETIME_H
#define CMO_LIFETIME_H

#include <linux/device.h>
#include <linux/notifier.h>

#include "of.h"

/**
 * struct cmo_lifetime - the panel's ties to the devices around it
 * @dev: the panel's device
 * @config: names the hosts
 * @platform_notifier: reports platform drivers binding to the hosts
 * @i2c_notifier: reports I2C drivers binding to the hosts
 * @pins: one bit for each reference held on this module
 * @told_unlinked: the user knows that a device link could not be made
 */
struct cmo_lifetime {
	struct device *dev;
	const struct cmo_config *config;
	struct notifier_block platform_notifier;
	struct notifier_block i2c_notifier;
	unsigned long pins;
	bool told_unlinked;
};

int cmo_lifetime_init(struct cmo_lifetime *life, struct device *dev,
		      const struct cmo_config *config);
void cmo_lifetime_set_prepared(struct cmo_lifetime *life, bool prepared);
void cmo_lifetime_set_display(struct cmo_lifetime *life, struct device *display);

#endif /* CMO_LIFETIME_H */
