// SPDX-License-Identifier: GPL-2.0-only
/* The STM32MP25's LVDS encoder */

#include "hosts/check-links.h"
#include "hosts/connect.h"
#include "hosts/encoders/list.h"

const struct encoder stm32mp25_encoder = {
	.title = "STM32MP25",
	.compatibles = { "st,stm32mp25-lvds" },
	.port = 1,
	.max_hz = 150 * MHZ,
	.breaks = "the signal starts before Vcc, and runs without it for up to the whole off time. The fix belongs in lvds_atomic_enable()",
	.check = check_one_device,
	.connect = connect_ports,
};
