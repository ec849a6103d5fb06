# SPDX-License-Identifier: GPL-2.0-only
"""--vcc and --backlight, and all that the doctor says of a supply."""

import re

import pytest

from harness import guest, kernel, owner, tools
from harness.datasheets import SHEETS
from harness.tools import doctor, findings
from harness.tree import Tree

MODEL = "m185b3-pa1"
BOARD = """/dts-v1/;
/ { compatible = "test,board";
    gpio: gpio { gpio-controller; #gpio-cells = <2>; ngpios = <16>;
                 gpio-reserved-ranges = <14 1>; #interrupt-cells = <2>;
        gpio-line-names = "", "NC", "", "", "", "", "J1:6", "SODIMM_206"; };
    banks: my-gpio { gpio-controller; #gpio-cells = <3>;
        compatible = "allwinner,pio"; gpio-line-names = "NC", "PA1"; };
    pwm: pwm { #pwm-cells = <3>; };
    spare: spare-pwm { #pwm-cells = <2>; status = "disabled"; };
    pins { compatible = "test,pins"; lcd_pins: lcd { }; };
    rail: rail { compatible = "regulator-fixed"; regulator-name = "lcd-3v3";
        regulator-min-microvolt = <3300000>;
        regulator-max-microvolt = <3300000>;
        gpio = <&gpio 1 0>; enable-active-high;
        pinctrl-0 = <&lcd_pins>; pinctrl-names = "default"; };
    light: light { compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>;
        enable-gpios = <&gpio 2 0>; brightness-levels = <0 4 8>;
        default-brightness-level = <1>; };
    card: card { cd-gpios = <&gpio 3 0>; };
    touch { interrupt-parent = <&gpio>; interrupts = <4 0>; };
    lcd { compatible = "test,lcd";
          port { fed: endpoint { remote-endpoint = <&input>; }; }; };
    lvds { compatible = "renesas,r8a7795-lvds";
        ports { #address-cells = <1>; #size-cells = <0>;
            port@0 { reg = <0>;
                     input: endpoint { remote-endpoint = <&fed>; }; };
            port@1 { reg = <1>;
                     out: endpoint { remote-endpoint = <&in>; }; }; }; };
    panel: panel { compatible = "panel-lvds"; power-supply = <&rail>;
        backlight = <&light>;
        port { in: endpoint { remote-endpoint = <&out>; }; }; };
};"""
OURS = f'&panel {{ compatible = "innolux,{MODEL}"; }};'
ENABLE = "&panel { enable-gpios = <&gpio 5 0>; };"
CCFL = "r190e1-l01"
WAS_CCFL = f'&panel {{ compatible = "innolux,{CCFL}"; }};'
TWO_LINKS = '&{/lvds} { compatible = "st,stm32mp25-lvds"; };'
CARD = "&card { vmmc-supply = <&rail>; };"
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


def volts(least, most):
    """A regulator-fixed has no range."""
    return (f"""&rail {{ compatible = "regulator-gpio"; /delete-property/ gpio;
                enable-gpios = <&gpio 1 0>; gpios = <&gpio 10 0>;
                states = <{least} 1>, <{most} 0>; }};""" * (least != most)
            + f"&rail {{ regulator-min-microvolt = <{least}>;"
            f"regulator-max-microvolt = <{most}>; }};")


@pytest.fixture
def board(tmp_path):
    return lambda change="": guest.compile_dts(
        BOARD + change, tmp_path / "board.dtb", kernel.source())


@pytest.fixture(params=[False, True], ids=["source", "overlay"])
def fit(request, board, tmp_path):
    """Gives the tree after --fit, or None, and what was said."""
    def fit_it(change, *words, status=0, model=MODEL):
        dtb = board(change)
        got, source, errors = tools.call_apart(
            "cmo-doctor", dtb, "--fit", model, *words,
            *(["--overlay"] if request.param else []))
        assert got == status, errors
        if not source:
            return None, errors

        apply = owner.with_overlay if request.param else owner.with_source
        after = apply(dtb, source, tmp_path / "after.dtb")
        assert doctor(after)[0] == status
        return Tree(after), source + errors
    return fit_it


