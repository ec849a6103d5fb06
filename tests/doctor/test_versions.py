# SPDX-License-Identifier: GPL-2.0-only
"""What the user knows of the kernel: --linux, and --ignore forced-clock."""

import re

import pytest

from harness.dt import overlays
from harness.dt.carrier import CCFL, SOUND, TWO_LINKS
from harness.dt.changes import with_source
from harness.findings import faults, notes, summary
from harness.kernels import kernel
from harness.tools import doctor, fit

FAULT, CONDITION, NOTHING = "fault", "condition", "nothing"


def verdict(said, rule):
    if faults(said, rule):
        return FAULT
    return CONDITION if notes(said, rule) and "dark" in summary(said
                                                                ) else NOTHING


def linux(version):
    return ["--linux", version] * bool(version)


@pytest.mark.parametrize("board, version, expected", [
    *(("imx6q-sabresd", *each) for each in (
        ("", CONDITION), ("6.12.9+deb13-armmp", NOTHING), ("6.2", NOTHING),
        ("6.17.13", NOTHING), ("6.18.9", CONDITION), ("6.19.0-rc1", FAULT),
        (" v7.0\r\n", FAULT))),
    *(("rk3288-firefly", *each) for each in (
        ("", CONDITION), ("7.2.9", NOTHING), ("7.3", FAULT),
        ("7.4", CONDITION)))])
def test_a_fault_of_some_versions(board, version, expected):
    status, _, said = fit(overlays.board(board, kernel.source()),
                          "m185b3-pa1", "--vcc", "gpio7:3" if "rk" in board
                          else "gpio6:15", "--backlight", "pwm1",
                          *linux(version))
    assert verdict(said, "linux-version") == expected
    assert status == (expected == FAULT)


@pytest.mark.parametrize("version", ["", "6", "six", "12.", "3.14", "6,12"])
def test_a_version_that_cannot_be_read(carrier, version):
    status, said = doctor(carrier(SOUND), "--linux", version)
    assert status == 2 and f"'{version}'" in said and "uname -r" in said


@pytest.mark.parametrize("cells, rule, unknown, older, later", [
    ("573439 0", "pwm-period", FAULT, FAULT, FAULT),
    ("573440 0", "pwm-period", CONDITION, NOTHING, FAULT),
    ("655359 0", "pwm-period", CONDITION, NOTHING, FAULT),
    ("655360 0", "pwm-period", NOTHING, NOTHING, NOTHING),
    ("42024960 0", "pwm-period", CONDITION, FAULT, NOTHING),
    ("1000000 1", "pwm-polarity", CONDITION, FAULT, NOTHING)])
def test_the_pca9685(carrier, cells, rule, unknown, older, later):
    dtb = carrier(SOUND + f"""&pwm {{ compatible = "nxp,pca9685-pwm"; }};
                              &light {{ pwms = <&pwm 0 {cells}>; }};""")
    assert [verdict(doctor(dtb, *linux(version))[1], rule)
            for version in ("", "6.17", "6.18")] == [unknown, older, later]


def test_an_inverter_lights_although_its_pca9685_does_not_run(carrier):
    dtb = carrier(TWO_LINKS + """&pwm { compatible = "nxp,pca9685-pwm"; };""")
    assert [fit(dtb, CCFL, "--vcc", "jumper", "--linux", version)[0]
            for version in ("6.12", "7.3")] == [1, 0]


@pytest.mark.parametrize("version, count", [("", 1), ("6.16", 0), ("6.17", 1)])
def test_two_panels(version, count):
    dtb = overlays.board("imx6q-sabresd", kernel.source())
    said = fit(dtb, "m185b3-pa1", "--panel", "/ldb/lvds-channel@0",
               *linux(version))[2]
    assert len(notes(said, "two-panels")) == count


NXP = """/ { clk: clk { compatible = "fsl,imx8mp-ccm"; #clock-cells = <1>;
        assigned-clocks = <&clk 20>; assigned-clock-rates = <1039500000>; }; };
    /delete-node/ &{/lvds};
    &{/lcd} { assigned-clocks = <&clk 313>;
              assigned-clock-parents = <&clk 40>; };
    / { ldb { compatible = "fsl,imx8mp-ldb"; clocks = <&clk 314>;
        assigned-clocks = <&clk 174>; assigned-clock-parents = <&clk 40>;
        lvds-channel@0 { reg = <0>;
            port@0 { reg = <0>;
                     input: endpoint { remote-endpoint = <&fed>; }; };
            port@1 { reg = <1>;
                     out: endpoint { remote-endpoint = <&in>; }; }; }; }; };"""


def test_nxps_kernel_without_its_forced_clock(carrier, tmp_path):
    board, freed = carrier(NXP), ["--ignore", "forced-clock"]
    words = "m190e5-p01", "--vcc", "jumper", "--strict"
    status, source, said = fit(board, *words)
    assert (status, source) == (1, "") and " ".join(freed) in said

    status, source, _ = fit(board, *words, *freed)
    assert status == 0 and "60.00 Hz" in source
    pll = str(7 * int(re.search(r"clock-frequency = <(\d+)>", source)[1]))
    assert f"<{pll}>" in source
    dtb = with_source(board, source, tmp_path / "out.dtb")
    assert verdict(doctor(dtb)[1], "forced-clock") == CONDITION
    assert doctor(dtb, "--strict", *freed)[0] == 0

    # With the old rate of the PLL, neither kernel sends the right clock.
    dtb = with_source(board, source.replace(pll, "1039500000"), dtb)
    assert faults(doctor(dtb)[1], "pixel-clock")
    assert faults(doctor(dtb, *freed)[1], "pixel-clock")
