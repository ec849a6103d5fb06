// SPDX-License-Identifier: GPL-2.0-only

#include "board/consumers.h"
#include "board/pwm.h"

#define USUAL_PERIOD_NS	100000

static const struct pwm_kind kinds[] = {
	{ "fsl,imx27-pwm", .channels = 1 },
	/* The TPM, of the i.MX93 too */
	{ "fsl,imx7ulp-pwm", .one_period = true, .refuses_second_period = true },
	/* Its driver rounds the period to a prescaler of 4 to 256. */
	{
		"nxp,pca9685-pwm", .one_period = true, .never_inverts = true,
		.shortest_ns = 573440, .longest_ns = 42024959,
		.lenient_from = LINUX(6, 18), .later_shortest_ns = 655360,
	},
	{ "renesas,pwm-rcar", .channels = 1, .never_inverts = true },
	{ "rockchip,rk3288-pwm", .channels = 1, .idles_by_polarity = true },
	{ "rockchip,rk3328-pwm", .channels = 1, .idles_by_polarity = true },
	{ "ti,am3352-ecap", .channels = 1 },
	{ "ti,am3352-ehrpwm", .channels = 2, .one_period = true },
	{ 0 }
};

const struct pwm_kind *pwm_kind_of(const struct node *controller)
{
	const struct pwm_kind *kind = kinds;

	while (kind->compatible && !is_compatible(controller, kind->compatible))
		kind++;

	return kind;
}

bool can_invert(const struct reference *pwm)
{
	return pwm->count >= 3 && !pwm_kind_of(pwm->to)->never_inverts;
}

struct period fixed_period(const struct reference *pwm, const struct node *ours)
{
	struct reference other;

	if (!pwm_kind_of(pwm->to)->one_period)
		return (struct period) { 0 };

	for_each_node(node, pwm->to->tree)
		for (int at = 0; next_reference(node, "pwms", "#pwm-cells", &at, &other);)
			if (other.to == pwm->to && other.arguments[0] != pwm->arguments[0] &&
			    other.arguments[1] && node != ours && is_enabled(node) &&
			    counts_as_user(node))
				return (struct period) { other.arguments[1], node };

	return (struct period) { 0 };
}

unsigned int usual_period_ns(const struct node *controller)
{
	unsigned int ns = USUAL_PERIOD_NS;

	while (ns < pwm_kind_of(controller)->shortest_ns)
		ns *= 10;

	return ns;
}