def supply(tree):
    return tree.follow(tree.our_panel(), "power-supply")


def pin(tree, node, name):
    return tree.follow(node, name).name, *node.cells(name)[1:]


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
def test_a_new_switch(fit, board, given, expected):
    tree, said = fit("", "--vcc", given)
    new = supply(tree)
    assert pin(tree, new, "gpio") == expected
    assert ("enable-active-high" in new.values) == (not expected[-1])
    assert new.strings("compatible") == ["regulator-fixed"]
    assert new.cells("regulator-min-microvolt") == [5000000]
    assert new.cells("regulator-max-microvolt") == [5000000]
    assert new.cells("off-on-delay-us") == [SHEETS[MODEL].off_ms * 1000]
    assert values(tree.at("/rail")) == values(Tree(board()).at("/rail"))
    assert said.count("/* PINMUX") == said.count("not set up the pads") == 1
    assert "/rail: this was the old panel's supply" in said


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
    assert ("gpio-hog" in said) == (line == 7)


def test_a_second_run_adds_nothing(board, tmp_path):
    words = ["--fit", MODEL, "--vcc", "gpio:7", "--backlight", "spare"]
    dtb = board()
    for n in range(2):
        source = tools.call_apart("cmo-doctor", dtb, *words)[1]
        nodes = len(Tree(dtb).devices())
        dtb = owner.with_source(dtb, source, tmp_path / f"{n}.dtb")
        assert (len(Tree(dtb).devices()) > nodes) == (not n)
        assert doctor(dtb)[0] == 0


@pytest.mark.parametrize("change, line, holder", [
    ("", 3, "/card"), ("", 4, "/touch"), ("", 2, "/light"),
    (CARD, 1, "/rail"), (SHARED["always-on"], 1, "/rail"),
    ("&gpio { hog { gpio-hog; gpios = <8 0>, <9 0>; }; };", 9, "/gpio/hog")])
def test_a_pin_that_another_device_has(fit, change, line, holder):
    tree, said = fit(change, "--vcc", f"gpio:{line}", status=1)
    assert not tree and f"GPIO {line} of /gpio" in said and holder in said
    assert ("disable that node" in said) == (holder != "/rail")


@pytest.mark.parametrize("words, complaint", [
    (["--vcc", "gpio"], "Write CONTROLLER:LINE"),
    (["--vcc", "jumpr"], "write jumper"), (["--vcc", ""], "cannot read"),
    (["--vcc", "NC"], "twice, for line 1 of /gpio and line 0 of /my-gpio"),
    (["--vcc", "gpio:16"], "is '16', must be a number from 0 to 15"),
    (["--vcc", "gpio:-1"], "is '-1'"), (["--vcc", "gpio:14"], "reserved"),
    (["--vcc", "gpio:1:up"], "write CONTROLLER:LINE"),
    (["--vcc", "banks:3"], "write CONTROLLER:BANK:LINE"),
    (["--vcc", "pwm:1"], "/gpio: a GPIO controller with the label gpio"),
    (["--backlight", "gpio"], "no PWM controller 'gpio'"),
    (["--backlight", "pwm:x"], "the channel is 'x'"),
    (["--backlight-enable", "jumper"], "--backlight-enable: cannot read")])
def test_an_option_that_cannot_be_read(fit, words, complaint):
    tree, said = fit("", *words, status=2)
    assert not tree and complaint in said


def test_the_jumper_on_the_panels_own_switch(fit):
    tree, _ = fit("", "--vcc", "Jumper")
    assert supply(tree) is tree.at("/rail")
    assert supply(tree).cells("regulator-max-microvolt") == [5000000]
    assert "off-on-delay-us" in supply(tree).values
    tree, _ = fit("&rail { regulator-boot-on; };", "--vcc", "jumper")
    assert "off-on-delay-us" not in supply(tree).values


def test_the_jumper_keeps_a_switch_of_another_kind_in_use(fit):
    tree, _ = fit('&rail { compatible = "test,pmic"; };', "--vcc", "jumper")
    assert tree.follow(supply(tree), "vin-supply").cells(
        "regulator-max-microvolt") == [3300000]


