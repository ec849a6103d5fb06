/* SPDX-License-Identifier: GPL-2.0-only */
/* The fractional PLLs of the i.MX8M, and the pixel clocks that divide from them */

#ifndef CMO_HOSTS_CLOCKS_PLL14XX_H
#define CMO_HOSTS_CLOCKS_PLL14XX_H

#include "hosts/host.h"

/* A PLL's output is a clock of its own. The i.MX8MM and MN have the same ids for the PLLs. */
#define IMX8MP_AUDIO_PLL1		18
#define IMX8MP_AUDIO_PLL2		19
#define IMX8MP_VIDEO_PLL1		20
#define IMX8MP_AUDIO_PLL1_OUT		38
#define IMX8MP_AUDIO_PLL2_OUT		39
#define IMX8MP_VIDEO_PLL1_OUT		40
#define IMX8MP_CLK_MEDIA_DISP1_PIX	172
#define IMX8MP_CLK_MEDIA_LDB		174
#define IMX8MP_CLK_MEDIA_DISP2_PIX	313

#define PLL_BEHIND(out)		((out) - IMX8MP_VIDEO_PLL1_OUT + IMX8MP_VIDEO_PLL1)

#define PART_DSI_FROM_LDB \
	"to use both, put IMX8MP_CLK_MEDIA_DISP1_PIX on IMX8MP_AUDIO_PLL2_OUT in &lcdif1, if no sound device needs that PLL"

/* The output of the fractional PLL that a clock is assigned to, or 0 */
unsigned int pll14xx_feeding(const struct path *path, unsigned int id);
/* 0 if nobody assigns it */
u64 pll14xx_assigned_hz(const struct path *path, unsigned int out);
/* The rate of a PLL that was assigned @pll_hz, once its pixel clock was asked for @hz */
u64 pll14xx_after_request(u64 pll_hz, u64 hz);
/* Sets the signal's clock from a PLL that was assigned @pll_hz. Returns its rate afterwards. */
u64 pll14xx_send(u64 pll_hz, struct signal *signal);

#endif
