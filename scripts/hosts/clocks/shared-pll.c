// SPDX-License-Identifier: GPL-2.0-only

#include "hosts/clocks/shared-pll.h"

void note_rival(struct report *report, const struct node *rival, const char *fix)
{
	if (rival)
		predict(report, RULE_SHARED_PLL, DARK("if another output retunes its PLL"), rival,
			"this output shares the panel's PLL, so a mode on it can change the panel's clock: %s",
			fix);
}
