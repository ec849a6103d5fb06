# SPDX-License-Identifier: GPL-2.0-only
"""The first off time, where the regulator core keeps it: at the pins."""

import pytest

from harness.datasheets import SHEETS
from harness.qemu import pins

SHEET = SHEETS["m185b3-pa1"]
OFF_MS = SHEET.off_ms
PANEL = pins.panel(SHEET)
# The boot loader left Vcc on, so the regulator's probe cuts it.
RAIL_ON = "devmem 0x09030400 32 3; devmem 0x090303fc 32 1\n"
FIRST_LIGHT = """
    mark load; load panel-cmo-lvds; load_host; kms on
    report first cat /sys/kernel/debug/panel-cmo-lvds/panel0
    kms off; kms on
    report second cat /sys/kernel/debug/panel-cmo-lvds/panel0
"""
# Loading the three modules, with the pauses between them
LOADING_MS = 150
WHEEL_MS = 32 + 2 * 4


def delay(ms=OFF_MS):
    return f"&vcc0 {{ off-on-delay-us = <{ms * 1000}>; }};"


def light(board, dts, script):
    """The trace, and the milliseconds to Vcc from the cut and the load."""
    trace = board.boot(PANEL + dts, RAIL_ON + script + FIRST_LIGHT)
    assert trace.letters(high="V") == "v" + "VSBbsv" * 2
    assert trace.judge(SHEET, high="V").broken == []
    cut, on = trace.edges(high="V")[:2]
    return (trace, (on.us - cut.us) / 1000,
            (on.us - trace.mark_us("load")) / 1000)


@pytest.mark.parametrize("pause_ms", [2000, 200, 0])
def test_only_what_is_left_is_waited(board, pause_ms):
    trace, off_ms, waited_ms = light(
        board, delay(), f"load_suppliers; usleep {pause_ms * 1000}")
    assert off_ms >= OFF_MS
    left_ms = OFF_MS - (off_ms - waited_ms)
    # The core may oversleep: by a step of its timer wheel, and two ticks.
    assert waited_ms < max(LOADING_MS, left_ms + WHEEL_MS)

    assert trace.fields("first")["last off time"] == "none"
    assert int(trace.fields("second")["last off time"].split()[0]
               ) >= OFF_MS * 1000


def test_a_module_that_loads_just_after_the_late_cut(board):
    """With regulator-boot-on, the core cuts the unused rail after 30 s."""
    _, off_ms, waited_ms = light(
        board, delay() + "&vcc0 { regulator-boot-on; };", """
        load_suppliers
        while [ $(($(devmem 0x090303fc) & 1)) = 1 ]; do usleep 100000; done
    """)
    assert off_ms - waited_ms < 150 and off_ms >= OFF_MS


@pytest.mark.parametrize("dts", [
    "", delay(OFF_MS - 1),
    delay() + "&panel0 { enable-gpios = <&gpio 2 0>; };",
    delay() + """/ { passed: regulator-passed {
        compatible = "regulator-fixed";
        regulator-name = "passed";
        vin-supply = <&vcc0>;
        off-on-delay-us = <1000000>;
    }; };
    &panel0 { power-supply = <&passed>; };"""],
    ids=["no-delay", "too-short", "enable-gpios", "further-up"])
def test_any_other_supply_waits_from_probe(board, dts):
    trace, _, waited_ms = light(board, dts, "load_suppliers; sleep 2")
    assert waited_ms >= OFF_MS
    assert trace.fields("first")["last off time"] != "none"
