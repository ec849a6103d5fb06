// SPDX-License-Identifier: GPL-2.0-only
/* On the board: the mode that is set, the rate at which frames really end, and the link's clock */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include <xf86drm.h>

#include "lib/connector.h"
#include "cmo-doctor/checks/live/drivers.h"
#include "cmo-doctor/checks/live/mode.h"
#include "cmo-doctor/checks/live/sysfs.h"

#define FRAMES	30

struct output {
	int fd;
	int pipe;		/* the CRTC's index, or -1 */
	drmModeModeInfo mode;
};

static void find_crtc(struct output *output, const drmModeRes *resources, __u32 encoder_id)
{
	drmModeEncoder *encoder = drmModeGetEncoder(output->fd, encoder_id);
	drmModeCrtc *crtc = encoder ? drmModeGetCrtc(output->fd, encoder->crtc_id) : NULL;

	for (int i = 0; crtc && crtc->mode_valid && i < resources->count_crtcs; i++) {
		if (resources->crtcs[i] == crtc->crtc_id) {
			output->pipe = i;
			output->mode = crtc->mode;
		}
	}
	drmModeFreeCrtc(crtc);
	drmModeFreeEncoder(encoder);
}

/* Returns whether the card has the connector. Without a probe, which could change things. */
static bool search_card(struct output *output, const struct cmo_model *model, int *twins)
{
	drmModeRes *resources = drmModeGetResources(output->fd);
	bool found = false;

	for (int i = 0; resources && !found && i < resources->count_connectors; i++) {
		drmModeConnector *connector;

		connector = drmModeGetConnectorCurrent(output->fd, resources->connectors[i]);
		found = connector && may_be_model(connector, model) && !(*twins)--;
		if (found)
			find_crtc(output, resources, connector->encoder_id);
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(resources);

	return found;
}

/* Returns whether it found the panel's connector, or says why not. */
static bool find_output(struct report *report, struct output *output, const struct panel *panel,
			int twins)
{
	bool found = false, denied = false;
	glob_t cards;

	if (glob("/dev/dri/card*", 0, NULL, &cards))
		return check_host_drivers(report, panel) &&
		       fault(report, RULE_HOST_DRIVER, panel->node,
			     "there is no display device, though its host's drivers are bound: another output of that display may lack its driver, so see dmesg");

	for (size_t i = 0; i < cards.gl_pathc && !found; i++) {
		output->fd = open(cards.gl_pathv[i], O_RDONLY | O_CLOEXEC);
		if (output->fd < 0) {
			denied = true;
			continue;
		}

		/* The first to open a card is made its master, and would lock a compositor out. */
		drmDropMaster(output->fd);
		found = search_card(output, panel->model, &twins);
		if (!found)
			close(output->fd);
	}
	globfree(&cards);

	/* Those cards may be another display's, or a GPU's. */
	if (!found && check_host_drivers(report, panel))
		note(report, RULE_SKIPPED, panel->node, "skipped the mode and the frame rate: %s",
		     denied ? "reading them needs root, or the video group" : "nothing has used the panel yet; run cmo-pattern");

	return found;
}

/* Returns 0 or an errno. */
static int wait_frames(const struct output *output, unsigned int count, drmVBlank *blank)
{
	blank->request.type = DRM_VBLANK_RELATIVE | output->pipe << DRM_VBLANK_HIGH_CRTC_SHIFT;
	blank->request.sequence = count;

	return drmWaitVBlank(output->fd, blank) ? errno : 0;
}

/* Returns whether it measured one. */
static bool check_rate(struct report *report, const struct panel *panel,
		       const struct output *output, const struct cmo_timing *mode)
{
	const struct cmo_range *range = &panel->model->rate_hz;
	struct cmo_timing real = *mode;
	drmVBlank from, to;
	/* The first frame end may be pending already, and then its time is too late. */
	int error = wait_frames(output, 2, &from) ?: wait_frames(output, FRAMES, &to);
	double hz, wanted_hz = (double)mode->clock_hz / (mode->htotal * mode->vtotal);

	if (error == EBUSY) {
		fault(report, RULE_NO_FRAMES, panel->node,
		      "a mode is set, but no frame ends: check the host's clock and interrupt");
		return false;
	}
	if (error) {
		note(report, RULE_SKIPPED, panel->node,
		     "skipped the frame rate: the display is off, or reports no frame ends");
		return false;
	}

	hz = (to.reply.sequence - from.reply.sequence) /
	     (to.reply.tval_sec - from.reply.tval_sec +
	      (to.reply.tval_usec - from.reply.tval_usec) / 1e6);
	real.clock_hz = hz * mode->htotal * mode->vtotal;
	fact(report, panel->node, "the true frame rate is %.2f Hz, in a mode of %.2f Hz", hz,
	     wanted_hz);

	if (!clocks_agree(real.clock_hz, mode->clock_hz))
		fault(report, RULE_FRAME_RATE, panel->node,
		      "the host makes about %.2f MHz, not the mode's %.9g, and the panel takes %u to %u Hz: fix the clock with cmo-doctor --fit",
		      mhz(real.clock_hz), mhz(mode->clock_hz), range->min, range->max);
	else if (cmo_fits(panel->model, mode) &&
		 (cmo_rate_hz(&real) < range->min || cmo_rate_hz(&real) > range->max))
		fault(report, RULE_FRAME_RATE, panel->node,
		      "the true frame rate must be %u to %u Hz: choose a mode nearer %u Hz",
		      range->min, range->max, range->typ);

	return true;
}

/* Returns whether Linux shows the clock of each link. */
static bool check_link_clocks(struct report *report, const struct path *path,
			      const struct cmo_timing *mode)
{
	u64 due_hz = mode->clock_hz / path->model->links, hz;

	if (!path->generator || !path->generator->link_clock)
		return false;

	for (unsigned int link = 0; link < path->model->links; link++) {
		const char *name = path->generator->link_clock(path, link);

		if (!read_number_in(text_of(DEBUGFS "/clk/%s", name).s, "clk_rate", &hz))
			return false;

		hz /= LVDS_BITS_A_CLOCK;
		fact(report, path->device, "%s gives an LVDS clock of %.2f MHz", name, mhz(hz));
		if (!clocks_agree(hz, due_hz))
			fault(report, RULE_LINK_CLOCK, path->device,
			      "the LVDS clock from %s is %.2f MHz, but the mode needs %.2f MHz: fix the clock with cmo-doctor --fit, and set no other mode",
			      name, mhz(hz), mhz(due_hz));
	}

	return true;
}

static void say_mode_fault(const void *subject, const char *line)
{
	const struct subject *panel = subject;

	fault(panel->report, panel->rule, panel->node,
	      "in the mode that is set, %s: make the program or the video= argument that set it choose one of the panel's own modes",
	      line);
}

bool check_live_mode(struct report *report, const struct panel *panel, int twins)
{
	const struct subject subject = { report, RULE_CURRENT_MODE, panel->node };
	struct output output = { .pipe = -1 };
	const drmModeModeInfo *set = &output.mode;
	struct cmo_timing mode;
	bool measured = false;

	if (!find_output(report, &output, panel, twins))
		return false;

	mode = (struct cmo_timing) {
		set->clock * 1000ULL, set->hdisplay, set->htotal, set->vdisplay, set->vtotal,
		.special_scan = set->flags & SPECIAL_SCAN_FLAGS
	};

	if (output.pipe < 0) {
		note(report, RULE_SKIPPED, panel->node,
		     "skipped the mode and the frame rate: no mode is set; run cmo-pattern");
	} else {
		cmo_explain(panel->model, &mode, &(struct cmo_voice) { say_mode_fault, &subject });
		measured = check_rate(report, panel, &output, &mode);
		/* What was measured replaces a guess about the boot loader. */
		if (measured && check_link_clocks(report, &panel->path, &mode))
			drop_notes(report, RULE_PIXEL_CLOCK, NULL);
	}
	close(output.fd);

	return measured;
}
