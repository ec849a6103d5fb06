// SPDX-License-Identifier: GPL-2.0-only
/* The model table: what each datasheet says. The tools compile this too. */

#include "../panel-cmo-lvds.h"
#include "compat.h"

const struct cmo_model cmo_models[] = {
	{
		.name = "M185B3-PA1",
		.links = 1,
		.hactive = 1366,
		.vactive = 768,
		.width_mm = 410,
		.height_mm = 230,
		.link_clock_khz = { 60000, 76000, 96000 },
		.link_htotal = { 1490, 1560, 1580 },
		.vtotal = { 790, 806, 850 },
		.rate_hz = { 50, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 5,
			.backlight_on_ms = 450,
			.backlight_off_ms = 90,
			.vcc_fall_ms = 100,
			.discharged_ms = 500,
		},
	}, {
		.name = "M190CGE-L20",
		.links = 2,
		.hactive = 1440,
		.vactive = 900,
		.width_mm = 408,
		.height_mm = 255,
		.link_clock_khz = { 34000, 44400, 58000 },
		.link_htotal = { 752, 800, 820 },
		.vtotal = { 905, 926, 942 },
		.rate_hz = { 50, 60, 76 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 200,
			.backlight_off_ms = 100,
			.vcc_fall_ms = 150,
			.discharged_ms = 500,
		},
	}, {
		.name = "M190E5-P01",
		.links = 2,
		.hactive = 1280,
		.vactive = 1024,
		.width_mm = 376,
		.height_mm = 301,
		.link_clock_khz = { 42849, 54000, 67500 },
		.min_clock_assumed = true,
		.link_htotal = { 740, 844, 960 },
		.vtotal = { 1034, 1066, 1274 },
		.rate_hz = { 56, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 450,
			.backlight_off_ms = 100,
			.vcc_fall_ms = 150,
			.discharged_ms = 500,
			.assumed = true,
		},
	}, {
		.name = "M195FGE-P03",
		.links = 2,
		.hactive = 1600,
		.vactive = 900,
		.width_mm = 432,
		.height_mm = 243,
		.link_clock_khz = { 42990, 58670, 81250 },
		.link_htotal = { 950, 1056, 1150 },
		.vtotal = { 905, 926, 942 },
		.rate_hz = { 50, 60, 75 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 450,
			.backlight_off_ms = 90,
			.vcc_fall_ms = 100,
			.discharged_ms = 500,
		},
	}, {
		.name = "R190E1-L01",
		.links = 2,
		.hactive = 1280,
		.vactive = 1024,
		.width_mm = 376,
		.height_mm = 301,
		.link_clock_khz = { 42849, 54000, 67500 },
		.min_clock_assumed = true,
		.link_htotal = { 740, 844, 960 },
		.vtotal = { 1034, 1066, 1274 },
		.rate_hz = { 56, 60, 75 },
		.dimming_inverted = true,
		.inverter_mv = { 10800, 12000, 13200 },
		.sequence = {
			.vcc_rise_ms = 10,
			.backlight_on_ms = 450,
			.backlight_off_ms = 100,
			.vcc_fall_ms = 150,
			.discharged_ms = 500,
			.assumed = true,
		},
	},
	{ }
};

/* Takes a name in any case, bare or as a compatible. */
const struct cmo_model *cmo_find_model(const char *name)
{
	const struct cmo_model *model;

	if (!strncasecmp(name, CMO_VENDOR, strlen(CMO_VENDOR)))
		name += strlen(CMO_VENDOR);

	for (model = cmo_models; model->name; model++)
		if (!strcasecmp(name, model->name))
			return model;

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(cmo_find_model);

/* From switching Vcc off to switching it on again */
unsigned int cmo_off_ms(const struct cmo_model *model)
{
	return model->sequence.vcc_fall_ms + model->sequence.discharged_ms;
}
