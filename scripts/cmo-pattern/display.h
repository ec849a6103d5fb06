/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_DISPLAY_H
#define CMO_DISPLAY_H

#include <xf86drmMode.h>

#include "cmo-pattern/patterns.h"

struct display {
	int fd;
	char name[32];
	drmModeConnector *connector;
	drmModeCrtc *saved;
	drmModeModeInfo mode;
};

/* Either argument may be NULL, to search. All three exit on failure. */
void display_open(struct display *display, const char *device, const char *connector);
void display_show(struct display *display, const struct pattern *pattern);
void display_restore(struct display *display);

#endif
