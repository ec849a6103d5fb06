/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of supply and backlight that a board's own file describes, and what each needs */

#ifndef CMO_BOARD_DRIVERS_H
#define CMO_BOARD_DRIVERS_H

#include "dt/tree.h"

/* The kind of supply that --fit adds */
#define PLAIN_SWITCH	"regulator-fixed"

struct driver {
	const char *compatible;
	const char *role;		/* how the properties end that name such a node */
	const char *needs[3];		/* it does not probe without these properties */
	const char *children_need;	/* or if an enabled child lacks this one */
	const char *supply;		/* the only one that its driver turns on */
	const char *pin;		/* turns it on. If this is not needed, it is optional. */
	const char *voltage_pins;	/* choose one of its states, if it has several voltages */
	const char *boot_flag;		/* besides regulator-boot-on, this turns its pin on */
	bool is_plain_switch;		/* it passes on one voltage, which --fit may declare */
	/* Optional. Which value keeps it from probing, and the fix; or an empty text. */
	struct text (*flaw)(const struct node *node);
};

/* Ends with an entry without a compatible. */
extern const struct driver known_drivers[];

/* All of these take NULL for a node. The first gives NULL for any other kind. */
const struct driver *driver_of(const struct node *node);
bool is_plain_switch(const struct node *node);
/* The property that has the GPIO which turns it on. For a panel, that is enable-gpios. */
const char *pin_property(const struct node *node);
/* That GPIO, or a hole */
struct reference pin_of(const struct node *node);
/* The first that it needs, or NULL */
const char *missing_property(const struct node *node);

#endif
