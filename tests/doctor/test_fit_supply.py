# SPDX-License-Identifier: GPL-2.0-only
"""--vcc, and what the doctor says of a supply, on the made-up carrier."""

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt.carrier import CARD, ENABLE, MODEL, OURS, pin, supply, volts
from harness.dt.changes import with_source
from harness.dt.tree import Tree
from harness.findings import faults, notes, raised
from harness.tools import doctor

SHARED = {
    "consumer": CARD,
    "disabled-consumer": CARD + '&card { status = "disabled"; };',
    "always-on": "&rail { regulator-always-on; };",
    "no-switch": "&rail { /delete-property/ gpio; "
                 "/delete-property/ enable-gpios; };",
    "above": CARD + """/ { below: below { compatible = "regulator-fixed";
        regulator-name = "below"; vin-supply = <&rail>; }; };
        &panel { power-supply = <&below>; };"""}
shared = pytest.mark.parametrize("sharing", SHARED.values(), ids=SHARED)


def values(node):
    return {name: value for name, value in node.values.items()
            if name not in ("phandle", "gpio", "pinctrl-0")}


@pytest.mark.parametrize("given, expected", [
    ("gpio:7", ("gpio", 7, 0)), ("gpio:7:low", ("gpio", 7, 1)),
    (" &gpio : 0x7 : LOW ", ("gpio", 7, 1)), ("gpio:010", ("gpio", 10, 0)),
    ("SODIMM_206", ("gpio", 7, 0)), (" SODIMM_206:low", ("gpio", 7, 1)),
    ("J1:6", ("gpio", 6, 0)), ("PA1:high", ("my-gpio", 0, 1, 0)),
    ("/my-gpio:2:3", ("my-gpio", 2, 3, 0)),
    ("&{/my-gpio}:2:3:low", ("my-gpio", 2, 3, 1))])
def test_a_new_switch(fit, carrier, given, expected):
    tree, said = fit("", "--vcc", given)
    new = supply(tree)
    assert pin(tree, new, "gpio") == expected
    assert ("enable-active-high" in new.values) == (not expected[-1])
    assert new.strings("compatible") == ["regulator-fixed"]
    assert new.cells("regulator-min-microvolt") == [5000000]
    assert new.cells("regulator-max-microvolt") == [5000000]
    assert new.cells("off-on-delay-us") == [SHEETS[MODEL].off_ms * 1000]
    assert values(tree.at("/rail")) == values(Tree(carrier()).at("/rail"))
    assert said.count("/* PINMUX") == len(notes(said, "pad-setup")) == 1
    assert notes(said, "old-supply: /rail:")


def test_the_old_switch_gives_way(fit):
    tree, said = fit("", "--vcc", "gpio:1")
    assert not tree.at("/rail").enabled and "PINMUX" not in said
    assert tree.follow(supply(tree), "pinctrl-0").name == "lcd"


@pytest.mark.parametrize("name", ["enable-gpios", "enable-gpio"])
@pytest.mark.parametrize("line", [5, 7])
def test_the_old_enable_pin_goes(fit, line, name):
    tree, said = fit(ENABLE.replace("enable-gpios", name), "--vcc",
                     f"gpio:{line}")
    assert not any(tree.our_panel().cells(name))
    assert bool(notes(said, "old-enable-gpios")) == (line == 7)


def test_a_second_run_adds_nothing(carrier, tmp_path):
    words = ["--fit", MODEL, "--vcc", "gpio:7", "--backlight", "spare"]
    dtb = carrier()
    for n in range(2):
        source = tools.call_apart("cmo-doctor", dtb, *words)[1]
        nodes = len(Tree(dtb).devices())
        dtb = with_source(dtb, source, tmp_path / f"{n}.dtb")
        assert (len(Tree(dtb).devices()) > nodes) == (not n)
        assert doctor(dtb)[0] == 0


@pytest.mark.parametrize("change, line, holder", [
    ("", 3, "/card"), ("", 4, "/touch"), ("", 2, "/light"),
    (CARD, 1, "/rail"), (SHARED["always-on"], 1, "/rail"),
    ("&gpio { hog { gpio-hog; gpios = <8 0>, <9 0>; }; };", 9, "/gpio/hog")])
def test_a_pin_that_another_device_has(fit, change, line, holder):
    tree, said = fit(change, "--vcc", f"gpio:{line}", status=1)
    assert not tree
    fault, = faults(said, f"pin-taken: GPIO {line}, /gpio, {holder}")
    assert ("disable" in fault.text) == (holder != "/rail")


