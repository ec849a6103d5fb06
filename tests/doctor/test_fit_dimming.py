# SPDX-License-Identifier: GPL-2.0-only
"""The dimming wire: its pin, its pad and its level."""

import re

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import overlays, pads
from harness.dt.carrier import CCFL, MODEL, TWO_LINKS, backlight, pin
from harness.dt.changes import with_source
from harness.dt.tree import Tree
from harness.findings import faults, notes, summary
from harness.kernels import kernel
from harness.qemu import pins
from harness.random_trees.verdicts import PWM

EVK = "imx8mp-evk"
WIRES = "--vcc", "gpio4:0", "--backlight-enable", "gpio4:1"
FREE = r"gpio\d:\d+"


def board(name=EVK):
    return overlays.board(name, kernel.source())


def fitted(dtb, output, *words):
    status, source, said = tools.fit(dtb, MODEL, *WIRES, *words)
    assert status == 0, said
    return with_source(dtb, source, output), source + said


def pwm_pads(dtb):
    """Each pad that a default state gives to a PWM, with that PWM's label."""
    tree = Tree(dtb)
    known = pads.of_board(tree, kernel.source())
    return {offset: known.pwms[offset, int(mode) & pads.MODE_MASK][0]
            for node in tree.devices() if node.enabled
            for (_, offset), mode in known.muxes(node).items()
            if mode != pads.GPIO
            and (offset, int(mode) & pads.MODE_MASK) in known.pwms}


@pytest.mark.parametrize("name, count", [
    ("imx6q-sabresd", 10), ("imx6dl-sabresd", 10), ("imx8mm-evk", 12),
    ("imx8mq-evk", 12), ("imx8mn-evk", 16), (EVK, 20), ("imx93-11x11-evk", 24),
    pytest.param("k3-am625-sk", 6, marks=pytest.mark.dist)])
def test_the_table_is_that_of_the_kernel(name, count, tmp_path):
    source = kernel.newest_source() if "k3" in name else kernel.source()
    dtb = overlays.board(name, source)
    tree = Tree(dtb)
    known = pads.of_board(tree, source)
    # Every pad and every PWM is free here.
    dtb = with_source(dtb, "".join(
        f"&{{{node.path}}} {{ /delete-property/ {each}; }};"
        for node in tree.devices() for each in node.values if re.fullmatch(
            r"pinctrl-names|(.*-)?gpios?|interrupts.*|pwms", each)) + """
        / { a { compatible = "a,lcd"; port { a: endpoint {
                    remote-endpoint = <&b>; }; }; };
            ours { compatible = "panel-lvds"; port { b: endpoint {
                    remote-endpoint = <&a>; }; }; }; };""", tmp_path / "bare")

    def fit(controller, line):
        return tools.call_apart(
            "cmo-doctor", dtb, "--fit", MODEL, "--panel", "/ours",
            "--backlight", f"{controller.path}:{line}", quick=True)

    assert len(known.pwms) == count
    for mux, (label, channel) in known.pwms.items():
        text = fit(*known.gpio_on(mux))[1]
        row = [int(cell, 16) for cell
               in re.search(",pins = <(.*)>", text)[1].split()]
        assert (row[0], row[1 if "k3" in name else 3] & 0xff) == mux
        assert f"pwms = <&{{{tree.labelled(label).path}}} {channel} " in text

    carriers = {known.gpio_on(mux) for mux in known.pwms}
    status, _, said = fit(*next(gpio for gpio in known.table
                                if gpio not in carriers))
    assert status == 2 and len(re.findall(FREE, said)) == count


def test_a_pin_without_a_pwm_gets_the_free_ones(tmp_path):
    status, source, said = tools.fit(board(), MODEL, "--backlight", "gpio4:2")
    free = re.findall(FREE, said)
    assert (status, source) == (2, "") and "gpio1:9" not in free != []
    for each in free:
        assert "pad-setup" not in fitted(board(), tmp_path / "out",
                                         "--backlight", each)[1]


