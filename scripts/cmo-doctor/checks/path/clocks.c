// SPDX-License-Identifier: GPL-2.0-only
/* Holds each mode against what the host really sends for it. */

#include "hosts/path.h"
#include "hosts/search.h"
#include "cmo-doctor/checks/path/clocks.h"

static bool is_right_if_freed(const struct path *path, const struct mode *mode)
{
	struct path freed = *path;
	struct signal signal;
	struct text why;

	if (!path->generator || !path->generator->if_freed)
		return false;

	freed.generator = path->generator->if_freed;
	signal = path_send(&freed, mode);
	why = objection(path->model, mode, &signal);

	return !*why.s;
}

/* A limit of the encoder holds whatever the boot loader does with the clocks. */
static void prefer_certainty(const struct path *path, const struct mode *mode,
			     struct signal *signal, struct text *why)
{
	struct path encoder_alone = *path;
	struct signal sure;
	struct text flaw;

	encoder_alone.generator = NULL;
	sure = path_send(&encoder_alone, mode);
	flaw = objection(NULL, mode, &sure);
	if (*flaw.s) {
		*signal = sure;
		*why = flaw;
	}
}

static void report_clock(struct report *report, const struct path *path,
			 const struct signal *signal, const char *why)
{
	struct search search = search_start(path->model, path);
	struct text advice = text_of("no timing of the %s avoids that on this host",
				     path->model->name);

	search_path(&search);
	if (search.found)
		advice = text_of("run cmo-doctor BOARD.dtb --fit %s",
				 compatible_of(path->model).s + strlen(CMO_VENDOR));

	if (signal->guess == GUESS_RESET)
		predict(report, RULE_PIXEL_CLOCK, DARK("unless the boot loader sets up the clocks"),
			signal->at, "with the clocks as after a reset, %s: %s", why, advice.s);
	else if (signal->guess == GUESS_USUAL_PLLS)
		predict(report, RULE_PIXEL_CLOCK, DARK("if the host sends a wrong clock"),
			signal->at, "if the PLLs run at their usual rates, %s: %s", why, advice.s);
	else
		fault(report, RULE_PIXEL_CLOCK, signal->at, "%s: %s", why, advice.s);
}

/* Linux skips a rate without a clock, but it gives up at such a parent. */
static void check_lists(struct report *report, const struct node *node)
{
	int index = parent_without_clock(node);

	if (index >= 0 && is_enabled(node))
		fault(report, RULE_ASSIGNED_CLOCKS, node,
		      "entry %d of assigned-clock-parents has no clock in assigned-clocks, so Linux cannot set up this node: give both lists the same entries",
		      index + 1);
}

bool check_clocks(struct report *report, const struct panel *panel)
{
	const struct path *path = &panel->path;
	struct pipeline pipeline = pipeline_of(path);
	bool proven = false;

	check_lists(report, path->clocks.provider);
	for (size_t i = 0; i < ARRAY_SIZE(pipeline.at); i++)
		check_lists(report, pipeline.at[i]);

	for (unsigned int i = 0; path->device && !lacks_a_link(path) && i < panel->num_modes;
	     i++) {
		const struct mode *mode = &panel->modes[i];
		struct signal signal = path_send(path, mode);
		struct text why = objection(panel->model, mode, &signal);

		if (*why.s && signal.guess != GUESS_NOTHING)
			prefer_certainty(path, mode, &signal, &why);

		if (!i)
			proven = signal.guess != GUESS_USUAL_PLLS && (*why.s || !signal.unproven);
		if (!i && *why.s && is_right_if_freed(path, mode)) {
			predict(report, RULE_FORCED_CLOCK,
				DARK("unless the board's maker has removed the forced clock"),
				signal.at, "%s: " IF_CLOCK_IS_FREED, why.s);
			break;
		}
		if (!i && *why.s) {
			report_clock(report, path, &signal, why.s);
			break;
		}

		/* Nothing says that any mode but the first is ever set. */
		if (*why.s && signal.guess != GUESS_RESET)
			note(report, RULE_SECOND_MODE, signal.at, "do not use the %llu Hz mode: %s",
			     cmo_rate_hz(&mode->timing), why.s);
	}

	if (path->generator && path->generator->check)
		path->generator->check(report, path);

	return proven;
}
