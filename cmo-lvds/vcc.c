// SPDX-License-Identifier: GPL-2.0-only
/* Switches Vcc, and knows since when it has been off. */

#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "of.h"
#include "vcc.h"

#define CMO_DISABLE_TRIES	3

bool cmo_vcc_is_on(struct cmo_vcc *vcc)
{
	return atomic64_read(&vcc->off_since) == CMO_VCC_ON;
}

static void cmo_vcc_note_off(struct cmo_vcc *vcc)
{
	atomic64_cmpxchg(&vcc->off_since, CMO_VCC_ON, ktime_get_boottime());
}

static int cmo_supply_event(struct notifier_block *nb, unsigned long event,
			    void *data)
{
	struct cmo_vcc *vcc = container_of(nb, struct cmo_vcc, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		cmo_vcc_note_off(vcc);
	else if ((event & REGULATOR_EVENT_ENABLE) && !READ_ONCE(vcc->switch_open))
		atomic64_set(&vcc->off_since, CMO_VCC_ON);

	return NOTIFY_OK;
}

/* Returns %CMO_VCC_ON if it is not off. */
ktime_t cmo_vcc_off_since(struct cmo_vcc *vcc)
{
	/* The regulator core cuts unused supplies without an event. */
	if (regulator_is_enabled(vcc->supply) <= 0) {
		cmo_vcc_note_off(vcc);

		/* A supply that was forced off comes back only for a new reference. */
		if (vcc->held)
			cmo_vcc_off(vcc);
	}

	return atomic64_read(&vcc->off_since);
}

int cmo_vcc_on(struct cmo_vcc *vcc)
{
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
	}

	while (vcc->held && tries--) {
		ret = regulator_disable(vcc->supply);
		/* If only a parent supply failed, our reference is gone. */
		vcc->held = ret && regulator_is_enabled(vcc->supply);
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

/* Changes nothing at the panel, so probe may still defer afterwards. */
int cmo_vcc_get(struct cmo_vcc *vcc, struct device *dev)
{
	vcc->dev = dev;

	vcc->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(vcc->supply))
		return dev_err_probe(dev, PTR_ERR(vcc->supply), "cannot get power-supply\n");

	vcc->enable_gpio = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
	if (IS_ERR(vcc->enable_gpio))
		return dev_err_probe(dev, PTR_ERR(vcc->enable_gpio),
				     "cannot get enable-gpios\n");

	return cmo_set_voltage(vcc);
}

/* Learn how the boot loader left Vcc, without an edge on a live panel. */
int cmo_vcc_take_over(struct cmo_vcc *vcc)
{
	struct gpio_desc *gpio = vcc->enable_gpio;
	bool on = regulator_is_enabled(vcc->supply) > 0;
	int ret;

	if (gpio) {
		/* An input may float high, and has not switched anything on. */
		on = on && gpiod_get_direction(gpio) <= 0 &&
		     gpiod_get_value_cansleep(gpio) > 0;

		ret = gpiod_direction_output(gpio, on);
		if (ret)
			return dev_err_probe(vcc->dev, ret, "cannot drive enable-gpios\n");
		vcc->switch_open = !on;
	}

	/* A supply's own probe may have cut the rail a moment ago. */
	atomic64_set(&vcc->off_since, on ? CMO_VCC_ON : ktime_get_boottime());

	vcc->notifier.notifier_call = cmo_supply_event;

	return devm_regulator_register_notifier(vcc->supply, &vcc->notifier);
}
