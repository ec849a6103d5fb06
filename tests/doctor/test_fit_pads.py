# SPDX-License-Identifier: GPL-2.0-only
"""The pads of the pins that --fit takes, on the kernel's own boards."""

import re

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import overlays, pads
from harness.dt.changes import with_overlay, with_source
from harness.dt.tree import Tree
from harness.findings import faults, notes
from harness.fit import checks
from harness.kernels import guest, kernel
from harness.qemu import boards, transplant
from harness.system import Failure, run
from harness.targets import all_boards

ONE = "m185b3-pa1"
SABRE, EVK = "imx6q-sabresd", "imx8mp-evk"
APPLY = {"source": with_source, "overlay": with_overlay}


@pytest.fixture
def board(tmp_path):
    def build(name, change=""):
        dts, = kernel.source().glob(f"arch/arm*/boot/dts/**/{name}.dts")
        if not change:
            return overlays.board(name, kernel.source())
        return guest.compile_dts(f'#include "{dts}"\n{change}',
                                 tmp_path / "board.dtb", kernel.source())
    return build


def fit(dtb, *words):
    return tools.fit(dtb, ONE, *words)


@pytest.fixture(params=APPLY)
def fitted(request, tmp_path):
    """Gives the tree after --fit, the source, and what was said."""
    def fit_it(dtb, *words):
        if request.param == "overlay":
            words += ("--overlay",)
        status, source, said = fit(dtb, *words)
        assert status == 0, said
        return APPLY[request.param](dtb, source, tmp_path / "out"
                                    ), source, said
    return fit_it


def supply(dtb):
    tree = Tree(dtb)
    return tree.follow(tree.our_panel(), "power-supply")


@pytest.mark.parametrize("soc, name, vcc, pwm, enable", [
    ("imx6q", SABRE, "gpio6:15", "pwm1", "gpio6:16"),
    ("imx8mp", EVK, "gpio1:10", "pwm2", "gpio4:0")], ids=["nested", "flat"])
def test_the_stock_pin_controller_sets_both_pads(soc, name, vcc, pwm, enable,
                                                 board, fitted, request):
    dtb, source, _ = fitted(board(name), "--vcc", vcc, "--backlight", pwm,
                            "--backlight-enable", enable)
    assert "PINMUX" not in source
    lit = boards.Board(soc, re.sub(r"\W", "-", request.node.name),
                       given_dtb=dtb).light(SHEETS[ONE])
    assert all_boards.misses(lit, soc) == []


@pytest.mark.parametrize("old, new, trouble", [
    ("&{PIN_GROUPS}", "&iomuxc", "unable to find group"),
    ("0x2f0 0x6d8", "0x35c 0x744", "already requested by")],
    ids=["lost", "clash"])
def test_a_lost_group_or_a_clash_fails_the_boot(old, new, trouble, name):
    text = overlays.shipped(overlays.SABRE).replace(old, new)
    with pytest.raises(Failure, match=trouble):
        boards.Board("imx6q", name, text).boot("")


@pytest.mark.parametrize("status", ["okay", "disabled"])
def test_only_a_disabled_backlights_own_pin_gets_a_pad(status, board, fitted):
    dtb, _, _ = fitted(board(SABRE, f"""&backlight_lvds {{ status = "{status}";
        enable-gpios = <&gpio6 16 0>; }};"""),
                       "--vcc", "jumper", "--backlight", "pwm1")
    light = Tree(dtb).at("/backlight-lvds")
    assert ("pinctrl-0" in light.values) == (status == "disabled")


def test_a_pad_that_nothing_sets_up_is_found(name):
    text = overlays.shipped(overlays.EVK).replace(
        "pinctrl-0 = <&cmo_vcc_pins>;", "")
    board = boards.Board("imx8mp", name, text)
    assert board.light(SHEETS["m195fge-p03"]).failed() == {"pad"}
    assert len(checks.unset_pads(Tree(board.dtb), kernel.source())) == 1


