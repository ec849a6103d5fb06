/* SPDX-License-Identifier: GPL-2.0-only */
/* The routes from a SoC's PWMs to its pads */

#ifndef CMO_BOARD_ROUTES_H
#define CMO_BOARD_ROUTES_H

#include "board/claims.h"

#define MAX_ROUTES	32

/* In this mode, the pad carries the PWM. */
struct route {
	struct pin pwm, pad;
	unsigned int mode;
};

struct routes {
	int count;
	bool is_complete;	/* no other pad can carry one of these PWMs */
	struct route at[MAX_ROUTES];
};

#define for_each_route(each, routes) \
	for (const struct route *(each) = (routes)->at; \
	     (each) < (routes)->at + (routes)->count; (each)++)

enum pwm_pad_state { PWM_HAS_PAD, PWM_LACKS_PAD, PWM_PAD_UNKNOWN };

struct routes routes_in(const struct tree *tree);
/* A pad carries one PWM at most. Without one, the result is all zeros. */
struct route route_to(const struct routes *routes, struct pin pad);
/* Whether a default state sets it up */
bool is_set_up(const struct route *route, const struct claims *claims);
/* What needs its pad for something else, or NULL */
const struct claim *rival_for(const struct route *route, const struct claims *claims);
/* For an enabled backlight. A PWM on an expander needs no pad, so it has one. */
enum pwm_pad_state pwm_pad_of(const struct node *backlight);
/* As --backlight takes them; for any PWM if @pwm is no pin. The caller frees the text. */
char *free_pins_for(const struct tree *tree, struct pin pwm);

#endif
