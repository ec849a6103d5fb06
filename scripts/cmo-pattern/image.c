// SPDX-License-Identifier: GPL-2.0-only
/* Writes a pattern to a file. */

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmo-pattern/image.h"
#include "lib/tool.h"

#define PIXEL_BYTES	3

/* It returns false if it failed. */
typedef bool writer(FILE *file, const struct pattern *pattern, struct size size);

/* The result lasts until the next call. */
static const __u8 *draw_row(const struct pattern *pattern, struct size size, int y)
{
	static __u8 row[IMAGE_MAX_SIDE * PIXEL_BYTES];
	__u8 *at = row;

	for (int x = 0; x < size.width; x++) {
		__u32 colour = pattern->pixel(x, y, size);

		*at++ = colour >> 16;
		*at++ = colour >> 8;
		*at++ = colour;
	}

	return row;
}

static bool write_ppm(FILE *file, const struct pattern *pattern, struct size size)
{
	fprintf(file, "P6\n%d %d\n255\n", size.width, size.height);

	for (int y = 0; y < size.height; y++)
		if (!fwrite(draw_row(pattern, size, y), size.width * PIXEL_BYTES, 1, file))
			return false;

	return true;
}

#ifdef HAVE_LIBPNG
#include <png.h>

static bool encode(png_structp png, png_infop info, const struct pattern *pattern, struct size size)
{
	if (setjmp(png_jmpbuf(png)))
		return false;

	png_set_IHDR(png, info, size.width, size.height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
		     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_write_info(png, info);
	for (int y = 0; y < size.height; y++)
		png_write_row(png, draw_row(pattern, size, y));
	png_write_end(png, info);

	return true;
}

static bool write_png(FILE *file, const struct pattern *pattern, struct size size)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	bool written;

	png_init_io(png, file);
	written = info && encode(png, info, pattern, size);
	png_destroy_write_struct(&png, &info);

	return written;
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

/* Writes a second file beside the old one, and gives it the old one's name once it is whole. */
static bool replace(const char *path, const struct stat *old, writer *write_file,
		    const struct pattern *pattern, struct size size)
{
	char target[PATH_MAX], draft[PATH_MAX + sizeof("/.cmo-XXXXXX")];
	int fd, why;
	FILE *file;

	if (access(path, W_OK) || !realpath(path, target))
		return false;

	sprintf(draft, "%.*s/.cmo-XXXXXX", (int)(strrchr(target, '/') - target), target);
	fd = mkstemp(draft);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot write %s, because its folder takes no new file", path);

	/* Only root may give a file away, and some file systems have no owners or modes. */
	(void)!fchown(fd, old->st_uid, old->st_gid);
	fchmod(fd, old->st_mode & 0777);

	file = fdopen(fd, "wb");
	if (file && write_file(file, pattern, size) && !fflush(file) && !fsync(fd) &&
	    !fclose(file) && !rename(draft, target))
		return true;

	why = errno;
	unlink(draft);
	errno = why;

	return false;
}

void image_write(const char *path, const struct pattern *pattern, struct size size)
{
	writer *write_file = writer_for(path);
	bool is_stdout = !strcmp(path, "-"), written;
	struct stat old;

	/* A pipe, a device or an empty file has nothing to lose. */
	if (!is_stdout && !stat(path, &old) && S_ISREG(old.st_mode) && old.st_size) {
		written = replace(path, &old, write_file, pattern, size);
	} else {
		FILE *file = is_stdout ? stdout : fopen(path, "wb");

		written = file && write_file(file, pattern, size) && !fclose(file);
	}
	if (!written)
		err(EXIT_FAILURE, "cannot write %s", path);
}
