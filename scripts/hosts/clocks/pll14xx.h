/* SPDX-License-Identifier: GPL-2.0-only */
/* The fractional PLLs of the i.MX8M, and the pixel clocks that divide from them */

#ifndef CMO_PLL14XX_H
#define CMO_PLL14XX_H

#include "../host.h"

/* Ids that the i.MX8MM, MN and MP share. A PLL's output is a clock of its own. */
#define VIDEO_PLL_OUT		40
#define PLL_BEHIND(out)		((out) - 20)

#define IMX8MP_DSI_PIXEL	172
#define IMX8MP_LDB		174
#define IMX8MP_LDB_PIXEL	313

/* The output of the fractional PLL that a clock is assigned to, or 0 */
unsigned int pll14xx_feeding(const struct path *path, unsigned int id);
/* 0 if nobody assigns it */
u64 pll14xx_assigned_hz(const struct path *path, unsigned int out);
/* Sets the answer's clock from a PLL that was assigned @pll_hz. Returns its rate afterwards. */
u64 pll14xx_send(u64 pll_hz, struct answer *answer);

#endif
