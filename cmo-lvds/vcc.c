// SPDX-License-Identifier: GPL-2.0-only
/* Switches Vcc, and knows since when it has been off. */

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "of.h"
#include "vcc.h"

#define CMO_DISABLE_TRIES	3

bool cmo_vcc_is_on(struct cmo_vcc *vcc)
{
	return atomic64_read(&vcc->off_since) == CMO_VCC_ON;
}

static bool cmo_rail_is_on(struct cmo_vcc *vcc)
{
	return regulator_is_enabled(vcc->rail) > 0;
}

static void cmo_vcc_note_off(struct cmo_vcc *vcc)
{
	atomic64_cmpxchg(&vcc->off_since, CMO_VCC_ON, ktime_get_boottime());
}

static int cmo_supply_event(struct notifier_block *nb, unsigned long event,
			    void *data)
{
	struct cmo_vcc *vcc = container_of(nb, struct cmo_vcc, notifier);

	if (event & REGULATOR_EVENT_DISABLE) {
		cmo_vcc_note_off(vcc);
	} else if ((event & REGULATOR_EVENT_ENABLE) && !READ_ONCE(vcc->switch_open)) {
		atomic64_set(&vcc->off_since, CMO_VCC_ON);
		wake_up(&vcc->came_on);
	}

	return NOTIFY_OK;
}

/*
 * Sleeps for @us, but only while Vcc has been off all the time from @since. This is not
 * wait_event_hrtimeout(), which would add the timer slack of the calling task.
 */
