// SPDX-License-Identifier: GPL-2.0-only
/* Plain serializers, which send whenever they have power and a clock */

#include "board/gpio.h"
#include "board/supply.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

/* Whether a feeder's clock runs before the panel is prepared, where that is known */
static const struct {
	const char *compatible;
	bool early;
} feeders[] = {
	{ "fsl,imx*-lcdif", true },
	{ "fsl,imx-parallel-display", true },
	{ "nxp,imx93-pdfc", true },
	{ "rockchip,*-vop*", true },
	{ "st,stm32*-ltdc", false },
	{ "toshiba,tc358767", false },
	{ "toshiba,tc9595", false },
};

static void check_gate(struct report *report, const struct path *path)
{
	const struct node *device = path->device;
	struct supply supply = supply_of(device);

	if (has(device, gpio_property(device, "powerdown-gpios")) || supply.switches)
		return;

	for (size_t i = 0; !is_enabled(supply.gate.sharer) && i < ARRAY_SIZE(feeders); i++) {
		if (!is_compatible(path->feeder, feeders[i].compatible))
			continue;
		if (feeders[i].early)
			fault(report, RULE_SERIALIZER_GATE, device,
			      "the signal would start before Vcc: wire and add powerdown-gpios, or give the serializer a switched supply of its own");
		return;
	}

	predict(report, RULE_SERIALIZER_GATE, OUT_OF_SEQUENCE("if the signal starts before Vcc"),
		device,
		"the serializer has neither powerdown-gpios nor a switched supply of its own, so the signal may start before Vcc: measure it");
}

/* A node that names no chip may be one of these too. */
static bool may_be_strapped(const struct path *path)
{
	return !string(path->device, "compatible", 1) ||
	       is_compatible(path->device, "*,ds90c[13]87*") ||
	       is_compatible(path->device, "*,thc63lvd827*");
}

static void check_strap(struct report *report, const struct path *path)
{
	check_gate(report, path);

	if (path->model->links == 2 || string(path->device, "compatible", 1)) {
		note(report, RULE_SERIALIZER_STRAP, path->device,
		     "a DS90C187, DS90C387 or THC63LVD827 drives one link or two, as a pin of the chip selects. The device tree does not show that pin: check that it is set for %s",
		     path->model->links == 2 ? "two" : "one");
		report->links_unchecked = true;
	}
}

/* It has one port, however many links it drives. */
static bool connect_panel(struct tree *tree, struct report *report, const struct path *path)
{
	return connect_one_port(tree, report, path, path->output);
}

const struct encoder strapped_codec_encoder = {
	.title = "LVDS serializer",
	.compatibles = { "lvds-encoder" },
	.has_shape = may_be_strapped,
	.fixed_mapping = true,
	.port = 1,
	.check = check_strap,
	.connect = connect_panel,
};

const struct encoder codec_encoder = {
	.title = "LVDS serializer",
	.compatibles = { "lvds-encoder", "thine,thc63lvdm83d" },
	.one_link = true,
	.fixed_mapping = true,
	.port = 1,
	.check = check_gate,
	.connect = connect_panel,
};
