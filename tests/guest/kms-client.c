// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display client that a test script drives. It reads one command a line,
 * and answers "ok" or "failed" when the kernel has finished:
 *
 *   card N      use /dev/dri/cardN from here on
 *   modes       print the connector's modes on standard error
 *   on N        show mid-grey in mode N
 *   wake        turn the CRTC on again, without waiting; after "dpms 3"
 *   cvt         show mid-grey in what cvt gives for 1440x900
 *   ask         print the microseconds that a probe of the connector takes
 *   off         turn the CRTC off
 *   dpms N      0 is on, 3 is off
 *   yield       stop being DRM master, but leave the picture
 *   paint       fill its buffer with mid-grey again
 */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

struct card {
	int fd;
	__u32 crtc, fb;
	drmModeConnector *connector;
	void *pixels;
	uint64_t size;
};

static int paint(struct card *card)
{
	memset(card->pixels, 0x80, card->size);

	return 0;
}

static int add_framebuffer(struct card *card, __u32 width, __u32 height)
{
	__u32 handle, pitch, padded = width;
	uint64_t offset;

	/* imx-drm needs whole groups of 8 pixels, and does not pad from Linux 6.19 on. */
	if (!strcmp(drmGetVersion(card->fd)->name, "imx-drm"))
		padded = (width + 7) & ~7;

	if (drmModeCreateDumbBuffer(card->fd, padded, height, 32, 0, &handle, &pitch,
				    &card->size) ||
	    drmModeMapDumbBuffer(card->fd, handle, &offset))
		return -1;

	card->pixels = mmap(NULL, card->size, PROT_WRITE, MAP_SHARED, card->fd, offset);
	if (card->pixels == MAP_FAILED || paint(card))
		return -1;

	return drmModeAddFB(card->fd, width, height, 24, 32, pitch, handle, &card->fb);
}

static int open_card(struct card *card, int number)
{
	drmModeConnector *connector;
	drmModeRes *resources;
	char path[32];

	snprintf(path, sizeof(path), "/dev/dri/card%d", number);
	card->fd = open(path, O_RDWR | O_CLOEXEC);
	resources = drmModeGetResources(card->fd);
	if (!resources)
		return -1;

	connector = drmModeGetConnector(card->fd, resources->connectors[0]);
	if (!connector || !connector->count_modes)
		return -1;

	card->connector = connector;
	card->crtc = resources->crtcs[0];

	return add_framebuffer(card, connector->modes->hdisplay, connector->modes->vdisplay);
}

static __u32 property(struct card *card, __u32 object, const char *name)
{
	drmModeObjectProperties *all;

	all = drmModeObjectGetProperties(card->fd, object, DRM_MODE_OBJECT_ANY);
	for (__u32 i = 0; all && i < all->count_props; i++)
		if (!strcmp(drmModeGetProperty(card->fd, all->props[i])->name, name))
			return all->props[i];

	return 0;
}

static int wake(struct card *card)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	if (drmSetClientCap(card->fd, DRM_CLIENT_CAP_ATOMIC, 1))
		return -1;
	drmModeAtomicAddProperty(request, card->crtc, property(card, card->crtc, "ACTIVE"), 1);

	return drmModeAtomicCommit(card->fd, request,
				   DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_ATOMIC_NONBLOCK, NULL);
}

static int ask(struct card *card)
{
	drmModeConnector *connector;
	struct timespec from, to;

	clock_gettime(CLOCK_MONOTONIC, &from);
	connector = drmModeGetConnector(card->fd, card->connector->connector_id);
	clock_gettime(CLOCK_MONOTONIC, &to);
	fprintf(stderr, "asked: %ld\n",
		(long)(to.tv_sec - from.tv_sec) * 1000000 + (to.tv_nsec - from.tv_nsec) / 1000);

	return !connector || !connector->count_modes;
}

static int set_mode(struct card *card, drmModeModeInfo *mode)
{
	return drmModeSetCrtc(card->fd, card->crtc, card->fb, 0, 0,
			      &card->connector->connector_id, 1, mode);
}

static int obey(struct card *card, const char *command, int number)
{
	drmModeConnector *connector = card->connector;
	__u32 id = connector->connector_id;
	drmModeModeInfo cvt = {
		.clock = 106500,
		.hdisplay = 1440, .hsync_start = 1528, .hsync_end = 1672, .htotal = 1904,
		.vdisplay = 900, .vsync_start = 903, .vsync_end = 909, .vtotal = 934,
	};

	if (!strcmp(command, "on") && number < connector->count_modes)
		return set_mode(card, &connector->modes[number]);
	if (!strcmp(command, "cvt"))
		return set_mode(card, &cvt);
	if (!strcmp(command, "wake"))
		return wake(card);
	if (!strcmp(command, "ask"))
		return ask(card);
	if (!strcmp(command, "off"))
		return drmModeSetCrtc(card->fd, card->crtc, 0, 0, 0, NULL, 0, NULL);
	if (!strcmp(command, "dpms"))
		return drmModeConnectorSetProperty(card->fd, id, property(card, id, "DPMS"),
						   number);
	if (!strcmp(command, "paint"))
		return paint(card);
	if (!strcmp(command, "yield"))
		return drmDropMaster(card->fd);
	if (strcmp(command, "modes"))
		return -1;

	for (int i = 0; i < connector->count_modes; i++) {
		const drmModeModeInfo *m = &connector->modes[i];

		fprintf(stderr, "mode: %ux%u %u Hz %u kHz %ux%u\n", m->hdisplay, m->vdisplay,
			m->vrefresh, m->clock, m->htotal, m->vtotal);
	}

	return 0;
}

int main(void)
{
	struct card cards[2] = { 0 };
	char line[64], command[16];
	int selected = 0;

	while (fgets(line, sizeof(line), stdin)) {
		int number = 0, ret = 0;

		if (sscanf(line, "%15s %d", command, &number) < 1)
			return EXIT_FAILURE;

		if (!strcmp(command, "card"))
			selected = !!number;
		if (!cards[selected].fb)
			ret = open_card(&cards[selected], selected);
		if (!ret && strcmp(command, "card"))
			ret = obey(&cards[selected], command, number);

		puts(ret ? "failed" : "ok");
		fflush(stdout);
	}

	return EXIT_SUCCESS;
}
