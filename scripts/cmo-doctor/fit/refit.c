// SPDX-License-Identifier: GPL-2.0-only
/* Takes the steps of --fit in a copy of the tree, and prints the difference. */

#include "../../board/source.h"
#include "../../hosts/fit.h"
#include "refit.h"

/* Returns the path as it is now that the panel is wired. */
static struct path enable_path(struct tree *tree, const struct path *old)
{
	struct path path = trace_panel(old->panel, old->model).path;
	struct members members = members_of(&path);

	for (size_t i = 0; i < ARRAY_SIZE(members.at); i++) {
		if (disabled_by(members.at[i])) {
			enable(tree, members.at[i]);
			enable(tree, follow(device_of(members.at[i]), "iommus"));
		}
		enable_needs(tree, members.at[i]);
	}

	return path;
}

/* Without a rate of the user's, the nearest legal one will do. */
static bool search(struct report *report, struct fit *fit, bool any_rate)
{
	fit_path(fit);
	if (fit_is_near(fit))
		return true;

	if (!fit->found || !any_rate) {
		explain_miss(fit, stderr);
		return false;
	}

	note(report, fit->path->panel,
	     "this host cannot make %.2f Hz: the nearest legal rate is %.2f Hz",
	     hertz(fit->wanted_centihertz), hertz(centihertz_of(&fit->best.timing)));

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
	enable(tree, controller);
}

/* Gives the panel its supply and its backlight, and enables all that it needs. */
static bool fit_suppliers(struct tree *tree, struct report *report, struct path *path,
			  const struct cmo_model *old_model, const struct wishes *wishes)
{
	const struct node *panel = path->panel;
	struct placed_gpio vcc = { 0 }, backlight;

	if (same_pin(gpio_pin(&wishes->vcc), gpio_pin(&wishes->backlight_enable)))
		return fault(report, wishes->vcc.to, "--vcc and --backlight-enable name the same pin, %s: the backlight must come on later than Vcc, so give each its own",
			     describe_pin(gpio_pin(&wishes->vcc)).s);

	erase_device(tree, FIT_REGULATOR);
	erase_device(tree, FIT_BACKLIGHT);
	if (has(panel, "pinctrl-0"))
		copy_groups(tree, panel, panel);

	if (wishes->vcc.to)
		vcc = fit_vcc_pin(tree, report, path, &wishes->vcc);
	else
		keep_enable_gpio(tree, panel, old_model);
	if (wishes->jumper)
		fit_vcc_jumper(tree, report, path);
	if (!keep_vcc(report, path))
		return false;

	backlight = fit_backlight(tree, report, path, old_model, wishes);
	*path = enable_path(tree, path);
	if (!fit_pad(tree, report, panel, &vcc) || !fit_pad(tree, report, panel, &backlight))
		return false;

	if (wishes->vcc.to || wishes->jumper)
		fit_off_time(tree, path);

	return true;
}

static bool can_be_written(struct report *report, const struct change *change)
{
	const struct node *node = has_bad_name(change);

	if (node)
		return fault(report, node, "this node's name has a character that the Devicetree Specification does not allow, so source cannot name it: use only letters, digits and , . _ + - with one @");

	node = change->style == STYLE_OVERLAY ? lacks_label(change) : NULL;

	return !node ||
	       fault(report, node, "an overlay can refer to this node only by a label, and it has none: build the board's device tree with dtc -@, or leave out --overlay");
}

/* Returns false if it refused. */
static bool edit(struct tree *tree, struct report *report, const struct tree *board,
		 const struct request *request)
{
	struct wishes wishes = read_wishes(tree, request);
	struct path path = { .model = request->model };
	struct fit fit = fit_start(request->model, &path);
	const struct cmo_model *old_model;

	fit.wanted_centihertz = wishes.centihertz;
	if (rate_is_refused(&fit, stderr) || !place_panel(tree, report, request->panel, &path) ||
	    links_are_refused(&fit, stderr))
		return false;

	old_model = model_in(path.panel);
	if (!fit_panel(tree, report, &path) ||
	    !fit_suppliers(tree, report, &path, old_model, &wishes) ||
	    !pins_are_free(report, board, tree) || !search(report, &fit, !request->rate))
		return false;

	fit_apply(tree, &fit, path.panel);

	return true;
}

static void print_header(const struct request *request)
{
	printf("\n/*\n * Connects an %s. cmo-doctor --fit wrote this.\n", request->model->name);
	if (request->overlay)
		puts(" * Compile it with dtc -@. Apply it last, after every other overlay.\n"
		     " * Before a new run, delete this overlay, and give the tool the tree without it.\n"
		     " */\n\n/dts-v1/;\n/plugin/;");
	else
		puts(" * It goes at the end of the board's .dts. If the board gets its panel from an\n"
		     " * overlay, use --overlay instead, and apply the result after that overlay.\n"
		     " * Before a new run, delete this block, and build the .dtb again without it.\n"
		     " */");
}

/* Returns whether the changed tree is free of faults. */
static bool write_source(struct report *report, const struct change *change,
			 const struct request *request)
{
	print_header(request);
	print_change(change);
	/* On a terminal, the findings then come last. */
	flushed(EXIT_SUCCESS);

	examine(report, change->after, false);
	print_report(report, stderr);
	if (count_findings(report, FINDING_FAULT)) {
		fputs("The source was written, but fix each fault before you boot it.\n", stderr);
		return false;
	}
	fputs("The source was written.\n", stderr);

	return true;
}

int refit(const struct tree *board, const struct request *request)
{
	struct tree *tree = tree_copy(board);
	struct change change = { board, tree, request->overlay ? STYLE_OVERLAY : STYLE_PATHS };
	struct report report = { 0 };
	bool sound = false;

	tree->only_sets = request->overlay;
	if (edit(tree, &report, board, request) && can_be_written(&report, &change)) {
		sound = write_source(&report, &change, request);
	} else {
		/* The notes are about source that there is not. */
		print_findings(&report, FINDING_FACT, stderr);
		print_findings(&report, FINDING_FAULT, stderr);
		fputs("No source was written.\n", stderr);
	}
	report_free(&report);
	tree_free(tree);

	return sound ? EXIT_SUCCESS : EXIT_FAULT;
}
