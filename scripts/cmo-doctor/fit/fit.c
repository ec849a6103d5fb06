// SPDX-License-Identifier: GPL-2.0-only
/* Takes the steps of --fit in a copy of the tree, and prints the difference. */

#include "dt/edit.h"
#include "board/gpio.h"
#include "board/providers.h"
#include "hosts/check-links.h"
#include "hosts/path.h"
#include "hosts/search.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/panel/own-nodes.h"
#include "cmo-doctor/checks/all.h"
#include "cmo-doctor/checks/path/clocks.h"
#include "cmo-doctor/checks/power/backlight.h"
#include "cmo-doctor/checks/power/vcc.h"
#include "cmo-doctor/fit/fit.h"
#include "cmo-doctor/fit/steps.h"
#include "cmo-doctor/fit/unused.h"

/* Returns the path as it is now that the panel is wired. */
static struct path enable_path(struct tree *tree, const struct path *old)
{
	struct path path = trace_panel(old->panel, old->model).path;
	struct pipeline pipeline = pipeline_of(&path);

	for (size_t i = 0; i < ARRAY_SIZE(pipeline.at); i++) {
		if (disabled_by(pipeline.at[i]))
			enable(tree, follow(device_of(pipeline.at[i]), "iommus"));
		enable_with_providers(tree, pipeline.at[i]);
	}

	return path;
}

/* Follows the lines that say why nothing fits. Returns false. */
static bool refuse_model(struct report *report, const struct node *at,
			 const struct search *search)
{
	return fault(report, RULE_NOTHING_FITS, at,
		     "the %s cannot run at %.2f Hz on this host: see the lines above for what would fit",
		     search->model->name, hertz(search->wanted_centihertz));
}

/* If the user gave no rate, the nearest legal one will do. */
static bool find_timing(struct report *report, struct search *search, bool any_rate)
{
	search_path(search);
	if (search_is_near(search))
		return true;

	if (search->path->generator && search->path->generator->if_freed)
		fact(report, search->path->device,
		     "its driver forces the clock: " IF_CLOCK_IS_FREED);
	if (!search->found || !any_rate) {
		struct mode typical = mode_of(cmo_mode(search->model, 0));

		explain_failure(search, stderr);
		return refuse_model(report, path_send(search->path, &typical).at, search);
	}

	note(report, RULE_NEAREST_RATE, search->path->panel,
	     "this host cannot make %.2f Hz: the nearest legal rate is %.2f Hz",
	     hertz(search->wanted_centihertz), hertz(centihertz_of(&search->best.timing)));

	return true;
}

/* For a panel that gets no new pin for Vcc */
static void keep_enable_gpio(struct tree *tree, const struct node *panel, bool was_ours)
{
	const struct node *controller = gpio_at(panel, "enable-gpios").to;

	if (controller && !was_ours)
		remark(tree, panel,
		       "The driver takes enable-gpios for a switch in Vcc: check that it is one.");
	restate(tree, panel, gpio_property(panel, "enable-gpios"), "#gpio-cells");
	enable_with_providers(tree, controller);
}

static bool are_three_pins(struct report *report, const struct options *options)
{
	static const char * const names[] = { "--vcc", "--backlight-enable", "--backlight" };
	const struct pin pins[] = {
		gpio_pin(&options->vcc), gpio_pin(&options->backlight_enable), options->dimming_pin
	};

	for (size_t a = 0; a < ARRAY_SIZE(pins); a++)
		for (size_t b = a + 1; b < ARRAY_SIZE(pins); b++)
			if (same_pin(pins[a], pins[b]))
				return fault(report, RULE_PIN_TAKEN, pins[a].of,
					     "%s and %s name the same pin, %s: give each wire its own",
					     names[a], names[b], describe_pin(pins[a]).s);

	return true;
}

