// SPDX-License-Identifier: GPL-2.0-only

#include "board/gpio.h"
#include "board/voltage.h"

/* The lowest of its voltages in this range, or the highest; or 0 */
static unsigned int state_within(const struct node *regulator, unsigned int min_uv,
				 unsigned int max_uv, bool highest)
{
	unsigned int best = 0;

	for (int at = 0; at + 1 < count_cells(regulator, STATES); at += 2) {
		unsigned int uv = cell(regulator, STATES, at);

		if (uv && uv >= min_uv && uv <= max_uv &&
		    (!best || (highest ? uv > best : uv < best)))
			best = uv;
	}

	return best;
}

/* A pin starts high unless gpios-states says otherwise. */
static unsigned int first_state(const struct node *regulator)
{
	const char *pins = gpio_property(regulator, "gpios");
	unsigned int levels = 0;
	struct reference pin;

	for (int at = 0, i = 0; i < 32 && next_reference(regulator, pins, "#gpio-cells", &at, &pin);
	     i++)
		if (i >= count_cells(regulator, "gpios-states") ||
		    cell(regulator, "gpios-states", i))
			levels |= 1U << i;

	for (int at = 0; at + 1 < count_cells(regulator, STATES); at += 2)
		if (cell(regulator, STATES, at + 1) == levels)
			return cell(regulator, STATES, at);

	return 0;
}

static unsigned int clamp(unsigned int uv, unsigned int min_uv, unsigned int max_uv)
{
	return uv < min_uv ? min_uv : uv > max_uv ? max_uv : uv;
}

/* Without limits, nobody may change its state. */
struct voltage voltage_by_states(const struct node *regulator)
{
	unsigned int first = first_state(regulator);
	unsigned int min_uv = cell(regulator, MIN_UV, 0) ?: first;
	unsigned int max_uv = cell(regulator, MAX_UV, 0) ?: first;
	unsigned int top = max_uv < CMO_VCC_MAX_UV ? max_uv : CMO_VCC_MAX_UV;
	struct voltage voltage = {
		state_within(regulator, min_uv, max_uv, false),
		.max_uv = state_within(regulator, min_uv, max_uv, true),
		.start_uv = first,
	};

	voltage.first_uv = clamp(first, voltage.min_uv, voltage.max_uv);
	voltage.vcc_uv = state_within(regulator, clamp(CMO_VCC_TYP_UV, min_uv, ~0U), top, false) ?:
			 state_within(regulator, clamp(CMO_VCC_MIN_UV, min_uv, ~0U), top, false) ?:
			 voltage.first_uv;

	return voltage;
}

struct voltage voltage_by_limits(const struct node *regulator)
{
	unsigned int min_uv = cell(regulator, MIN_UV, 0), max_uv = cell(regulator, MAX_UV, 0);
	unsigned int fixed_uv = min_uv == max_uv ? min_uv : 0;

	return (struct voltage) {
		min_uv, max_uv, fixed_uv, fixed_uv, clamp(CMO_VCC_TYP_UV, min_uv, max_uv)
	};
}

struct text fixed_voltage_flaw(const struct node *regulator)
{
	unsigned int min_uv = cell(regulator, MIN_UV, 0), max_uv = cell(regulator, MAX_UV, 0);

	if (min_uv == max_uv)
		return NO_TEXT;

	return text_of("its driver has one voltage, but its limits are %u to %u uV: set both to the voltage that it really gives",
		       min_uv, max_uv);
}

struct text gpio_voltage_flaw(const struct node *regulator)
{
	unsigned int min_uv = cell(regulator, MIN_UV, 0), max_uv = cell(regulator, MAX_UV, 0);

	if (!min_uv && !max_uv)
		return NO_TEXT;
	if (!min_uv || !state_within(regulator, min_uv, max_uv, false))
		return text_of("its limits are %u to %u uV: set " MIN_UV " and " MAX_UV
			       " to voltages from its " STATES, min_uv, max_uv);
	if (!first_state(regulator))
		return text_of("its pins start at levels that are none of its " STATES
			       ": correct gpios-states");

	return NO_TEXT;
}
