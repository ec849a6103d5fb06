# SPDX-License-Identifier: GPL-2.0-only
"""The power sequence at the pins, behind imx-lcdif and fsl-ldb."""

import re

import pytest

from harness.datasheets import SHEETS
from harness.kernels import generic
from harness.qemu import pins
from harness.qemu.sequence import DARK, LIGHT, REST, START, STOP
from harness.system import Failure
from harness.targets import bench, soak

SHEET = SHEETS["m190cge-l20"]
STATUS = "cat /sys/kernel/debug/panel-cmo-lvds/panel0"
VSYNC_POLARITY = 0x600


def test_every_window_holds(board, sheet):
    trace = board.boot(pins.panel(sheet), """
        load_suppliers; mark probe; load panel-cmo-lvds; load_host
        report modes kms modes
        kms on; sleep 1                       # cold start
        kms off; kms on                       # quick
        kms off; usleep 300000; kms on        # part of the off time
        kms off; sleep 2; mark slow; kms on   # slow
        kms on 1                              # another mode
        kms dpms 3; kms dpms 0
        kms off
    """)
    verdict = trace.judge(sheet)
    assert verdict.broken == []
    assert trace.letters() == "VSBbsv" * 6

    for name, least in ((START, sheet.rise_ms), (LIGHT, sheet.light_ms),
                        (DARK, sheet.dark_ms), (STOP, 0)):
        assert len(verdict.ms(name)) == 6
        assert max(verdict.ms(name)) < least + 1, name

    quick, part, slow, change, dpms = verdict.ms(REST)
    assert max(quick, part, change, dpms) < sheet.off_ms + 1
    ons = [us for us, letter in trace.edges() if letter == "V"]
    assert ons[0] - trace.mark_us("probe") >= sheet.off_ms * 1000
    assert ons[3] - trace.mark_us("slow") < 1000

    # Channel enables, split, 24 bits; the JEIDA bits are clear.
    assert {write.value & ~VSYNC_POLARITY for write in trace.writes()} == {
        0, 0xb5 if sheet.links == 2 else 0x21}

    # The LDB drops what is above 80 MHz a link.
    rates = [int(hz) for hz in re.findall(r"(\d+) Hz", trace.report("modes"))]
    assert rates == [60, *([75] if sheet.links == 2 else []), sheet.rate[0]]


def test_panel_lvds_is_flagged(board):
    trace = board.boot(
        pins.panel(SHEET, body=generic.lvds_properties(SHEET)),
        "load_suppliers; load panel-lvds; load_host; kms on; kms off; kms on")
    flagged = {line.split(":")[0] for line in trace.judge(SHEET).broken}
    assert flagged == {START, LIGHT, DARK, REST}


def test_the_framebuffer_console_lights_it(any_board):
    trace = any_board.boot(pins.panel(SHEET), pins.LOAD + """
        sleep 1; kms off; kms_quit
        printf '\\033[9;1]' >/dev/tty1; sleep 65     # blank after a minute
        mark blank; printf '\\033[13]' >/dev/tty1; sleep 2
        finish reboot
    """, arguments=pins.CONSOLE)
    assert trace.edges()[11].us < trace.mark_us("blank") < trace.edges()[12].us
    assert trace.letters() == "VSBbsv" * 3
    assert trace.judge(SHEET).broken == []


@pytest.mark.parametrize("dts, body, soft_ms", [
    ("&vcc0 { startup-delay-us = <8000>; };", "", 8),
    ("&vcc0 { regulator-enable-ramp-delay = <8000>; };", "", 8),
    ("&vcc0 { startup-delay-us = <15000>; };", "", 15),
    ("&vcc0 { off-on-delay-us = <900000>; };", "", 0),
    ("&vcc0 { vin-supply = <&vcc1>; }; &vcc1 { startup-delay-us = <8000>; };",
     "", 0),
    ("&vcc0 { gpio = <&gpio 2 0>; startup-delay-us = <60000>; };",
     "enable-gpios = <&gpio 0 0>;", 0),
], ids=["soft", "ramp", "past-the-rise", "off-on", "parent", "load-switch"])
def test_only_time_after_the_edge_counts_as_rise(board, dts, body, soft_ms):
    trace = board.boot(pins.panel(SHEET, body=body) + dts,
                       pins.LOAD + "kms on; kms off; kms on")
    verdict = trace.judge(SHEET)
    assert verdict.broken == []
    least = max(soft_ms, SHEET.rise_ms)
    most = least + 0.3 + soft_ms * board.kernel.soft_start_slack
    assert [least <= ms < most for ms in verdict.ms(START)] == [True, True]
    assert trace.report("dmesg").count("soft start") == (
        soft_ms > SHEET.rise_ms)


@pytest.mark.parametrize("soft_ms", [10, 30])
def test_a_converter_rises_after_its_parents_soft_start(board, soft_ms):
    trace = board.boot(pins.panel(SHEET, body="power-supply = <&vcc1>;") + f"""
        &vcc0 {{
            regulator-min-microvolt = <12000000>;
            regulator-max-microvolt = <12000000>;
            startup-delay-us = <{soft_ms}000>;
        }};
        &vcc1 {{ /delete-property/ gpio; vin-supply = <&vcc0>; }};
    """, pins.LOAD + "kms on")
    assert trace.judge(SHEET).ms(START)[0] >= soft_ms + SHEET.rise_ms
    assert "soft start" not in trace.text


