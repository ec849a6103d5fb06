/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tools have in common. */

#ifndef CMO_TOOL_H
#define CMO_TOOL_H

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../panel-cmo-lvds.h"

/* Exit status for a command line or input that cannot be read */
#define EXIT_USAGE	2

#define CMO_VENDOR	"innolux,"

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

/* Lasts until the next call. */
static inline const char *compatible_of(const struct cmo_model *model)
{
	static char compatible[48];

	snprintf(compatible, sizeof(compatible), CMO_VENDOR "%s", model->name);
	for (char *c = compatible; *c; c++)
		*c = tolower(*c);

	return compatible;
}

/* Takes a model in any case, bare or as a compatible pasted with its quotes. */
static inline const struct cmo_model *model_named(const char *text)
{
	const char *name = text + strspn(text, " \t\"");
	char known[CMO_NUM_MODELS * 24] = "";
	size_t length;

	if (!strncasecmp(name, CMO_VENDOR, strlen(CMO_VENDOR)))
		name += strlen(CMO_VENDOR);

	for (int i = 0; i < CMO_NUM_MODELS; i++) {
		length = strlen(cmo_models[i].name);
		if (!strncasecmp(name, cmo_models[i].name, length) &&
		    !name[length + strspn(name + length, " \t\r\n\";")])
			return &cmo_models[i];

		length = strlen(known);
		snprintf(known + length, sizeof(known) - length, " %s", cmo_models[i].name);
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
