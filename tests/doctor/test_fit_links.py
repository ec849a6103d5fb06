# SPDX-License-Identifier: GPL-2.0-only
"""How --fit connects a panel, on the boards of the example overlays."""

import re

import pytest

from harness.datasheets import SHEETS
from harness.dt import overlays
from harness.dt.changes import with_overlay, with_source
from harness.dt.overlays import BEAGLE, EK874, EVK, FIREFLY, SABRE, VENICE
from harness.dt.tree import Tree
from harness.findings import faults, notes
from harness.kernels import guest, kernel
from harness.qemu import boards
from harness.qemu.socs import DSI, SOCS
from harness.targets import all_boards
from harness.tools import doctor, fit

ONE, TWO = "m185b3-pa1", "m190cge-l20"
HOST_FLAGS = ("fsl,dual-channel", "rockchip,output", "ti,secondary-oldi")
ways = pytest.mark.parametrize("overlay_way", [False, True],
                               ids=["source", "overlay"])


def fitted(dtb, output, overlay_way, *words):
    status, source, errors = fit(dtb, *words,
                                 *(["--overlay"] if overlay_way else []))
    assert status == 0, errors
    apply = with_overlay if overlay_way else with_source
    assert doctor(apply(dtb, source, output))[0] == 0
    return Tree(output), errors


def links(tree):
    """For each link: its mark, and each port on the way to the controller."""
    def far(end):
        return tree.follow(end, "remote-endpoint")

    def owner_of(end):
        above = end.parent.parent
        return above.parent if above.name == "ports" else above

    found = set()
    for end in tree.remotes(tree.our_panel()):
        host = owner_of(end)
        inputs = [each for each in tree.remotes(host)
                  if each.device is not tree.our_panel()]
        assert far(far(end)) is end and end.enabled
        found.add((
            tuple(name for name in far(end).parent.values if "dual" in name),
            end.parent.path,
            frozenset((each.parent.path, each.enabled) for each in inputs),
            tuple({**end.device.values, **host.values}.get(name)
                  for name in HOST_FLAGS),
            "ti,companion-oldi" in host.values,
            tuple(host.strings("clock-names"))))
    return found


def wiring(tree):
    def pin(node, name, cells):
        return tree.follow(node, name).path, node.cells(name)[1:cells]

    panel = tree.our_panel()
    vcc, light = (tree.follow(panel, name)
                  for name in ("power-supply", "backlight"))
    levels = light.cells("brightness-levels")
    return (links(tree), pin(vcc, "gpio", 3), pin(light, "enable-gpios", 3),
            pin(light, "pwms", 2), tree.follow(light, "pwms").enabled,
            [vcc.values[name] for name in (
                "off-on-delay-us", "enable-active-high",
                "regulator-min-microvolt", "regulator-max-microvolt")],
            levels[0] > levels[-1], panel.strings("data-mapping"))


def bare(overlay, source):
    """Its board without the panel. The Venice keeps the overlay's bridge."""
    if overlay != VENICE:
        return overlays.board(overlays.board_of(overlay), source)

    text = overlays.shipped(overlay).split(overlays.SECOND_LINK)[0]
    return overlays.applied(overlay, source, re.sub(
        r'#include "\S+"|^&cmo_\w+ {.*?^};|remote-endpoint = <&cmo_in_odd>;',
        "", text, flags=re.M | re.S).replace("GPIO_ACTIVE_HIGH", "0"))


@ways
def test_fit_gives_the_examples_wiring(shipped, overlay_way, binding,
                                       tmp_path):
    overlay, source = shipped
    vcc, pwm, enable = (
        ":".join(re.search(rf"\t{name} = <&(\w+) (\d+)",
                           overlays.shipped(overlay)).groups())
        for name in ("gpio", "pwms", "enable-gpios"))
    tree, _ = fitted(
        bare(overlay, source), tmp_path / "out.dtb", overlay_way,
        overlays.model_of(overlay), "--vcc", vcc, "--backlight", pwm,
        "--backlight-enable", enable)
    assert wiring(tree) == wiring(Tree(overlays.applied(overlay, source)))
    assert binding.complaints(tmp_path / "out.dtb") == ""


def example(overlay):
    return overlays.applied(overlay, kernel.newest_source()
                            if overlay in overlays.LATER else kernel.source())


@ways
@pytest.mark.parametrize("overlay", [
    EVK, VENICE, EK874, pytest.param(BEAGLE, marks=pytest.mark.dist)])
def test_from_two_links_to_one_and_back(overlay, overlay_way, tmp_path):
    first = links(Tree(example(overlay)))
    tree, _ = fitted(example(overlay), tmp_path / "one.dtb", overlay_way, ONE)
    (_, port, *_), = links(tree)
    assert port == min(port for _, port, *_ in first)

    # From source, the tree has lost the labels that an overlay needs.
    tree, said = fitted(tmp_path / "one.dtb", tmp_path / "two.dtb", False, TWO)
    assert links(tree) == first
    assert notes(said, "cable: RXO, RXE")


@pytest.mark.parametrize("soc", [
    "imx8mp", DSI, pytest.param("am62", marks=pytest.mark.dist)])
