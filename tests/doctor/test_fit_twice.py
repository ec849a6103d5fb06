# SPDX-License-Identifier: GPL-2.0-only
"""Two runs of --fit, with other models, pins, polarities and backlights."""

import random
from typing import NamedTuple

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import pads
from harness.dt.changes import with_overlay, with_source
from harness.dt.tree import Tree
from harness.findings import faults, notes
from harness.fit import checks
from harness.kernels import guest, kernel
from harness.system import Failure

CCFL = "r190e1-l01"
PAIRS = 12
# The old panel has line 0 as its switch, and its backlight has line 1 and
# pwm1. The pin controller makes line 2 a GPIO, and lines 3 and 4 are free.
LINES = range(5)
BOARD = """/dts-v1/;
/ { compatible = "fsl,imx8mp"; #address-cells = <1>; #size-cells = <0>;
    iomuxc: pinctrl@0 { compatible = "fsl,imx8mp-iomuxc"; reg = <0>;
        pinctrl-names = "default"; pinctrl-0 = <&hog>;
        switch: switchgrp { fsl,pins = <0x14 0x274 0 0 0 0>; };
        lamp: lampgrp { fsl,pins = <0x18 0x278 0 0 0 0>; };
        hog: hoggrp { fsl,pins = <0x1c 0x27c 0 0 0 0>; }; };
    gpio1: gpio { gpio-controller; #gpio-cells = <2>;
                  gpio-ranges = <&iomuxc 0 5 30>; };
    gpio2: gpio3: gpio4: gpio5: other-banks { };
    pwm1: pwm1 { compatible = "fsl,imx27-pwm"; #pwm-cells = <3>; };
    pwm2: pwm2 { compatible = "fsl,imx27-pwm"; #pwm-cells = <3>;
                 status = "disabled"; };
    pwm3: pwm3 { compatible = "fsl,imx27-pwm"; #pwm-cells = <3>;
                 status = "disabled"; };
    rail: rail { compatible = "regulator-fixed"; regulator-name = "lcd";
        regulator-min-microvolt = <3300000>;
        regulator-max-microvolt = <3300000>; };
    light: light { compatible = "pwm-backlight"; pwms = <&pwm1 0 50000 0>;
        enable-gpios = <&gpio1 1 0>; brightness-levels = <0 4 16>;
        default-brightness-level = <1>;
        pinctrl-names = "default"; pinctrl-0 = <&lamp>; };
    lcd { compatible = "test,lcd";
          port { fed: endpoint { remote-endpoint = <&input>; }; }; };
    lvds { compatible = "st,stm32mp25-lvds";
        ports { #address-cells = <1>; #size-cells = <0>;
            port@0 { reg = <0>;
                     input: endpoint { remote-endpoint = <&fed>; }; };
            port@1 { reg = <1>;
                     out: endpoint { remote-endpoint = <&in>; }; };
            port@2 { reg = <2>; second: endpoint { }; }; }; };
    panel: panel { compatible = "panel-lvds"; power-supply = <&rail>;
        backlight = <&light>;
        port { in: endpoint { remote-endpoint = <&out>; }; }; };
};"""
STATE = 'pinctrl-names = "default"; pinctrl-0 = <&switch>;'
SWITCHES = {
    "regulator": "&rail { gpio = <&gpio1 0 0>; enable-active-high; %s };"
                 % STATE,
    "enable-pin": "&panel { enable-gpios = <&gpio1 0 0>; %s };" % STATE}


class Choice(NamedTuple):
    model: str
    vcc: tuple[int, bool] | None  # the line, and whether low means on
    pwm: str = ""
    enable: tuple[int, bool] | None = None

    def words(self):
        def pin(line, low):
            return f"gpio1:{line}:{'low' if low else 'high'}"

        words = ["--fit", self.model,
                 "--vcc", pin(*self.vcc) if self.vcc else "jumper"]
        if self.pwm:
            words += ["--backlight", self.pwm]
        if self.enable:
            words += ["--backlight-enable", pin(*self.enable)]
        return words


def random_choice(chance):
    vcc, enable = ((line, chance.random() < 0.5)
                   for line in chance.sample(LINES, 2))
    return Choice(chance.choice([*SHEETS, CCFL, CCFL]),
                  chance.choice([vcc] * 5 + [None]),
                  chance.choice(["", "pwm1", "pwm2", "pwm3"]),
                  chance.choice([enable, enable, None]))


def source_for(dtb, choice, *words, quick=False):
    return tools.call_apart("cmo-doctor", dtb, *choice.words(), *words,
                            quick=quick)[1]


def vcc_of(tree):
    """The line and the level, as Linux takes them."""
    regulator = tree.follow(tree.our_panel(), "power-supply")
    return (regulator.cells("gpio")[1],
            "enable-active-high" not in regulator.values)


def expect(dtb, choice):
    """That the tree has all that was asked for."""
    tree = Tree(dtb)
    panel = tree.our_panel()
    light = tree.follow(panel, "backlight")
    levels = light.cells("brightness-levels")
    assert panel.strings("compatible") == [SHEETS[choice.model].compatible]
    assert len(tree.remotes(panel)) == SHEETS[choice.model].links
    assert not levels or (levels[0] > levels[-1]) == (choice.model == CCFL)
    assert checks.unset_pads(tree, kernel.source()) == []
    if choice.vcc:
        assert vcc_of(tree) == choice.vcc
        assert not any(panel.cells("enable-gpios"))
    if choice.pwm:
        assert tree.follow(light, "pwms").name == choice.pwm
    if choice.enable and "power-supply" in light.values and (
            choice.enable == (0, False)):
        # That is the pin of the board's switch, which now feeds the lamps.
        assert tree.follow(light, "power-supply").name == "rail"
    elif choice.enable:
        assert light.cells("enable-gpios" if "pwms" in light.values
                           else "gpios")[1:] == list(choice.enable)