@shared
def test_the_jumper_leaves_a_shared_rail_alone(fit, board, sharing):
    tree, said = fit(sharing + ENABLE, "--vcc", "jumper")
    assert values(tree.at("/rail")) == values(Tree(board(sharing)).at("/rail"))
    assert supply(tree).cells("regulator-min-microvolt") == [5000000]
    assert pin(tree, tree.our_panel(), "enable-gpios") == ("gpio", 5, 0)
    assert "vin-supply" not in supply(tree).values
    assert "/rail: this regulator keeps its voltage" in said


def test_without_vcc_the_supply_stays(fit):
    tree, said = fit("", status=1)
    assert supply(tree).cells("regulator-max-microvolt") == [3300000]
    fault, = findings(said, "fault")
    assert "--vcc CONTROLLER:LINE" in fault and "--vcc jumper" in fault


@shared
@pytest.mark.parametrize("enable", ["", ENABLE], ids=["", "enable-gpios"])
@pytest.mark.parametrize("least, most", [
    (3300000, 3300000), (5000000, 5000000), (3300000, 5000000)])
def test_nothing_suggests_raising_a_shared_rail(board, sharing, enable, least,
                                                most):
    status, text = doctor(board(OURS + volts(least, most) + sharing + enable))
    named = "card" in sharing
    assert status == (most < 5000000 or named and least < 5000000)
    line, = re.findall("(?im)^.*do not raise.*", text)
    assert "/rail" in line and ("/card" in line) == named
    assert not re.search("give power-supply a|regulator node|declare it", text)


def test_an_own_switch_gets_no_warning(board):
    assert "raise it" not in doctor(board(OURS))[1]
    assert "0 faults, 0 notes" in doctor(board(OURS + volts(3300000, 5000000))
                                         )[1]


@shared
def test_fit_does_not_let_the_driver_raise_a_shared_rail(fit, sharing):
    change = volts(3300000, 5000000) + sharing
    tree, said = fit(change, status=1)
    assert not tree and "Do not raise it" in said
    tree, _ = fit(change, "--vcc", "jumper")
    assert supply(tree).name == "regulator-cmo-vcc"


@pytest.mark.parametrize("flag", ["boot-on", "always-on"])
def test_a_delay_on_a_rail_that_is_on_at_boot(board, flag):
    change = OURS + "&rail { off-on-delay-us = <600000>; };"
    assert "holds up" not in doctor(board(change))[1]
    assert "holds up its probe" in doctor(board(
        change + f"&rail {{ regulator-{flag}; }};"))[1]


def backlight(tree):
    return tree.follow(tree.our_panel(), "backlight")


def test_the_boards_own_backlight_stays(fit, board):
    tree, _ = fit("", "--vcc", "jumper")
    assert backlight(tree).cells("brightness-levels") == [0, 4, 8]


def test_a_backlight_on_another_pwm(fit):
    tree, _ = fit("", "--vcc", "jumper", "--backlight", "spare:1",
                  "--backlight-enable", "gpio:2:low")
    assert pin(tree, backlight(tree), "pwms") == ("spare-pwm", 1, 100000)
    assert pin(tree, backlight(tree), "enable-gpios") == ("gpio", 2, 1)
    assert backlight(tree).cells("brightness-levels") == [0, 255]
    assert tree.at("/spare-pwm").enabled and not tree.at("/light").enabled


def test_a_backlight_on_the_same_pwm_keeps_its_wiring(fit):
    tree, _ = fit("", "--vcc", "jumper", "--backlight", "pwm")
    assert backlight(tree) is tree.at("/light")
    assert pin(tree, backlight(tree), "enable-gpios") == ("gpio", 2, 0)


LAMPS = """/ {
    bus { status = "disabled"; expander: expander { gpio-controller;
                                                   #gpio-cells = <2>; }; };
    mains: mains { compatible = "regulator-fixed"; regulator-name = "mains";
                   status = "disable"; };
    v12: v12 { compatible = "regulator-fixed"; regulator-name = "v12";
               vin-supply = <&mains>;
               gpio = <&expander 0 0>; enable-active-high; }; };
    &light { power-supply = <&v12>; };"""
