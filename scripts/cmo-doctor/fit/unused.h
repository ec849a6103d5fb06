/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_UNUSED_H
#define CMO_FIT_UNUSED_H

#include "cmo-doctor/checks/change.h"

#define IF_STILL_NEEDED	"if it needs a part that nothing turns on any more"

/* If the part would add a fault to @board, it notes why, and returns false. */
bool may_take(struct report *report, const struct tree *board, const struct taking *taking);
/* The spare switch that has this pin, unless @user has it already; or NULL */
const struct node *spare_switch_on(const struct reference *gpio, const struct node *user);
/* For a pin that @option gives as active high, and that @board has as active low */
void note_polarity(struct report *report, const struct tree *board, const char *option,
		   const struct reference *gpio);

#endif
