// SPDX-License-Identifier: GPL-2.0-only
/* The diagnostic card: each part changes under one wiring fault. */

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "cmo-pattern/patterns.h"

#define BACKGROUND	0x404040
#define RED		0xff0000
#define EDGE_WIDTH	2
#define BAND_WIDTH	12
#define MARGIN		48

/* Nearly black, but JEIDA sends these two bits where VESA has its top two. */
#define LOW_BITS	0x030303

/* Five columns by seven rows; the leftmost column is 16. */
static const unsigned char glyphs[26][7] = {
	['A' - 'A'] = {  4, 10, 17, 17, 31, 17, 17 },
	['D' - 'A'] = { 30, 17, 17, 17, 17, 17, 30 },
	['E' - 'A'] = { 31, 16, 16, 30, 16, 16, 31 },
	['G' - 'A'] = { 15, 16, 16, 19, 17, 17, 15 },
	['H' - 'A'] = { 17, 17, 17, 31, 17, 17, 17 },
	['I' - 'A'] = { 14,  4,  4,  4,  4,  4, 14 },
	['J' - 'A'] = {  1,  1,  1,  1,  1, 17, 14 },
	['K' - 'A'] = { 17, 18, 20, 24, 20, 18, 17 },
	['L' - 'A'] = { 16, 16, 16, 16, 16, 16, 31 },
	['N' - 'A'] = { 17, 25, 25, 21, 19, 19, 17 },
	['O' - 'A'] = { 14, 17, 17, 17, 17, 17, 14 },
	['S' - 'A'] = { 15, 16, 16, 14,  1,  1, 30 },
	['T' - 'A'] = { 31,  4,  4,  4,  4,  4,  4 },
	['V' - 'A'] = { 17, 17, 17, 17, 10, 10,  4 },
	['W' - 'A'] = { 17, 17, 17, 21, 21, 27, 17 },
};

/* A point in one box of the card */
struct spot {
	int x, y;
	struct size box;
	int column;		/* on the screen */
};

static int smaller(int a, int b)
{
	return a < b ? a : b;
}

/* Is the spot on @text, drawn in the middle of its box? */
static bool on_text(struct spot spot, const char *text)
{
	int scale = smaller(spot.box.width / 78, spot.box.height / 9);
	int columns = strlen(text) * 6 - 1;
	int x = spot.x - (spot.box.width - columns * scale) / 2;
	int y = spot.y - (spot.box.height - 7 * scale) / 2;
	char letter;

	if (x < 0 || y < 0 || x >= columns * scale || y >= 7 * scale)
		return false;

	letter = text[x / scale / 6];

	return letter != ' ' && glyphs[letter - 'A'][y / scale] & (16 >> (x / scale % 6));
}

static __u32 odd_link(struct spot spot)
{
	return spot.column % 2 == 0 && on_text(spot, "ODD LINK") ? WHITE : BLACK;
}

static __u32 even_link(struct spot spot)
{
	return spot.column % 2 == 1 && on_text(spot, "EVEN LINK") ? WHITE : BLACK;
}

/* Each line takes a pixel from two pairs, so swapped links pull it apart. */
static __u32 single_lines(struct spot spot)
{
	spot.box.height /= 2;
	if (spot.y < spot.box.height)
		return on_text(spot, "SINGLE LINES") ? WHITE : BLACK;

	return (spot.column + 1) % 16 < 2 ? WHITE : BLACK;
}

static __u32 hidden_word(struct spot spot)
{
	return on_text(spot, "JEIDA") ? LOW_BITS : BLACK;
}

/* 18-bit output leaves the top two bits low, and this box dark grey. */
static __u32 white_box(struct spot spot)
{
	return on_text(spot, "WHITE") ? BLACK : WHITE;
}

static __u32 bars(struct spot spot)
{
	return bars_pixel(spot.x, spot.y, spot.box);
}

static __u32 ramps(struct spot spot)
{
	return ramps_pixel(spot.x, spot.y, spot.box);
}

/* A white line and a red band along each edge, and an arrow that touches it */
static __u32 frame(int depth, int from_middle)
{
	if (depth < EDGE_WIDTH || (from_middle <= depth && depth < MARGIN - BAND_WIDTH))
		return WHITE;

	return depth < BAND_WIDTH ? RED : BACKGROUND;
}

__u32 card_pixel(int x, int y, struct size size)
{
	/* A row has two boxes, or one that is twice as wide. */
	static __u32 (* const rows[][2])(struct spot) = {
		{ odd_link, even_link },
		{ single_lines, hidden_word },
		{ white_box, bars },
		{ ramps },
	};
	int across = smaller(x, size.width - 1 - x);
	int down = smaller(y, size.height - 1 - y);
	struct spot spot = { .column = x };
	int row, box;

	if (smaller(across, down) < MARGIN)
		return across < down ? frame(across, abs(y - size.height / 2)) :
				       frame(down, abs(x - size.width / 2));

	/* Boxes lie a band's width apart. */
	spot.box.height = (size.height - 2 * MARGIN + BAND_WIDTH + 3) / 4;
	row = (y - MARGIN) / spot.box.height;
	spot.y = (y - MARGIN) % spot.box.height;
	spot.box.height -= BAND_WIDTH;

	spot.box.width = size.width - 2 * MARGIN + BAND_WIDTH;
	if (rows[row][1])
		spot.box.width = (spot.box.width + 1) / 2;
	box = (x - MARGIN) / spot.box.width;
	spot.x = (x - MARGIN) % spot.box.width;
	spot.box.width -= BAND_WIDTH;

	if (spot.x >= spot.box.width || spot.y >= spot.box.height)
		return BACKGROUND;

	return rows[row][box](spot);
}