@pytest.mark.parametrize("words, complaint", [
    (["--vcc", "gpio"], "Write CONTROLLER:LINE"),
    (["--vcc", "jumpr"], "write jumper"), (["--vcc", ""], "cannot read"),
    (["--vcc", "NC"], "twice, for line 1 of /gpio and line 0 of /my-gpio"),
    (["--vcc", "gpio:16"], "is '16', must be a number from 0 to 15"),
    (["--vcc", "gpio:-1"], "is '-1'"), (["--vcc", "gpio:14"], "reserved"),
    (["--vcc", "gpio:1:up"], "write CONTROLLER:LINE"),
    (["--vcc", "banks:3"], "write CONTROLLER:BANK:LINE"),
    (["--vcc", "pwm:1"], "/gpio: a GPIO controller with the label gpio"),
    (["--backlight", "card"], "no PWM controller 'card'"),
    (["--backlight", "pwm:x"], "the channel is 'x'"),
    (["--backlight-enable", "jumper"], "--backlight-enable: cannot read")])
def test_an_option_that_cannot_be_read(fit, words, complaint):
    tree, said = fit("", *words, status=2)
    assert not tree and complaint in said


def test_the_jumper_on_the_panels_own_switch(fit):
    tree, said = fit("", "--vcc", "Jumper")
    assert notes(said, "board-switch: /rail:, GPIO 1, /gpio, active high")
    assert supply(tree) is tree.at("/rail")
    assert supply(tree).cells("regulator-max-microvolt") == [5000000]
    assert "off-on-delay-us" in supply(tree).values
    tree, _ = fit("&rail { regulator-boot-on; };", "--vcc", "jumper")
    assert "off-on-delay-us" not in supply(tree).values


def test_the_jumper_keeps_a_switch_of_another_kind_in_use(fit):
    tree, _ = fit('&rail { compatible = "test,pmic"; };', "--vcc", "jumper")
    assert tree.follow(supply(tree), "vin-supply").cells(
        "regulator-max-microvolt") == [3300000]


@pytest.mark.parametrize("flag, level", [(0, "high"), (1, "low")])
def test_a_switch_of_another_kind_goes_by_its_gpios_flag(fit, flag, level):
    _, said = fit(f"""&rail {{ compatible = "test,pmic";
        /delete-property/ gpio; /delete-property/ enable-active-high;
        enable-gpios = <&gpio 1 {flag}>; }};""", "--vcc", "jumper")
    assert notes(said, f"board-switch: /rail:, GPIO 1, active {level}")


@shared
def test_the_jumper_leaves_a_shared_rail_alone(fit, carrier, sharing):
    tree, said = fit(sharing + ENABLE, "--vcc", "jumper")
    assert values(tree.at("/rail")
                  ) == values(Tree(carrier(sharing)).at("/rail"))
    assert supply(tree).cells("regulator-min-microvolt") == [5000000]
    assert pin(tree, tree.our_panel(), "enable-gpios") == ("gpio", 5, 0)
    assert "vin-supply" not in supply(tree).values
    assert notes(said, "shared-rail: /rail:")


def test_without_vcc_the_supply_stays(fit):
    tree, said = fit("", status=1)
    assert supply(tree).cells("regulator-max-microvolt") == [3300000]
    assert len(faults(said)) == 1
    assert faults(said, "vcc-voltage: 3300000, --vcc PIN, --vcc jumper")


@shared
@pytest.mark.parametrize("enable", ["", ENABLE], ids=["", "enable-gpios"])
@pytest.mark.parametrize("least, most, rule", [
    (3300000, 3300000, "vcc-voltage"), (5000000, 5000000, "shared-rail"),
    (3300000, 5000000, "rail-raised")])
def test_a_shared_rail_is_named(carrier, sharing, enable, least, most, rule):
    status, text = doctor(
        carrier(OURS + volts(least, most) + sharing + enable))
    assert status == len(faults(text)) == (least < 5000000)
    # No request for a voltage passes through the regulator below the rail.
    if rule == "rail-raised" and "below" in sharing:
        rule = "vcc-voltage"
    finding, = raised(text, f"{rule}: /rail")
    assert ("/card" in finding.text) == ("card" in sharing)


def test_an_own_switch_gets_no_warning(carrier):
    assert "/rail" not in faults(doctor(carrier(OURS))[1])[0].text
    assert not raised(doctor(carrier(OURS + volts(3300000, 5000000)))[1])


@shared
def test_fit_does_not_let_the_driver_raise_a_shared_rail(fit, sharing):
    change = volts(3300000, 5000000) + sharing
    tree, said = fit(change, status=1)
    assert not tree and faults(said, "rail-raised: /rail:")
    tree, _ = fit(change, "--vcc", "jumper")
    assert supply(tree).name == "regulator-cmo-vcc"


