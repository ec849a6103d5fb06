// SPDX-License-Identifier: GPL-2.0-only
/* Decides whether a tree passes. */

#include "cmo-doctor/checks/verdict.h"

bool give_verdict(struct report *report, const struct strictness *strictness, FILE *to)
{
	for (enum rule rule = 0; rule < NO_RULE; rule++)
		if (strictness->ignored[rule])
			drop_notes(report, rule, NULL);

	print_report(report, to);

	if (strictness->strict &&
	    (predicts(report, EFFECT_DARK) || predicts(report, EFFECT_SEQUENCE)))
		return false;

	return !count_findings(report, FINDING_FAULT);
}
