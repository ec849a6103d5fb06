# SPDX-License-Identifier: GPL-2.0-only
"""cmo-doctor on a running board, and its verdict on that board's .dtb."""

import dataclasses
import re

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import overlays
from harness.findings import faults, notes, summary
from harness.kernels import generic, kernel
from harness.qemu import boards, pins
from harness.qemu.socs import KINDS, SOCS
from harness.system import BUILD

SHEET = SHEETS["m190cge-l20"]
DOCTOR = """
    doctor() { "$@" cmo-doctor && echo "exit: 0" || echo "exit: $?"; }
"""


@pytest.fixture
def on_pins(name):
    def boot(script, body="", dts="", **options):
        node = re.search(r"panel-timing {.*?};", tools.call(
            "cmo-timing", "fit", SHEET.name, "--clock", "88.875")[1], re.S)[0]
        return pins.Board(kernel.plain(), name).boot(
            pins.panel(SHEET, body=body if "panel-timing" in body
                       else body + node) + dts + pins.pll(88875000),
            DOCTOR + script,
            programs=[tools.for_guest() / "cmo-doctor"], **options)
    return boot


def on_soc(soc, name, text, script):
    return boards.Board(soc, name, text).boot(
        DOCTOR + script, [tools.for_guest() / "cmo-doctor"])


def true_rate(report):
    return float(re.search(r"true frame rate is ([\d.]+) Hz", report)[1])


def test_a_right_board_beside_a_compositor(soc, name):
    trace = on_soc(soc, name, "", "kms on; report lit doctor; mark seen")
    report = trace.report("lit")
    assert "panel-cmo-lvds is bound" in report and "exit: 0" in report
    assert true_rate(report) == pytest.approx(60, abs=0.05)
    assert re.match(r"cmo-doctor [\d.]+ with Linux \d\S+ on .+\)\n", report)
    assert not notes(report, "linux-version")
    assert ("gives an LVDS clock" in report) == (
        soc in ("imx8mp", "imx6q", "imx93"))
    assert bool(notes(report, "slow-host: count: 1")) == bool(SOCS[soc].breaks)
    assert [letter for us, letter in trace.edges()
            if us < trace.mark_us("seen")] == list("VSB")


def test_a_frame_end_that_was_pending_is_not_timed(name):
    """DRM masks the interrupt after 5 s. Unmasked, it then comes at once."""
    trace = on_soc("imx6q", name, "", "kms on\n" + "".join(
        f"usleep {us}; report {us} doctor\n" for us in (6000000, 6008000)))
    for us in 6000000, 6008000:
        assert true_rate(trace.report(us)) == pytest.approx(60, abs=0.05)


def test_the_imx6_on_the_boards_own_clock_parent(name):
    text = overlays.shipped(overlays.SABRE).split("&clks {")[0]
    report = on_soc("imx6q", name, text, "kms on; report lit doctor"
                    ).report("lit")
    assert true_rate(report) == pytest.approx(38.11, abs=0.02)
    assert faults(report, "frame-rate: 68.57, 108")
    assert faults(report, "pixel-clock: PLL3") and "exit: 1" in report


def test_a_link_clock_that_has_lost_its_parent(name):
    """The frames end at the right rate, so only that clock shows the fault."""
    text = overlays.shipped(overlays.EVK).replace(
        "parents = <&clk IMX8MP_VIDEO_PLL1_OUT>", "parents = <0>")
    report = on_soc("imx8mp", name, text, "kms on; report lit doctor"
                    ).report("lit")
    assert faults(report) == faults(report, "link-clock: 3.43, 58.50") != []
    assert not notes(report, "pixel-clock")


def test_the_backlight_as_it_is_now(name):
    text = overlays.shipped(overlays.EVK) + (
        "&cmo_backlight { default-brightness-level = <0>; };")
    trace = on_soc("imx8mp", name, text, """
        kms on; cd /sys/class/backlight/*; report dark doctor
        echo 90 >brightness; report lit doctor
        echo 4 >bl_power; report off doctor
        kms dpms 3; report asleep doctor
    """)
    assert notes(trace.report("dark"), "backlight-off: 255, /brightness")
    assert "90 of 255" in trace.report("lit")
    assert notes(trace.report("off"), "backlight-off: 4, /bl_power")
    assert ["dark" in summary(trace.report(each)) for each
            in ("dark", "lit", "off", "asleep")] == [True, False, True, False]


