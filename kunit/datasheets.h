/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests expect, typed apart from the driver's table. */

#ifndef CMO_TEST_DATASHEETS_H
#define CMO_TEST_DATASHEETS_H

#include <kunit/test.h>

#include <video/display_timing.h>

/* Unlike the datasheets and the driver, this counts both links together. */
struct cmo_sheet {
	const char *name;
	const char *compatible;
	u32 links, width, height, width_mm, height_mm;
	struct timing_entry clock, htotal, vtotal, rate;
	u32 rise_ms, light_ms, dark_ms, off_ms;
};

enum { M190E5, R190E1, M195FGE, M185B3, M190CGE, CMO_NUM_SHEETS };

extern const struct cmo_sheet cmo_sheets[CMO_NUM_SHEETS];

/* Defines cmo_sheet_gen_params, which runs a case for every model. */
#define CMO_SHEET_PARAMS KUNIT_ARRAY_PARAM_DESC(cmo_sheet, cmo_sheets, name)

#endif