def test_a_pin_on_another_soc():
    status, _, said = tools.fit(board("rk3288-firefly"), MODEL, "--backlight",
                                "gpio7:1")
    assert status == 2 and "Name the PWM" in said


@pytest.mark.parametrize("change, wire, complaint", [
    ("", "gpio5:18", "pad-taken: i2c@30a40000"),
    ("/ { key { gpios = <&{GPIO1} 10 0>; }; };", "gpio1:10",
     "pin-taken: /key"),
    ("/ { fan { pwms = <&{/soc@0/bus@30400000/pwm@30680000} 0 9 0>; }; };",
     "gpio1:10", "pin-taken: PWM 0, /fan"),
    ("", "gpio1:10 --vcc gpio1:10", "pin-taken: --vcc, --backlight")],
    ids=["function", "gpio", "pwm", "own"])
def test_a_wire_that_is_taken(change, wire, complaint, tmp_path):
    dtb = with_source(board(), change.replace(
        "GPIO1", Tree(board()).labelled("gpio1").path), tmp_path / "in")
    status, source, said = tools.fit(dtb, MODEL, "--backlight", *wire.split())
    assert (status, source) == (1, "") and faults(said, complaint)


def test_the_pin_of_the_boards_backlight_takes_that_backlight():
    by_pin, by_name = (
        tools.fit(board("imx6q-sabresd"), MODEL, "--backlight", each)[1]
        for each in ("gpio1:21", "pwm1"))
    assert by_pin.replace("gpio1:21", "pwm1") == by_name != ""


def test_the_name_of_a_line(tmp_path):
    names = '"", ' * 10 + '"J2: DIM"'
    dtb = with_source(board(), f"""&{{{Tree(board()).labelled("gpio1").path}}}
        {{ gpio-line-names = {names}; }};""", tmp_path / "in")
    assert "gpio1:10 (J2: DIM)" in tools.fit(dtb, MODEL, "--backlight",
                                             "gpio4:2")[2]
    out = fitted(dtb, tmp_path / "out", "--backlight", "J2: DIM:low")[0]
    assert pwm_pads(out)[0x3c] == "pwm3"
    assert backlight(Tree(out)).cells("pwms")[1:] == [0, 100000, 1]


def test_the_pwm_goes_only_to_the_wire(tmp_path):
    """The board has PWM1 on pad 0x18 and PWM2 on 0x40. The wire moves."""
    dtb, before = board(), pwm_pads(board())
    for n, (wire, moved) in enumerate([("gpio1:10", {0x3c: "pwm3"}),
                                       ("gpio1:13", {0x48: "pwm2"}),
                                       ("gpio1:11", {0x40: "pwm2"}),
                                       ("gpio1:8", {0x34: "pwm1"})]):
        dtb = fitted(dtb, tmp_path / str(n), "--backlight", wire)[0]
        before = {pad: pwm for pad, pwm in before.items()
                  if pwm not in moved.values()}
        assert pwm_pads(dtb) == before | moved


def test_a_pwm_without_a_pad_gets_the_pins_that_can_carry_it(tmp_path):
    said = fitted(board(), tmp_path / "out", "--backlight", "pwm3")[1]
    note, = notes(said, "pad-setup")
    assert "gpio1:10" in note.text and "gpio1:8" not in note.text
    assert "dark" in summary(said)


@pytest.mark.parametrize("row, is_right", [
    ("0x3c 0 0 2 0 0", True), ("0x3c 0 0 0 0 0", False),
    ("0x34 0 0 2 0 0", False), ("0x90 0 0 2 0 0", False)],
    ids=["its-own", "gpio", "another-pwm", "no-pwm"])
def test_the_group_must_give_that_pwm_a_pad(row, is_right, tmp_path):
    source = tools.fit(board(), MODEL, *WIRES, "--backlight", "gpio1:10")[1]
    source, count = re.subn("<0x3c 0.*>", f"<{row}>", source)
    said = tools.doctor(with_source(board(), source, tmp_path / "out"))[1]
    assert count == 1 and bool(notes(said, "pad-setup")) != is_right
    assert "not checked" not in summary(said)


