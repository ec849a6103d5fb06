// SPDX-License-Identifier: GPL-2.0-only
/* A disabled node without links, which only an overlay of the board's maker makes a panel */

#include "dt/edit.h"
#include "board/consumers.h"
#include "board/drivers.h"
#include "board/supply.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/panel/trace.h"
#include "cmo-doctor/fit/steps.h"
#include "cmo-doctor/fit/unused.h"

static bool is_for_lvds(const struct node *node)
{
	static const char * const other_outputs[] = { "dpi", "dsi", "edp", "mipi", "rgb" };

	for (size_t i = 0; i < ARRAY_SIZE(other_outputs); i++)
		if (strstr(node->name, other_outputs[i]))
			return false;

	return !has(node, "compatible") || is_compatible(node, "panel-lvds") ||
	       strstr(node->name, "lvds");
}

static bool is_stub(const struct node *node, const struct cmo_model *model)
{
	return disabled_by(node) && is_idle_panel(node) && is_for_lvds(node) &&
	       !trace_panel(node, model).path.output;
}

/* NULL unless the board has exactly one that names a switch */
static const struct node *stub_with_switch(const struct node *panel)
{
	const struct node *found = NULL;

	for_each_child(node, panel->tree->nodes) {
		if (!is_stub(node, model_in(panel)) ||
		    !(supply_of(node).gate.regulator || pin_of(node).to))
			continue;
		if (found)
			return NULL;
		found = node;
	}

	return found;
}

void take_stubs_switch(struct tree *tree, struct report *report, const struct tree *board,
		       const struct node *panel)
{
	const struct node *stub = stub_with_switch(panel);
	const struct taking taking = { .part = stub };
	struct reference gpio = pin_of(stub);

	if (!stub || has(panel, "power-supply") || pin_of(panel).to ||
	    !may_take(report, board, &taking))
		return;

	note(report, RULE_BOARD_SWITCH, stub,
	     "the panel gets the switch that this stub names: check that the stub stands for your connector");
	if (supply_of(stub).gate.regulator)
		set_node(tree, panel, "power-supply", follow(stub, "power-supply"));
	if (gpio.to)
		set_references(tree, panel, "enable-gpios", &gpio, 1);
	if (has(stub, "pinctrl-0") && !has(panel, "pinctrl-0"))
		copy_groups(tree, panel, stub);
}
