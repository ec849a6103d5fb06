// SPDX-License-Identifier: GPL-2.0-only
/* --fit: prints the source that makes a board's panel one of ours. */

#include "../board/source.h"
#include "../hosts/fit.h"
#include "../parse.h"
#include "doctor.h"

/* Where it cannot be deleted, it gets the value that its absence means. */
static void drop_or_set(const struct node *node, const char *name, unsigned int value)
{
	if (!drop(node, name))
		set_cell(node, name, value);
}

static void clear_old_panel(const struct node *panel, const struct cmo_model *model)
{
	static const char * const polarities[] = { "de-active", "hsync-active", "vsync-active" };
	static const char * const scans[] = { "interlaced", "doublescan", "doubleclk" };
	const struct node *timing = child_named(panel, "panel-timing");

	/* The clock edges stay: they say how a serializer on the board samples. */
	for (size_t i = 0; i < ARRAY_SIZE(polarities); i++)
		drop_or_set(timing, polarities[i], 1);
	for (size_t i = 0; i < ARRAY_SIZE(scans); i++)
		drop(timing, scans[i]);

	drop_or_set(panel, "width-mm", model->width_mm);
	drop_or_set(panel, "height-mm", model->height_mm);
	drop(panel, "data-mirror");
	if (has(panel, "data-mapping"))
		set_string(panel, "data-mapping", CMO_MAPPING);
	drop_child(panel, "display-timings");
}

static bool has_no_rule(const struct fit *fit)
{
	const struct path *path = fit->path;
	const struct node *host = path->controller && !path->lanes ? path->controller :
								     path->feeder ?: path->device;

	if (path->source)
		return false;

	if (host)
		fact(host, "there is no rule for the clock of \"%s\"",
		     string(host, "compatible", 0) ?: "");
	else
		fact(path->panel, "no port leads to a host");
	fputs("Nothing is written: ", stderr);
	explain_clocks(fit, stderr);
	fputs("Give one that the board makes to cmo-timing fit, with --clock or --pll.\n", stderr);

	return true;
}

/* Without a rate of the user's, the nearest legal one will do. */
static bool search(struct fit *fit, bool any_rate)
{
	if (rate_is_refused(fit, stderr) || links_are_refused(fit, stderr) || has_no_rule(fit))
		return false;

	fit_path(fit);
	if (fit_is_near(fit))
		return true;

	if (!fit->found || !any_rate) {
		explain_miss(fit, stderr);
		return false;
	}

	note(fit->path->panel, "this host cannot make %.2f Hz: the nearest legal rate is %.2f Hz",
	     hertz(fit->wanted_centihertz), hertz(centihertz_of(&fit->best.timing)));

	return true;
}

static void print_source(const struct request *request)
{
	printf("/* Makes the panel an %s. %s */\n", request->model->name,
	       request->overlay ? "Compile it with dtc -@." : "It goes at the end of the board's .dts.");
	if (request->overlay)
		puts("\n/dts-v1/;\n/plugin/;");
	print_edits(request->overlay ? STYLE_OVERLAY : STYLE_PATHS);
}

int refit(const struct request *request)
{
	struct fit fit = fit_start(request->model, NULL);
	const struct node *node;
	struct panel panel;

	if (request->rate)
		accept_or_exit(parse_rate(request->rate, &fit.wanted_centihertz));
	report_to = stderr;
	edits_only_set = request->overlay;

	node = choose_panel(request->panel);
	if (!node)
		return EXIT_FAULT;

	panel = trace_panel(node, request->model);
	fit.path = &panel.path;
	if (!search(&fit, !request->rate))
		return EXIT_FAULT;

	if (has(node, "enable-gpios") && !model_in(node))
		remark(node, "The driver takes enable-gpios for a switch in Vcc: check that it is one.");
	fit_apply(&fit, node);
	clear_old_panel(node, request->model);

	if (request->overlay && lacks_label()) {
		warnx("an overlay can name %s only by a label, and the tree has none for it: build the board with dtc -@, or leave out --overlay",
		      lacks_label()->path);
		return EXIT_FAULT;
	}

	print_source(request);
	/* On a terminal, the findings then come last. */
	fflush(stdout);
	examine(false);

	return faults ? EXIT_FAULT : EXIT_SUCCESS;
}
