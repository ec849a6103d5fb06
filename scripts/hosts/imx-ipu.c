// SPDX-License-Identifier: GPL-2.0-only
/* The display controller of the i.MX5 and i.MX6, whichever encoder it feeds */

#include "hosts/encoders/list.h"
#include "hosts/imx-ipu.h"

/* It pads the width to a multiple of this, out of the front porch. */
#define WIDTH_STEP	8
#define PARALLEL	"fsl,imx-parallel-display"

static bool starts_at_ipu(const struct path *path)
{
	return path->encoder == &imx6_encoder || path->encoder == &imx53_encoder ||
	       is_compatible(path->feeder ?: path->device, PARALLEL);
}

void check_ipu(struct report *report, const struct path *path)
{
	/* Some updates of 6.18 have that change too. */
	const struct versions unpadded = {
		FROM_LINUX(LINUX(6, 19)), FROM_LINUX(LINUX(6, 18)), "with Linux 6.19 or later"
	};

	if (starts_at_ipu(path) && path->model->hactive % WIDTH_STEP)
		fault_in(report, RULE_LINUX_VERSION, unpadded, path->device,
			 "from Linux 6.19 on, and in some updates of 6.18, the console and most programs show nothing on a panel that is %u pixels wide: use Linux 6.12, which is known to work",
			 path->model->hactive);
}

void limit_ipu(const struct path *path, struct signal *signal)
{
	if (starts_at_ipu(path) && signal->mode.h.front < -signal->mode.timing.hactive % WIDTH_STEP)
		add_flaw(signal, "a front porch of %u is too short to pad the width to a multiple of %u",
			 signal->mode.h.front, WIDTH_STEP);
}
