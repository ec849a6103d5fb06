// SPDX-License-Identifier: GPL-2.0-only
/* R-Car D3 and E3, and RZ/G2E. The encoder's own PLL follows the mode, to within 0.3 %. */

#include "hosts/clocks/list.h"
#include "hosts/encoders/list.h"

static bool drives(const struct path *path)
{
	return path->encoder == &rcar_dual_encoder;
}

const struct generator rcar_generator = { .drives = drives };
