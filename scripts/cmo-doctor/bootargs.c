// SPDX-License-Identifier: GPL-2.0-only
/* A video= on the kernel's command line, against the modes on offer */

#include "doctor.h"

static void say_nothing(const void *context, const char *line)
{
}

static bool offers(const struct panel *panel, unsigned long width, unsigned long height,
		   unsigned long hz, const struct cmo_voice *voice)
{
	struct cmo_timing modes[CMO_NUM_MODES];

	for (unsigned int i = 0; i < panel->num_modes; i++)
		modes[i] = panel->modes[i].timing;

	return !panel->num_modes ||
	       cmo_check_video(modes, panel->num_modes, width, height, hz, voice);
}

/* @option is [CONNECTOR:]WIDTHxHEIGHT[M][R][-BPP][@HZ]..., or something without a size. */
static void check_video(struct report *report, const struct panel *panels, int count, char *option)
{
	const struct subject subject = { report, panels->node };
	const struct cmo_voice quiet = { .say = say_nothing }, voice = { say_fault, &subject };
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
		if (offers(&panels[i], width, height, hz, &quiet))
			return;

	offers(panels, width, height, hz, &voice);
}

void check_bootargs(struct report *report, const struct panel *panels, int count,
		    const char *bootargs)
{
	char *words = strdup(bootargs ?: "");

	for (char *word = strtok(words, " \t\n\""); word; word = strtok(NULL, " \t\n\""))
		if (!strncmp(word, "video=", 6))
			check_video(report, panels, count, word + 6);

	free(words);
}
