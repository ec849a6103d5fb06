/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Chi Mei LVDS panels' figures and checks, as the driver and the tools share
 * them. The definitions are in cmo-lvds/.
 */

#ifndef PANEL_CMO_LVDS_H
#define PANEL_CMO_LVDS_H

#ifdef __KERNEL__
#include <linux/compiler.h>
#include <linux/types.h>
#else
#include <stdbool.h>

#define __printf(a, b)	__attribute((format(printf, a, b)))

typedef unsigned long long u64;
#endif

/* Common to all models */
#define CMO_VENDOR		"innolux,"
#define CMO_MAPPING		"vesa-24"
#define CMO_BPC			8
#define CMO_MAX_LINKS		2
#define CMO_VCC_MIN_UV		4500000
#define CMO_VCC_TYP_UV		5000000
#define CMO_VCC_MAX_UV		5500000
/* The longest that Vcc may be up without a signal, at either end of a cycle */
#define CMO_SIGNAL_GAP_MS	50

/* Our choices, where the datasheets leave them open */
#define CMO_HSYNC_LEN		16
#define CMO_VSYNC_LEN		2
#define CMO_FAST_RATE_HZ	75
#define CMO_NUM_MODES		3
/* How many regulators are followed up from power-supply */
#define CMO_MAX_SUPPLY_DEPTH	8

struct cmo_range {
	unsigned int min, typ, max;
};

/**
 * struct cmo_sequence - the intervals of a power sequence
 * @vcc_rise_ms: longest rise of Vcc (T1; t1 on the M185B3-PA1)
 * @backlight_on_ms: shortest time from signal on to backlight on (T3; t5)
 * @backlight_off_ms: shortest time from backlight off to signal off (T4; t6)
 * @vcc_fall_ms: longest fall of Vcc (T6; t7)
 * @discharged_ms: shortest rest once Vcc has fallen (T7; t4)
 * @assumed: the datasheet's figures are lost, so these, and
 *	%CMO_SIGNAL_GAP_MS, are the safest of the other models'
 */
struct cmo_sequence {
	unsigned int vcc_rise_ms;
	unsigned int backlight_on_ms;
	unsigned int backlight_off_ms;
	unsigned int vcc_fall_ms;
	unsigned int discharged_ms;
	bool assumed;
};

/**
 * struct cmo_model - one datasheet
 * @name: as printed; in lower case, the compatible's second half
 * @links: number of LVDS links
 * @hactive: width in pixels, all links together
 * @vactive: height in lines
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @link_clock_khz: clock of one link
 * @min_clock_assumed: the datasheet gives no lowest clock, so it is that of
 *	the smallest totals at the lowest rate
 * @link_htotal: length of a line, in clocks of one link
 * @vtotal: length of a frame, in lines
 * @rate_hz: frame rate
 * @dimming_inverted: its backlight is brightest at the lowest level of its input
 * @inverter_mv: supply of its backlight's inverter, or zeros if it has none
 * @sequence: power sequence
 */
struct cmo_model {
	const char *name;
	unsigned int links;
	unsigned int hactive;
	unsigned int vactive;
	unsigned int width_mm;
	unsigned int height_mm;
	struct cmo_range link_clock_khz;
	bool min_clock_assumed;
	struct cmo_range link_htotal;
	struct cmo_range vtotal;
	struct cmo_range rate_hz;
	bool dimming_inverted;
	struct cmo_range inverter_mv;
	struct cmo_sequence sequence;
};

/**
 * struct cmo_timing - what a DE-only panel sees of a video timing
 * @clock_hz: pixel clock, all links together
 * @hactive: pixels shown in a line, all links together
 * @htotal: the same, with the blanking
 * @vactive: lines shown in a frame
 * @vtotal: the same, with the blanking
 * @special_scan: interlaced, double-scanned or double-clocked
 * @de_low: DE is active low
 *
 * The fields are wide enough for a sum of any device tree cells.
 */
struct cmo_timing {
	u64 clock_hz;
	u64 hactive;
	u64 htotal;
	u64 vactive;
	u64 vtotal;
	bool special_scan;
	bool de_low;
};

struct cmo_porches {
	unsigned int front, sync, back;
};

enum cmo_criterion {
	CMO_CRIT_HACTIVE,
	CMO_CRIT_VACTIVE,
	CMO_CRIT_CLOCK,
	CMO_CRIT_HTOTAL,
	CMO_CRIT_VTOTAL,
	CMO_CRIT_RATE,
	/* The criteria above are ranges. */
	CMO_NUM_RANGES,
	CMO_CRIT_SPLIT = CMO_NUM_RANGES,
	CMO_CRIT_SCAN,
	CMO_CRIT_DE,
	CMO_NUM_CRITERIA
};

struct cmo_limit {
	const char *name;
	const char *unit;
	u64 min, max;
};

/* A panel's ports, in the order of its node. Only two are looked into. */
struct cmo_ports {
	unsigned int count;
	bool connected[CMO_MAX_LINKS];
	bool odd[CMO_MAX_LINKS];
	bool even[CMO_MAX_LINKS];
};

/* Where a check says what is wrong, a line at a time */
struct cmo_voice {
	void (*say)(const void *context, const char *line);
	const void *context;
};

/* models.c. The table ends with an entry without a name. */
extern const struct cmo_model cmo_models[];

const struct cmo_model *cmo_find_model(const char *name);
unsigned int cmo_off_ms(const struct cmo_model *model);

/* voice.c */
__printf(2, 3) bool cmo_say(const struct cmo_voice *voice, const char *format, ...);

/* timing.c */
struct cmo_timing cmo_mode(const struct cmo_model *model, unsigned int index);
struct cmo_porches cmo_split(unsigned int blanking, unsigned int sync);
struct cmo_limit cmo_limit(const struct cmo_model *model, enum cmo_criterion which);
u64 cmo_rate_hz(const struct cmo_timing *timing);
bool cmo_fits(const struct cmo_model *model, const struct cmo_timing *timing);
void cmo_explain(const struct cmo_model *model, const struct cmo_timing *timing,
		 const struct cmo_voice *voice);

/* node.c */
bool cmo_check_timing(const struct cmo_model *model, const struct cmo_timing *timing,
		      const struct cmo_voice *voice);
bool cmo_check_ports(const struct cmo_model *model, const struct cmo_ports *ports,
		     const struct cmo_voice *voice);
bool cmo_check_mapping(const char *mapping, const struct cmo_voice *voice);
bool cmo_check_rotation(const unsigned int *degrees, const struct cmo_voice *voice);
bool cmo_check_voltage(unsigned int uv, const struct cmo_voice *voice);
bool cmo_check_display_timings(bool present, const struct cmo_voice *voice);
bool cmo_check_soft_start(const struct cmo_model *model, unsigned int us,
			  const struct cmo_voice *voice);
bool cmo_check_video(const struct cmo_timing *modes, unsigned int count, unsigned int width,
		     unsigned int height, unsigned int hz, const struct cmo_voice *voice);

#endif /* PANEL_CMO_LVDS_H */
