// SPDX-License-Identifier: GPL-2.0-only

#include "pwm.h"

/* What is not known is 0. */
static const struct pwm_kind {
	const char *compatible;
	unsigned int channels;
} kinds[] = {
	{ "fsl,imx27-pwm", .channels = 1 },
	{ "renesas,pwm-rcar", .channels = 1 },
	{ "rockchip,rk3288-pwm", .channels = 1 },
	{ "rockchip,rk3328-pwm", .channels = 1 },
	{ "ti,am3352-ecap", .channels = 1 },
	{ "ti,am3352-ehrpwm", .channels = 2 },
	{ 0 }
};

static const struct pwm_kind *kind_of(const struct node *controller)
{
	const struct pwm_kind *kind = kinds;

	while (kind->compatible && !is_compatible(controller, kind->compatible))
		kind++;

	return kind;
}

unsigned int count_channels(const struct node *controller)
{
	return kind_of(controller)->channels;
}
