// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the panel from going while a display uses it.
 *
 * A host keeps a bare pointer to its panel, and DRM has no way to take it
 * back. So the driver cannot be unbound through sysfs, and the module is
 * pinned while a driver is bound at the far end of a link. A host that the
 * graph does not show is covered while it has the panel prepared.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "lifetime.h"

/* In &cmo_lifetime.pins, after one bit for each link's host */
#define CMO_PIN_PREPARED	CMO_MAX_LINKS

static void cmo_pin(struct cmo_lifetime *life, unsigned int reason, bool pin)
{
	if (pin) {
		if (try_module_get(THIS_MODULE) &&
		    test_and_set_bit(reason, &life->pins))
			module_put(THIS_MODULE);
	} else if (test_and_clear_bit(reason, &life->pins)) {
		module_put(THIS_MODULE);
	}
}

static int cmo_host_event(struct cmo_lifetime *life, unsigned long event,
			  struct device *dev)
{
	unsigned int i;

	for (i = 0; i < CMO_MAX_LINKS; i++) {
		if (!dev->of_node || dev->of_node != life->config->hosts[i])
			continue;

		if (event == BUS_NOTIFY_BIND_DRIVER)
			cmo_pin(life, i, true);
		else if (event == BUS_NOTIFY_DRIVER_NOT_BOUND ||
			 event == BUS_NOTIFY_UNBOUND_DRIVER)
			cmo_pin(life, i, false);
	}

	return NOTIFY_DONE;
}

static int cmo_platform_event(struct notifier_block *nb, unsigned long event,
			      void *dev)
{
	return cmo_host_event(container_of(nb, struct cmo_lifetime, platform_notifier),
			      event, dev);
}

static int cmo_i2c_event(struct notifier_block *nb, unsigned long event,
			 void *dev)
{
	return cmo_host_event(container_of(nb, struct cmo_lifetime, i2c_notifier),
			      event, dev);
}

/* A component driver binds first, and looks for its panel later. */
static int cmo_pin_if_bound(struct device *dev, void *life)
{
	if (READ_ONCE(dev->driver))
		cmo_host_event(life, BUS_NOTIFY_BIND_DRIVER, dev);

	return 0;
}

static void cmo_unwatch_hosts(void *data)
{
	struct cmo_lifetime *life = data;
	unsigned int i;

	bus_unregister_notifier(&i2c_bus_type, &life->i2c_notifier);
	bus_unregister_notifier(&platform_bus_type, &life->platform_notifier);

	for (i = 0; i < CMO_MAX_LINKS; i++)
		cmo_pin(life, i, false);
}

int cmo_lifetime_init(struct cmo_lifetime *life, struct device *dev,
		      const struct cmo_config *config)
{
	int ret;

	life->dev = dev;
	life->config = config;
	life->platform_notifier.notifier_call = cmo_platform_event;
	life->i2c_notifier.notifier_call = cmo_i2c_event;

	ret = bus_register_notifier(&platform_bus_type, &life->platform_notifier);
	if (!ret)
		ret = bus_register_notifier(&i2c_bus_type, &life->i2c_notifier);
	if (ret) {
		cmo_unwatch_hosts(life);
		return ret;
	}

	bus_for_each_dev(&platform_bus_type, NULL, life, cmo_pin_if_bound);
	bus_for_each_dev(&i2c_bus_type, NULL, life, cmo_pin_if_bound);

	return devm_add_action_or_reset(life->dev, cmo_unwatch_hosts, life);
}

/*
 * The display device must stop the signal while the panel and its suppliers
 * still work. The graph's links are cycles, which order nothing, so add one.
 */
void cmo_lifetime_set_display(struct cmo_lifetime *life, struct device *display)
{
	struct device *dev = life->dev;

	if (life->display && life->display != display) {
		device_link_remove(life->display, dev);
		put_device(life->display);
		life->display = NULL;
	}

	if (display && !life->display &&
	    device_link_add(display, dev, DL_FLAG_STATELESS))
		life->display = get_device(display);
}

void cmo_lifetime_set_prepared(struct cmo_lifetime *life, bool prepared)
{
	cmo_pin(life, CMO_PIN_PREPARED, prepared);
}