OFF = '&light { status = "disabled"; };'
UNNAMED = "&panel { /delete-property/ backlight; };"
ASLEEP = LAMPS + OFF + UNNAMED
NO_PWM = "&light { /delete-property/ pwms; };"
SWITCHED = NO_PWM + """&light { compatible = "gpio-backlight"; default-on;
    /delete-property/ enable-gpios; gpios = <&gpio 2 0>; };"""
BY_PWM, BY_PIN = ["--backlight", "pwm"], ["--backlight-enable", "gpio:2"]


@pytest.mark.parametrize("change, words, period", [
    (ASLEEP, BY_PWM, 50000), (ASLEEP, BY_PIN, 50000),
    (ASLEEP + "&light { /delete-property/ default-brightness-level; };",
     BY_PWM, 50000),
    (LAMPS + OFF + NO_PWM, BY_PWM, 100000),
    (LAMPS + SWITCHED, BY_PWM, 100000),
    (ASLEEP + NO_PWM, BY_PWM + BY_PIN, 100000)],
    ids=["pwm", "pin", "no-default", "no-pwms", "switched", "no-pwms-by-pin"])
def test_the_boards_backlight_is_taken_with_all_its_parts(fit, change, words,
                                                          period):
    tree, said = fit(change, "--vcc", "jumper", *words)
    light = backlight(tree)
    assert light is tree.at("/light") and "any more" not in said
    assert pin(tree, light, "pwms") == ("pwm", 0, period, 0)
    assert pin(tree, light, "enable-gpios") == ("gpio", 2, 0)
    assert light.cells("brightness-levels") == [0, 4, 8]
    assert all(tree.at(path).enabled
               for path in ("/light", "/v12", "/mains", "/bus/expander"))


@pytest.mark.parametrize("change, words, reason", [
    ("", ["--vcc", "gpio:2"], "/regulator-cmo-vcc already does"),
    ("&card { cd-gpios = <&gpio 2 0>; };", [], "/card already does"),
    ('&v12 { status = "disabled"; gpio = <&gpio 3 0>; };', [],
     "/card already does"),
    ('&mains { status = "reserved"; };', [], '"reserved"')],
    ids=["vcc", "device", "supply", "reserved"])
def test_a_disabled_backlight_that_cannot_serve(fit, change, words, reason):
    tree, said = fit(ASLEEP + change, "--vcc", "jumper", *BY_PWM, *words)
    assert backlight(tree).name == "backlight-cmo"
    assert not tree.at("/light").enabled and not tree.at("/mains").enabled
    assert re.search(f"note: /light: .*a new backlight.*{reason}", said)
    assert re.search("note: /light: nothing turns on .*/v12", said)


def test_two_disabled_backlights_on_one_pwm(fit):
    twins = ASLEEP + """/ { twin { compatible = "pwm-backlight";
        pwms = <&pwm 0 50000 0>; status = "disabled"; }; };"""
    tree, said = fit(twins, "--vcc", "jumper", *BY_PWM)
    assert backlight(tree).name == "backlight-cmo" and "suit both" in said
    tree, _ = fit(twins, "--vcc", "jumper", *BY_PWM, *BY_PIN)
    assert backlight(tree).name == "light"


@pytest.mark.parametrize("change, options", [
    ("&light { pwms = <&pwm 1 50000 0>; };", "--backlight pwm:1"),
    (SWITCHED + "&light { gpios = <&banks 1 2 1>; };",
     "--backlight-enable banks:1:2:low")], ids=["pwm", "pin"])
def test_a_panel_without_a_backlight_is_told_the_boards(fit, change, options):
    change = ASLEEP + change + """/ { leds { compatible = "led-backlight";
                                             status = "disabled"; }; };"""
    tree, said = fit(change, "--vcc", "jumper")
    assert "backlight" not in tree.our_panel().values
    assert re.search(f"names no backlight.*disabled backlight /light: "
                     f"{options} takes it.*/leds: no option", said)
    tree, _ = fit(change, "--vcc", "jumper", *options.split())
    assert backlight(tree).name == "light" and backlight(tree).enabled


