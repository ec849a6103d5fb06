// SPDX-License-Identifier: GPL-2.0-only
/* Holds each mode against what the host really sends for it. */

#include "../hosts/fit.h"
#include "doctor.h"

static void report_clock(const struct path *path, const struct answer *answer, const char *why)
{
	struct fit fit = fit_start(path->model, path);
	char advice[96] = "make a panel-timing with cmo-timing fit";

	if (path->source)
		fit_path(&fit);
	if (fit.found)
		sprintf(advice, "run cmo-doctor BOARD.dtb --fit %s",
			compatible_of(path->model) + strlen(CMO_VENDOR));
	else if (path->source)
		sprintf(advice, "no timing of the %s avoids that here", path->model->name);

	if (answer->guessed)
		note(answer->at, "at the usual rates of its PLLs, %s: %s", why, advice);
	else
		fault(answer->at, "%s: %s", why, advice);
}

bool check_clocks(const struct panel *panel)
{
	const struct path *path = &panel->path;
	const struct node *rival = path->source && path->source->rival ? path->source->rival(path) :
									 NULL;
	bool proven = false;

	for (unsigned int i = 0; path->device && i < panel->num_modes; i++) {
		const struct mode *mode = &panel->modes[i];
		struct answer answer = path_send(path, mode);
		const char *why = objection(panel->model, mode, &answer);

		if (!i)
			proven = !answer.guessed && (why || !answer.unproven);
		if (!i && why) {
			report_clock(path, &answer, why);
			break;
		}

		/* Nothing says that any mode but the first is ever set. */
		if (why)
			note(answer.at, "do not use the %llu Hz mode: %s",
			     cmo_rate_hz(&mode->timing), why);
	}

	if (rival)
		note(rival, "this output shares the panel's PLL, so a mode on it can spoil the panel's clock");

	return proven;
}
