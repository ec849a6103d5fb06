// SPDX-License-Identifier: GPL-2.0-only
/* The LVDS encoders of R-Car and RZ/G */

#include "list.h"

#define COMPANION	"renesas,companion"

static void check_companion(const struct path *path)
{
	const struct node *odd = path->output, *even = owner_of(path->ends[1]);

	if (check_two_ports(path) && follow(odd, COMPANION) != even &&
	    follow(even, COMPANION) != odd)
		fault(odd, "the host would drive one link, not two: connect the second link to the encoder in %s",
		      COMPANION);
}

static struct reference clock_named(const struct node *node, const char *name)
{
	return reference_at(node, "clocks", "#clock-cells",
			    string_index(node, "clock-names", name));
}

/* The SoC's file gives its PLL no input. It takes those of @twin, or else the SoC's crystal. */
static void feed_pll(struct tree *tree, const struct node *encoder, const struct node *twin)
{
	static const char * const inputs[] = { "dclkin.0", "dclkin.1", "extal" };
	struct reference clocks[1 + ARRAY_SIZE(inputs)] = {
		reference_at(encoder, "clocks", "#clock-cells", 0)
	};
	const struct node *donor = has(twin, "clock-names") ? twin : clocks[0].to;
	const char *names[2 + ARRAY_SIZE(inputs)] = { "fck" };
	int count = 1;

	if (has(encoder, "clock-names"))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
		clocks[count] = clock_named(donor, inputs[i]);
		if (clocks[count].to)
			names[count++] = inputs[i];
	}
	if (count == 1)
		return;

	remark(tree, encoder, "The encoder's PLL needs an input clock.");
	set_references(tree, encoder, "clocks", clocks, count);
	set_strings(tree, encoder, "clock-names", names);
}

static bool wire_companions(struct tree *tree, const struct path *path)
{
	const struct node *first = path->output, *second = follow(first, COMPANION);

	for_each_node(node, tree) {
		if (!second && follow(node, COMPANION) == path->output) {
			first = node;
			second = path->output;
		}
	}

	if (!wire_pair(tree, path, first, second))
		return false;

	if (path->model->links == 2 || path->output == first)
		feed_pll(tree, first, second);
	if (path->model->links == 2 || path->output == second)
		feed_pll(tree, second, first);

	return true;
}

const struct encoder rcar_dual_encoder = {
	.title = "R-Car D3, E3 or RZ/G2E",
	.compatibles = { "renesas,r8a774c0-lvds", "renesas,r8a77990-lvds",
			 "renesas,r8a77995-lvds" },
	.port = 1,
	.max_hz = 148500 * KHZ,
	.breaks = "the signal outlasts Vcc by up to two frames. The fix belongs in rcar_lvds_atomic_disable()",
	.channels = { "LVDS0", "LVDS1" },
	.check = check_companion,
	.wire = wire_companions,
};

const struct encoder rcar_encoder = {
	.title = "R-Car or RZ/G with one link",
	.compatibles = { "renesas,r8a*-lvds" },
	.one_link = true,
	.port = 1,
	.max_hz = 148500 * KHZ,
	.wire = wire_ports,
};