void cmo_vcc_rest(struct cmo_vcc *vcc, ktime_t since, s64 us)
{
	ktime_t end = ktime_add_us(ktime_get(), us);
	DEFINE_WAIT(wait);

	if (us <= 0)
		return;

	do {
		prepare_to_wait(&vcc->came_on, &wait, TASK_UNINTERRUPTIBLE);
	} while (atomic64_read(&vcc->off_since) == since &&
		 schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
	finish_wait(&vcc->came_on, &wait);
}

/* Returns %CMO_VCC_ON if it is not off. */
ktime_t cmo_vcc_off_since(struct cmo_vcc *vcc)
{
	/* The regulator core cuts unused supplies without an event. */
	if (!cmo_rail_is_on(vcc)) {
		cmo_vcc_note_off(vcc);

		/* A supply that was forced off comes back only for a new reference. */
		if (vcc->held)
			cmo_vcc_off(vcc);
	}

	return atomic64_read(&vcc->off_since);
}

/* For when the hardware may have been switched unseen: the off time starts anew. */
void cmo_vcc_forget(struct cmo_vcc *vcc)
{
	bool on = !vcc->switch_open && cmo_rail_is_on(vcc);

	atomic64_set(&vcc->off_since, on ? CMO_VCC_ON : ktime_get_boottime());
}

/*
 * @edge gets the latest time at which Vcc can have begun to rise. Of the time
 * that regulator_enable() takes, only the soft start surely follows the edge.
 */
int cmo_vcc_on(struct cmo_vcc *vcc, ktime_t *edge)
{
	u32 risen_us = cmo_rail_is_on(vcc) ? 0 : vcc->soft_start_us;
	int ret;

	if (!vcc->held) {
		ret = regulator_enable(vcc->supply);
		if (ret) {
			/* The rail may have come up for a moment. */
			atomic64_set(&vcc->off_since, ktime_get_boottime());
			dev_err(vcc->dev,
				"cannot enable power-supply: %pe; the panel stays dark\n",
				ERR_PTR(ret));
			return ret;
		}
		vcc->held = true;
	}

	gpiod_set_value_cansleep(vcc->enable_gpio, 1);
	WRITE_ONCE(vcc->switch_open, false);
	atomic64_set(&vcc->off_since, CMO_VCC_ON);
	*edge = ktime_sub_us(ktime_get_boottime(), risen_us);

	return 0;
}

void cmo_vcc_off(struct cmo_vcc *vcc)
{
	unsigned int tries = CMO_DISABLE_TRIES;
	int ret = 0;

	if (vcc->enable_gpio) {
		WRITE_ONCE(vcc->switch_open, true);
		gpiod_set_value_cansleep(vcc->enable_gpio, 0);
		cmo_vcc_note_off(vcc);
	} else if (!vcc->held && cmo_rail_is_on(vcc)) {
		/* The core turns a rail off only when a reference is dropped, so take one. */
		vcc->held = !regulator_enable(vcc->supply);
	}

	while (vcc->held && tries--) {
		ret = regulator_disable(vcc->supply);
		/* If only a parent supply failed, our reference is gone. */
		vcc->held = ret && vcc->rail == vcc->supply && regulator_is_enabled(vcc->supply);
	}

	if (vcc->held)
		dev_err(vcc->dev,
			"cannot disable power-supply: %pe; the next cycle will try again\n",
			ERR_PTR(ret));
}

static int cmo_set_voltage(struct cmo_vcc *vcc)
{
	const struct cmo_voice error = { cmo_log_error, vcc->dev };
	int uv;

	/* Fails on most supplies that are not adjustable, so judge the result. */
	regulator_set_voltage_triplet(vcc->supply, CMO_VCC_MIN_UV,
				      CMO_VCC_TYP_UV, CMO_VCC_MAX_UV);

	uv = regulator_get_voltage(vcc->supply);
	/* Nobody declared a voltage. */
	if (!uv || uv == -EINVAL)
		return 0;
	if (uv < 0)
		return dev_err_probe(vcc->dev, uv, "cannot read the voltage of power-supply\n");

	return cmo_check_voltage(uv, &error) ? 0 : -EINVAL;
}

static void cmo_put_regulator(void *regulator)
{
	regulator_put(regulator);
}

static bool cmo_has_no_switch(struct device_node *np)
{
	if (of_device_is_compatible(np, "regulator-gpio"))
		return !of_find_property(np, "enable-gpio", NULL) &&
		       !of_find_property(np, "enable-gpios", NULL);

	return of_device_is_compatible(np, "regulator-fixed") &&
	       !of_find_property(np, "gpio", NULL) && !of_find_property(np, "gpios", NULL);
}

/* The regulator API shows neither a supply's parent nor its delays. */
static int cmo_find_rail(struct cmo_vcc *vcc, unsigned int off_ms)
{
	struct device_node *np = of_parse_phandle(vcc->dev->of_node, "power-supply", 0), *parent;
	unsigned int depth = CMO_MAX_SUPPLY_DEPTH;
	struct device *provider;
	u32 off_us;
	int ret = 0;

	/* Any other regulator has settled before Vcc starts to rise. */
	if (!vcc->enable_gpio && !cmo_has_no_switch(np) &&
	    !of_find_property(np, "regulator-always-on", NULL)) {
		of_property_read_u32(np, "regulator-enable-ramp-delay", &vcc->soft_start_us);
		if (!vcc->soft_start_us && (of_device_is_compatible(np, "regulator-fixed") ||
					    of_device_is_compatible(np, "regulator-gpio")))
			of_property_read_u32(np, "startup-delay-us", &vcc->soft_start_us);

		vcc->core_waits = of_device_is_compatible(np, "regulator-fixed") &&
				  !of_property_read_u32(np, "off-on-delay-us", &off_us) &&
				  off_us >= off_ms * USEC_PER_MSEC;
	}

	vcc->rail = vcc->supply;
	while (!ret && depth-- && cmo_has_no_switch(np) &&
	       of_find_property(np, "vin-supply", NULL)) {
		provider = cmo_of_get_bound_device(np);
		if (!provider)
			break;

		vcc->rail = regulator_get(provider, "vin");
		put_device(provider);
		ret = PTR_ERR_OR_ZERO(vcc->rail) ?:
		      devm_add_action_or_reset(vcc->dev, cmo_put_regulator, vcc->rail);

		parent = of_parse_phandle(np, "vin-supply", 0);
		of_node_put(np);
		np = parent;
	}
	of_node_put(np);

	return ret;
}

/* Sets an adjustable supply to 5 V, but switches nothing, so probe may still defer afterwards. */
int cmo_vcc_get(struct cmo_vcc *vcc, struct device *dev, const struct cmo_model *model)
{
	const struct cmo_voice warning = { cmo_log_warning, dev };
	int ret;

	vcc->dev = dev;
	init_waitqueue_head(&vcc->came_on);

	vcc->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(vcc->supply))
		return dev_err_probe(dev, PTR_ERR(vcc->supply), "cannot get power-supply\n");

	vcc->enable_gpio = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(vcc->enable_gpio))
		return dev_err_probe(dev, PTR_ERR(vcc->enable_gpio),
				     "cannot get enable-gpios\n");

	ret = cmo_find_rail(vcc, cmo_off_ms(model));
	if (ret)
		return dev_err_probe(dev, ret, "cannot get power-supply\n");

	cmo_check_soft_start(model, vcc->soft_start_us, &warning);

	return cmo_set_voltage(vcc);
}

static void cmo_unwatch_rail(void *data)
{
	struct cmo_vcc *vcc = data;

	regulator_unregister_notifier(vcc->rail, &vcc->notifier);
}

/* Learn how the boot loader left Vcc, without an edge on a live panel. */
int cmo_vcc_take_over(struct cmo_vcc *vcc)
{
	struct gpio_desc *gpio = vcc->enable_gpio;
	bool on;
	int ret;

	if (gpio) {
		/* An input may float high, and has not switched anything on. */
		on = cmo_rail_is_on(vcc) && gpiod_get_direction(gpio) <= 0 &&
		     gpiod_get_value_cansleep(gpio) > 0;

		ret = gpiod_direction_output(gpio, on);
		if (ret)
			return dev_err_probe(vcc->dev, ret, "cannot drive enable-gpios\n");
		vcc->switch_open = !on;
	}

	/* A supply's own probe may have cut the rail a moment ago. */
	cmo_vcc_forget(vcc);
	if (vcc->core_waits && !cmo_vcc_is_on(vcc))
		atomic64_set(&vcc->off_since, CMO_VCC_UNTIMED);

	vcc->notifier.notifier_call = cmo_supply_event;

	return regulator_register_notifier(vcc->rail, &vcc->notifier) ?:
	       devm_add_action_or_reset(vcc->dev, cmo_unwatch_rail, vcc);
}
