// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP's LDB in NXP's kernel, whose driver replaces the mode's clock with one of two */

#include "hosts/clocks/list.h"
#include "hosts/encoders/list.h"

static bool drives(const struct path *path)
{
	return path->encoder == &imx8mp_nxp_encoder;
}

static void send(const struct path *path, struct signal *signal)
{
	u64 *hz = &signal->mode.timing.clock_hz;

	*hz = path->model->links == 2 && *hz > 100 * MHZ ? 148500 * KHZ : 74250 * KHZ;
	signal->cause = "imx8mp_ldb_encoder_atomic_check() in NXP's kernel forces that clock";
}

const struct generator imx8mp_nxp_generator = {
	.drives = drives,
	.send = send,
	.if_freed = &imx8mp_freed_generator,
};
