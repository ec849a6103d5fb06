// SPDX-License-Identifier: GPL-2.0-only
/* Writes a pattern to a file. The PNG is uncompressed, so a board needs no zlib. */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cmo-pattern/image.h"

#define ADLER_MODULUS	65521

static void put_be(__u8 *bytes, __u32 value, int count)
{
	while (count--)
		*bytes++ = value >> 8 * count;
}

static void draw_row(__u8 *rgb, const struct pattern *pattern, int y, struct size size)
{
	for (int x = 0; x < size.width; x++)
		put_be(rgb + 3 * x, pattern->pixel(x, y, size), 3);
}

static void write_ppm(FILE *file, const struct pattern *pattern, struct size size)
{
	static __u8 row[3 * IMAGE_MAX_SIDE];

	fprintf(file, "P6\n%d %d\n255\n", size.width, size.height);
	for (int y = 0; y < size.height; y++) {
		draw_row(row, pattern, y, size);
		fwrite(row, 3, size.width, file);
	}
}

static __u32 crc32(__u32 crc, const void *data, size_t length)
{
	for (const __u8 *byte = data; length--; byte++) {
		crc ^= *byte;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}

	return crc;
}

static void write_chunk(FILE *file, const char *type, const void *data, size_t length)
{
	__u8 number[4];

	put_be(number, length, 4);
	fwrite(number, 1, 4, file);
	fwrite(type, 1, 4, file);
	fwrite(data, 1, length, file);
	put_be(number, ~crc32(crc32(~0U, type, 4), data, length), 4);
	fwrite(number, 1, 4, file);
}

static void write_png(FILE *file, const struct pattern *pattern, struct size size)
{
	/* Each row is a stored deflate block: 5 bytes, filter type 0, pixels. */
	static __u8 block[6 + 3 * IMAGE_MAX_SIDE];
	__u8 header[13] = { [8] = 8, [9] = 2 };		/* 8 bits, RGB */
	unsigned int length = 1 + 3 * size.width;
	__u32 sum = 1, sum_of_sums = 0;

	fputs("\x89PNG\r\n\x1a\n", file);
	put_be(header, size.width, 4);
	put_be(header + 4, size.height, 4);
	write_chunk(file, "IHDR", header, sizeof(header));
	write_chunk(file, "IDAT", "\x78\x01", 2);

	block[1] = length;
	block[2] = length >> 8;
	block[3] = ~block[1];
	block[4] = ~block[2];
	for (int y = 0; y < size.height; y++) {
		block[0] = y == size.height - 1;
		draw_row(block + 6, pattern, y, size);
		for (unsigned int i = 0; i < length; i++) {
			sum = (sum + block[5 + i]) % ADLER_MODULUS;
			sum_of_sums = (sum_of_sums + sum) % ADLER_MODULUS;
		}
		write_chunk(file, "IDAT", block, 5 + length);
	}

	put_be(header, sum_of_sums << 16 | sum, 4);
	write_chunk(file, "IDAT", header, 4);
	write_chunk(file, "IEND", "", 0);
}

void image_write(const char *path, const struct pattern *pattern, struct size size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;
	const char *suffix = strrchr(path, '.');

	if (!file)
		err(EXIT_FAILURE, "cannot write %s", path);

	if (suffix && !strcasecmp(suffix, ".png"))
		write_png(file, pattern, size);
	else
		write_ppm(file, pattern, size);

	if (ferror(file) || fclose(file))
		err(EXIT_FAILURE, "cannot write %s", path);
}
