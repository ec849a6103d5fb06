# SPDX-License-Identifier: GPL-2.0-only
"""Faults on the pins board. Every boot also fails on a WARN, oops or leak."""

import re

import pytest

from harness import pins
from harness.datasheets import SHEETS
from harness.sequence import REST

SHEET = SHEETS["m190cge-l20"]
OTHER = SHEETS["m185b3-pa1"]
PANEL = pins.panel(SHEET)
CYCLE = "VSBbsv"

# Sets the PL061's direction and data, before its driver has loaded.
BOOT_LOADER = "devmem 0x09030400 32 3; devmem 0x090303fc 32 {}\n"
BOOT_ON = "&vcc0 { regulator-boot-on; };"
NO_SWITCH = "&vcc0 { /delete-property/ gpio; regulator-always-on; };"


def expect(trace, letters, sheet=SHEET, n=0, high=""):
    assert trace.letters(n, high) == letters
    assert trace.judge(sheet, n, high).broken == []


@pytest.mark.parametrize("ending, last_words", [
    ("reboot", "Restarting system"), ("poweroff", "Power down")])
def test_shutdown_while_lit(any_board, ending, last_words):
    trace = any_board.boot(PANEL, pins.LOAD + f"kms on; finish {ending}")
    expect(trace, CYCLE)
    assert trace.edges()[3].us > trace.mark_us("finish")
    assert last_words in trace.text


def test_time_asleep_counts_as_off_time(any_board):
    trace = any_board.boot(PANEL, pins.LOAD + "kms on; suspend_for 4")
    expect(trace, CYCLE * 2)
    assert trace.judge(SHEET).ms(REST)[0] > 2000

    # The log's clock stops in suspend, so this is the time spent awake.
    entry, leave = map(float, re.findall(
        r"\[ *([\d.]+)\] PM: suspend e", trace.report("dmesg")))
    waits = SHEET.dark_ms + SHEET.rise_ms + SHEET.light_ms
    assert (leave - entry) * 1000 < waits + SHEET.off_ms / 2


def test_removal_is_refused_until_the_host_is_gone(any_board):
    trace = any_board.boot(PANEL, pins.LOAD + """
        driver=/sys/bus/platform/drivers/panel-cmo-lvds
        stays() {
            refused rmmod panel_cmo_lvds
            refused sh -c "echo panel0 >$driver/unbind"
            test -e $driver/panel0
        }
        stays
        kms on; stays
        kms off; stays
        kms_quit
        rmmod imx_lcdif; stays
        rmmod fsl_ldb
        rmmod panel_cmo_lvds
        test ! -e /sys/kernel/debug/panel-cmo-lvds

        load panel-cmo-lvds; load_host
        kms on; stays
    """)
    expect(trace, CYCLE * 2)


def test_boot_loader_picture_survives_until_the_first_modeset(any_board):
    """After 30 s the regulator core cuts what nobody holds."""
    trace = any_board.boot(
        PANEL + BOOT_ON, BOOT_LOADER.format(3) + pins.LOAD
        + "sleep 35; kms modes; mark modeset; kms on")
    edges = trace.edges(high="VB")
    assert trace.letters(high="VB") == "bSBbsv"
    assert edges[0].us > trace.mark_us("modeset")
    assert SHEET.dark_ms * 1000 <= edges[1].us - edges[0].us
    assert edges[1].us - trace.mark_us("modeset") < SHEET.off_ms * 1000 / 2
    expect(trace, "bSBbsv", high="VB")


@pytest.mark.parametrize("script, letters", [
    ("suspend_for 2; load_host; kms on", "bv" + CYCLE),
    ("rmmod panel_cmo_lvds", "bv"),
    ("", "bv")], ids=["suspend", "rmmod", "poweroff"])
def test_boot_loader_picture_that_no_host_took(any_board, script, letters):
    trace = any_board.boot(PANEL + BOOT_ON, BOOT_LOADER.format(3)
                           + "load_suppliers; load panel-cmo-lvds\n" + script)
    expect(trace, letters, high="VB")
    dark, off = trace.edges(high="VB")[:2]
    assert off.us - dark.us >= SHEET.dark_ms * 1000


def test_the_regulators_probe_cut_the_rail(any_board):
    """Without regulator-boot-on. The backlight is found lit, unpowered."""
    trace = any_board.boot(PANEL, BOOT_LOADER.format(3) + """
        load_suppliers; load panel-cmo-lvds; mark probed; load_host; kms on
    """)
    assert trace.letters(high="VB") == "vb" + CYCLE
    cut, dark, on = trace.edges(high="VB")[:3]
    assert dark.us < trace.mark_us("probed")
    assert on.us - cut.us >= SHEET.off_ms * 1000


@pytest.mark.parametrize("last", ["gpio-pl061", "fixed", "gpio_backlight"])
def test_a_supplier_probes_late(any_board, last):
    """With fw_devlink off, so that it is the driver that defers."""
    others = {"gpio-pl061", "fixed", "gpio_backlight"} - {last}
    trace = any_board.boot(PANEL, f"""
        load_host; load panel-cmo-lvds {' '.join(sorted(others))}
        sleep 1; report waiting cat /sys/kernel/debug/devices_deferred
        load {last}; sleep 1
        kms on
    """, arguments="fw_devlink=off")
    assert re.search(r"panel0.*cannot get (power-supply|backlight)",
                     trace.report("waiting"))
    expect(trace, CYCLE)


def test_load_switch_on_an_always_on_supply(any_board):
    trace = any_board.boot(
        pins.panel(SHEET, body="enable-gpios = <&gpio 0 0>;") + NO_SWITCH,
        pins.LOAD + "kms on; kms off; kms on")
    expect(trace, CYCLE * 2)
    assert "Vcc stays on" not in trace.text


@pytest.mark.parametrize("dts", [
    NO_SWITCH, "&panel0 { /delete-property/ power-supply; };"],
    ids=["always-on", "missing"])
def test_a_rail_that_cannot_be_switched(any_board, dts):
    trace = any_board.boot(PANEL + dts, pins.LOAD + """
        kms on; kms off; kms on; kms off
    """)
    assert trace.letters() == "SBbs" * 2
    assert trace.report("dmesg").count("Vcc stays on") == 1


def test_twelve_volts_are_never_applied(any_board):
    trace = any_board.boot(PANEL + """&vcc0 {
        regulator-min-microvolt = <12000000>;
        regulator-max-microvolt = <12000000>;
    };""", pins.LOAD + "refused kms on")
    assert trace.letters() == ""
    assert "gives 12000000 uV, must be 4500000 to 5500000" in trace.text


TWO_PANELS = pins.LOAD + """
    kms card 0; kms on
    kms card 1; kms on
    kms card 0; kms off; kms on; kms off
    kms card 1; kms off
    kms card 0; kms on
"""


def test_two_panels(any_board):
    trace = any_board.boot(PANEL + pins.panel(OTHER, 1), TWO_PANELS)
    expect(trace, CYCLE * 3)
    expect(trace, CYCLE, OTHER, 1)


def test_two_panels_on_one_rail(any_board):
    trace = any_board.boot(
        PANEL + pins.panel(OTHER, 1, "power-supply = <&vcc0>;"), TWO_PANELS)
    assert trace.letters() == "VSBbsSBbsv" + CYCLE
    assert trace.letters(1) == "SBbs"

    # The second panel cut the rail, and the first waited from then.
    cut, on = trace.edges()[9:11]
    assert cut.us >= trace.edges(1)[-1].us
    assert on.us - cut.us >= SHEET.off_ms * 1000
