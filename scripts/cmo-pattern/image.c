// SPDX-License-Identifier: GPL-2.0-only
/* Writes a pattern to a file. */

#include "cmo-pattern/image.h"
#include "lib/tool.h"

#define PIXEL_BYTES	3

/* It returns false if it failed. */
typedef bool writer(FILE *file, const __u8 *rgb, struct size size);

static bool write_ppm(FILE *file, const __u8 *rgb, struct size size)
{
	fprintf(file, "P6\n%d %d\n255\n", size.width, size.height);

	return fwrite(rgb, size.width * size.height * PIXEL_BYTES, 1, file);
}

#ifdef HAVE_LIBPNG
#include <png.h>

static bool write_png(FILE *file, const __u8 *rgb, struct size size)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = size.width,
		.height = size.height,
		.format = PNG_FORMAT_RGB,
	};

	return png_image_write_to_stdio(&image, file, false, rgb, 0, NULL);
}

static writer * const png_writer = write_png;
#else
static writer * const png_writer;
#endif

/* Any other suffix, such as one from mktemp, says nothing about the format. */
static bool names_another_format(const char *suffix)
{
	static const char * const formats[] = {
		"avif", "bmp", "eps", "gif", "heic", "ico", "jfif", "jpeg", "jpg", "jxl", "pam",
		"pbm", "pcx", "pdf", "pgm", "ps", "psd", "qoi", "raw", "rgb", "svg", "tga", "tif",
		"tiff", "webp", "xpm", "yuv",
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (!strcasecmp(suffix, formats[i]))
			return true;

	return false;
}

static writer *writer_for(const char *path)
{
	const char *dot = strrchr(path, '.'), *suffix = dot ? dot + 1 : "";

	if (names_another_format(suffix))
		errx(EXIT_USAGE, "--output: cannot write a .%s file; end the name in .png or .ppm",
		     suffix);
	if (strcasecmp(suffix, "png"))
		return write_ppm;
	if (!png_writer)
		errx(EXIT_USAGE, "--output needs libpng for a .png file, and this program was built without it; end the name in .ppm, or install libpng-dev and build it again");

	return png_writer;
}

/* The caller frees the pixels. */
static __u8 *draw(const struct pattern *pattern, struct size size)
{
	__u8 *rgb = allocate(size.width * size.height * PIXEL_BYTES), *at = rgb;

	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			__u32 colour = pattern->pixel(x, y, size);

			*at++ = colour >> 16;
			*at++ = colour >> 8;
			*at++ = colour;
		}
	}

	return rgb;
}

void image_write(const char *path, const struct pattern *pattern, struct size size)
{
	writer *write_file = writer_for(path);
	__u8 *rgb = draw(pattern, size);
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;
	bool written = file && write_file(file, rgb, size) && !fclose(file);

	free(rgb);
	if (!written)
		err(EXIT_FAILURE, "cannot write %s", path);
}
