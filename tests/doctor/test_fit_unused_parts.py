# SPDX-License-Identifier: GPL-2.0-only
"""Which of a board's parts --fit takes, and which it leaves to others."""

import re

import pytest

from harness.dt.carrier import (ASLEEP, BY_PIN, BY_PWM, CARD, ENABLE, LAMPS,
                                NO_PWM, OFF, OURS, SOUND, SWITCHED, UNNAMED,
                                backlight, pin, supply, volts)
from harness.dt.tree import Tree
from harness.findings import faults, notes, summary
from harness.fit import losses
from harness.tools import doctor

UNUSED = "&panel { /delete-property/ power-supply; };"
JUMPER = ["--vcc", "jumper"]
STUB = """/ { stub: display { status = "disabled"; %s }; };"""
NAMES_RAIL = "power-supply = <&rail>;"
FED = """/ { main: main { compatible = "regulator-fixed"; regulator-name = "m";
    gpio = <&gpio 11 0>; enable-active-high; }; };
    &rail { vin-supply = <&main>; };"""


def second_panel(status):
    return f"""/ {{
        rgb {{ status = "{status}";
               port {{ rgb: endpoint {{ remote-endpoint = <&glass>; }}; }}; }};
        second {{ compatible = "simple-panel"; {NAMES_RAIL}
            backlight = <&light>;
            port {{ glass: endpoint {{ remote-endpoint = <&rgb>; }}; }}; }};
    }};"""


def switches(tree):
    """The lines that our panel's supply turns on."""
    return {line for (_, line), _
            in losses.turned_on(tree, supply(tree), losses.OURS)}


@pytest.mark.parametrize("change", [
    "", STUB % NAMES_RAIL, '&rail { status = "disabled"; };'],
    ids=["unused", "stub", "disabled"])
@pytest.mark.parametrize("level", ["high", "low"])
def test_the_pin_of_a_switch_that_feeds_nothing(fit, change, level):
    tree, said = fit(UNUSED + FED + change, "--vcc", f"gpio:1:{level}")
    assert (supply(tree).name == "rail") == (level == "high")
    assert ("enable-active-high" in supply(tree).values) == (level == "high")
    assert switches(tree) == {1, 11} and "PINMUX" not in said
    assert tree.follow(supply(tree), "pinctrl-0").name == "lcd"
    assert supply(tree).cells("regulator-max-microvolt") == [5000000]


@pytest.mark.parametrize("change, advice", [
    (CARD, ""), (CARD + '&card { status = "disabled"; };', ""),
    ("/ { touchpanel { status = \"disabled\"; vdd-supply = <&rail>; }; };",
     ""),
    (second_panel("okay"), ""),
    (CARD + "&rail { regulator-always-on; };", ""),
    (FED + "&main { gpio = <&gpio 1 0>; }; &rail { /delete-property/ "
     "vin-supply; }; &card { vmmc-supply = <&main>; };", ""),
    ("&rail { regulator-always-on; };", "regulator-always-on"),
    (volts(12000000, 12000000), "5 V")],
    ids=["card", "idle-card", "touch", "panel", "shared-always-on", "same-pin",
         "always-on", "12-volts"])
def test_the_pin_of_a_switch_that_is_not_free(fit, change, advice):
    tree, said = fit(UNUSED + change, "--vcc", "gpio:1", status=1)
    fault, = faults(said, "pin-taken: GPIO 1")
    assert not tree and "".join(re.findall(
        "regulator-always-on|5 V|disable", fault.text)[:1]) == advice


def test_a_disabled_switch_that_cannot_serve(fit):
    tree, said = fit(UNUSED + FED + """&rail { status = "disabled"; };
        &main { status = "reserved"; };""", "--vcc", "gpio:1")
    assert supply(tree).name == "regulator-cmo-vcc"
    assert notes(said, "part-not-taken: /rail:, reserved")


def test_the_old_supply_is_named_when_a_spare_one_takes_over(fit):
    _, said = fit(FED + "&rail { /delete-property/ vin-supply; };", "--vcc",
                  "gpio:11")
    assert notes(said, "old-supply: /rail:")


def test_the_jumper_takes_what_the_stub_names(fit):
    tree, said = fit(UNUSED + STUB % (NAMES_RAIL + """
        enable-gpios = <&gpio 5 0>; pinctrl-names = "default";
        pinctrl-0 = <&lcd_pins>;"""), *JUMPER)
    assert supply(tree).name == "rail"
    assert notes(said, "board-switch: /display:")
    assert notes(said, "board-switch: GPIO 5")
    assert pin(tree, tree.our_panel(), "enable-gpios") == ("gpio", 5, 0)
    assert tree.follow(tree.our_panel(), "pinctrl-0").name == "lcd"
    assert "dark" not in summary(said) and not tree.at("/display").enabled


