/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_PATTERNS_H
#define CMO_PATTERNS_H

#include <linux/types.h>

#define BLACK	0x000000
#define WHITE	0xffffff

struct size {
	int width, height;
};

/* A pattern gives each pixel as 0xRRGGBB. Column 0 travels on the odd link. */
struct pattern {
	const char *name;
	const char *summary;
	__u32 (*pixel)(int x, int y, struct size size);
};

/* The default first, and a NULL name last */
extern const struct pattern patterns[];

__u32 bars_pixel(int x, int y, struct size size);
__u32 ramps_pixel(int x, int y, struct size size);
__u32 card_pixel(int x, int y, struct size size);

#endif
