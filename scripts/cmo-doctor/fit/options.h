/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_FIT_OPTIONS_H
#define CMO_FIT_OPTIONS_H

#include "board/gpio.h"
#include "cmo-doctor/checks/verdict.h"

/* The options, as they were typed */
struct request {
	const struct cmo_model *model;
	const char *panel, *rate, *vcc, *backlight, *backlight_enable;
	const char *version;
	bool overlay, labels;
	struct strictness strictness;
	char * const *words;	/* all of them, without the name of the tree */
	int num_words;
};

/* The level that means on */
enum level { LEVEL_UNSAID, LEVEL_HIGH, LEVEL_LOW };

/* What they say, in terms of the tree. Without its option, a reference is a hole. */
struct options {
	u64 centihertz;
	bool jumper;
	struct reference vcc, pwm, backlight_enable;
	enum level pwm_level;
	struct pin dimming_pin;		/* if the PWM was given by its GPIO */
};

/* Each exits if it cannot read the text, or if the tree has no such thing. */
const struct node *parse_node(const struct tree *tree, const char *option, const char *text);
struct options parse_options(struct tree *tree, const struct request *request);

#endif