def expect_no_leftovers(dtb):
    """Each GPIO and pad that a run has taken still serves the panel."""
    tree = Tree(dtb)
    known = pads.of_board(tree, kernel.source())
    in_use = pads.power_gpios(tree, known)
    for node in tree.devices():
        if not node.enabled:
            continue
        if "-cmo" in node.name:
            assert {*known.gpios(node)} <= {*in_use}
        for group in pads.states(tree, node).get("default", []):
            if group.name.startswith("cmo-"):
                assert {*known.of_group(group)} <= {
                    known.of_gpio(*gpio) for gpio in in_use}


@pytest.fixture(params=SWITCHES)
def board(request, tmp_path):
    return guest.compile_dts(BOARD + SWITCHES[request.param],
                             tmp_path / "board.dtb", kernel.source())


def pairs(board, seed, *words):
    """Each with the source of its first run."""
    chance = random.Random(seed)
    for _ in range(PAIRS):
        first, second = random_choice(chance), random_choice(chance)
        # Most people change one thing.
        field = chance.choice([None, "model", "vcc"])
        if field:
            second = first._replace(**{field: getattr(second, field)})
        source = source_for(board, first, *words, quick=True)
        if source:
            print(first, second)
            yield source, second


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("apply, words", [
    (with_source, []), (with_overlay, ["--overlay"])],
    ids=["source", "overlay"])
def test_on_a_tree_that_was_built_again(board, seed, apply, words, tmp_path):
    done = 0
    for source, second in pairs(board, seed, *words):
        once = apply(board, source, tmp_path / "once.dtb")
        source = source_for(once, second, *words)
        if source:
            twice = apply(once, source, tmp_path / "twice.dtb")
            assert tools.faults_of(twice) == (0, [])
            expect(twice, second)
            expect_no_leftovers(twice)
            done += 1
    assert done >= PAIRS // 4


@pytest.mark.parametrize("seed", range(3, 8))
def test_two_blocks_from_the_same_old_tree(board, seed, tmp_path):
    compiled = sound = 0
    for source, second in pairs(board, seed):
        more = source_for(board, second, quick=True)
        try:
            both = with_source(board, source + more, tmp_path / "both")
        except Failure:
            continue
        if not more:
            continue

        compiled += 1
        if second.vcc:
            assert vcc_of(Tree(both)) == second.vcc
        if tools.faults_of(both)[0] == 0:
            expect(both, second)
            expect_no_leftovers(both)
            sound += 1
    assert compiled >= sound >= PAIRS // 4


def test_two_pins_are_swapped_in_place(board, tmp_path):
    dtb, nodes = board, []
    for n, (vcc, enable) in enumerate([(3, 4), (4, 3)]):
        choice = Choice("m190cge-l20", (vcc, n == 1), "pwm" + "23"[n],
                        (enable, False))
        dtb = with_source(dtb, source_for(dtb, choice), tmp_path / str(n))
        expect(dtb, choice)
        nodes.append({node.path for node in Tree(dtb).devices()
                      if node.enabled})
    assert nodes[0] ^ nodes[1] == {"/pwm2", "/pwm3"}


@pytest.mark.parametrize("first_low", [False, True])
def test_a_corrected_polarity(board, first_low, tmp_path):
    first, second = (Choice("m190cge-l20", (3, low))
                     for low in (first_low, not first_low))
    both = with_source(board, source_for(board, first) + source_for(
        board, second), tmp_path / "both")
    expect(both, second)
    assert tools.doctor(both)[0] == 0

    # An overlay cannot undo another one.
    once = with_overlay(board, source_for(board, first, "--overlay"),
                        tmp_path / "once.dtb")
    assert faults(tools.doctor(
        with_overlay(once, source_for(board, second, "--overlay"),
                     tmp_path / "twice.dtb"))[1], "pin-taken: GPIO 3")


@pytest.mark.parametrize("pwm", ["pwm1", "pwm2"])
def test_a_second_block_goes_back_to_the_pwm_of_the_tree(board, pwm, tmp_path):
    back, away = (Choice("m190cge-l20", (3, False), each)
                  for each in (pwm, "pwm3"))
    dtb = with_source(board, source_for(board, back), tmp_path / "once")
    tree = Tree(with_source(dtb, source_for(dtb, away) + source_for(
        dtb, back), tmp_path / "both"))
    light = tree.follow(tree.our_panel(), "backlight")
    assert tree.follow(light, "pwms").name == pwm


def test_the_pin_of_a_disabled_backlight_gets_its_pad(board, tmp_path):
    asleep = with_source(board, """&{/light} { status = "disabled";
        /delete-property/ pinctrl-0; };""", tmp_path / "asleep")
    choice = Choice("m190cge-l20", (3, False), "pwm1")
    expect(with_source(asleep, source_for(asleep, choice),
                       tmp_path / "out"), choice)


def test_levels_that_an_earlier_block_inverted(board, tmp_path):
    first, second = (source_for(board, Choice(model, (3, False)))
                     for model in (CCFL, "m190e5-p01"))
    status, text = tools.doctor(with_source(board, first + second,
                                            tmp_path / "both"))
    assert status == 1 and faults(text, "dimming-direction")


def test_the_jumper_keeps_the_switch_of_an_earlier_run(board, tmp_path):
    once = with_source(board, source_for(board, Choice(CCFL, (3, False))),
                       tmp_path / "once")
    assert notes(tools.fit(once, CCFL, "--vcc", "jumper")[2],
                 "earlier-block: regulator-cmo-vcc:")
