// SPDX-License-Identifier: GPL-2.0-only
/* Takes the steps of --fit in a copy of the tree, and prints the difference. */

#include "../../board/source.h"
#include "../../hosts/fit.h"
#include "../../parse.h"
#include "refit.h"

/* What the options say, in terms of the tree that is edited */
struct wishes {
	u64 centihertz;
	bool jumper;
	struct pin vcc, pwm, backlight_enable;
};

static struct wishes read_wishes(const struct tree *tree, const struct request *request)
{
	struct wishes wishes = {
		.centihertz = request->model->rate_hz.typ * 100,
		.jumper = request->vcc && is_word(request->vcc, "jumper"),
	};

	if (request->rate)
		accept_or_exit(parse_rate(request->rate, &wishes.centihertz));
	if (!wishes.jumper)
		wishes.vcc = parse_gpio(tree, "--vcc", request->vcc);
	wishes.pwm = parse_pwm(tree, "--backlight", request->backlight);
	wishes.backlight_enable = parse_gpio(tree, "--backlight-enable", request->backlight_enable);

	return wishes;
}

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
static bool search(struct fit *fit, bool any_rate)
{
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

static bool fit_vcc(struct tree *tree, const struct path *path, const struct wishes *wishes,
		    bool was_ours)
{
	if (wishes->vcc.reference.to) {
		fit_vcc_pin(tree, path, &wishes->vcc);
		return true;
	}

	if (follow(path->panel, "enable-gpios") && !was_ours)
		remark(tree, path->panel,
		       "The driver takes enable-gpios for a switch in Vcc: check that it is one.");
	enable(tree, follow(path->panel, "enable-gpios"));
	if (wishes->jumper)
		fit_vcc_jumper(tree, path);

	return keep_vcc(path);
}

static bool can_be_written(const struct change *change)
{
	const struct node *node = has_bad_name(change);

	if (node)
		return refuse(node, "this node's name has a character that the Devicetree Specification does not allow, so source cannot name it: use only letters, digits and , . _ + - with one @");

	node = change->style == STYLE_OVERLAY ? lacks_label(change) : NULL;

	return !node ||
	       refuse(node, "an overlay can refer to this node only by a label, and it has none: build the board's device tree with dtc -@, or leave out --overlay");
}

/* Returns false if it refused. Notes go to @notes, as they matter only if there is source. */
static bool edit(struct tree *tree, const struct request *request, FILE *notes)
{
	struct wishes wishes = read_wishes(tree, request);
	struct path path = { .model = request->model };
	struct fit fit = fit_start(request->model, &path);
	bool was_ours;

	fit.wanted_centihertz = wishes.centihertz;
	if (rate_is_refused(&fit, stderr) || !place_panel(tree, request->panel, &path) ||
	    links_are_refused(&fit, stderr))
		return false;

	report_to = notes;
	was_ours = model_in(path.panel);
	if (!fit_panel(tree, &path) || !fit_vcc(tree, &path, &wishes, was_ours))
		return false;

	fit_backlight(tree, &path, &wishes.pwm, &wishes.backlight_enable);
	path = enable_path(tree, &path);
	if (!search(&fit, !request->rate))
		return false;

	fit_apply(tree, &fit, path.panel);

	return true;
}

static void print_header(const struct request *request)
{
	printf("\n/*\n * Connects an %s. cmo-doctor --fit wrote this.\n", request->model->name);
	if (request->overlay)
		puts(" * Compile it with dtc -@. Apply it last, after every other overlay.\n"
		     " */\n\n/dts-v1/;\n/plugin/;");
	else
		puts(" * It goes at the end of the board's .dts. If the board gets its panel from an\n"
		     " * overlay, use --overlay instead, and apply the result after that overlay.\n"
		     " */");
}

int refit(const struct tree *board, const struct request *request)
{
	struct tree *tree = tree_copy(board);
	struct change change = { board, tree, request->overlay ? STYLE_OVERLAY : STYLE_PATHS };
	char *text = NULL;
	size_t length;
	FILE *notes = open_memstream(&text, &length);
	bool done;

	if (!notes)
		err(EXIT_USAGE, "cannot hold the input");

	report_to = stderr;
	tree->only_sets = request->overlay;
	done = edit(tree, request, notes) && pins_are_free(board, tree) && can_be_written(&change);
	report_to = stderr;
	fclose(notes);

	if (done) {
		print_header(request);
		print_change(&change);
		/* On a terminal, the findings then come last. */
		fflush(stdout);
		fputs(text, stderr);
		examine(tree, false);
	} else {
		fputs("No source was written.\n", stderr);
	}
	free(text);
	tree_free(tree);

	return done && !faults ? EXIT_SUCCESS : EXIT_FAULT;
}