@pytest.mark.parametrize("change", ["regulator-always-on;",
                                    "/delete-property/ gpio;"],
                         ids=["always-on", "no-switch"])
def test_a_supply_that_never_starts_has_no_soft_start(board, change):
    trace = board.boot(
        pins.panel(SHEET) + f"&vcc0 {{ {change} startup-delay-us = <60000>; "
        "};", pins.LOAD + "kms on")
    assert "B" in trace.letters() and "soft start" not in trace.text


def test_a_soft_start_of_60_ms(board):
    trace = board.boot(
        pins.panel(SHEET) + "&vcc0 { startup-delay-us = <60000>; };",
        pins.LOAD + f"kms on; kms off; kms on; report status {STATUS}")
    assert trace.report("dmesg").count(
        "is 60000 us, past Vcc's longest rise of 10000 us") == 1
    assert trace.fields("status")["slow prepare to enable"] == "2"
    assert all(60 <= ms < 69 for ms in trace.judge(SHEET).ms(START))


def test_modes_can_be_asked_for_during_a_wake_up(board):
    trace = board.boot(pins.panel(SHEET), pins.LOAD + """
        kms on; kms dpms 3; kms wake
        usleep 10000; kms ask; usleep 700000; kms ask; mark asked; sleep 1
    """)
    assert trace.letters() == "VSBbsv" * 2
    asked = [int(us) for us in re.findall(r"asked: (\d+)", trace.text)]
    if board.kernel.locks_bridges:
        assert asked[0] > SHEET.off_ms * 1000
    else:
        assert len(asked) == 2 and max(asked) < 1000
        signal, light = trace.edges()[7:9]
        assert signal.us < trace.mark_us("asked") < light.us


def test_debugfs_agrees_with_the_pins(board, sheet):
    trace = board.boot(pins.panel(sheet), pins.LOAD + f"""
        report new {STATUS}
        kms on; report lit {STATUS}
        kms off; kms on; kms off; report used {STATUS}
    """)
    new, lit, used = map(trace.fields, ("new", "lit", "used"))
    assert (new["state"], new["cycles"]) == ("off", "0")
    assert new["last off time"] == "none"
    assert (lit["state"], lit["cycles"]) == ("enabled", "1")
    assert (used["state"], used["cycles"]) == ("off", "2")

    mark = " (assumed)" if sheet.assumed else ""
    assert {
        "model": sheet.name.upper(), "links": str(sheet.links),
        "pixel clock": f"{sheet.clock_khz[0]}000{mark} to "
                       f"{sheet.clock_khz[2]}000 Hz",
        "Vcc rise": f"at most {sheet.rise_ms} ms{mark}",
        "Vcc without signal": f"at most 50 ms{mark}",
        "signal on to backlight on": f"at least {sheet.light_ms} ms{mark}",
        "backlight off to signal off": f"at least {sheet.dark_ms} ms{mark}",
        "Vcc off to Vcc on": f"at least {sheet.off_ms} ms{mark}",
        "slow prepare to enable": "0", "slow disable to unprepare": "0",
    }.items() <= used.items()

    for field, name in (("off time", REST), ("Vcc rise wait", START),
                        ("backlight on wait", LIGHT),
                        ("backlight off wait", DARK),
                        ("disable to unprepare", STOP)):
        reported = int(used[f"last {field}"].removesuffix(" us")) / 1000
        assert reported == pytest.approx(trace.judge(sheet).ms(name)[-1],
                                         abs=0.2)
    assert "upper bound" not in trace.text


def test_a_slow_host_is_counted_and_warned_of_once(board):
    """Its time to start counts from the Vcc edge, so with the 10 ms rise."""
    trace = board.boot(pins.panel(SHEET), pins.LOAD + f"""
        for ms in 39 41 51 60; do
            echo $ms >/sys/module/stand_ins/parameters/slow_ms
            kms on; kms off
        done
        report status {STATUS}
    """)
    status = trace.fields("status")
    assert status["slow prepare to enable"] == "3"
    assert status["slow disable to unprepare"] == "2"
    assert trace.report("dmesg").count("upper bound") == 1
    assert "host took 51 ms from prepare to enable" in trace.report("dmesg")
    assert {line.split(":")[0] for line in trace.judge(SHEET).broken} == {
        START, STOP}


def test_benchmark_targets(board):
    results = bench.measure_all(board.kernel)
    missed = {name: result.missed_targets(bench.cold_floor_ms(results))
              for name, result in results.items()}
    assert missed[bench.OURS] == bench.out_of_reach(board.kernel)
    assert "no window broken" in missed["panel-lvds"]
    assert {"Vcc off within 1 ms", "no timer or thread while idle",
            "cold boot within 1.005 of its floor"} <= set(
        missed["panel-simple"])
    assert "BROKEN" in bench.table(results)


def test_short_soak():
    """Five intervals in each of 1,100 cycles, less the first off time."""
    assert " 5499 intervals" in soak.run(SHEET, 1000)


def test_the_soak_test_can_fail(monkeypatch):
    monkeypatch.setattr(soak, "WARM_UP", 1)
    with pytest.raises(Failure, match=" ms"):
        soak.run(SHEET._replace(light_ms=SHEET.light_ms + 1), 1)
