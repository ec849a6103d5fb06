// SPDX-License-Identifier: GPL-2.0-only
/* Says why a tree has none of our panels, or has no place for one. */

#include "hosts/unsupported.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/no-panel.h"

bool check_place(struct report *report, const struct node *node)
{
	if (obstacle_at(node))
		fault(report, RULE_UNSUPPORTED_KERNEL, node, "%s", obstacle_at(node));

	return !obstacle_at(node);
}

void explain_no_panel(struct report *report, const struct tree *tree)
{
	const struct node *obstacle = find_obstacle(tree);

	if (hides_lvds_panel(obstacle) && !check_place(report, obstacle))
		return;

	for_each_node(node, tree) {
		const char *compatible = string(node, "compatible", 0) ?: "";
		const struct cmo_model *meant = cmo_find_model(strchr(compatible, ',') ?
							       strchr(compatible, ',') + 1 :
							       compatible);

		if (model_in(node))
			fault(report, RULE_NODE_DISABLED, disabled_by(node),
			      "this node is disabled, so the panel shows nothing: set status = \"okay\"");
		else if (meant)
			fault(report, RULE_PANEL_COMPATIBLE, node,
			      "compatible is \"%s\": write \"%s\"", compatible,
			      compatible_of(meant).s);
		else if (looks_like_a_panel(node) && !disabled_by(node))
			note(report, RULE_OTHER_PANEL, node, "found a panel \"%s\"", compatible);
	}

	if (!count_findings(report, FINDING_FAULT))
		fault(report, RULE_NO_PANEL, tree->nodes,
		      "no panel of ours is in this device tree: add --fit MODEL, with a model from cmo-timing list");
}
