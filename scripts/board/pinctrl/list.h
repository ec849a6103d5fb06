/* SPDX-License-Identifier: GPL-2.0-only */
/* The families of pin controllers. Each has a file here, and an entry in list.c. */

#ifndef CMO_BOARD_PINCTRL_LIST_H
#define CMO_BOARD_PINCTRL_LIST_H

#include "board/gpio.h"

/* Most controllers have a register of this many bytes for each pad, with its mode at the bottom. */
#define PAD_BYTES	4
#define MODE_MASK	0xf

/* One row of a pin group */
struct row {
	u64 pad;
	unsigned int mode;
	int cells;
};

/* In this mode, a pad carries a channel of the PWM at this address. A list ends with zeros. */
struct pwm_pad {
	unsigned int pad, mode, address, channel;
};

/* What a family does not have, or what is not known of it, is NULL or 0. */
struct family {
	/* Of its pin controllers and GPIO controllers, or of the parent of the latter */
	const char *compatibles[3];
	unsigned int lines;		/* the most that a GPIO controller has */
	bool ranges_list_all;		/* a line that gpio-ranges leaves out does not exist */
	bool request_sets_pad;		/* so a GPIO needs no group */

	const char *rows;		/* the property of a group */
	struct row (*read_row)(const struct node *group, int at);
	bool rows_count_pads;		/* or else they have the offset of the pad's register */
	/* The mode that makes this pad a GPIO, or -1 on a chip that is not known */
	int (*gpio_mode)(struct pin pad);
	/* NULL for a chip that is not known */
	const struct pwm_pad *(*pwm_pads)(const struct node *controller);
	bool lists_all_pwm_pads;
	/* For a GPIO without gpio-ranges. It is called for every GPIO, of any family. */
	struct pin (*find_pad)(struct pin gpio);
	/* Whether the driver of @node never selects its pin state of this name */
	bool (*skips_state)(const struct node *node, const char *state);

	/* These three are needed if gpio_mode is there, and a request does not set the pad. */
	void (*write_row)(struct tree *tree, const struct node *group, struct pin pad,
			  unsigned int mode);
	const char *row_remark;		/* what that row does to the electrical settings */
	const char *group_suffix;	/* how the binding wants a group's name to end */
	/* If Linux reads groups at one depth only: the node whose children they must be */
	const struct node *(*home_of_groups)(const struct node *controller);
};

extern const struct family allwinner_family, am62_family, imx_family, rcar_family;
extern const struct family rockchip_family, stm32_family;
/* Ends with NULL. */
extern const struct family * const families[];

/* Of a pin controller or a GPIO controller. For any other node, it is all zeros. */
const struct family *family_of(const struct node *controller);

#endif
