// SPDX-License-Identifier: GPL-2.0-only

#include "hosts/clocks/pll14xx.h"

#define FRACTIONS	65536
#define MIN_VCO_HZ	(1600 * MHZ)
#define MAX_VCO_HZ	(3200 * MHZ)
#define MAX_DIVIDER	512

struct setting {
	u64 hz;
	unsigned int shift;	/* the oscillator runs at hz << shift */
};

unsigned int pll14xx_feeding(const struct path *path, unsigned int id)
{
	unsigned int parent = assigned_parent(&path->clocks, id);

	return parent >= IMX8MP_AUDIO_PLL1_OUT && parent <= IMX8MP_VIDEO_PLL1_OUT ? parent : 0;
}

u64 pll14xx_assigned_hz(const struct path *path, unsigned int out)
{
	return assigned_hz(&path->clocks, PLL_BEHIND(out)) ?: assigned_hz(&path->clocks, out);
}

/* It makes 24 MHz * m / (p << shift), with a fraction in m. Linux takes the first best. */
static struct setting tune(u64 hz)
{
	static const struct setting listed[] = {
		{ 1039500 * KHZ, 1 }, { 650 * MHZ, 2 }, { 594 * MHZ, 2 }, { 519750 * KHZ, 2 },
	};
	struct setting best = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(listed); i++)
		if (listed[i].hz == hz)
			return listed[i];

	for (u64 p = 1; p < 64 && best.hz != hz; p++) {
		for (unsigned int shift = 0; shift <= 6; shift++) {
			u64 scale = p * FRACTIONS << shift;
			u64 m = (hz * scale + CRYSTAL_HZ / 2) / CRYSTAL_HZ;
			u64 made = m * CRYSTAL_HZ / scale;

			if (m >= 127 * FRACTIONS / 2 && m < 2047 * FRACTIONS / 2 &&
			    distance(made, hz) < distance(best.hz, hz))
				best = (struct setting) { made, shift };
		}
	}

	return best;
}

/* If @hz does not divide the PLL's rate, Linux retunes the PLL to the first best multiple. */
static struct setting retune(struct setting pll, u64 hz, u64 *divider)
{
	u64 best = 0;

	*divider = pll.hz / hz;
	if (*divider && *divider <= MAX_DIVIDER && pll.hz % hz == 0)
		return pll;

	*divider = 1;
	for (u64 i = 1; i <= MAX_DIVIDER && hz * i <= MAX_VCO_HZ && best != hz; i++) {
		struct setting tried = tune(hz * i);
		u64 made = (tried.hz + i - 1) / i;

		if (made <= hz && made > best) {
			best = made;
			pll = tried;
			*divider = i;
		}
	}

	return pll;
}

u64 pll14xx_after_request(u64 pll_hz, u64 hz)
{
	u64 divider;

	return retune(tune(pll_hz), hz, &divider).hz;
}

u64 pll14xx_send(u64 pll_hz, struct signal *signal)
{
	u64 *hz = &signal->mode.timing.clock_hz, divider;
	struct setting pll = retune(pll_hz ? tune(pll_hz) : (struct setting) { 0 }, *hz, &divider);
	u64 vco_hz = pll.hz << pll.shift;

	*hz = (pll.hz + divider - 1) / divider;
	if (vco_hz < MIN_VCO_HZ || vco_hz > MAX_VCO_HZ)
		add_flaw(signal,
			 "for %.9g MHz the video PLL's oscillator would run at %.0f MHz, must be %.0f to %.0f",
			 mhz(*hz), mhz(vco_hz), mhz(MIN_VCO_HZ), mhz(MAX_VCO_HZ));

	return pll.hz;
}
