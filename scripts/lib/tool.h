/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tools have in common. */

#ifndef CMO_LIB_TOOL_H
#define CMO_LIB_TOOL_H

#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "panel-cmo-lvds.h"

/* Exit status for a command line or input that cannot be read */
#define EXIT_USAGE	2

/* DRM_MODE_FLAG_INTERLACE, _DBLSCAN and _DBLCLK, for tools built without libdrm too */
#define SPECIAL_SCAN_FLAGS	0x1030

/* A version of Linux, as a number that compares */
#define LINUX(major, minor)	((major) * 1000 + (minor))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

static inline double mhz(u64 hz)
{
	return hz / 1e6;
}

static inline double hertz(u64 centihertz)
{
	return centihertz / 100.0;
}

static inline u64 distance(u64 a, u64 b)
{
	return a > b ? a - b : b - a;
}

static inline bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static inline bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

/* Text from the input must not steer the terminal. */
static inline void make_printable(char *text)
{
	for (; *text; text++)
		if (!isprint((unsigned char)*text))
			*text = '?';
}

/* Zeroed */
static inline void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(EXIT_USAGE, "cannot hold the input");

	return memory;
}

static inline void *reallocate(void *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory)
		err(EXIT_USAGE, "cannot hold the input");

	return memory;
}

/* For a text of any length. After close_string(), the caller owns *@string. */
static inline FILE *open_string(char **string, size_t *length)
{
	FILE *stream = open_memstream(string, length);

	if (!stream)
		err(EXIT_USAGE, "cannot hold the input");

	return stream;
}

static inline void close_string(FILE *stream)
{
	if (fclose(stream))
		err(EXIT_USAGE, "cannot hold the input");
}

/* A short text that a function can return. A longer one is cut, so no path belongs in it. */
struct text {
	char s[400];
};

#define NO_TEXT	((struct text) { "" })

__printf(1, 2)
static inline struct text text_of(const char *format, ...)
{
	struct text text;
	va_list args;

	va_start(args, format);
	vsnprintf(text.s, sizeof(text.s), format, args);
	va_end(args);

	return text;
}

static inline struct text compatible_of(const struct cmo_model *model)
{
	struct text compatible = text_of(CMO_VENDOR "%s", model->name);

	for (char *c = compatible.s; *c; c++)
		*c = tolower(*c);

	return compatible;
}

/* Takes a model in any case, bare or as a compatible pasted with its quotes. */
static inline const struct cmo_model *model_named(const char *text)
{
	const char *start = text + strspn(text, " \t\"");
	int length = strlen(start);
	const struct cmo_model *model;
	char name[48], known[512] = "";

	while (length && strchr(" \t\r\n\";", start[length - 1]))
		length--;
	snprintf(name, sizeof(name), "%.*s", length, start);

	model = cmo_find_model(name);
	if (model)
		return model;

	for (model = cmo_models; model->name; model++) {
		length = strlen(known);
		snprintf(known + length, sizeof(known) - length, " %s", model->name);
	}

	errx(EXIT_USAGE, "unknown model '%.40s'; use one of%s", text, known);
}

/* A full disk must not pass for success. */
static inline int flushed(int status)
{
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_USAGE, "cannot write to standard output");

	return status;
}

#endif
