// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence: which step may follow which, and the waits between them.
 *
 * The datasheets limit from above how long Vcc may be up without a signal.
 * So the long waits sit where the signal runs, in enable and disable, and
 * unprepare cuts Vcc at once.
 */

#include <linux/delay.h>
#include <linux/devm-helpers.h>

#include "backlight.h"
#include "power.h"

#define CMO_SLEEP_SLACK_US	10
/* As long as the regulator core leaves an unused rail on */
#define CMO_UNCLAIMED_S		30

const char * const cmo_interval_names[CMO_NUM_INTERVALS] = {
	[CMO_OFF_TIME] = "off time",
	[CMO_VCC_RISE] = "Vcc rise wait",
	[CMO_HOST_START] = "prepare to enable",
	[CMO_BACKLIGHT_ON] = "backlight on wait",
	[CMO_BACKLIGHT_OFF] = "backlight off wait",
	[CMO_HOST_STOP] = "disable to unprepare",
};

static void cmo_note_interval(struct cmo_power *power, enum cmo_interval interval, ktime_t start)
{
	power->status.last_ns[interval] = ktime_to_ns(ktime_sub(ktime_get_boottime(), start));
}

/* How much is left of an interval of @ms that began at @start; negative once it is over */
static s64 cmo_left_us(ktime_t start, unsigned int ms)
{
	return ms * USEC_PER_MSEC - ktime_us_delta(ktime_get_boottime(), start);
}

static void cmo_wait(struct cmo_power *power, enum cmo_interval interval, ktime_t start,
		     unsigned int ms)
{
	s64 left_us = cmo_left_us(start, ms);

	/* msleep() and fsleep() would overshoot by jiffies. */
	if (left_us > 0)
		usleep_range(left_us, left_us + CMO_SLEEP_SLACK_US);

	cmo_note_interval(power, interval, start);
}

static void cmo_end_host_interval(struct cmo_power *power, enum cmo_interval interval)
{
	struct cmo_power_status *status = &power->status;
	bool told = status->overruns[CMO_HOST_START] || status->overruns[CMO_HOST_STOP];

	cmo_note_interval(power, interval, power->host_since);
	if (status->last_ns[interval] <= CMO_SIGNAL_GAP_MS * NSEC_PER_MSEC)
		return;

	status->overruns[interval]++;
	if (!told)
		dev_warn(power->dev,
			 "host took %lld ms from %s; Vcc may be up without a signal for %u ms at most. This is an upper bound, as the driver cannot see the signal: measure at the pins\n",
			 ktime_to_ms(status->last_ns[interval]),
			 cmo_interval_names[interval], CMO_SIGNAL_GAP_MS);
}

/*
 * Another consumer may turn Vcc on meanwhile, and then the signal is due. To start
 * the wait again after each of its pulses could take for ever.
 */
static void cmo_wait_off_time(struct cmo_power *power)
{
	ktime_t since = cmo_vcc_off_since(&power->vcc);

	power->status.last_ns[CMO_OFF_TIME] = -1;
	if (since == CMO_VCC_ON || since == CMO_VCC_UNTIMED)
		return;

	cmo_vcc_rest(&power->vcc, since, cmo_left_us(since, cmo_off_ms(power->model)));

	/* Asking the regulator also waits for an edge that it has not reported yet. */
	if (cmo_vcc_off_since(&power->vcc) == since)
		cmo_note_interval(power, CMO_OFF_TIME, since);
}

static void cmo_wait_backlight_off(struct cmo_power *power)
{
	cmo_wait(power, CMO_BACKLIGHT_OFF, ktime_get_boottime(),
		 power->model->sequence.backlight_off_ms);
}

/* Under a picture, a backlight that is found dark may have been lit a moment ago. */
static bool cmo_may_have_been_lit(struct cmo_power *power)
{
	return power->backlight &&
	       (power->status.state == CMO_INHERITED || power->status.state == CMO_ENABLED);
}

static void cmo_cut_vcc(struct cmo_power *power)
{
	cancel_delayed_work(&power->unclaimed);
	cmo_vcc_off(&power->vcc);
	power->status.state = CMO_OFF;
}

/* For when no host will: the whole way down, from any state. */
static void cmo_power_down(struct cmo_power *power)
{
	if ((cmo_backlight_darken(power->backlight) || cmo_may_have_been_lit(power)) &&
	    cmo_vcc_is_on(&power->vcc))
		cmo_wait_backlight_off(power);

	cmo_cut_vcc(power);
}

int cmo_power_prepare(struct cmo_power *power)
{
	enum cmo_state *state = &power->status.state;
	int ret = 0;

	mutex_lock(&power->lock);

	if (*state != CMO_OFF && *state != CMO_INHERITED)
		goto unlock;

	/* The host is about to restart a signal that the boot loader left on. */
	cmo_backlight_darken(power->backlight);
	if (cmo_may_have_been_lit(power))
		cmo_wait_backlight_off(power);

	cmo_wait_off_time(power);

	/* The wait for the rise is part of the time that the host is allowed. */
	ret = cmo_vcc_on(&power->vcc, &power->host_since);
	if (ret)
		goto unlock;

	cmo_wait(power, CMO_VCC_RISE, power->host_since, power->model->sequence.vcc_rise_ms);
	*state = CMO_PREPARED;
	power->status.cycles++;

unlock:
	mutex_unlock(&power->lock);

	return ret;
}

