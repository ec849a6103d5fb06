// SPDX-License-Identifier: GPL-2.0-only

#include "hosts/clocks/shared-pll.h"

void note_rival(struct report *report, const struct node *rival, const char *fix)
{
	if (rival)
		note(report, RULE_SHARED_PLL, rival,
		     "this output shares the panel's PLL, so a mode on it can change the panel's clock: to use both, %s",
		     fix);
}