@pytest.mark.parametrize("change", [
    "", (STUB % NAMES_RAIL).replace("display", "panel-dsi"),
    STUB % NAMES_RAIL + (STUB % NAMES_RAIL).replace("stub: display", "panel2"),
    STUB % (NAMES_RAIL + "enable-gpios = <&gpio 3 0>;")],
    ids=["no-stub", "dsi-stub", "two-stubs", "taken-pin"])
def test_the_jumper_does_not_guess(fit, change):
    change += UNUSED + FED + """&rail { /delete-property/ vin-supply; };
        &main { /delete-property/ enable-active-high; gpio = <&gpio 11 1>; };
    """
    tree, said = fit(change, *JUMPER)
    assert switches(tree) == set() and "stays dark if" in summary(said)
    offers = [(note.path[1:], re.search(r"--vcc \S+", note.text)[0])
              for note in notes(said, "unused-switch")]
    assert [name for name, _ in offers] == ["rail", "main"]
    for name, option in offers:
        assert supply(fit(change, *option.split())[0]).name == name


@pytest.mark.parametrize("sharing", [
    CARD, CARD + '&card { status = "disabled"; };', second_panel("okay")],
    ids=["card", "idle-card", "panel"])
def test_the_jumper_still_turns_a_shared_switch_on(fit, sharing):
    tree, _ = fit(sharing, *JUMPER)
    assert switches(tree) == {1}
    assert tree.at("/rail").cells("regulator-max-microvolt") == [3300000]
    assert notes(fit(sharing + ENABLE, *JUMPER)[1], "left-off: /rail:")


def test_a_panel_whose_output_is_disabled_is_no_user(fit):
    for words in BY_PWM, ["--backlight-enable", "gpio:6"]:
        tree, said = fit(second_panel("disabled"), *JUMPER, *words)
        assert (supply(tree).name, backlight(tree).name) == ("rail", "light")
        assert "0 faults" in said and "/second" not in said


def test_the_pin_of_an_unused_switch_for_the_lamps(fit):
    tree, _ = fit(FED + OFF + "&rail { /delete-property/ vin-supply; };",
                  *JUMPER, *BY_PWM, "--backlight-enable", "gpio:11")
    assert backlight(tree).name == "light"
    assert tree.follow(backlight(tree), "power-supply").name == "main"


def twin(body):
    return f"""/ {{ twin: twin {{ compatible = "pwm-backlight";
        status = "disabled"; {body} }}; }};"""


ON_PWM, ON_PIN = "pwms = <&pwm 0 50000 0>;", "enable-gpios = <&gpio 8 0>;"
PIN_8 = ["--backlight-enable", "gpio:8"]


@pytest.mark.parametrize("change, words, chosen", [
    (NO_PWM + twin(ON_PWM), BY_PWM, "twin"),
    (OFF + twin(ON_PWM) + '&twin { status = "okay"; };', BY_PWM, "twin"),
    (OFF + twin(ON_PWM + ON_PIN), BY_PWM + PIN_8, "light"),
    (OFF + UNNAMED + twin(ON_PWM + ON_PIN), BY_PWM + PIN_8, "twin"),
    (OFF + UNNAMED + twin(ON_PWM)
     + twin(ON_PWM + ON_PIN).replace("twin", "third"),
     BY_PWM + PIN_8, "third"),
    (OFF + UNNAMED + NO_PWM, BY_PIN, "backlight-cmo"),
    (OFF + UNNAMED + SWITCHED, BY_PIN, "light"),
    (OFF + UNNAMED
     + twin(ON_PWM + ON_PIN).replace("twin {", "backlight-cmo {"),
     BY_PWM + PIN_8, "light")],
    ids=["pwm-first", "then-enabled", "then-own", "then-pin", "after-a-tie",
         "lacks-its-pwm", "needs-no-pwm", "retired"])
def test_which_backlight_the_options_mean(fit, change, words, chosen):
    assert backlight(fit(change, *JUMPER, *words)[0]).name == chosen


def test_a_backlight_in_use_keeps_its_pin(fit):
    assert not fit("", "--vcc", "gpio:2", *BY_PWM, status=1)[0]
    assert backlight(fit(SWITCHED, "--vcc", "gpio:2", *BY_PWM)[0]
                     ).name == "backlight-cmo"


def test_a_new_pin_frees_a_backlight_whose_own_is_taken(fit):
    tree, _ = fit(ASLEEP + "&card { cd-gpios = <&gpio 2 0>; };", *JUMPER,
                  *BY_PWM, *PIN_8)
    assert backlight(tree).name == "light"


