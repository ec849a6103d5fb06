// SPDX-License-Identifier: GPL-2.0-only
/* The panel's own node, read as the driver reads it and held to the same rules */

#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/panel-node.h"

/* For the checks that the driver shares: what they say is a fault of this rule. */
#define FAULT_OF(report, rule, node) \
	(&(struct cmo_voice) { say_fault, &(struct subject) { report, rule, node } })

static void check_compatible(struct report *report, const struct panel *panel)
{
	const struct encoder *encoder = panel->path.encoder;
	const char *needed = encoder ? encoder->second_compatible : NULL, *compatible;

	for (int i = 0; (compatible = string(panel->node, "compatible", i)); i++)
		if (!model_of(compatible) && !(i && needed && !strcmp(compatible, needed)))
			fault(report, RULE_PANEL_COMPATIBLE, panel->node,
			      "the driver of \"%s\" could bind first, and keeps no power sequence: leave only \"%s\" in compatible",
			      compatible, compatible_of(panel->model).s);
}

/* The typical value. Clears @sound unless it has one cell or three. */
static u64 timing_value(const struct node *node, const char *name, bool *sound)
{
	int count = count_cells(node, name);

	*sound &= count == 1 || count == 3;

	return cell(node, name, count / 2);
}

/* Returns the timing in @found, or NULL if the node is malformed. */
static const struct cmo_timing *read_timing(const struct node *node, struct mode *found)
{
	struct cmo_timing *mode = &found->timing;
	struct cmo_porches *h = &found->h;
	bool sound = true;

	h->front = timing_value(node, "hfront-porch", &sound);
	h->sync = timing_value(node, "hsync-len", &sound);
	h->back = timing_value(node, "hback-porch", &sound);
	mode->clock_hz = timing_value(node, "clock-frequency", &sound);
	mode->hactive = timing_value(node, "hactive", &sound);
	mode->htotal = mode->hactive + h->front + h->sync + h->back;
	mode->vactive = timing_value(node, "vactive", &sound);
	mode->vtotal = mode->vactive + timing_value(node, "vfront-porch", &sound);
	mode->vtotal += timing_value(node, "vsync-len", &sound);
	mode->vtotal += timing_value(node, "vback-porch", &sound);
	mode->special_scan = has(node, "interlaced") || has(node, "doublescan") ||
			     has(node, "doubleclk");
	mode->de_low = count_cells(node, "de-active") && !cell(node, "de-active", 0);

	return sound ? mode : NULL;
}

void read_panel_modes(struct panel *panel)
{
	const struct node *node = child_named(panel->node, "panel-timing");

	if (node) {
		panel->num_modes = read_timing(node, panel->modes) &&
				   cmo_fits(panel->model, &panel->modes->timing);
		return;
	}

	panel->num_modes = CMO_NUM_MODES;
	for (unsigned int i = 0; i < CMO_NUM_MODES; i++)
		panel->modes[i] = mode_of(cmo_mode(panel->model, i));
}

void check_panel_node(struct report *report, const struct panel *panel)
{
	const struct node *node = panel->node, *timing = child_named(node, "panel-timing");
	const char *mapping = string(node, "data-mapping", 0);
	unsigned int degrees = cell(node, "rotation", 0);

	check_compatible(report, panel);
	if (timing)
		cmo_check_timing(panel->model, read_timing(timing, &(struct mode) { 0 }),
				 FAULT_OF(report, RULE_PANEL_TIMING, node));
	cmo_check_display_timings(child_named(node, "display-timings"),
				  FAULT_OF(report, RULE_DISPLAY_TIMINGS, node));

	cmo_check_ports(panel->model, &panel->ports, FAULT_OF(report, RULE_PANEL_PORTS, node));

	if (mapping && strcmp(mapping, CMO_MAPPING) && has_fixed_mapping(&panel->path))
		fault(report, RULE_FIXED_MAPPING, node, FIXED_MAPPING, mapping);
	else if (has(node, "data-mapping"))
		cmo_check_mapping(mapping ?: "", FAULT_OF(report, RULE_DATA_MAPPING, node));
	if (has(node, "rotation"))
		cmo_check_rotation(count_cells(node, "rotation") ? &degrees : NULL,
				   FAULT_OF(report, RULE_PANEL_ROTATION, node));

	if (panel->model->sequence.assumed || panel->model->min_clock_assumed)
		note(report, RULE_ASSUMED_FIGURES, node,
		     "some of the %s's figures are assumed: cmo-timing show says which",
		     panel->model->name);
}
