/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIOs, PWMs and pads that a node takes, against those of every other enabled node */

#ifndef CMO_CLAIMS_H
#define CMO_CLAIMS_H

#include "tree.h"

#define MAX_CLAIMS	256

enum claim_kind { CLAIM_GPIO, CLAIM_PWM, CLAIM_PAD };

struct claim {
	enum claim_kind kind;
	const struct node *of;
	u64 number;		/* with a GPIO's bank, if it has one, in the upper half */
};

struct claims {
	int count;
	struct claim at[MAX_CLAIMS];
};

bool names_gpios(const char *property);
struct claim gpio_claim(const struct reference *gpio);
/* The pad of a GPIO, where gpio-ranges tells it; otherwise a claim of nothing */
struct claim pad_claim(const struct claim *gpio);
void claims_of(const struct node *node, struct claims *claims);
bool same_claim(const struct claim *a, const struct claim *b);
/* The next enabled node after @last that has this claim. Start with NULL. */
const struct node *next_holder(const struct claim *claim, const struct node *last);
/* The advice for a claim that @holder has too */
const char *way_around(const struct node *holder);
/* As in "GPIO 4 in bank 7" */
struct text describe_claim(const struct claim *claim);

#endif