def test_stock_drivers_take_what_an_overlay_leaves_behind(soc, name, tmp_path):
    """It cannot delete a link, a pin or a port, so it leaves holes."""
    def lit(dtb, model):
        run = boards.Board(soc, name, given_dtb=dtb).light(SHEETS[model])
        assert all_boards.misses(run, soc) == []

    overlay = SOCS[soc].overlay
    vcc = re.search(r"\tgpio = <&(\w+) (\d+)", overlays.shipped(overlay))
    old = overlays.applied(
        overlay, SOCS[soc].kernel().source, overlays.shipped(overlay)
        + f"&cmo_panel {{ enable-gpios = <&{vcc[1]} 31 0>; }};")
    tree, _ = fitted(old, tmp_path / "holes.dtb", True, ONE, "--vcc",
                     ":".join(vcc.groups()))
    assert tree.our_panel().cells("enable-gpios") == [0]
    lit(tmp_path / "holes.dtb", ONE)

    fitted(example(overlay), tmp_path / "one.dtb", False, ONE)
    tree, _ = fitted(tmp_path / "one.dtb", tmp_path / "two.dtb", True, TWO)
    assert {"port", "ports"} <= {node.name for node in tree.our_panel().walk()}
    lit(tmp_path / "two.dtb", TWO)


def test_a_flag_that_an_overlay_cannot_delete(tmp_path):
    tree, _ = fitted(example(SABRE), tmp_path / "one.dtb", False, ONE)
    assert "fsl,dual-channel" not in tree.at("/ldb").values
    status, source, errors = fit(example(SABRE), ONE, "--overlay")
    assert (status, source) == (1, "")
    assert faults(errors, "overlay-limit: fsl,dual-channel")


@ways
def test_the_rk3288_changes_its_output(overlay_way, tmp_path):
    tree, _ = fitted(example(FIREFLY), tmp_path / "out", overlay_way, TWO)
    assert tree.labelled("lvds").strings("rockchip,output") == ["duallvds"]


def test_swapped_links_stay_swapped(tmp_path):
    dtb = overlays.applied(VENICE, kernel.source(), overlays.shipped(
        VENICE).replace("port@2", "port@x").replace("port@3", "port@2")
        .replace("port@x", "port@3").replace("reg = <2>", "reg = <x>")
        .replace("reg = <3>", "reg = <2>").replace("<x>", "<3>"))
    tree, _ = fitted(dtb, tmp_path / "out.dtb", False, TWO)
    assert links(tree) == links(Tree(dtb)) != links(Tree(example(VENICE)))


def test_another_panel_has_the_second_channel():
    dtb = overlays.board("imx6q-nitrogen6_max", kernel.source())
    status, source, errors = fit(dtb, TWO, "--panel", "/panel-lvds0")
    assert (status, source) == (1, "")
    assert faults(errors) == faults(errors, "output-taken: /panel-lvds1") != []

    errors = fit(dtb, ONE, "--panel", "/panel-lvds0")[2]
    assert notes(errors, "two-panels: 6.17")


def test_a_bridge_has_both_channels_behind_one_port():
    status, source, errors = fit(
        overlays.board("imx6q-b850v3", kernel.source()), ONE)
    assert (status, source) == (1, "")
    assert faults(errors, "output-taken: stdp4028@73")


@pytest.mark.parametrize("name, output, port", [
    ("imx8mp-evk", "ldb_lvds_ch1", "port@2"),
    ("imx8mp-evk", "lvds_bridge", "port@1"),
    ("imx6dl-wandboard", "/ldb/lvds-channel@1", "lvds-channel@1/port@4"),
    ("imx6dl-wandboard", "ldb", "lvds-channel@0/port@4"),
    ("r8a774c0-ek874", "lvds1", "feb90100/ports/port@1")])
def test_panel_names_the_output(name, output, port, tmp_path):
    tree, _ = fitted(overlays.board(name, kernel.source()), tmp_path / "out",
                     False, ONE, "--panel", output)
    end, = tree.remotes(tree.our_panel())
    assert end.parent.path.endswith(port)


@pytest.mark.parametrize("name, words", [
    ("imx8mm-venice-gw73xx-0x", f"dts/{VENICE}.dtso"),
    ("sun7i-a20-cubieboard2", "(Allwinner TCON)"),
    ("k3-am625-beagleplay", "oldi-transmitters")])
def test_no_output_to_choose(name, words):
    status, source, errors = fit(overlays.board(name, kernel.source()), ONE)
    assert (status, source) == (1, "")
    assert faults(errors, "no-output") and words in errors


@pytest.mark.parametrize("name, pin", [("imx6q-sabresd", "gpio6:15"),
                                       ("imx8mp-evk", "gpio1:10")])
def test_the_readmes_command_on_the_boards_own_source(name, pin, tmp_path):
    status, source, _ = fit(overlays.board(name, kernel.source()), TWO,
                            "--vcc", pin)
    assert status == 0 and "--overlay" in source.split("*/")[0]
    dts = next(kernel.source().glob(f"arch/arm*/**/{name}.dts"))
    status, text = doctor(guest.compile_dts(
        f'#include "{dts}"\n{source}', tmp_path / "out.dtb", kernel.source()))
    assert status == 0 and "not checked" not in text


