// SPDX-License-Identifier: GPL-2.0-only
/* Runs every check on each of our panels. */

#include "hosts/path.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/all.h"
#include "cmo-doctor/checks/bootargs.h"
#include "cmo-doctor/checks/live/backlight.h"
#include "cmo-doctor/checks/live/drivers.h"
#include "cmo-doctor/checks/live/mode.h"
#include "cmo-doctor/checks/no-panel.h"
#include "cmo-doctor/checks/panel-node.h"
#include "cmo-doctor/checks/path/clocks.h"
#include "cmo-doctor/checks/path/host.h"
#include "cmo-doctor/checks/pins.h"
#include "cmo-doctor/checks/power/backlight.h"
#include "cmo-doctor/checks/power/pwm.h"
#include "cmo-doctor/checks/power/switches.h"
#include "cmo-doctor/checks/power/unused.h"
#include "cmo-doctor/checks/power/vcc.h"
#include "cmo-doctor/checks/probe.h"
#include "cmo-doctor/checks/providers.h"

static void check_panel_probes(struct report *report, const struct panel *panel)
{
	check_device(report, panel->node);
	check_providers(report, panel->node);
	check_ignored_supplies(report, panel->node);
	check_misspelt(report, panel->node, panel->node);
}

/* The checks that need only a panel and its tree, in the order of their findings */
static void (* const panel_checks[])(struct report *report, const struct panel *panel) = {
	check_panel_node,
	check_panel_probes,
	check_vcc,
	check_backlight,
	check_no_backlight,
	check_host,
	check_pins,
};

static const char *running_bootargs(void)
{
	static char line[8192];
	FILE *file = fopen("/proc/cmdline", "r");
	const char *read = file ? fgets(line, sizeof(line), file) : NULL;

	if (file)
		fclose(file);

	return read;
}

/* Returns whether it measured the frame rate. */
static bool check_running(struct report *report, const struct panel *panels, int index)
{
	const struct cmo_model *model = panels[index].model;
	bool measured;
	int twins = 0;

	for (int i = 0; i < index; i++)
		twins += panels[i].model->width_mm == model->width_mm &&
			 panels[i].model->height_mm == model->height_mm;

	measured = check_panel_driver(report, &panels[index]) &&
		   check_live_mode(report, &panels[index], twins);
	check_live_backlight(report, &panels[index], measured);

	return measured;
}

static void name_host(struct report *report, const struct path *path)
{
	const char *host = path->encoder ? path->encoder->title :
					   string(path->device, "compatible", 0);
	const char *feeder = path->lanes ? string(path->feeder, "compatible", 0) : NULL;
	const char *kernel = path->generator ? path->generator->kernel : NULL;
	struct text lanes = text_of(", on %u lane%s of ", path->lanes, path->lanes == 1 ? "" : "s");

	fact(report, path->panel, "%s behind %s%s%s%s%s", path->model->name, host ?: "no host",
	     feeder ? lanes.s : "",
	     feeder ?: "", kernel ? text_of(", with %s kernel", kernel).s : "",
	     path_was_run(path) ? "" : " (rules only read, not run)");
}

static void check_panel(struct report *report, const struct panel *panels, int index, bool running)
{
	const struct panel *panel = &panels[index];
	const struct generator *generator = panel->path.generator;
	bool clock_known = false;

	/* No other finding matters then. */
	if (!check_place(report, panel->node) || !check_place(report, panel->path.output))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(panel_checks); i++)
		panel_checks[i](report, panel);
	/* The rate that is measured shows whether a clock is forced. */
	if (!(running && generator && generator->if_freed))
		clock_known = check_clocks(report, panel);
	name_host(report, &panel->path);

	if (running)
		clock_known |= check_running(report, panels, index);
	if (!clock_known)
		report->clock_unchecked = true;
}

void run_checks(struct report *report, const struct tree *tree, bool running)
{
	struct panel *panels = NULL;
	int count = 0;

	for_each_node(node, tree) {
		if (model_in(node) && !disabled_by(node)) {
			panels = reallocate(panels, (count + 1) * sizeof(*panels));
			panels[count] = trace_panel(node, model_in(node));
			read_panel_modes(&panels[count++]);
		}
	}

	for (int i = 0; i < count; i++)
		check_panel(report, panels, i, running);

	if (count) {
		check_zero_periods(report, tree);
		check_bootargs(report, panels, count, (running ? running_bootargs() : NULL) ?:
			       string(child_named(tree->nodes, "chosen"), "bootargs", 0));
	} else {
		explain_no_panel(report, tree);
	}
	free(panels);
}
