/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of rules. Each fault and note belongs to one, and ends with its name. The man page
 * of cmo-doctor explains each rule in a line.
 *
 * This file has no guard. Whoever includes it defines RULE() first.
 */

/* The panel's node */
RULE(ASSUMED_FIGURES, "assumed-figures")
RULE(DISPLAY_TIMINGS, "display-timings")
RULE(NO_PANEL, "no-panel")
RULE(OTHER_PANEL, "other-panel")
RULE(PANEL_COMPATIBLE, "panel-compatible")
RULE(PANEL_PORTS, "panel-ports")
RULE(PANEL_ROTATION, "panel-rotation")
RULE(PANEL_TIMING, "panel-timing")
RULE(UNSUPPORTED_KERNEL, "unsupported-kernel")

/* Devices that the panel needs */
RULE(BAD_VALUE, "bad-value")
RULE(IGNORED_PROPERTY, "ignored-property")
RULE(MISSING_PROPERTY, "missing-property")
RULE(NO_DEVICE, "no-device")
RULE(NO_DRIVER, "no-driver")
RULE(NODE_DISABLED, "node-disabled")
RULE(NODE_RESERVED, "node-reserved")
RULE(REFERENCE_CELLS, "reference-cells")
RULE(SUPPLY_CIRCLE, "supply-circle")
RULE(WRONG_REFERENCE, "wrong-reference")

/* Vcc */
RULE(BOOT_DELAY, "boot-delay")
RULE(ON_AT_BOOT, "on-at-boot")
RULE(RAIL_RAISED, "rail-raised")
RULE(SHARED_RAIL, "shared-rail")
RULE(SWITCH_POLARITY, "switch-polarity")
RULE(UNUSED_SWITCH, "unused-switch")
RULE(VCC_EARLY_VOLTAGE, "vcc-early-voltage")
RULE(VCC_NO_SWITCH, "vcc-no-switch")
RULE(VCC_RISE, "vcc-rise")
RULE(VCC_SHARED, "vcc-shared")
RULE(VCC_UNKNOWN, "vcc-unknown")
RULE(VCC_VOLTAGE, "vcc-voltage")

/* The backlight */
RULE(BACKLIGHT_NO_SWITCH, "backlight-no-switch")
RULE(DARK_BACKLIGHT, "dark-backlight")
RULE(DIMMING_DIRECTION, "dimming-direction")
RULE(DIMMING_FILTER, "dimming-filter")
RULE(FIRST_BRIGHTNESS, "first-brightness")
RULE(INVERTER_VOLTAGE, "inverter-voltage")
RULE(NO_BACKLIGHT, "no-backlight")
RULE(PWM_PERIOD, "pwm-period")
RULE(PWM_POLARITY, "pwm-polarity")
RULE(UNUSED_BACKLIGHT, "unused-backlight")

/* Pins and pads */
RULE(PAD_SETUP, "pad-setup")
RULE(PAD_SHARED, "pad-shared")
RULE(PAD_TAKEN, "pad-taken")
RULE(PIN_GROUP_DEPTH, "pin-group-depth")
RULE(PIN_NUMBER, "pin-number")
RULE(PIN_TAKEN, "pin-taken")
RULE(PINCTRL_NAMES, "pinctrl-names")

/* The host */
RULE(BOOT_LOGO, "boot-logo")
RULE(COMPANION, "companion")
RULE(DATA_LANES, "data-lanes")
RULE(DATA_MAPPING, "data-mapping")
RULE(FIXED_MAPPING, "fixed-mapping")
RULE(GENERIC_COMPATIBLE, "generic-compatible")
RULE(GRAPH_NAME, "graph-name")
RULE(HOST_MAPPING, "host-mapping")
RULE(HOST_SEQUENCE, "host-sequence")
RULE(HOST_SUPPLY, "host-supply")
RULE(LDB_CHANNEL, "ldb-channel")
RULE(LINK_COUNT, "link-count")
RULE(LINK_ORDER, "link-order")
RULE(LINUX_VERSION, "linux-version")
RULE(NO_HOST, "no-host")
RULE(NO_INPUT, "no-input")
RULE(NO_OUTPUT, "no-output")
RULE(ONE_LINK_HOST, "one-link-host")
RULE(OUTPUT_PORT, "output-port")
RULE(OUTPUT_TAKEN, "output-taken")
RULE(REMOTE_ENDPOINT, "remote-endpoint")
RULE(SERIALIZER_GATE, "serializer-gate")
RULE(SERIALIZER_STRAP, "serializer-strap")
RULE(TWO_PANELS, "two-panels")
RULE(WHICH_KERNEL, "which-kernel")

/* Clocks and modes */
RULE(ASSIGNED_CLOCKS, "assigned-clocks")
RULE(LATE_DSI_CLOCK, "late-dsi-clock")
RULE(NOMODESET, "nomodeset")
RULE(PFD0_USERS, "pfd0-users")
RULE(PIXEL_CLOCK, "pixel-clock")
RULE(SECOND_MODE, "second-mode")
RULE(SHARED_PLL, "shared-pll")
RULE(VIDEO_MODE, "video-mode")
RULE(VIDEO_OFF, "video-off")

/* Only on a running board */
RULE(BACKLIGHT_OFF, "backlight-off")
RULE(CURRENT_MODE, "current-mode")
RULE(FRAME_RATE, "frame-rate")
RULE(HOST_DRIVER, "host-driver")
RULE(LINK_CLOCK, "link-clock")
RULE(NO_FRAMES, "no-frames")
RULE(PANEL_DRIVER, "panel-driver")
RULE(SKIPPED, "skipped")
RULE(SLOW_HOST, "slow-host")

/* Only with --fit */
RULE(BOARD_SWITCH, "board-switch")
RULE(CABLE, "cable")
RULE(EARLIER_BLOCK, "earlier-block")
RULE(FOURTH_PAIR, "fourth-pair")
RULE(LEFT_OFF, "left-off")
RULE(NEAREST_RATE, "nearest-rate")
RULE(NO_LABELS, "no-labels")
RULE(NODE_NAME, "node-name")
RULE(NOTHING_FITS, "nothing-fits")
RULE(OLD_ENABLE_GPIOS, "old-enable-gpios")
RULE(OLD_SUPPLY, "old-supply")
RULE(OVERLAY_LIMIT, "overlay-limit")
RULE(PART_NOT_TAKEN, "part-not-taken")
