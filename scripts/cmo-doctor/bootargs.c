// SPDX-License-Identifier: GPL-2.0-only
/* A video= on the kernel's command line, against the modes on offer */

#include "doctor.h"

static void say_nothing(const void *context, const char *line)
{
}

/* @option is [CONNECTOR:]WIDTHxHEIGHT[M][R][-BPP][@HZ]..., or something without a size. */
static void check_video(const struct panel *panels, int count, char *option)
{
	const struct cmo_voice quiet = { .say = say_nothing }, voice = fault_at(panels->node);
	char *mode = strchr(option, ':'), *end;
	unsigned long width, height, hz = 0;

	if (mode && strncmp(option, "LVDS-", 5))
		return;

	mode = mode ? mode + 1 : option;
	mode[strcspn(mode, ",")] = '\0';
	width = strtoul(mode, &end, 10);
	if (!width || *end != 'x')
		return;

	height = strtoul(end + 1, &end, 10);
	end = strchr(end, '@');
	if (end)
		hz = strtoul(end + 1, NULL, 10);

	/* The tree does not say which connector is whose, so any panel may take it. */
	for (int i = 0; i < count; i++)
		if (!panels[i].num_modes ||
		    cmo_check_video(panels[i].modes, panels[i].num_modes, width, height, hz,
				    &quiet))
			return;

	cmo_check_video(panels->modes, panels->num_modes, width, height, hz, &voice);
}

void check_bootargs(const struct panel *panels, int count, const char *bootargs)
{
	char *words = strdup(bootargs ?: "");

	for (char *word = strtok(words, " \t\n\""); word; word = strtok(NULL, " \t\n\""))
		if (!strncmp(word, "video=", 6))
			check_video(panels, count, word + 6);

	free(words);
}
