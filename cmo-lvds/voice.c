// SPDX-License-Identifier: GPL-2.0-only
/* How the checks say what is wrong. The tools compile this too. */

#include "../panel-cmo-lvds.h"
#include "compat.h"

/* Returns false, for the checks to pass on. */
bool cmo_say(const struct cmo_voice *voice, const char *format, ...)
{
	char line[192];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);

	voice->say(voice->context, line);

	return false;
}
