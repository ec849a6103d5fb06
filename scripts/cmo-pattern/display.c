// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel's connector, borrows it, and gives it back. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>

#include "lib/connector.h"
#include "lib/tool.h"
#include "cmo-pattern/display.h"

struct search {
	const char *wanted;
	struct display *best;
	int best_score;
	char seen[256];
};

static int panel_score(const drmModeConnector *connector)
{
	int score = connector->connector_type == DRM_MODE_CONNECTOR_LVDS;

	for (const struct cmo_model *model = cmo_models; model->name; model++)
		if (may_be_model(connector, model))
			return score + 2;

	return score;
}

/* Returns whether the search keeps the connector, and so needs @fd. */
static bool consider(struct search *search, int fd, drmModeConnector *connector)
{
	const char *type = drmModeGetConnectorTypeName(connector->connector_type);
	struct display found = { .fd = fd, .connector = connector };
	size_t used = strlen(search->seen);
	int score = panel_score(connector);
	char id[16];

	snprintf(found.name, sizeof(found.name), "%s-%u", type ? type : "Unknown",
		 connector->connector_type_id);
	snprintf(id, sizeof(id), "%u", connector->connector_id);
	snprintf(search->seen + used, sizeof(search->seen) - used, " %s", found.name);

	if (search->wanted)
		score = !strcasecmp(search->wanted, found.name) || !strcmp(search->wanted, id);
	if (score <= search->best_score) {
		drmModeFreeConnector(connector);
		return false;
	}

	drmModeFreeConnector(search->best->connector);
	if (search->best_score && search->best->fd != fd)
		close(search->best->fd);
	*search->best = found;
	search->best_score = score;

	return true;
}

static void search_device(struct search *search, const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC);
	drmModeConnector *connector;
	drmModeRes *resources;
	bool keep = false;

	if (fd < 0) {
		warn("cannot open %s%s", path,
		     errno == EACCES ? " (run as root, or join the video group)" : "");
		return;
	}

	/* A GPU without outputs has no resources. */
	resources = drmModeGetResources(fd);
	for (int i = 0; resources && i < resources->count_connectors; i++) {
		connector = drmModeGetConnector(fd, resources->connectors[i]);
		if (connector)
			keep |= consider(search, fd, connector);
	}
	drmModeFreeResources(resources);

	if (!keep)
		close(fd);
}

/* The CRTC that drives the connector now, or else an idle one that could. */
static drmModeCrtc *find_crtc(int fd, const drmModeConnector *connector)
{
	drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoder_id);
	drmModeCrtc *crtc = encoder ? drmModeGetCrtc(fd, encoder->crtc_id) : NULL;
	__u32 possible = drmModeConnectorGetPossibleCrtcs(fd, connector);
	drmModeRes *resources = drmModeGetResources(fd);

	for (int i = 0; !crtc && resources && i < resources->count_crtcs; i++) {
		if (possible & 1U << i)
			crtc = drmModeGetCrtc(fd, resources->crtcs[i]);
		if (crtc && crtc->mode_valid) {
			drmModeFreeCrtc(crtc);
			crtc = NULL;
		}
	}
	drmModeFreeResources(resources);
	drmModeFreeEncoder(encoder);

	return crtc;
}

void display_open(struct display *display, const char *device, const char *connector)
{
	struct search search = { .wanted = connector, .best = display };
	glob_t cards;

	*display = (struct display) { 0 };
	if (device) {
		search_device(&search, device);
	} else if (!glob("/dev/dri/card*", 0, NULL, &cards)) {
		for (size_t i = 0; i < cards.gl_pathc; i++)
			search_device(&search, cards.gl_pathv[i]);
		globfree(&cards);
	}

	if (!*search.seen)
		errx(EXIT_FAILURE,
		     "found no display; see dmesg for why its driver or the panel's did not load, or use --output");
	if (!search.best_score)
		errx(EXIT_FAILURE, "found no connector %s%.40s; give --connector one of%s",
		     connector ? "named " : "with a panel", connector ? connector : "",
		     search.seen);

	if (!drmIsMaster(display->fd))
		errx(EXIT_FAILURE,
		     "another program holds the display of %s; stop the compositor, X server or splash screen first",
		     display->name);
	if (!display->connector->count_modes)
		errx(EXIT_FAILURE,
		     "%s has no mode that its host accepts; make one with cmo-timing fit",
		     display->name);

	display->saved = find_crtc(display->fd, display->connector);
	if (!display->saved)
		errx(EXIT_FAILURE, "no CRTC is free for %s; turn another output off",
		     display->name);

	/* Keeping the mode spares a power cycle. The preferred one comes first. */
	display->mode = display->saved->mode_valid ? display->saved->mode :
						     display->connector->modes[0];
}

/* imx-drm needs groups of 8 pixels, and does not pad from Linux 6.19 on. mxsfb refuses padding. */
static int buffer_width(int fd, int width)
{
	drmVersion *version = drmGetVersion(fd);
	bool padded = version && !strcmp(version->name, "imx-drm");

	drmFreeVersion(version);

	return padded ? (width + 7) & ~7 : width;
}

void display_show(struct display *display, const struct pattern *pattern)
{
	struct size size = { display->mode.hdisplay, display->mode.vdisplay };
	__u32 handle, pitch, fb, *pixels;
	uint64_t length, offset;
	int fd = display->fd;

	if (drmModeCreateDumbBuffer(fd, buffer_width(fd, size.width), size.height, 32, 0, &handle,
				    &pitch, &length) ||
	    drmModeMapDumbBuffer(fd, handle, &offset) ||
	    drmModeAddFB(fd, size.width, size.height, 24, 32, pitch, handle, &fb))
		err(EXIT_FAILURE, "cannot get a %dx%d framebuffer", size.width, size.height);

	pixels = mmap(NULL, length, PROT_WRITE, MAP_SHARED, fd, offset);
	if (pixels == MAP_FAILED)
		err(EXIT_FAILURE, "cannot map the framebuffer");

	for (int y = 0; y < size.height; y++)
		for (int x = 0; x < size.width; x++)
			pixels[y * (pitch / 4) + x] = pattern->pixel(x, y, size);
	munmap(pixels, length);

	if (drmModeSetCrtc(fd, display->saved->crtc_id, fb, 0, 0,
			   &display->connector->connector_id, 1, &display->mode))
		err(EXIT_FAILURE, "cannot set %s on %s", display->mode.name, display->name);
}

void display_restore(struct display *display)
{
	drmModeCrtc *crtc = display->saved;
	bool was_on = crtc->mode_valid && crtc->buffer_id;

	if (drmModeSetCrtc(display->fd, crtc->crtc_id, crtc->buffer_id, crtc->x, crtc->y,
			   &display->connector->connector_id, was_on, was_on ? &crtc->mode : NULL))
		err(EXIT_FAILURE, "cannot restore %s", display->name);

	drmModeFreeCrtc(crtc);
	drmModeFreeConnector(display->connector);
	/* This frees the framebuffer too. */
	close(display->fd);
}
