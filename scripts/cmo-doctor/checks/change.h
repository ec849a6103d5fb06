/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_CHANGE_H
#define CMO_CHECKS_CHANGE_H

#include "dt/report.h"

/* Refuses a change that enables a node which is reserved, or has failed. */
bool may_be_enabled(struct report *report, const struct tree *before, const struct tree *after);
/* Refuses a change that makes two nodes use one pin. */
bool pins_are_free(struct report *report, const struct tree *before, const struct tree *after);

struct taking {
	const struct node *part;
	const struct node *replaces;	/* optional: this one is disabled for it */
	struct reference new_pin;	/* optional: it gets this in place of its own */
};

/* The fault that it would add to @board, or NULL. The caller frees that text. */
char *fault_of_taking(const struct tree *board, const struct taking *taking);

#endif
