// SPDX-License-Identifier: GPL-2.0-only
/* Every pad of an i.MX that can carry a PWM. None needs an input select. */

#include "board/pinctrl/imx-pwms.h"

#define PWM_6(n)	(0x2080000 + 0x4000 * ((n) - 1))
#define PWM_8M(n)	(0x30660000 + 0x10000 * ((n) - 1))
#define TPM(n)		(((n) < 3 ? 0x44300000 : 0x424b0000) + 0x10000 * (n))

const struct pwm_pad imx6q_pwm_pads[] = {
	{ 0x190, 2, PWM_6(1), 0 }, { 0x228, 4, PWM_6(1), 0 }, { 0x344, 3, PWM_6(1), 0 },
	{ 0x194, 2, PWM_6(2), 0 }, { 0x224, 4, PWM_6(2), 0 }, { 0x34c, 3, PWM_6(2), 0 },
	{ 0x320, 2, PWM_6(3), 0 }, { 0x33c, 2, PWM_6(3), 0 },
	{ 0x324, 2, PWM_6(4), 0 }, { 0x348, 2, PWM_6(4), 0 },
	{ 0 }
};

const struct pwm_pad imx6dl_pwm_pads[] = {
	{ 0x108, 2, PWM_6(1), 0 }, { 0x240, 4, PWM_6(1), 0 }, { 0x2f0, 3, PWM_6(1), 0 },
	{ 0x10c, 2, PWM_6(2), 0 }, { 0x210, 4, PWM_6(2), 0 }, { 0x2ec, 3, PWM_6(2), 0 },
	{ 0x2e8, 2, PWM_6(3), 0 }, { 0x344, 2, PWM_6(3), 0 },
	{ 0x2e0, 2, PWM_6(4), 0 }, { 0x348, 2, PWM_6(4), 0 },
	{ 0 }
};

const struct pwm_pad imx8mm_pwm_pads[] = {
	{ 0x02c, 1, PWM_8M(1), 0 }, { 0x1f0, 1, PWM_8M(1), 0 }, { 0x230, 1, PWM_8M(1), 0 },
	{ 0x05c, 5, PWM_8M(2), 0 }, { 0x1ec, 1, PWM_8M(2), 0 }, { 0x22c, 1, PWM_8M(2), 0 },
	{ 0x060, 5, PWM_8M(3), 0 }, { 0x1e8, 1, PWM_8M(3), 0 }, { 0x228, 1, PWM_8M(3), 0 },
	{ 0x064, 5, PWM_8M(4), 0 }, { 0x1e4, 1, PWM_8M(4), 0 }, { 0x224, 1, PWM_8M(4), 0 },
	{ 0 }
};

const struct pwm_pad imx8mn_pwm_pads[] = {
	{ 0x02c, 1, PWM_8M(1), 0 }, { 0x048, 2, PWM_8M(1), 0 }, { 0x1f0, 1, PWM_8M(1), 0 },
	{ 0x230, 1, PWM_8M(1), 0 },
	{ 0x04c, 2, PWM_8M(2), 0 }, { 0x054, 1, PWM_8M(2), 0 }, { 0x05c, 5, PWM_8M(2), 0 },
	{ 0x1ec, 1, PWM_8M(2), 0 }, { 0x22c, 1, PWM_8M(2), 0 },
	{ 0x050, 2, PWM_8M(3), 0 }, { 0x060, 5, PWM_8M(3), 0 }, { 0x1e8, 1, PWM_8M(3), 0 },
	{ 0x228, 1, PWM_8M(3), 0 },
	{ 0x064, 5, PWM_8M(4), 0 }, { 0x1e4, 1, PWM_8M(4), 0 }, { 0x224, 1, PWM_8M(4), 0 },
	{ 0 }
};

const struct pwm_pad imx8mp_pwm_pads[] = {
	{ 0x018, 1, PWM_8M(1), 0 }, { 0x034, 2, PWM_8M(1), 0 }, { 0x144, 2, PWM_8M(1), 0 },
	{ 0x1dc, 1, PWM_8M(1), 0 }, { 0x21c, 1, PWM_8M(1), 0 },
	{ 0x038, 2, PWM_8M(2), 0 }, { 0x040, 2, PWM_8M(2), 0 }, { 0x048, 5, PWM_8M(2), 0 },
	{ 0x134, 2, PWM_8M(2), 0 }, { 0x1d8, 1, PWM_8M(2), 0 }, { 0x218, 1, PWM_8M(2), 0 },
	{ 0x03c, 2, PWM_8M(3), 0 }, { 0x04c, 5, PWM_8M(3), 0 }, { 0x130, 2, PWM_8M(3), 0 },
	{ 0x1d4, 1, PWM_8M(3), 0 }, { 0x214, 1, PWM_8M(3), 0 },
	{ 0x050, 5, PWM_8M(4), 0 }, { 0x12c, 2, PWM_8M(4), 0 }, { 0x1d0, 1, PWM_8M(4), 0 },
	{ 0x210, 1, PWM_8M(4), 0 },
	{ 0 }
};

const struct pwm_pad imx93_pwm_pads[] = {
	{ 0x180, 3, TPM(1), 0 }, { 0x184, 3, TPM(1), 1 }, { 0x188, 3, TPM(1), 2 },
	{ 0x18c, 3, TPM(1), 3 },
	{ 0x170, 3, TPM(2), 0 }, { 0x174, 3, TPM(2), 1 }, { 0x178, 3, TPM(2), 2 },
	{ 0x17c, 3, TPM(2), 3 },
	{ 0x020, 1, TPM(3), 0 }, { 0x060, 6, TPM(3), 1 }, { 0x040, 1, TPM(3), 2 },
	{ 0x070, 4, TPM(3), 3 },
	{ 0x024, 1, TPM(4), 0 }, { 0x064, 6, TPM(4), 1 }, { 0x044, 1, TPM(4), 2 },
	{ 0x074, 4, TPM(4), 3 },
	{ 0x028, 1, TPM(5), 0 }, { 0x068, 4, TPM(5), 1 }, { 0x058, 6, TPM(5), 2 },
	{ 0x078, 4, TPM(5), 3 },
	{ 0x030, 4, TPM(6), 0 }, { 0x06c, 4, TPM(6), 1 }, { 0x05c, 6, TPM(6), 2 },
	{ 0x07c, 4, TPM(6), 3 },
	{ 0 }
};
