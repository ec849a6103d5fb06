// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the panel from going while a display uses it.
 *
 * DRM has no way to take a panel back from its host. From Linux 7.3 on, the host
 * holds a reference, but that keeps only the memory, and not the driver or its supplies.
 * Device links therefore unbind display and host before the panel, and the panel
 * before a supplier, and probe them again when it is back. The display is unknown
 * until it asks for modes, so the modules of the panel and its suppliers are also
 * pinned while they are in use.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/rcupdate.h>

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

static int cmo_watch_hosts(struct cmo_lifetime *life)
{
	int ret;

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

static void cmo_link(struct cmo_lifetime *life, struct device *consumer, struct device *supplier)
{
	struct device_link *link = device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);

	/* While a host probes, the core reuses the graph's own link, with that one's flags. */
	if (link && !(link->flags & DL_FLAG_AUTOPROBE_CONSUMER))
		link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;
	if (link || consumer == supplier || life->told_unlinked)
		return;

	life->told_unlinked = true;
	dev_warn(life->dev,
		 "cannot link %s to %s: the power sequence may break at suspend, shutdown or unbind\n",
		 dev_name(consumer), dev_name(supplier));
}

static void cmo_put_module(void *module)
{
	module_put(module);
}

/*
 * Returns the module of @supplier's driver, with a reference. The device's lock is no
 * help here, because a supplier holds it while it probes a panel that is its child.
 * Instead, RCU keeps a module's memory while its driver is being unbound.
 */
static struct module *cmo_get_supplier_module(struct device *supplier)
{
	struct module *module = ERR_PTR(-EPROBE_DEFER);
	struct device_driver *driver;

	rcu_read_lock();
	driver = READ_ONCE(supplier->driver);
	if (driver && try_module_get(driver->owner))
		module = driver->owner;
	rcu_read_unlock();

	return module;
}

/* fw_devlink makes the same link, but may be turned off. */
static int cmo_tie_supplier(struct cmo_lifetime *life, const char *property)
{
	struct device_node *np;
	struct device *supplier;
	struct module *module;

	np = cmo_of_device_node(of_parse_phandle(life->dev->of_node, property, 0));
	supplier = cmo_of_get_bound_device(np);
	of_node_put(np);
	if (!supplier)
		return 0;

	cmo_link(life, life->dev, supplier);
	module = cmo_get_supplier_module(supplier);
	put_device(supplier);

	if (IS_ERR(module))
		return PTR_ERR(module);

	return devm_add_action_or_reset(life->dev, cmo_put_module, module);
}

/* Call it once the panel has its suppliers. */
int cmo_lifetime_init(struct cmo_lifetime *life, struct device *dev,
		      const struct cmo_config *config)
{
	life->dev = dev;
	life->config = config;

	return cmo_tie_supplier(life, "power-supply") ?:
	       cmo_tie_supplier(life, "enable-gpios") ?:
	       cmo_tie_supplier(life, "backlight") ?:
	       cmo_watch_hosts(life);
}

/*
 * The links that the core makes from the graph form cycles, so they order nothing. The display
 * is linked before the host, because the core unbinds consumers in the order of their links.
 */
void cmo_lifetime_set_display(struct cmo_lifetime *life, struct device *display)
{
	struct device *host;
	unsigned int i;

	cmo_link(life, display, life->dev);

	for (i = 0; i < CMO_MAX_LINKS; i++) {
		host = cmo_of_get_bound_device(life->config->hosts[i]);
		if (!host)
			continue;

		cmo_link(life, host, life->dev);
		cmo_link(life, display, host);
		put_device(host);
	}
}

/* This covers a host that the graph does not show, or that is on another bus. */
void cmo_lifetime_set_prepared(struct cmo_lifetime *life, bool prepared)
{
	cmo_pin(life, CMO_PIN_PREPARED, prepared);
}
