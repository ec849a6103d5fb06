// SPDX-License-Identifier: GPL-2.0-only
/* The datasheets' patterns. Their pictures are lost: geometry follows names. */

#include <stddef.h>

#include "cmo-pattern/patterns.h"

/* Flicker shows most at mid-grey. */
#define FLICKER_LEVEL	0x80

static __u32 white_pixel(int x, int y, struct size size)
{
	return WHITE;
}

static __u32 black_pixel(int x, int y, struct size size)
{
	return BLACK;
}

static __u32 stripe_pixel(int x, int y, struct size size)
{
	return x % 2 ? BLACK : WHITE;
}

/* The cells are counted in dots, three to a pixel. */
static __u32 checker(int x, int y, int cell_width, int cell_height)
{
	__u32 colour = 0;

	for (int dot = 3 * x; dot < 3 * x + 3; dot++)
		colour = colour << 8 |
			 ((dot / cell_width + y / cell_height) % 2 ? 0 : FLICKER_LEVEL);

	return colour;
}

static __u32 dot_pixel(int x, int y, struct size size)
{
	return checker(x, y, 1, 1);
}

static __u32 pair_pixel(int x, int y, struct size size)
{
	return checker(x, y, 2, 1);
}

static __u32 square_pixel(int x, int y, struct size size)
{
	return checker(x, y, 2, 2);
}

const struct pattern patterns[] = {
	{ "card", "shows swapped or dead links, a wrong mapping, cropping", card_pixel },
	{ "white", "all white", white_pixel },
	{ "black", "all black", black_pixel },
	{ "stripe", "white and black columns, one pixel wide", stripe_pixel },
	{ "bars", "the eight basic colours", bars_pixel },
	{ "ramps", "256 steps of grey, red, green and blue", ramps_pixel },
	{ "flicker-dot", "one-dot checker, for the M190E5-P01", dot_pixel },
	{ "flicker-2h1v", "2H1V checker, for the M185B3-PA1", pair_pixel },
	{ "flicker-square", "square inversion, for the M195FGE-P03", square_pixel },
	{ NULL }
};