int cmo_power_enable(struct cmo_power *power)
{
	enum cmo_state *state = &power->status.state;
	int ret = 0;

	mutex_lock(&power->lock);

	if (*state == CMO_PREPARED)
		cmo_end_host_interval(power, CMO_HOST_START);

	if (*state == CMO_PREPARED || *state == CMO_DISABLED) {
		cmo_wait(power, CMO_BACKLIGHT_ON, ktime_get_boottime(),
			 power->model->sequence.backlight_on_ms);
		*state = CMO_ENABLED;
	}

	/* Hosts ignore a failed prepare. Only an error here stops the backlight. */
	if (*state != CMO_ENABLED || !cmo_vcc_is_on(&power->vcc))
		ret = -EIO;

	mutex_unlock(&power->lock);

	return ret;
}

void cmo_power_disable(struct cmo_power *power)
{
	mutex_lock(&power->lock);

	if (power->status.state == CMO_ENABLED || power->status.state == CMO_INHERITED) {
		cmo_wait_backlight_off(power);
		power->host_since = ktime_get_boottime();
		power->status.state = CMO_DISABLED;
	}

	mutex_unlock(&power->lock);
}

void cmo_power_unprepare(struct cmo_power *power)
{
	mutex_lock(&power->lock);

	if (power->status.state == CMO_OFF)
		goto unlock;

	if (power->status.state == CMO_DISABLED)
		cmo_end_host_interval(power, CMO_HOST_STOP);

	/* If the host skipped disable, it is too late to wait: no signal runs. */
	cmo_backlight_darken(power->backlight);
	cmo_cut_vcc(power);

	if (cmo_vcc_is_on(&power->vcc) && !power->vcc.held && !power->told_stays_on) {
		dev_notice(power->dev,
			   "Vcc stays on without a signal: power-supply is always on, shared or missing. Give the panel its own supply, or enable-gpios\n");
		power->told_stays_on = true;
	}

unlock:
	mutex_unlock(&power->lock);
}

/*
 * Not every display device turns its outputs off. What runs after a @restart may
 * light the panel at once, so the off time is waited out, but not under a signal.
 */
void cmo_power_stop(struct cmo_power *power, bool restart)
{
	bool host_stopped;

	mutex_lock(&power->lock);
	host_stopped = power->status.cycles && power->status.state == CMO_OFF;
	cmo_power_down(power);
	if (restart && host_stopped)
		cmo_wait_off_time(power);
	mutex_unlock(&power->lock);
}

/* A host suspends what it has prepared, but not what the boot loader lit. */
void cmo_power_suspend(struct cmo_power *power)
{
	mutex_lock(&power->lock);
	if (power->status.state == CMO_INHERITED || power->status.state == CMO_OFF)
		cmo_power_down(power);
	mutex_unlock(&power->lock);
}

static void cmo_unclaimed_work(struct work_struct *work)
{
	cmo_power_suspend(container_of(work, struct cmo_power, unclaimed.work));
}

/* Since the image was made, a boot loader and another kernel have had the panel. */
void cmo_power_restore(struct cmo_power *power)
{
	mutex_lock(&power->lock);
	if (power->status.state == CMO_OFF) {
		cmo_power_down(power);
		cmo_vcc_forget(&power->vcc);
	}
	mutex_unlock(&power->lock);
}

struct cmo_power_status cmo_power_status(struct cmo_power *power)
{
	struct cmo_power_status status;

	mutex_lock(&power->lock);
	status = power->status;
	mutex_unlock(&power->lock);

	return status;
}

/* Sets the voltage of Vcc, but switches nothing, so probe may still fail afterwards. */
int cmo_power_init(struct cmo_power *power, struct device *dev, const struct cmo_model *model,
		   struct backlight_device *backlight)
{
	unsigned int i;

	power->dev = dev;
	power->model = model;
	power->backlight = backlight;
	mutex_init(&power->lock);
	for (i = 0; i < CMO_NUM_INTERVALS; i++)
		power->status.last_ns[i] = -1;

	return cmo_vcc_get(&power->vcc, dev, model) ?:
	       devm_delayed_work_autocancel(dev, &power->unclaimed, cmo_unclaimed_work);
}

/* Keep a picture that the boot loader left. Without a backlight, assume one. */
int cmo_power_take_over(struct cmo_power *power)
{
	bool picture = cmo_backlight_take_over(power->backlight) || !power->backlight;
	int ret;

	ret = cmo_vcc_take_over(&power->vcc);
	if (ret)
		return ret;

	if (picture && cmo_vcc_is_on(&power->vcc)) {
		/* Hold the supply, or the regulator core will cut it as unused. */
		ret = cmo_vcc_on(&power->vcc, &power->host_since);
		if (!ret)
			power->status.state = CMO_INHERITED;

		return ret;
	}

	/*
	 * A backlight's own probe may have darkened it, so a signal may still run.
	 * The regulator core cuts an unused rail in the end, but opens no load switch.
	 */
	cmo_backlight_darken(power->backlight);
	if (power->vcc.enable_gpio && !power->vcc.switch_open)
		queue_delayed_work(system_freezable_wq, &power->unclaimed, CMO_UNCLAIMED_S * HZ);

	return 0;
}