def test_a_backlight_may_have_the_pin_of_the_one_that_it_replaces(fit):
    tree, _ = fit(twin("pwms = <&spare 0 50000>; enable-gpios = <&gpio 2 0>;"),
                  *JUMPER, "--backlight", "spare")
    assert backlight(tree).name == "twin"


def test_what_is_left_of_a_gpio_backlight(fit):
    tree, said = fit(SWITCHED, *JUMPER, *BY_PWM)
    assert not any(backlight(tree).cells("gpios"))
    assert ("default-on" in backlight(tree).values) == ("/plugin/" in said)


@pytest.mark.parametrize("steps, level", [(1, 2), (4, 8)])
def test_a_missing_default_level_becomes_the_highest(fit, steps, level):
    tree, _ = fit(ASLEEP + f"""&light {{ num-interpolated-steps = <{steps}>;
        /delete-property/ default-brightness-level; }};""", *JUMPER, *BY_PWM)
    assert backlight(tree).cells("default-brightness-level") == [level]


@pytest.mark.parametrize("change, marked", [(OFF, True), ("", False)])
def test_the_pwm_of_a_disabled_backlight_may_lack_its_pad(fit, change, marked):
    assert bool(notes(fit(change, *JUMPER, *BY_PWM)[1], "pad-setup")) == marked


def test_no_option_is_advised_for_a_backlight_whose_pin_is_taken(fit):
    _, said = fit(ASLEEP + "&card { cd-gpios = <&gpio 2 0>; };", *JUMPER)
    note, = notes(said, "unused-backlight: /light:, /card")
    assert "--backlight" not in note.text


@pytest.mark.parametrize("change, words, gloomy", [
    ("", ["--backlight", "spare", *BY_PIN], False),
    (ASLEEP + '&mains { status = "reserved"; }; '
     "&light { /delete-property/ power-supply; vin-supply = <&mains>; };",
     BY_PIN, True)], ids=["moved", "lost"])
def test_a_pwm_that_nothing_runs_any_more(fit, change, words, gloomy):
    _, said = fit(change, *JUMPER, *words)
    assert notes(said, "left-off: /pwm")
    assert ("dark" in summary(said)) == gloomy


def fan(controller, status="okay"):
    return f"""&spare {{ compatible = "{controller}"; status = "okay";
        pinctrl-names = "default"; pinctrl-0 = <&fan_pins>; }};
        &{{/pins}} {{ fan_pins: fan {{ }}; }};
        / {{ fan {{ pwms = <&spare 1 700000>; status = "{status}"; }}; }};"""


@pytest.mark.parametrize("change, period", [
    (fan("ti,am3352-ehrpwm"), 700000), (fan("fsl,imx7ulp-pwm"), 700000),
    (fan("nxp,pca9685-pwm"), 700000), (fan("test,pwm"), 100000),
    (fan("ti,am3352-ehrpwm", "disabled"), 100000),
    (fan("nxp,pca9685-pwm", "disabled"), 1000000),
    (fan("ti,am3352-ehrpwm", "disabled")
     + "&light { pwms = <&spare 1 40000>; };", 100000)],
    ids=["ehrpwm", "tpm", "pca9685", "other", "idle", "slow", "old-backlight"])
def test_the_period_of_a_new_backlight(fit, change, period):
    tree, _ = fit(change, *JUMPER, "--backlight", "spare")
    assert backlight(tree).cells("pwms")[1:] == [0, period]


@pytest.mark.parametrize("change, period, dark", [
    (fan("ti,am3352-ehrpwm"), 700000, False),
    (fan("ti,am3352-ehrpwm"), 100000, True),
    (fan("nxp,pca9685-pwm", "disabled"), 800000, False),
    (fan("nxp,pca9685-pwm"), 800000, True)])
def test_a_period_that_the_pwm_cannot_have(carrier, change, period, dark):
    text = doctor(carrier(SOUND + change
                          + f"&light {{ pwms = <&spare 0 {period}>; }};"))[1]
    assert bool(notes(text, f"pwm-period: {period}")) == dark
    assert ("dark" in summary(text)) == dark


@pytest.mark.parametrize("change, said, lost", [
    ("", "", []), (UNUSED, "", ["1"]), (UNUSED, "note: /rail: gone", []),
    ('&v12 { status = "disabled"; };', "", ["0"]),
    ("&light { pwms = <&pwm 1 50000 0>; };", "", ["0"])],
    ids=["same", "switch", "named", "lamps", "pwm"])
def test_the_check_for_losses_can_fail(carrier, change, said, lost):
    lamps = LAMPS + '&{/bus} { status = "okay"; };'
    before, after = (Tree(carrier(lamps + more))
                     for more in ("", OURS + change))
    assert re.findall(r"(\d+)\)", "".join(losses.of(before, after, said))
                      ) == lost
