// SPDX-License-Identifier: GPL-2.0-only
/* The colour bars and the ramps. Each is a pattern, and a part of the card too. */

#include "cmo-pattern/patterns.h"

__u32 bars_pixel(int x, int y, struct size size)
{
	static const __u32 colours[] = {
		WHITE, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, BLACK
	};

	return colours[x * 8 / size.width];
}

__u32 ramps_pixel(int x, int y, struct size size)
{
	static const __u32 steps[] = { 0x010101, 0x010000, 0x000100, 0x000001 };

	return steps[y * 4 / size.height] * (x * 256 / size.width);
}
