// SPDX-License-Identifier: GPL-2.0-only
/*
 * The checks of a panel's node, on values that the caller has read from it. The
 * tools compile this too. Each returns whether its value is right, or says why not.
 */

#include "../panel-cmo-lvds.h"
#include "compat.h"

static void cmo_say_of_timing(const void *voice, const char *line)
{
	cmo_say(voice, "panel-timing: %s", line);
}

/* @timing is NULL if the node could not be read. */
bool cmo_check_timing(const struct cmo_model *model, const struct cmo_timing *timing,
		      const struct cmo_voice *voice)
{
	const struct cmo_voice of_timing = { cmo_say_of_timing, voice };

	if (!timing)
		return cmo_say(voice,
			       "panel-timing is malformed: give clock-frequency and both directions' active size, porches and sync, each as 1 or 3 cells");
	if (cmo_fits(model, timing))
		return true;

	cmo_explain(model, timing, &of_timing);

	return cmo_say(voice,
		       "panel-timing does not fit the %s: correct it, or remove it to get the datasheet's timing",
		       model->name);
}

bool cmo_check_ports(const struct cmo_model *model, const struct cmo_ports *ports,
		     const struct cmo_voice *voice)
{
	unsigned int odd = ports->odd[0] + ports->odd[1];
	unsigned int even = ports->even[0] + ports->even[1];

	if (ports->count > CMO_MAX_LINKS)
		return cmo_say(voice, "found %u ports, must be at most %u: remove the others",
			       ports->count, model->links);

	if (model->links == 1 && ports->connected[0] && ports->connected[1])
		return cmo_say(voice, "found 2 connected ports, but the %s has 1 link: remove one",
			       model->name);

	if (model->links == 2 && ports->count == 2 &&
	    (odd != 1 || even != 1 || ports->odd[0] == ports->even[0]))
		return cmo_say(voice,
			       "found %u odd and %u even marks: give one port dual-lvds-odd-pixels and the other dual-lvds-even-pixels",
			       odd, even);

	return true;
}

bool cmo_check_mapping(const char *mapping, const struct cmo_voice *voice)
{
	return !strcmp(mapping, CMO_MAPPING) ||
	       cmo_say(voice, "data-mapping is \"%s\", must be \"%s\" or absent", mapping,
		       CMO_MAPPING);
}

/* @degrees is NULL if the property has no value. */
bool cmo_check_rotation(const unsigned int *degrees, const struct cmo_voice *voice)
{
	if (!degrees)
		return cmo_say(voice, "rotation has no value, must be 0, 90, 180 or 270");

	return (*degrees < 360 && *degrees % 90 == 0) ||
	       cmo_say(voice, "rotation is %u, must be 0, 90, 180 or 270", *degrees);
}

bool cmo_check_voltage(unsigned int uv, const struct cmo_voice *voice)
{
	return (uv >= CMO_VCC_MIN_UV && uv <= CMO_VCC_MAX_UV) ||
	       cmo_say(voice,
		       "power-supply gives %u uV, must be %d to %d: give the panel a 5 V supply of its own, and never raise one that other devices share",
		       uv, CMO_VCC_MIN_UV, CMO_VCC_MAX_UV);
}

/* The rest are only warnings: a tree that breaks them still binds. */

bool cmo_check_display_timings(bool present, const struct cmo_voice *voice)
{
	return !present ||
	       cmo_say(voice, "display-timings is ignored: move one of its modes to panel-timing");
}

/* Of the regulator that switches Vcc itself */
bool cmo_check_soft_start(const struct cmo_model *model, unsigned int us,
			  const struct cmo_voice *voice)
{
	unsigned int longest_us = model->sequence.vcc_rise_ms * 1000;

	return us <= longest_us ||
	       cmo_say(voice,
		       "the soft start of power-supply is %u us, past Vcc's longest rise of %u us: make the switch faster, and shorten its startup-delay-us",
		       us, longest_us);
}

/* DRM makes up a mode for a video= that matches none. A rate of 0 matches any. */
bool cmo_check_video(const struct cmo_timing *modes, unsigned int count, unsigned int width,
		     unsigned int height, unsigned int hz, const struct cmo_voice *voice)
{
	char offer[CMO_NUM_MODES * sizeof(" 65535x65535@1000")] = "", rate[12] = "";
	const struct cmo_timing *mode;

	for (mode = modes; mode < modes + count; mode++) {
		if (mode->hactive == width && mode->vactive == height &&
		    (!hz || hz == cmo_rate_hz(mode)))
			return true;

		snprintf(offer + strlen(offer), sizeof(offer) - strlen(offer), " %llux%llu@%llu",
			 mode->hactive, mode->vactive, cmo_rate_hz(mode));
	}

	if (hz)
		snprintf(rate, sizeof(rate), "@%u", hz);

	return cmo_say(voice,
		       "video= asks for %ux%u%s, which the panel does not offer: remove it, or name one of%s",
		       width, height, rate, offer);
}
