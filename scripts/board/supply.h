/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tree says of a device's supply: its switch, its voltage, and who else hangs on it */

#ifndef CMO_BOARD_SUPPLY_H
#define CMO_BOARD_SUPPLY_H

#include "board/voltage.h"

#define ALWAYS_ON	"regulator-always-on"
#define BOOT_ON		"regulator-boot-on"
#define OFF_ON_DELAY	"off-on-delay-us"
#define ACTIVE_HIGH	"enable-active-high"

/*
 * A sharer is another device that hangs on this regulator, or on one between it and the consumer.
 * A disabled chip counts, as it is still soldered on, but an enabled one is named first.
 */
struct stage {
	const struct node *regulator, *sharer;
};

/* What is not there is NULL or 0. */
struct supply {
	int depth;
	struct stage chain[CMO_MAX_SUPPLY_DEPTH];	/* from the consumer upwards */

	struct stage gate;	/* the nearest switch; without one, still its sharer */
	bool switches;		/* the gate follows the consumer: no enabled device shares it */
	const struct node *own_switch;			/* the gate, if nothing shares it */
	const struct node *on_at_boot;			/* its probe turns the gate on */

	struct stage rail;	/* the nearest regulator that declares a voltage */
	struct voltage voltage;
	bool rail_is_shared;	/* it has a sharer, or may have one that the tree leaves out */
};

/* Follows the power-supply of @consumer. */
struct supply supply_of(const struct node *consumer);
/* The same for one that starts at @regulator */
struct supply supply_from(const struct node *regulator, const struct node *consumer);
/* An enabled node, other than @panel and its backlight, that can keep @regulator on; or NULL */
const struct node *other_load(const struct node *regulator, const struct node *panel);
/* Who shares its rail, in words for a finding */
const char *sharer_of(const struct supply *supply);
/* Whether the driver would raise a shared rail to 5 V */
bool would_be_raised(const struct supply *supply);
struct voltage voltage_of(const struct node *regulator);
bool stays_on(const struct node *regulator);
/* The property that turns it on when it probes, or NULL */
const char *boot_flag(const struct node *regulator);
/* Whether it is a regulator that turns its own supply on when it probes, and for good */
bool holds_its_supply(const struct node *node);
/* For the pin of any node. Only the generic regulators ignore the flag of that GPIO. */
bool is_on_when_low(const struct node *node);
/* Whether the level that turns this regulator on is the one that @gpio says */
bool has_level_of(const struct node *regulator, const struct reference *gpio);
/* Whether the flag of its GPIO disagrees with enable-active-high, by which Linux goes */
bool has_doubtful_level(const struct node *regulator);
bool has_switch(const struct node *regulator);

#endif