def test_on_another_soc_the_pad_is_not_checked():
    said = tools.fit(board("rk3288-firefly"), MODEL, "--backlight", "pwm1")[2]
    assert "the pad of the PWM was not checked" in summary(said)


FALLING = "&light { brightness-levels = <8 4 0>; };"
INVERTED = "&light { pwms = <&pwm 0 50000 1>; };"


@pytest.mark.parametrize("change, wire, model, flags, falls", [
    ("", "pwm:low", MODEL, [1], False), ("", "pwm:0:low", CCFL, [1], True),
    ("", "pwm:1:LOW", MODEL, [1], False), ("", "pwm:1:low", CCFL, [1], True),
    (FALLING, "pwm:low", MODEL, [1], False),
    (INVERTED, "pwm:low", MODEL, [1], False),
    (INVERTED, "pwm:high", MODEL, [0], False),
    ("", "spare:low", MODEL, [], True), ("", "spare:low", CCFL, [], False),
    ('&pwm { compatible = "renesas,pwm-rcar"; };', "pwm:low", MODEL, [0],
     True)])
def test_a_board_that_inverts_the_pwm(fit, change, wire, model, flags, falls):
    tree, said = fit(TWO_LINKS + change, "--vcc", "jumper", "--backlight",
                     wire, "--backlight-enable", "gpio:2", model=model)
    levels = backlight(tree).cells("brightness-levels")
    assert [*pin(tree, backlight(tree), "pwms")[3:]] == flags
    assert (levels[0] > levels[-1]) == falls
    assert not notes(said, "dimming-direction")


def test_without_a_level_the_board_keeps_its_polarity(fit):
    tree, _ = fit(INVERTED, "--vcc", "jumper", "--backlight", "pwm")
    assert backlight(tree).cells("pwms")[3] == 1


def test_low_is_refused_if_the_lamps_could_not_go_dark(fit):
    tree, said = fit("", "--vcc", "jumper", "--backlight", "spare:low",
                     status=1)
    assert not tree and faults(said, "backlight-no-switch: /spare-pwm")


@pytest.mark.parametrize("model", [MODEL, CCFL])
def test_linux_dims_the_right_way_behind_a_transistor(model, name, tmp_path):
    """The lamps have a supply that cannot switch, and no enable pin."""
    sheet = SHEETS[model]
    machine = pins.machine(pins.panel(sheet) + """
        / { lamps: lamps { compatible = "regulator-fixed";
                           regulator-name = "lamps"; }; };
        &backlight0 { compatible = "pwm-backlight"; /delete-property/ gpios;
            pwms = <&pwm 0 50000 0>; power-supply = <&lamps>;
            brightness-levels = <0 1 9>; default-brightness-level = <2>; };""")
    source = tools.fit(machine.compile(tmp_path / "board.dtb",
                                       kernel.source()),
                       model, "--backlight", "pwm:low")[1]
    trace = pins.Board(kernel.plain(), name).boot(
        machine.dts.split(pins.FRAMES)[1] + source, """
        echo 1 >$tracing/events/pwm/pwm_apply/enable
        load gpio-pl061 fixed pwm-rockchip pwm_bl panel-cmo-lvds; load_host
        kms on; mark bright
        echo 1 >/sys/class/backlight/backlight0/brightness; mark dim
        kms off; mark off""")

    def at_the_panel(mark):
        """An i.MX drives 0 while its PWM is stopped."""
        _, period, duty, inverted, runs = [
            [*map(int, state)] for state in PWM.findall(trace.text)
            if int(state[0]) < trace.mark_us(mark)][-1]
        return 1 - runs * abs(inverted - duty / period)

    if model == CCFL:
        assert at_the_panel("bright") == 0 < 0.8 < at_the_panel("dim")
    else:
        assert at_the_panel("off") == 0 < at_the_panel("dim") < 0.2
        assert at_the_panel("bright") == 1
