// SPDX-License-Identifier: GPL-2.0-only
/* The LVDS encoders of R-Car and RZ/G */

#include "dt/edit.h"
#include "dt/graph.h"
#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

#define COMPANION	"renesas,companion"

static const struct node *twin_of(const struct node *encoder)
{
	for_each_node(node, encoder->tree)
		if (follow(node, COMPANION) == encoder)
			return node;

	return follow(encoder, COMPANION);
}

/*
 * The panel takes the CRTC of its encoder, so the parallel output gets the other one. That
 * CRTC has its clock from the twin, and rcar_du_crtc_atomic_enable() does not check for it.
 */
static bool twin_clocks_other_output(const struct path *path, const struct node *twin)
{
	const struct node *input = child_named(port_of(twin, 0), "endpoint");

	return path->model->links == 1 && sink_at(owner_of(remote_of(input)), 0, NULL);
}

/* The SoC's file gives an encoder's PLL none of these. */
static const char * const inputs[] = { "dclkin.0", "dclkin.1", "extal" };

static void check_pll(struct report *report, const struct node *encoder)
{
	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++)
		if (string_index(encoder, "clock-names", inputs[i]) >= 0)
			return;

	if (is_enabled(encoder))
		fault(report, RULE_MISSING_PROPERTY, encoder,
		      "this encoder has no clock for its PLL, so it never probes, and the whole display waits for it: add extal or a dclkin to its clocks and clock-names, or run --fit");
}

static void check_companion(struct report *report, const struct path *path)
{
	const struct node *twin = twin_of(path->output);

	check_pll(report, path->output);
	check_pll(report, twin);
	if (check_two_ports(report, path) && twin != owner_of(path->ends[1]))
		fault(report, RULE_COMPANION, path->output,
		      "the host would drive one link, not two: connect the second link to the encoder in %s",
		      COMPANION);
	if (twin_clocks_other_output(path, twin) && disabled_by(twin))
		fault(report, RULE_COMPANION, twin,
		      "this encoder is disabled, but the parallel output needs its clock while the panel is on, or the kernel crashes: run --fit again, which enables it");
}

static struct reference clock_named(const struct node *node, const char *name)
{
	return reference_at(node, "clocks", "#clock-cells",
			    string_index(node, "clock-names", name));
}

/* Its PLL takes the inputs of @twin, or else the SoC's crystal. */
static void feed_pll(struct tree *tree, const struct node *encoder, const struct node *twin)
{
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

static bool connect_companions(struct tree *tree, struct report *report, const struct path *path)
{
	const struct node *ours = path->output, *twin = twin_of(ours);
	bool is_first = has(ours, COMPANION) || !twin;
	bool for_other_output = twin_clocks_other_output(path, twin);

	if (!connect_pair(tree, report, path, is_first ? ours : twin, is_first ? twin : ours))
		return false;

	if (for_other_output && disabled_by(twin)) {
		remark(tree, twin, "While the panel is on, this encoder clocks the parallel output.");
		enable(tree, twin);
	}

	feed_pll(tree, ours, twin);
	/* An old panel with swapped links may have led to the second encoder first. */
	if (twin && (path->model->links == 2 || path->ends[1] || is_enabled(twin)))
		feed_pll(tree, twin, ours);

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
	.connect = connect_companions,
};

const struct encoder rcar_encoder = {
	.title = "R-Car or RZ/G with one link",
	.compatibles = { "renesas,r8a*-lvds" },
	.one_link = true,
	.port = 1,
	.max_hz = 148500 * KHZ,
	.connect = connect_ports,
};