def test_a_host_whose_frames_never_end(on_pins):
    """The script masks the interrupt behind the driver's back."""
    report = on_pins(pins.LOAD + """
        kms on; devmem 0x68000028 32 0; report lit doctor
        devmem 0x68000028 32 4
    """).report("lit")
    assert faults(report, "no-frames") and "exit: 1" in report


def test_a_cvt_mode_set_by_a_client(on_pins):
    report = on_pins(pins.LOAD + "kms cvt; report lit doctor").report("lit")
    assert faults(report, "current-mode: 1904, 1504")
    assert "exit: 1" in report


def test_it_changes_nothing_and_says_what_it_skipped(on_pins):
    trace = on_pins(pins.LOAD + """
        report unused doctor
        kms modes; report dark doctor
        mark lit; kms on; kms dpms 3; report asleep doctor; kms dpms 0
        mkdir /etc; echo nobody:x:1000:1000::/:/bin/sh >/etc/passwd
        report user doctor su nobody -c
        umount /sys/kernel/debug; report bare doctor
    """)
    assert trace.edges()[0].us > trace.mark_us("lit")
    assert trace.letters() == "VSBbsv" * 2
    for report, advice in {
            "unused": ["cmo-pattern"], "dark": ["cmo-pattern"],
            "asleep": ["frame rate"], "user": ["debugfs", "video group"],
            "bare": ["debugfs"]}.items():
        said = trace.report(report)
        assert "exit: 0" in said and len(notes(said, "skipped")) == len(advice)
        assert all(notes(said, f"skipped: {each}") for each in advice)
    assert true_rate(trace.report("bare")) > 0


def test_what_the_panel_waits_for(on_pins):
    trace = on_pins("""
        report none doctor
        load panel-cmo-lvds; report waiting doctor
        load_suppliers; report hostless doctor
        load imx-lcdif; report no-bridge doctor
        rmmod imx-lcdif; load fsl-ldb; report no-controller doctor
    """)
    assert faults(trace.report("none"), "panel-driver: modprobe")
    assert re.search("backlight0|regulator0", faults(
        trace.report("waiting"), "panel-driver")[0].text)
    for report, lacking in (("hostless", "ldb"), ("no-bridge", "ldb"),
                            ("no-controller", "lcdif")):
        said = trace.report(report)
        assert len(faults(said)) == 1
        assert faults(said, f"host-driver: fsl,imx8mp-{lacking}")


def test_a_bridge_that_only_waits_for_its_dsi_host(name, monkeypatch):
    soc = SOCS["imx8mm-sn65dsi84"]
    monkeypatch.setitem(KINDS, "imx8mm-sn65dsi84", dataclasses.replace(
        soc, modules=soc.modules.replace("samsung-dsim", "")))
    report = on_soc("imx8mm-sn65dsi84", name, "", "report it doctor"
                    ).report("it")
    assert faults(report, "host-driver: fsl,imx8mm-mipi-dsim")


def test_another_driver_has_the_panel(on_pins):
    report = on_pins(
        "load_suppliers; load panel-lvds panel-cmo-lvds; report it doctor",
        generic.lvds_properties(SHEET).replace(
            '"panel-lvds"', f'"{SHEET.compatible}", "panel-lvds"')
    ).report("it")
    assert faults(report, "panel-driver: panel-lvds")
    assert faults(report, "panel-compatible: panel-lvds")


def test_the_command_line_that_booted(on_pins):
    assert faults(on_pins(pins.LOAD + "report it doctor",
                          arguments="video=800x600").report("it"),
                  "video-mode: 800x600")


