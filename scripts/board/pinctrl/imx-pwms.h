/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_BOARD_PINCTRL_IMX_PWMS_H
#define CMO_BOARD_PINCTRL_IMX_PWMS_H

#include "board/pinctrl/list.h"

extern const struct pwm_pad imx6q_pwm_pads[], imx6dl_pwm_pads[], imx93_pwm_pads[];
extern const struct pwm_pad imx8mm_pwm_pads[], imx8mn_pwm_pads[], imx8mp_pwm_pads[];

#endif
