# SPDX-License-Identifier: GPL-2.0-only
"""--backlight and --backlight-enable, on the made-up carrier."""

import pytest

from harness.dt.carrier import (ASLEEP, BY_PIN, BY_PWM, CCFL, LAMPS, MODEL,
                                NO_PWM, OFF, SWITCHED, TWO_LINKS, WAS_CCFL,
                                backlight, pin)
from harness.findings import faults, notes, summary


def test_the_boards_own_backlight_stays(fit, carrier):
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
    assert light is tree.at("/light") and not notes(said, "left-off")
    assert pin(tree, light, "pwms") == ("pwm", 0, period, 0)
    assert pin(tree, light, "enable-gpios") == ("gpio", 2, 0)
    assert light.cells("brightness-levels") == [0, 4, 8]
    assert all(tree.at(path).enabled
               for path in ("/light", "/v12", "/mains", "/bus/expander"))


@pytest.mark.parametrize("change, words, reason", [
    ("", ["--vcc", "gpio:2"], "/regulator-cmo-vcc"),
    ("&card { cd-gpios = <&gpio 2 0>; };", [], "/card"),
    ('&v12 { status = "disabled"; gpio = <&gpio 3 0>; };', [],
     "/card"),
    ('&mains { status = "reserved"; };', [], '"reserved"')],
    ids=["vcc", "device", "supply", "reserved"])
def test_a_disabled_backlight_that_cannot_serve(fit, change, words, reason):
    tree, said = fit(ASLEEP + change, "--vcc", "jumper", *BY_PWM, *words)
    assert backlight(tree).name == "backlight-cmo"
    assert not tree.at("/light").enabled and not tree.at("/mains").enabled
    assert notes(said, f"part-not-taken: /light:, {reason}")
    assert notes(said, "left-off: /light:, /v12")


def test_two_disabled_backlights_on_one_pwm(fit):
    twins = ASLEEP + """/ { twin { compatible = "pwm-backlight";
        pwms = <&pwm 0 50000 0>; status = "disabled"; }; };"""
    tree, said = fit(twins, "--vcc", "jumper", *BY_PWM)
    assert backlight(tree).name == "backlight-cmo"
    assert notes(said, "part-not-taken: /light:, /twin")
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
    assert notes(said, "no-backlight")
    assert notes(said, f"unused-backlight: /light:, {options}")
    assert "--" not in notes(said, "unused-backlight: /leds:")[0].text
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
    assert [part for part in ("/v12", "GPIO 2 of /gpio")
            if notes(said, f"left-off: /light:, {part}")] == idle


@pytest.mark.parametrize("change, lack", [
    (OFF + NO_PWM, "missing-property: /light:, pwms"),
    ("&light { /delete-property/ default-brightness-level; };",
     "bad-value: /light:, default-brightness-level")],
    ids=["pwms", "default"])
def test_a_backlight_that_cannot_probe(fit, change, lack):
    _, said = fit(change, "--vcc", "jumper", status=1)
    assert len(faults(said)) == len(faults(said, lack)) == 1


def test_a_backlight_that_is_only_switched(fit):
    tree, _ = fit('&light { compatible = "led-backlight"; };', "--vcc",
                  "jumper", "--backlight-enable", "gpio:8")
    assert backlight(tree).strings("compatible") == ["gpio-backlight"]
    assert pin(tree, backlight(tree), "gpios") == ("gpio", 8, 0)


def test_a_pwm_or_pin_that_is_taken(fit):
    for change, words, complaint in (
            ("&card { backlight = <&light>; };", ["--backlight", "pwm"],
             "pin-taken: PWM 0"),
            ("", ["--backlight-enable", "gpio:7:low"], "pin-taken: GPIO 7")):
        tree, said = fit(change, "--vcc", "gpio:7", *words, status=1)
        assert not tree and faults(said, complaint)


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
    assert bool(notes(said, "dimming-direction")) == doubt
    assert bool(notes(said, "dimming-filter: 3.3 V")) == (model == CCFL)


@pytest.mark.parametrize("model, status", [(CCFL, 1), ("m190e5-p01", 0)])
def test_24_volts_for_the_lamps(fit, model, status):
    tree, said = fit(TWO_LINKS + LAMPS + """&mains { status = "okay"; };
        &v12 { regulator-min-microvolt = <24000000>;
               regulator-max-microvolt = <24000000>; };""", "--vcc", "jumper",
                     model=model, status=status)
    assert (not tree) == len(faults(said, "inverter-voltage: 24")) == status


@pytest.mark.parametrize("inverted", [0, 1])
def test_an_inverted_pwm_that_nothing_switches(fit, inverted):
    _, said = fit(levels("0 4 8", inverted) + """
        / { v12: v12 { compatible = "regulator-fixed";
                       regulator-name = "v12"; }; };
        &light { power-supply = <&v12>; /delete-property/ enable-gpios; };
    """, "--vcc", "jumper")
    assert len(notes(said, "backlight-no-switch")) == inverted
    assert ("power sequence" in summary(said)) == inverted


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
    assert bool(notes(said, "backlight-no-switch: --backlight-enable")) == asks


@pytest.mark.parametrize("compatible, pins, marked", [
    ("fsl,imx27-pwm", "", True), ("fsl,imx27-pwm", "pinctrl-0 = <0>;", False),
    ("ti,am3352-ehrpwm", "pinctrl-0 = <0>;", True)])
def test_the_pad_of_a_pwm(fit, compatible, pins, marked):
    _, said = fit(f'&spare {{ compatible = "{compatible}"; {pins} }};',
                  "--vcc", "jumper", "--backlight", "spare")
    assert ("/* PINMUX" in said) == bool(notes(said, "pad-setup")) == marked