@pytest.mark.parametrize("body, dts, binds", [
    ("", "", True),
    ("", "&panel0 { panel-timing { clock-frequency = <44400000>; }; };",
     False),
    ("", "&panel0 { panel-timing { hactive = <1 2>; }; };", False),
    ("", "&panel0 { panel-timing { interlaced; }; };", False),
    ("", "&panel0 { ports { port@1 { dual-lvds-odd-pixels; }; }; };", False),
    ('data-mapping = "jeida-18";', "", False),
    ("rotation = <45>;", "", False),
    ("", "&vcc0 { regulator-min-microvolt = <3300000>; "
     "regulator-max-microvolt = <3300000>; };", False),
], ids=["good", "clock", "cells", "scan", "marks", "mapping", "rotation",
        "voltage"])
def test_the_doctor_says_what_probe_says(on_pins, name, body, dts, binds):
    trace = on_pins(pins.LOAD + "report it doctor", body, dts)
    status, said = tools.doctor(BUILD / "runs" / name / "board.dtb")
    probe = [line for line in re.findall(r"panel-cmo-lvds panel0: (.*)",
                                         trace.report("dmesg"))
             if "failed with error" not in line]
    # The advice for a wrong voltage differs: the doctor sees the whole board.
    assert [re.sub("(?<=5500000): .*", "", fault.text)
            for fault in faults(said)] == [
        re.sub("(?<=5500000): .*", "", line) for line in probe]
    assert (status == 0) == binds == (not probe)
    assert (not faults(trace.report("it"), "panel-driver: dmesg")) == binds


@pytest.mark.parametrize("clock, pll, right", [
    (117000000, 819000000, True), (117300000, 821100000, False),
    (148500000, 1039500000, True), (117340000, 821380000, False),
    (117000000, 702000000, False)])
def test_the_doctor_knows_what_the_pll_makes(clock, pll, right, name):
    text = overlays.shipped(overlays.EVK)
    for old, new in (117000000, clock), (819000000, pll), (246, 300):
        text = text.replace(f"<{old}>", f"<{new}>")
    board = boards.Board("imx8mp", name, text)
    assert (tools.doctor(board.dtb)[0] == 0) == right
    assert (board.light(SHEETS["m195fge-p03"]).faults() == []) == right


@pytest.mark.parametrize("mhz, vco", [
    (90, 2880), (108, 1728), (117, 1872), (89, 5696), (107, 6848), (103, 824)])
def test_the_doctor_knows_the_plls_oscillator(mhz, vco, name):
    board = boards.Board("imx8mm-sn65dsi84", name, re.sub(
        r"clock-frequency = <1\d{8}>(.*?)hfront.*?(vactive)",
        rf"clock-frequency = <{mhz}000000>\1 hfront-porch = <96>; "
        r"hsync-len = <16>; hback-porch = <96>; \2",
        overlays.shipped(overlays.VENICE), flags=re.S))
    assert board.light(SHEETS["m190e5-p01"]).scans[0].oscillator_hz == (
        pytest.approx(vco * 1e6))
    said = tools.doctor(board.dtb)[1]
    assert len(faults(said)) == len(faults(said, f"pixel-clock: {vco}")) == (
        not 1600 <= vco <= 3200)


def test_on_nxps_kernel_the_measured_rate_decides(name):
    """The doctor sees NXP's compatible, over a driver that keeps the clock."""
    node = tools.call("cmo-timing", "fit", "m185b3-pa1", "--clock", "76")[1]
    trace = pins.Board(kernel.plain(), name).boot(
        pins.panel(SHEETS["m185b3-pa1"], body=node), DOCTOR + pins.LOAD + """
        printf 'fsl,imx8mp-ldb-nxp\\0' >/nxp; chmod 444 /nxp
        mount --bind /nxp \\
            /sys/firmware/devicetree/base/syscon@68010000/bridge0/compatible
        kms modes; report dark doctor; kms on; report lit doctor
    """, programs=[tools.for_guest() / "cmo-doctor"])
    for report in map(trace.report, ("dark", "lit")):
        assert "NXP's kernel" in report and "exit: 0" in report
    assert "clock was not checked" in trace.report("dark")
    assert "not checked" not in trace.report("lit")
