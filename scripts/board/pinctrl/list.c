// SPDX-License-Identifier: GPL-2.0-only
/* Every family of pin controllers, and the rules of those that need no code */

#include "board/pinctrl/list.h"

/* These two give a pad to a group or to a GPIO's user, but never to both. */
const struct family allwinner_family = {
	.compatibles = { "allwinner,*-pinctrl" },
	.request_sets_pad = true,
};

const struct family stm32_family = {
	.compatibles = { "st,stm32*-pinctrl" },
	.request_sets_pad = true,
};

const struct family rcar_family = {
	.compatibles = { "renesas,rcar-gen*-gpio" },
	.lines = LINES_IN_A_BANK,
	.ranges_list_all = true,
	.request_sets_pad = true,
};

const struct family * const families[] = {
	&allwinner_family,
	&am62_family,
	&imx_family,
	&rcar_family,
	&rockchip_family,
	&stm32_family,
	NULL
};

static bool is_of(const struct family *family, const struct node *node)
{
	return is_any_of(node, family->compatibles, ARRAY_SIZE(family->compatibles));
}

const struct family *family_of(const struct node *controller)
{
	static const struct family unknown;

	for (const struct family * const *family = families; *family; family++)
		if (is_of(*family, controller) ||
		    (has(controller, "gpio-controller") && is_of(*family, controller->parent)))
			return *family;

	return &unknown;
}