@pytest.mark.parametrize("name", ["tegra20-acer-a500-picasso",
                                  "tegra30-asus-nexus7-grouper-E1565",
                                  "tegra20-harmony"])
def test_a_serializer_that_is_wired_for_another_mapping(name):
    status, source, errors = fit(overlays.board(name, kernel.source()), ONE)
    assert (status, source) == (1, "") and faults(errors, "fixed-mapping")


@pytest.mark.parametrize("name", ["imx6q-sabresd", "imx6q-sabrelite"])
def test_an_18_bit_panel_earns_a_note(name):
    assert notes(fit(overlays.board(name, kernel.source()), ONE)[2],
                 "fourth-pair")
    assert not notes(fit(example(EVK), ONE)[2], "fourth-pair")


@ways
@pytest.mark.parametrize("output, other", [("lvds0", "lvds1"),
                                           ("lvds1", "lvds0")])
def test_hdmi_gets_the_clock_of_the_other_encoder(output, other, overlay_way,
                                                  tmp_path):
    dtb = overlays.board("r8a774c0-cat874", kernel.source())
    off = f'&{{{Tree(dtb).labelled(other).path}}} {{ status = "disabled"; }};'
    tree, _ = fitted(with_source(dtb, off, tmp_path / "board"),
                     tmp_path / "out", overlay_way, ONE, "--panel", output)
    assert tree.labelled(other).enabled
    assert "extal" in tree.labelled(other).strings("clock-names")
    assert faults(doctor(with_source(tmp_path / "out", off, tmp_path / "off")
                         )[1], f"companion: {tree.labelled(other).path}:")


@ways
@pytest.mark.parametrize("name, group", [
    ("sun8i-a33-olinuxino", '"lvds0"'),
    ("sun7i-a20-olinuxino-lime2", "lcd_lvds0_pins")])
def test_an_allwinner_board_without_a_panel(name, group, overlay_way,
                                            tmp_path):
    """The first has its display engine off, and the second has HDMI."""
    dtb = overlays.board(name, kernel.source())
    tree, said = fitted(dtb, tmp_path / "out", overlay_way, ONE, "--panel",
                        "tcon0")
    end, = tree.remotes(tree.our_panel())
    assert end.enabled and end.cells("reg") == [0]
    assert tree.at("/display-engine").enabled
    assert len(tree.remotes(end.parent)) == 2
    assert notes(said, f"pad-setup: {group}")


def test_allwinner_pads_that_are_set_up_get_no_word():
    _, source, said = fit(overlays.board("sun8i-a83t-tbs-a711",
                                         kernel.source()), ONE)
    assert source and "PINMUX" not in source and not notes(said, "pad-setup")


def test_a_tcon_is_refused_unless_its_driver_has_lvds(tmp_path):
    driver = (kernel.source() / "drivers/gpu/drm/sun4i/sun4i_tcon.c"
              ).read_text()
    with_lvds = re.findall(r"quirks (\w+) = {[^}]*supports_lvds", driver)
    tcons = re.findall(r'"(allwinner,\S+)", .data = &(\w+)', driver)
    assert len(with_lvds) >= 3 and len(tcons) >= 15
    dtb = overlays.board("sun8i-a33-olinuxino", kernel.source())
    tcon = Tree(dtb).labelled("tcon0").path
    for compatible, quirks in tcons:
        _, source, said = fit(with_source(
            dtb, f'&{{{tcon}}} {{ compatible = "{compatible}"; }};',
            tmp_path / "out"), ONE, "--panel", tcon)
        assert bool(source) == (quirks in with_lvds), compatible
        assert source or faults(said, "no-output")


@pytest.mark.dist
@pytest.mark.parametrize("model, ports", [(ONE, ["port@2"]),
                                          (TWO, ["port@1", "port@2"])])
def test_the_boards_connector_is_on_the_second_channel(model, ports, tmp_path):
    tree, _ = fitted(
        overlays.board("imx8mp-phyboard-pollux-rdk", kernel.newest_source()),
        tmp_path / "out", False, model, "--vcc", "jumper", "--backlight",
        "pwm3")
    panel = tree.our_panel()
    assert tree.follow(panel, "backlight").name == "backlight1"
    assert sorted(end.parent.name for end in tree.remotes(panel)) == ports


def test_a_parallel_panel_that_is_passed_over():
    def noted(name):
        return [note.path for note in notes(fit(
            overlays.board(name, kernel.source()), ONE)[2], "other-panel")]

    assert noted("imx6dl-mamoj") == ["/panel-lcd"]
    # The first has no panel, and the second has one on LVDS too.
    assert noted("imx6dl-wandboard") == noted("imx6q-sabrelite") == []


def test_the_px30s_dsi_has_the_phy():
    status, source, errors = fit(overlays.board("px30-evb", kernel.source()),
                                 ONE)
    assert (status, source) == (1, "")
    assert faults(errors, "pin-taken: PHY, dsi@ff450000")