@pytest.mark.parametrize("change, words, idle", [
    (LAMPS, ["--backlight", "spare"], ["/v12", "GPIO 2 of /gpio"]),
    (LAMPS, ["--backlight", "spare", *BY_PIN], ["/v12"]),
    (LAMPS + "&v12 { regulator-always-on; };", ["--backlight", "spare"],
     ["GPIO 2 of /gpio"]),
    (LAMPS, ["--backlight-enable", "gpio:8"], ["GPIO 2 of /gpio"]),
    (LAMPS, BY_PWM, [])], ids=["both", "supply", "always-on", "pin", "none"])
def test_what_nothing_turns_on_any_more(fit, change, words, idle):
    _, said = fit(change, "--vcc", "jumper", *words)
    assert re.findall("note: /light: nothing turns on .*which is (.*?):",
                      said) == idle


@pytest.mark.parametrize("change, lack", [
    (OFF + NO_PWM, "has no pwms"),
    ("&light { /delete-property/ default-brightness-level; };",
     "no default-brightness-level")], ids=["pwms", "default"])
def test_a_backlight_that_cannot_probe(fit, change, lack):
    fault, = findings(fit(change, "--vcc", "jumper", status=1)[1], "fault")
    assert fault.startswith("/light: ") and lack in fault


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
        fault, = findings(said, "fault")
        assert not tree and fault.startswith(culprit + ": ")
    else:
        assert tree.at("/router").enabled and tree.at("/mcu/gpio").enabled


def test_an_interrupt_parent_in_interrupts_extended(fit):
    tree, _ = fit(ROUTED % ("disabled", "okay") + """
        &{/mcu} { /delete-property/ interrupt-parent; };
        &mcu { interrupts-extended = <&router>; };""", "--vcc", "mcu:1")
    assert tree.at("/router").enabled


def test_the_doctor_sees_a_reserved_interrupt_parent(board):
    assert re.search('note: /mcu/gpio: .*/router has the status "reserved"',
                     doctor(board(OURS + ROUTED % ("reserved", "okay")
                                  + "&rail { gpio = <&mcu 1 0>; };"))[1])


def test_a_state_without_a_name_stays_and_is_noted(fit):
    _, said = fit("&panel { pinctrl-0 = <&lcd_pins>; };", "--vcc", "jumper")
    assert re.search("note: /panel: .*pinctrl-names", said)


@pytest.mark.parametrize("change, option, line", [
    ("&rail { /delete-property/ enable-active-high; };", "--vcc", 1),
    ("&panel { enable-gpios = <&gpio 5 1>; };", "--vcc", 5),
    ("&light { enable-gpios = <&gpio 2 1>; };", "--backlight-enable", 2)])
def test_a_pin_that_was_active_low(fit, change, option, line):
    def warns(change, pin):
        return "add :low" in fit(change, "--vcc", "jumper", option, pin)[1]

    assert warns(change, f"gpio:{line}")
    assert not warns(change, f"gpio:{line}:low")
    assert not warns(change, "gpio:8") and not warns("", f"gpio:{line}")


def test_a_backlight_that_is_only_switched(fit):
    tree, _ = fit('&light { compatible = "led-backlight"; };', "--vcc",
                  "jumper", "--backlight-enable", "gpio:8")
    assert backlight(tree).strings("compatible") == ["gpio-backlight"]
    assert pin(tree, backlight(tree), "gpios") == ("gpio", 8, 0)


def test_a_pwm_or_pin_that_is_taken(fit):
    for change, words, complaint in (
            ("&card { backlight = <&light>; };", ["--backlight", "pwm"],
             "already does"),
            ("", ["--backlight-enable", "gpio:7:low"], "name the same pin")):
        tree, said = fit(change, "--vcc", "gpio:7", *words, status=1)
        assert not tree and complaint in said


def levels(text, flags=0):
    return (f"&light {{ pwms = <&pwm 0 50000 {flags}>; "
            f"brightness-levels = <{text}>; }};")


@pytest.mark.parametrize("words", [
    [], ["--backlight", "pwm"], ["--backlight-enable", "gpio:8"]])
