// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel's command line does to the panels */

#include "hosts/path.h"
#include "cmo-doctor/panel/find.h"
#include "cmo-doctor/checks/bootargs.h"

#define SPACES	" \t\n\""

/* From [WIDTHxHEIGHT[M][R][-BPP][@HZ]][FLAGS][,OPTIONS] */
struct video {
	unsigned long width, height, hz;
	bool reduced, interlaced, off;
};

static struct video read_video(const char *mode)
{
	size_t length = strcspn(mode, "," SPACES);
	const char *rate = memchr(mode, '@', length);
	struct video video = { 0 };

	if (sscanf(mode, "%lux%lu", &video.width, &video.height) != 2)
		return (struct video) { .off = length == 1 && *mode == 'd' };

	video.hz = rate ? strtoul(rate + 1, NULL, 10) : 0;
	video.reduced = memchr(mode, 'M', length) && memchr(mode, 'R', length);
	video.interlaced = memchr(mode, 'i', length);
	video.off = memchr(mode, 'd', length);

	return video;
}

/* The last argument that names this connector holds, or else the last that names none. */
static const char *argument_for(const char *bootargs, int connector)
{
	struct text start = text_of("video=LVDS-%d:", connector);
	const char *named = NULL, *unnamed = NULL;

	for (const char *word = bootargs; *word; word += strspn(word, SPACES)) {
		size_t length = strcspn(word, SPACES);

		if (starts_with(word, start.s))
			named = word;
		else if (starts_with(word, "video=") && !memchr(word, ':', length))
			unnamed = word;
		word += length;
	}

	return named ?: unnamed;
}

/* A channel of an LDB is a connector even if it has only a timing. */
static int count_connectors(const struct tree *tree)
{
	int panels = 0, channels = 0;

	for_each_node(node, tree) {
		panels += is_lvds_panel(node);
		channels += is_named(node, "lvds-channel") && is_enabled(node);
	}

	return panels > channels ? panels : channels;
}

/* The clock of the mode that DRM invents, by GTF or by CVT, or up to 2 % less */
static double least_invented_hz(const struct video *video)
{
	double frame_us = 1e6 / (video->hz ?: 60);
	double line_us = (frame_us - (video->reduced ? 460 : 550)) / video->height;
	double blanking = 0.3 - 0.003 * line_us;
	double total = video->reduced ? video->width + 160 : video->width / (1 - blanking);

	return 0.99 * total / line_us * 1e6;
}

/* The console then takes the panel's own mode. */
static bool is_dropped(const struct panel *panel, const struct video *video)
{
	const struct encoder *encoder = panel->path.encoder;

	return video->interlaced ||
	       (encoder && encoder->drops_fast_modes && video->height &&
		least_invented_hz(video) > path_max_hz(&panel->path));
}

static void say_nothing(const void *context, const char *line)
{
}

static void say_dropped(const void *subject, const char *line)
{
	const struct subject *about = subject;

	note(about->report, about->rule, about->node, "%s. DRM drops such a mode on this host",
	     line);
}

static bool offers(const struct panel *panel, const struct video *video,
		   const struct cmo_voice *voice)
{
	struct cmo_timing modes[CMO_NUM_MODES];

	for (unsigned int i = 0; i < panel->num_modes; i++)
		modes[i] = panel->modes[i].timing;

	return !panel->num_modes || cmo_check_video(modes, panel->num_modes, video->width,
						    video->height, video->hz, voice);
}

static void check_mode(struct report *report, const struct panel *panels, int count,
		       const struct video *video)
{
	const struct subject subject = { report, RULE_VIDEO_MODE, panels->node };
	const struct cmo_voice quiet = { .say = say_nothing };
	bool dropped = true;

	/* The tree does not say which connector is whose, so any panel may take it. */
	for (int i = 0; i < count; i++) {
		if (offers(&panels[i], video, &quiet))
			return;
		dropped &= is_dropped(&panels[i], video);
	}

	offers(panels, video, &(struct cmo_voice) { dropped ? say_dropped : say_fault, &subject });
}

static bool has_nomodeset(const char *bootargs)
{
	for (const char *word = bootargs; word && *word; word += strspn(word, SPACES)) {
		if (starts_with(word, "nomodeset"))
			return true;
		word += strcspn(word, SPACES);
	}

	return false;
}

#define FORCED_OFF	"%.*s on the kernel's command line turns the connector off: remove that argument"

void check_bootargs(struct report *report, const struct panel *panels, int count,
		    const char *bootargs)
{
	int connectors = count_connectors(panels->node->tree);

	if (has_nomodeset(bootargs))
		fault(report, RULE_NOMODESET, panels->node,
		      "nomodeset on the kernel's command line keeps the display's driver from loading: remove that argument");

	for (int connector = 1; bootargs && connector <= connectors; connector++) {
		const char *word = argument_for(bootargs, connector), *colon;
		struct video video;
		int length;

		if (!word)
			continue;

		length = strcspn(word, SPACES);
		colon = memchr(word, ':', length);
		video = read_video(colon ? colon + 1 : word + strlen("video="));

		if (video.off && (connectors == count || !colon))
			fault(report, RULE_VIDEO_OFF, panels->node, FORCED_OFF, length, word);
		else if (video.off)
			predict(report, RULE_VIDEO_OFF,
				DARK("if its connector is the one that is turned off"),
				panels->node, FORCED_OFF, length, word);
		else if (video.width)
			check_mode(report, panels, count, &video);
	}
}
