// SPDX-License-Identifier: GPL-2.0-only
/* What --fit does in the same way for a switch and for a backlight */

#include "board/backlight.h"
#include "board/consumers.h"
#include "board/drivers.h"
#include "board/gpio.h"
#include "board/supply.h"
#include "cmo-doctor/checks/power/unused.h"
#include "cmo-doctor/fit/unused.h"

bool may_take(struct report *report, const struct tree *board, const struct taking *taking)
{
	char *found = fault_of_taking(board, taking);

	if (!found)
		return true;

	note(report, RULE_PART_NOT_TAKEN, taking->part,
	     "the panel gets a new %s, because to use this one gives a fault at %s",
	     is_plain_backlight(taking->part) ? "backlight" : "supply", found);
	free(found);

	return false;
}

const struct node *spare_switch_on(const struct reference *gpio, const struct node *user)
{
	for_each_node(node, user->tree)
		if (uses_gpio(node, pin_property(node), gpio) && is_spare_switch(node, user) &&
		    !uses(user, node))
			return node;

	return NULL;
}

void note_polarity(struct report *report, const struct tree *board, const char *option,
		   const struct reference *gpio)
{
	if (!gpio->to || is_active_low(gpio))
		return;

	for_each_node(node, board) {
		struct reference old = pin_of(node);

		if (same_pin(gpio_pin(&old), gpio_pin(gpio)) && is_on_when_low(node))
			predict(report, RULE_SWITCH_POLARITY,
				DARK("if its pin is still active low"), node,
				"this node has %s of %s as active low, but %s makes it active high: if a low level still means on, add :low",
				describe_pin(gpio_pin(gpio)).s, gpio->to->path, option);
	}
}