@pytest.mark.parametrize("change, model, expected, doubt", [
    (levels("0 2 8"), MODEL, [0, 2, 8], False),
    (levels("8 6 0"), MODEL, [8, 6, 0], True),
    (levels("0 2 8", 1), MODEL, [0, 2, 8], True),
    (levels("1 2 8"), CCFL, [8, 7, 1], False),
    (levels("8 6 0"), CCFL, [0, 2, 8], True),
    ("&light { /delete-property/ brightness-levels; };", CCFL, [255, 0],
     False),
    (WAS_CCFL + levels("8 6 0"), CCFL, [8, 6, 0], False),
    (WAS_CCFL + levels("8 6 0"), MODEL, [0, 2, 8], False),
    (WAS_CCFL + levels("0 2 8"), MODEL, [0, 2, 8], True)])
def test_the_direction_of_the_boards_backlight(fit, words, change, model,
                                               expected, doubt):
    tree, said = fit(TWO_LINKS + change, "--vcc", "jumper", *words,
                     model=model)
    assert backlight(tree) is tree.at("/light")
    assert backlight(tree).cells("brightness-levels") == expected
    assert ("in doubt" in said) == doubt
    assert ("scale a 3.3 V PWM down to 3 V" in said) == (model == CCFL)


@pytest.mark.parametrize("model, status", [(CCFL, 1), ("m190e5-p01", 0)])
def test_24_volts_for_the_lamps(fit, model, status):
    tree, said = fit(TWO_LINKS + LAMPS + """&mains { status = "okay"; };
        &v12 { regulator-min-microvolt = <24000000>;
               regulator-max-microvolt = <24000000>; };""", "--vcc", "jumper",
                     model=model, status=status)
    assert (not tree) == ("takes 10.8 to 13.2 V" in said) == bool(status)


@pytest.mark.parametrize("inverted", [0, 1])
def test_an_inverted_pwm_that_nothing_switches(fit, inverted):
    _, said = fit(levels("0 4 8", inverted) + """
        / { v12: v12 { compatible = "regulator-fixed";
                       regulator-name = "v12"; }; };
        &light { power-supply = <&v12>; /delete-property/ enable-gpios; };
    """, "--vcc", "jumper")
    assert ("full brightness while it is off" in said) == inverted
    assert ("power sequence" in said.splitlines()[-2]) == inverted


@pytest.mark.parametrize("change, asks", [
    ("", True), ("&lamps { gpio = <&gpio 9 0>; };", False),
    ("&lamps { gpio = <&gpio 9 0>; regulator-always-on; };", True),
    ("&lamps { gpio = <&gpio 9 0>; }; &card { vmmc-supply = <&lamps>; };",
     True),
    ("&light { enable-gpio = <&gpio 2 0>; };", False)],
    ids=["no-switch", "switch", "always-on", "shared", "pin"])
def test_something_must_switch_the_lamps(fit, change, asks):
    _, said = fit(TWO_LINKS + """
        / { lamps: lamps { compatible = "regulator-fixed";
                           regulator-name = "lamps"; }; };
        &light { power-supply = <&lamps>; /delete-property/ enable-gpios; };
    """ + change, "--vcc", "jumper", "--backlight", "pwm", model=CCFL)
    assert ("name it with --backlight-enable" in said) == asks


@pytest.mark.parametrize("compatible, pins, marked", [
    ("fsl,imx27-pwm", "", True), ("fsl,imx27-pwm", "pinctrl-0 = <0>;", False),
    ("ti,am3352-ehrpwm", "pinctrl-0 = <0>;", True)])
def test_the_pad_of_a_pwm(fit, compatible, pins, marked):
    _, said = fit(f'&spare {{ compatible = "{compatible}"; {pins} }};',
                  "--vcc", "jumper", "--backlight", "spare")
    assert ("/* PINMUX" in said) == marked


@pytest.mark.parametrize("words, status, last", [
    (["--vcc", "jumper"], 0, "The source was written."),
    ([], 1, "The source was written, but fix each fault"),
    (["--vcc", "gpio:3"], 1, "No source was written.")])
def test_the_last_line_says_whether_there_is_source(fit, words, status, last):
    tree, said = fit("", *words, status=status)
    assert said.splitlines()[-1].startswith(last)
    assert bool(tree) == last.startswith("The")
