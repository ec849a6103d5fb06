/* SPDX-License-Identifier: GPL-2.0-only */
/* The voltages of one regulator, as Linux will set them */

#ifndef CMO_BOARD_VOLTAGE_H
#define CMO_BOARD_VOLTAGE_H

#include "dt/tree.h"

#define MIN_UV	"regulator-min-microvolt"
#define MAX_UV	"regulator-max-microvolt"
/* Pairs of a voltage, and the levels of the pins that select it */
#define STATES	"states"

/* What the tree does not tell is 0. */
struct voltage {
	unsigned int min_uv, max_uv;
	unsigned int start_uv;		/* until its probe has applied those limits */
	unsigned int first_uv;		/* then, until a consumer asks for another */
	unsigned int vcc_uv;		/* once the panel's driver has asked for 5 V */
};

struct voltage voltage_by_limits(const struct node *regulator);
struct voltage voltage_by_states(const struct node *regulator);

/* Why the regulator core refuses the voltages of such a node, and the fix; or an empty text */
struct text fixed_voltage_flaw(const struct node *regulator);
struct text gpio_voltage_flaw(const struct node *regulator);

#endif