/* Gives the panel its supply and its backlight, and enables all that it needs. */
static bool fit_suppliers(struct tree *tree, struct report *report, const struct tree *board,
			  const struct path *path, const struct options *options)
{
	const struct node *panel = path->panel;
	const struct cmo_model *old_model = model_in(node_in(board, panel));
	struct placed_gpio vcc = { 0 }, backlight;
	struct supply supply;

	if (!are_three_pins(report, options))
		return false;

	note_polarity(report, board, "--vcc", &options->vcc);
	note_polarity(report, board, "--backlight-enable", &options->backlight_enable);

	erase_device(tree, FIT_REGULATOR);
	erase_device(tree, FIT_BACKLIGHT);
	if (has(panel, "pinctrl-0"))
		copy_groups(tree, panel, panel);

	if (options->jumper)
		take_stubs_switch(tree, report, board, panel);
	if (options->vcc.to)
		vcc = fit_vcc_pin(tree, report, board, path, &options->vcc);
	else
		keep_enable_gpio(tree, panel, old_model);
	if (options->jumper) {
		fit_vcc_jumper(tree, report, path);
		name_jumpers_pin(report, panel);
	}

	supply = supply_of(panel);
	if (!check_raise(report, &supply))
		return false;

	backlight = fit_backlight(tree, report, board, path, options);
	if (!may_be_enabled(report, board, tree) || !can_go_dark(report, panel, options) ||
	    !fit_pwm_pad(tree, report, board, panel, options->dimming_pin) ||
	    !fit_pad(tree, report, panel, &vcc) || !fit_pad(tree, report, panel, &backlight))
		return false;

	if (options->vcc.to || options->jumper)
		fit_off_time(tree, path);

	return pins_are_free(report, board, tree) &&
	       check_old_voltage(report, board, panel, &options->vcc);
}

static bool can_be_written(struct report *report, const struct change *change)
{
	const struct node *node = has_bad_name(change);

	if (node)
		return fault(report, RULE_NODE_NAME, node,
			     "this node's name has a character that the Devicetree Specification does not allow, so source cannot name it: use only letters, digits and , . _ + - with one @");

	if (change->labels && !change->before->symbols)
		return fault(report, RULE_NO_LABELS, change->before->nodes,
			     "--labels needs the board's labels, and this device tree has none: build it with DTC_FLAGS=-@ make dtbs, or with dtc -@. If you have only the .dtb, leave out --labels");

	node = change->overlay ? lacks_label(change) : NULL;

	return !node ||
	       fault(report, RULE_NO_LABELS, node,
		     "an overlay can refer to this node only by a label, and it has none: build the board's device tree with dtc -@, or leave out --overlay");
}

/* Returns the panel, or NULL if it refused. */
static const struct node *edit(struct tree *tree, struct report *report, const struct tree *board,
			       const struct request *request)
{
	struct options options = parse_options(tree, request);
	struct path path = { .model = request->model };
	struct search search = search_start(request->model, &path);

	search.wanted_centihertz = options.centihertz;
	if (rate_is_refused(&search, stderr)) {
		refuse_model(report, tree->nodes, &search);
		return NULL;
	}
	if (!place_panel(tree, report, request->panel, &options, &path))
		return NULL;
	if (links_are_refused(&search, stderr)) {
		check_link_count(report, &path);
		return NULL;
	}
	if (!fit_panel(tree, report, &path))
		return NULL;

	path = enable_path(tree, &path);
	if (!fit_suppliers(tree, report, board, &path, &options) ||
	    !check_inverter(report, path.model, path.panel, follow(path.panel, "backlight")) ||
	    !find_timing(report, &search, !request->rate))
		return NULL;

	search_apply(tree, &search, path.panel);

	return path.panel;
}

/* Returns whether the changed tree passes. */
static bool write_source(struct report *report, const struct change *change,
			 const struct request *request)
{
	bool passes;

	print_block(change, request);
	/* On a terminal, the findings then come last. */
	flushed(EXIT_SUCCESS);
	passes = give_verdict(report, &request->strictness, stderr);

	if (count_findings(report, FINDING_FAULT))
		fputs("The source was written, but fix each fault before you boot it.\n", stderr);
	else if (!passes)
		fputs("The source was written, but --strict refuses the summary.\n", stderr);
	else
		fputs("The source was written.\n", stderr);

	return passes;
}

bool fit_board(const struct tree *board, const struct request *request)
{
	struct tree *tree = tree_copy(board);
	struct change change = { board, tree, request->overlay, request->labels };
	struct report report = { 0 };
	const struct node *panel;
	bool sound = false;

	tree->only_sets = request->overlay;
	panel = edit(tree, &report, board, request);
	if (panel && can_be_written(&report, &change)) {
		/* First, so that no finding advises a label which the board does not have. */
		run_checks(&report, tree, false);
		give_labels(tree, &change, panel);
		sound = write_source(&report, &change, request);
	} else {
		/* No source is written, so leave out the notes, which describe it. */
		print_findings(&report, FINDING_FACT, stderr);
		print_findings(&report, FINDING_FAULT, stderr);
		fputs("No source was written.\n", stderr);
	}
	report_free(&report);
	tree_free(tree);

	return sound;
}