@pytest.mark.dist
def test_the_sabre_overlay_refuses_groups_at_the_other_depth(tmp_path):
    sources = kernel.source(), kernel.newest_source()
    for built_for, other in sources, reversed(sources):
        dtbo = overlays.applied(overlays.SABRE, built_for).with_suffix(".dtbo")
        with pytest.raises(Failure, match="NOTFOUND"):
            run("fdtoverlay", "-i", overlays.board(SABRE, other), "-o",
                tmp_path / "out", dtbo)


@pytest.mark.parametrize("name", [
    SABRE, "imx6dl-sabresd", "imx8mm-evk", "imx8mn-evk", EVK, "imx8mq-evk",
    "imx93-11x11-evk", "k3-am625-sk"])
def test_the_rule_agrees_with_the_kernels_tables(name, board, tmp_path):
    """At each end of each range, which is also where the mode changes."""
    source = kernel.source()
    tree = Tree(board(name))
    known = pads.of_board(tree, source)
    # With no enabled device, every pad is free.
    dtb = with_source(board(name), "".join(
        f"&{{{node.path}}} {{ /delete-property/ {each}; }};"
        for node in tree.devices() for each in node.values
        if re.fullmatch(r"pinctrl-names|(.*-)?gpios?|interrupts.*", each)
    ) + """
        / { a { compatible = "a,lcd"; port { a: endpoint {
                    remote-endpoint = <&b>; }; }; };
            ours { compatible = "panel-lvds"; port { b: endpoint {
                    remote-endpoint = <&a>; }; }; }; };""", tmp_path / "bare")
    ends = {(controller, line) for controller, _ in known.table
            for _, first, _, count
            in pads.rows(controller.cells("gpio-ranges"), 4)
            for line in (first, first + count - 1, 15, 16)} & {*known.table}
    assert len(ends) >= 4
    for (controller, line) in sorted(ends, key=str)[::1 + len(ends) // 24]:
        text = fit(dtb, "--panel", "/ours", "--vcc",
                   f"{controller.path}:{line}")[1]
        row = [int(cell, 16) for cell
               in re.search(",pins = <(.*)>", text)[1].split()]
        mux = known.table[controller, line]
        if name.startswith("k3"):
            assert row == [mux.offset, 0x50000 | mux.mode]
        else:
            # The second cell is known only if a group of the board has it.
            known_cells = {
                cells[1] for node in tree.devices()
                for cells in pads.rows(node.cells("fsl,pins"), 6)
                if cells[0] == mux.offset} or {0}
            assert row.pop(1) in known_cells
            assert row == [mux.offset, 0, mux.mode, 0, 0x80000000]


@pytest.mark.parametrize("name, words, holder", [
    (SABRE, ["--vcc", "gpio1:10"], "mmc@2194000"),
    (SABRE, ["--backlight-enable", "gpio1:0"], "pinctrl@20e0000"),
    ("rk3288-firefly", ["--vcc", "gpio3:0"], "mmc@ff0f0000"),
    (EVK, ["--vcc", "gpio1:11"], "pwm@30670000")])
def test_a_pad_with_another_function(name, words, holder, board):
    status, source, said = fit(board(name), *words)
    assert (status, source) == (1, "") and faults(said, f"pad-taken: {holder}")


@pytest.mark.parametrize("function", ["PWM2_OUT", "GPIO1_IO11"])
def test_a_pad_that_a_device_takes_only_later(function, board):
    status, source, said = fit(board(EVK, f"""
        &pinctrl_pwm2 {{
            fsl,pins = <MX8MP_IOMUXC_GPIO1_IO11__{function} 0>; }};
        &usdhc2 {{ pinctrl-1 = <&pinctrl_pwm2>; }};
        &pwm2 {{ status = "disabled"; }};"""), "--vcc", "gpio1:11")
    assert (status, source) == (1, "")
    assert faults(said, "pad-taken: mmc@30b50000, GPIO 11")


@pytest.mark.parametrize("name, words, complaint", [
    (EVK, ["--vcc", "gpio1:31"], "'31', must be a number from 0 to 29"),
    (EVK, ["--vcc", "gpio1:40"], "'40', must be a number from 0 to 29"),
    (SABRE, ["--vcc", "gpio6:12"], "0 to 11, or 14 to 31"),
    ("r8a774c0-cat874", ["--vcc", "gpio6:18"], "from 0 to 17"),
    (EVK, ["--backlight", "pwm2:3"], "the channel is '3', must be 0")])
def test_a_pin_that_does_not_exist(name, words, complaint, board):
    status, source, said = fit(board(name), *words)
    assert (status, source) == (2, "") and complaint in said


@pytest.mark.parametrize("name, pin, comment, unchecked", [
    ("rk3288-firefly", "gpio7:3", False, False),
    ("r8a774c0-cat874", "gpio6:13", False, True),
    (EVK, "pca6416:15", False, False),
    ("imx53-ppd", "gpio1:4", True, True),
    ("sun8i-a83t-tbs-a711", "pio:7:3", False, True),
    ("stm32mp157c-lxa-mc1", "gpioz:3 --panel panel", False, True),
    # The encoder has this pad only in its state for parallel RGB.
    ("rk3288-firefly", "gpio1:25", False, False)])
def test_a_pad_that_gets_no_group(name, pin, comment, unchecked, board):
    _, source, said = fit(board(name), "--vcc", *pin.split())
    assert f"/* {pin.split(':')[0]}: GPIO_ACTIVE_HIGH" in source
    assert ",pins" not in source and ("PINMUX" in source) == comment
    assert ("pad was not checked" in said) == unchecked


SPARE = """&iomuxc { imx6qdl-sabresd { spare: sparegrp { fsl,pins = <
    MX6QDL_PAD_NANDF_CS2__GPIO6_IO15 0x130b0 %s>; }; }; };"""
STATE = 'pinctrl-names = "default"; pinctrl-0 = <&spare>;'
OLD_PIN = "&{/panel} { enable-gpios = <&gpio6 15 0>; %s };" % STATE


@pytest.mark.parametrize("change, holder, delay", [
    (SPARE % "" + "&iomuxc { pinctrl-0 = <&spare>; };", "pinctrl@", True),
    (SPARE % "" + "&{/sound} { %s };" % STATE, "sound", False),
    (SPARE % "" + OLD_PIN, "regulator-cmo-vcc", True),
    (SPARE % "MX6QDL_PAD_SD1_DAT1__PWM3_OUT 0" + OLD_PIN, "panel", False)],
    ids=["hog", "device", "moves", "stays"])
def test_a_pad_that_is_a_gpio_already(change, holder, delay, board, fitted):
    dtb, source, said = fitted(board(SABRE, change), "--vcc", "gpio6:15")
    assert len(notes(said, "pad-shared: /sound")) == len(
        notes(said, "pad-shared")) == (holder == "sound")
    assert ",pins" not in source and "PINMUX" not in source
    tree = Tree(dtb)
    node, = (node for node in tree.devices() if tree.labelled("spare")
             in pads.states(tree, node).get("default", []))
    assert node.name.startswith(holder)
    assert ("off-on-delay-us" in supply(dtb).values) == delay


def test_a_new_group_leaves_the_pad_its_other_register(board):
    assert "<0x2ec 0x6d4 0 " in fit(board(SABRE, SPARE % ""), "--vcc",
                                    "gpio6:15")[1]


def test_a_pad_that_the_pmic_has_as_a_gpio(board):
    status, _, said = fit(board("rk3288-firefly"), "--vcc", "gpio0:1")
    assert status == 0 and notes(said, "pad-shared: act8846")


def test_the_encoders_state_for_rgb_counts_while_it_sends_rgb(board):
    dtb = board("rk3288-firefly", """
        / { other { compatible = "rockchip,rk3288-lvds";
            rockchip,output = "rgb";
            pinctrl-names = "lcdc"; pinctrl-0 = <&lcdc_ctl>; }; };""")
    status, _, said = fit(dtb, "--panel", "lvds", "--vcc", "gpio1:25")
    assert status == 1 and faults(said, "pad-taken: /other")


def newest(name):
    return overlays.board(name, kernel.newest_source())


@pytest.mark.dist
def test_the_am62s_mcu_bank_agrees_with_the_boards_comments(tmp_path):
    """TQ's board names the pad of most lines, the last one included."""
    named = re.findall(
        r"MCU_GPIO0_(\d+) .*\n\s*AM62X_MCU_IOPAD\((\w+)", (
            kernel.newest_source() / "arch/arm64/boot/dts/ti"
            / "k3-am625-tqma62xx-mba62xx.dts").read_text())
    assert len(named) >= 10 and "23" in dict(named)
    dtb = newest("k3-am625-beagleplay")
    dtb = with_source(dtb, "".join(
        f"&{{{node.path}}} {{ /delete-property/ {each}; }};"
        for node in Tree(dtb).devices() for each in node.values
        if re.fullmatch("pinctrl-names|(.*-)?gpios?", each)), tmp_path / "out")
    for line, offset in named:
        source = fit(dtb, "--vcc", f"/bus@f0000/bus@4000000/gpio@4201000:"
                     f"{line}")[1]
        row = re.search(r"pinctrl@4084000} {\n.*-pins {\n.*\n.*<(.*)>", source)
        assert [int(cell, 16) for cell in row[1].split()] == [
            int(offset, 16), 0x50007]


@pytest.mark.dist
def test_a_pad_of_the_mcu_bank_that_is_set_up_or_taken():
    dtb = newest("k3-am625-verdin-wifi-dev")
    status, source, said = fit(dtb, "--vcc", "SODIMM_206")
    assert status == 0 and "PINMUX" not in source and ",pins" not in source
    assert "pad was not checked" not in said
    status, _, said = fit(dtb, "--vcc", "mcu_gpio0:13")
    assert status == 1 and faults(said, "pad-taken: can@4e08000")


@pytest.mark.dist
def test_the_stock_pin_controller_sets_a_pad_of_the_mcu_bank(fitted, name):
    dtb = fitted(newest("k3-am625-beagleplay"), "--vcc", "mcu_gpio0:2",
                 "--backlight-enable", "main_gpio0:0")[0]
    board = boards.Board("am62", name, given_dtb=dtb)
    trace = board.boot("kms on; report pad devmem "
                       f"{transplant.address(board.soc, 0x4084008)}")
    assert trace.letters() == "VSBbsv"
    assert int(trace.report("pad"), 0) == 0x50007


@pytest.mark.dist
def test_further_runs_leave_no_group_behind_on_the_am62(tmp_path):
    dtb = newest("k3-am625-beagleplay")
    for n, pin in enumerate(["main_gpio1:15", "main_gpio0:0"] * 2):
        source = fit(dtb, "--vcc", pin)[1]
        dtb = with_source(dtb, source, tmp_path / str(n))
        groups = [node for node in Tree(dtb).devices()
                  if node.name.startswith("cmo-pad")]
        assert [group.name for group in groups] == [
            ("cmo-pad-1b4-pins", "cmo-pad-0-pins")[n % 2]]
        # A row of the board may have the same number as our group's phandle.
        run("fdtput", dtb, "/chosen", "pinctrl-single,pins",
            *groups[0].cells("phandle"))


def test_rockchips_banks_go_by_their_aliases(board, tmp_path):
    dtb = board("rk3288-firefly")
    banks = [Tree(dtb).labelled(f"gpio{n}").path for n in (3, 7)]
    swapped = with_source(dtb, '/ { aliases { gpio7 = "%s"; gpio3 = "%s"; };'
                          " };" % tuple(banks), tmp_path / "swapped.dtb")
    assert [len(faults(fit(swapped, "--vcc", f"{bank}:0")[2],
                       "pad-taken: mmc@ff0f0000")) for bank in banks] == [0, 1]


def test_a_shared_gpio_does_not_hide_the_shared_pad(board, fitted, tmp_path):
    dtb = fitted(board(EVK), "--vcc", "gpio1:10")[0]
    vcc = supply(dtb)
    said = tools.doctor(with_source(dtb, f"""/ {{ twin {{
        compatible = "regulator-fixed"; regulator-name = "twin";
        gpio = [{vcc.values["gpio"].hex()}]; pinctrl-names = "default";
        pinctrl-0 = [{vcc.values["pinctrl-0"].hex()}]; }}; }};""",
                                    tmp_path / "twin.dtb"))[1]
    assert notes(said, "vcc-shared: /twin") and faults(said, "pin-taken: pad")
