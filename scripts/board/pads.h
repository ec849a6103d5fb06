/* SPDX-License-Identifier: GPL-2.0-only */
/* The pads of a SoC: which one a GPIO has, and what a pin group makes of it */

#ifndef CMO_BOARD_PADS_H
#define CMO_BOARD_PADS_H

#include "board/gpio.h"

enum pad_function { FUNCTION_UNKNOWN, FUNCTION_GPIO, FUNCTION_OTHER };

/* One row of a pin group */
struct setting {
	struct pin pad;
	unsigned int mode;
	enum pad_function function;
};

/* What makes a free pad a GPIO */
enum pad_set_up {
	SET_UP_NOTHING,		/* the GPIO is an expander's, or asking for it sets up its pad */
	SET_UP_GROUP,		/* a group that add_pad_group() can write */
	SET_UP_BY_HAND,
};

/* Reads the row that starts at cell @at, and moves that on. False at the end. */
bool next_setting(const struct node *group, int *at, struct setting *found);
bool has_only_gpios(const struct node *group);
/* No pin, if the tree does not tell */
struct pin pad_of(struct pin gpio);
/* The way back */
struct pin gpio_on(struct pin pad);
/* The mode that makes this pad a GPIO, or -1 if that is not known */
int gpio_mode(struct pin pad);
/* I2C or SPI */
bool is_serial_bus(const struct node *node);
/* Whether a controller is a chip on I2C or SPI, whose pins have no pads on the SoC */
bool is_on_expander(const struct node *controller);
enum pad_set_up set_up_of(struct pin gpio);
/* Whether the tree would show that a device has this GPIO's pad for something else */
bool clash_would_show(struct pin gpio);
/* Of a GPIO controller; a generous limit if that is not known */
unsigned int count_lines(const struct node *controller);
/* False for a line that this GPIO controller is known to lack */
bool has_line(const struct node *controller, u64 line);

bool is_pin_controller(const struct node *node);
/* Whether the driver of @node never asks for its pin state of this name */
bool is_never_selected(const struct node *node, const char *state);
/* Whether Linux does not find it, because other groups are at another depth */
bool is_lost(const struct node *group);
/* Gives @pad to @user, which is a GPIO or a PWM. The group's name starts with @prefix. */
const struct node *add_pad_group(struct tree *tree, struct pin pad, unsigned int mode,
				 struct pin user, const char *prefix);

#endif