@pytest.mark.parametrize("flag", ["boot-on", "always-on"])
def test_a_delay_on_a_rail_that_is_on_at_boot(carrier, flag):
    change = OURS + "&rail { off-on-delay-us = <600000>; };"
    assert not notes(doctor(carrier(change))[1], "boot-delay")
    assert notes(doctor(carrier(change + f"&rail {{ regulator-{flag}; }};")
                        )[1], "boot-delay: 600000")


ROUTED = """/ { router: router { interrupt-controller; status = "%s"; };
    mcu { interrupt-parent = <&router>;
        mcu: gpio { gpio-controller; #gpio-cells = <2>; interrupts = <1>;
                    status = "%s"; }; }; };"""


@pytest.mark.parametrize("router, bank, culprit", [
    ("okay", "reserved", "/mcu/gpio"), ("okay", "fail-sss", "/mcu/gpio"),
    ("reserved", "disabled", "/router"), ("fail", "okay", "/router"),
    ("disabled", "disable", ""), ("okay", "Disabled", "")])
def test_a_node_that_linux_must_not_use(fit, router, bank, culprit):
    tree, said = fit(ROUTED % (router, bank), "--vcc", "mcu:1",
                     status=bool(culprit))
    if culprit:
        assert not tree and len(faults(said)) == 1
        assert faults(said, f"node-reserved: {culprit}:")
    else:
        assert tree.at("/router").enabled and tree.at("/mcu/gpio").enabled


def test_an_interrupt_parent_in_interrupts_extended(fit):
    tree, _ = fit(ROUTED % ("disabled", "okay") + """
        &{/mcu} { /delete-property/ interrupt-parent; };
        &mcu { interrupts-extended = <&router>; };""", "--vcc", "mcu:1")
    assert tree.at("/router").enabled


def test_the_doctor_sees_a_reserved_interrupt_parent(carrier):
    _, text = doctor(carrier(OURS + ROUTED % ("reserved", "okay")
                             + "&rail { gpio = <&mcu 1 0>; };"))
    assert notes(text, "node-reserved: /mcu/gpio:, /router")


def test_a_state_without_a_name_stays_and_is_noted(fit):
    _, said = fit("&panel { pinctrl-0 = <&lcd_pins>; };", "--vcc", "jumper")
    assert notes(said, "pinctrl-names: /panel:")


@pytest.mark.parametrize("change, option, line", [
    ("&rail { /delete-property/ enable-active-high; };", "--vcc", 1),
    ("&panel { enable-gpios = <&gpio 5 1>; };", "--vcc", 5),
    ("&light { enable-gpios = <&gpio 2 1>; };", "--backlight-enable", 2)])
def test_a_pin_that_was_active_low(fit, change, option, line):
    def warns(change, pin):
        return notes(fit(change, "--vcc", "jumper", option, pin)[1],
                     "switch-polarity: :low")

    assert warns(change, f"gpio:{line}")
    assert not warns(change, f"gpio:{line}:low")
    assert not warns(change, "gpio:8") and not warns("", f"gpio:{line}")


@pytest.mark.parametrize("words, status, last", [
    (["--vcc", "jumper"], 0, "The source was written."),
    ([], 1, "The source was written, but fix each fault"),
    (["--vcc", "gpio:3"], 1, "No source was written.")])
def test_the_last_line_says_whether_there_is_source(fit, words, status, last):
    tree, said = fit("", *words, status=status)
    assert said.splitlines()[-1].startswith(last)
    assert bool(tree) == last.startswith("The")


@pytest.mark.parametrize("change, wire, said_so", [
    ("", "gpio:1", True), ("", "gpio:8", False),
    (volts(5000000, 5000000), "gpio:1", False),
    ("&panel { /delete-property/ power-supply; };", "gpio:1", True),
    (ENABLE, "gpio:5", True)],
    ids=["old-panels", "new", "5-volts", "unused", "enable-pin"])
def test_a_switch_that_was_declared_lower(fit, change, wire, said_so):
    assert len(notes(fit(change, "--vcc", wire)[1], "old-voltage: 3.3 V")
               ) == said_so


def test_the_old_panels_switch_of_12_volts_needs_the_word_jumper(fit):
    tree, said = fit(volts(12000000, 12000000), "--vcc", "gpio:1", status=1)
    assert not tree and faults(said, "old-voltage: /rail, 12 V, --vcc jumper")
    assert fit(volts(12000000, 12000000), "--vcc", "jumper")[0]
