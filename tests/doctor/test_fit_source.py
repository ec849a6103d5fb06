# SPDX-License-Identifier: GPL-2.0-only
"""The source that --fit writes: --labels, its own labels, and its comments."""

import re
import shlex

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import overlays
from harness.dt.changes import with_overlay
from harness.dt.kernel_boards import KernelBoard
from harness.dt.tree import Tree
from harness.findings import faults
from harness.fit.user import User
from harness.kernels import guest, kernel
from harness.system import Failure, run
from harness.tools import fit

ONE, TWO, CCFL = "m185b3-pa1", "m190cge-l20", "r190e1-l01"
# A board's own .dts for each kind of host, by the name that the tool gives it
HOSTS = {
    "imx8mp-evk": "i.MX8MP, LDB", "imx6q-sabresd": "i.MX6, LDB",
    "imx53-ppd": "i.MX53, LDB", "rk3288-firefly": "RK3288, LVDS",
    "px30-engicam-px30-core-ctouch2-of10": "PX30, LVDS",
    "imx8mm-phg": "SN65DSI83", "imx8mn-tqma8mqnl-mba8mx": "SN65DSI84",
    "r8a774c0-ek874": "R-Car D3", "tegra30-asus-tf300t": "LVDS serializer",
    "r8a774a1-hihope-rzg2m-ex-idk-1110wr": "with one link",
    "sun8i-a83t-tbs-a711": "Allwinner TCON"}
LATER_HOSTS = {"k3-am625-beagleplay": "AM62x, OLDI",
               "imx93-11x11-evk": "i.MX93, LDB",
               "stm32mp257f-ev1": "STM32MP25"}
EVK_PINS = "--vcc", "gpio1:10", "--backlight", "pwm4", "--backlight-enable"


def board(name="imx8mp-evk"):
    return overlays.board(name, kernel.source())


def appended(name, text, output, source=None, dtc="dtc"):
    """The board's own .dts with `text` at its end, built as Kbuild does."""
    source = source or kernel.source()
    dts, = source.glob(f"arch/arm*/boot/dts/**/{name}.dts")
    return guest.compile_dts(f'#include "{dts}"\n{text}', output, source,
                             dts.parent, dtc=dtc)


def without_symbols(dtb):
    tree = Tree(dtb)
    tree.root.children.remove(tree.at("/__symbols__"))
    return tree.root.source()


def code_of(source):
    return re.sub(r"(?s)/\*.*?\*/", "", source)


def made_labels(source):
    return set(re.findall(r"(\w+): \S+ {", code_of(source)))


def widest(source):
    return max(len(line.expandtabs()) for line in source.splitlines())


def recorded(source):
    lines = source.split(" *\n")[1].splitlines()
    return shlex.split(" ".join(line.removeprefix(" * ") for line in lines))


@pytest.mark.parametrize("name", [
    *HOSTS, *(pytest.param(name, marks=pytest.mark.dist)
              for name in LATER_HOSTS)])
def test_labels_build_the_same_tree_as_paths(name, tmp_path):
    source, dtc = kernel.source(), "dtc"
    if name in LATER_HOSTS:
        source = kernel.newest_source()
        dtc = kernel.dtc_of(source)
    dtb = appended(name, "", tmp_path / "board.dtb", source, dtc)
    user = User(KernelBoard(name, dtb, [], dtc, source, None))
    sheet = next(SHEETS[model] for model in (CCFL, TWO, ONE)
                 if user.fit(SHEETS[model]).source)

    paths, labels = (user.fit(sheet, labels=way) for way in (False, True))
    assert (HOSTS | LATER_HOSTS)[name] in labels.errors
    assert (labels.status, labels.errors) == (paths.status, paths.errors)
    assert "&{" not in labels.source and widest(labels.source) <= 100
    assert "&{" in paths.source and not made_labels(paths.source)
    first, second = (without_symbols(appended(
        name, each.source, tmp_path / "out.dtb", source, dtc))
        for each in (paths, labels))
    assert first == second


def test_a_node_without_a_label_stands_in_its_parent():
    source = fit(board("imx6q-sabresd"), TWO, "--labels")[1]
    assert re.search(r"(?ms)^&ldb {\n(\t[^\n]*\n|\n)*\tlvds-channel@0 {",
                     source)
    assert re.findall(r"(?m)^[^&\s].* {$", code_of(source)) == ["/ {"]


def test_a_long_list_is_broken_into_lines(tmp_path):
    dtb = appended("imx6q-sabresd", "&{/backlight-lvds} { brightness-levels = "
                   f"<{' '.join(map(str, range(256)))}>; }};", tmp_path / "a")
    source = fit(dtb, CCFL, "--labels")[1]
    assert widest(source) <= 100
    assert Tree(appended("imx6q-sabresd", source, tmp_path / "b")).at(
        "/backlight-lvds").cells("brightness-levels") == [*range(255, -1, -1)]


def test_an_overlay_with_labels(tmp_path):
    paths, labels = (fit(board(), TWO, *EVK_PINS, "gpio1:8", "--overlay",
                         *way)[1] for way in ([], ["--labels"]))
    assert set(re.findall("&{.*?}", labels)) == {"&{/}"}
    first, second = (without_symbols(with_overlay(
        board(), source, tmp_path / "out.dtb")) for source in (paths, labels))
    assert first == second


def test_without_labels_it_says_how_to_get_them(tmp_path):
    bare = tmp_path / "bare.dtb"
    bare.write_bytes(board().read_bytes())
    run("fdtput", "-r", bare, "/__symbols__")
    status, source, errors = fit(bare, TWO, "--labels")
    assert (status, source) == (1, "")
    assert faults(errors, "no-labels: DTC_FLAGS=-@")
    assert tools.doctor(bare, "--labels")[0] == 2


@pytest.mark.parametrize("way", ["--labels", "--overlay"])
@pytest.mark.parametrize("name, words, labels", [
    ("imx8mp-evk", (TWO, *EVK_PINS, "gpio1:8"),
     "vcc vcc_pins backlight backlight_pins in_odd in_even"),
    ("rk3288-firefly", (ONE, "--vcc", "gpio7:2"), "vcc in out")],
    ids=["two-ports", "one-port"])
def test_a_label_says_what_its_node_is(name, words, labels, way):
    assert made_labels(fit(board(name), *words, way)[1]) == {
        f"cmo_{label}" for label in labels.split()}


def test_each_link_has_its_own_label():
    assert re.findall(r"dual-lvds-(\w+)-pixels;\s*cmo_in_(\w+):", fit(
        board(), TWO, "--labels")[1]) == [("odd", "odd"), ("even", "even")]


def test_a_label_gets_a_number_only_in_a_clash(tmp_path):
    taken = "/ { cmo_vcc: one: a { }; two: cmo_vcc_2: b { }; };"
    source = fit(appended("imx8mp-evk", taken, tmp_path / "a"), TWO, "--vcc",
                 "gpio1:10", "--labels")[1]
    assert {"cmo_vcc_3", "cmo_vcc_pins"} <= made_labels(source)
    assert tools.doctor(appended("imx8mp-evk", taken + source,
                                 tmp_path / "b"))[0] == 0


@pytest.mark.parametrize("built_again", [False, True])
def test_a_second_block_with_labels_decides_the_polarity(built_again,
                                                         tmp_path):
    first = fit(board(), TWO, "--vcc", "gpio1:10", "--labels")[1]
    dtb = appended("imx8mp-evk", first * built_again, tmp_path / "a")
    second = fit(dtb, TWO, "--vcc", "gpio1:10:low", "--labels")[1]
    tree = Tree(appended("imx8mp-evk", first + second, tmp_path / "b"))
    vcc = tree.follow(tree.our_panel(), "power-supply")
    assert "enable-active-high" not in vcc.values
    assert vcc.cells("gpio")[1:] == [10, 1]


def test_two_blocks_that_give_one_label_to_two_pads_do_not_build(tmp_path):
    with pytest.raises(Failure, match="cmo_vcc_pins"):
        appended("imx8mp-evk", "".join(
            fit(board(), TWO, "--vcc", pin, "--labels")[1]
            for pin in ("gpio1:10", "gpio1:8")), tmp_path / "out.dtb")


@pytest.mark.parametrize("way", [[], ["--labels"], ["--overlay"]], ids=str)
def test_a_block_has_its_options_and_an_end(way):
    words = ["innolux,M190CGE-L20", "--vcc=&gpio1:10", "--rate", "50 Hz", *way]
    source = fit(board(), *words)[1]
    assert recorded(source) == ["cmo-doctor", "BOARD.dtb", "--fit", *words]
    assert source.endswith("ends here. */\n")
    assert re.search(r"grp {\s*/\* .*GPIO 10 of gpio1", source)
    assert tools.call("cmo-timing", "check", TWO, stdin=source)[0] == 0


@pytest.mark.parametrize("line", [
    "*/ / { evil; }; /*", "*/*//**/", "it's \\", "*\\\n/ #error\r\x1b[2J",
    "*" * 81 + "/" * 200 + "\\" * 200], ids=range(5))
def test_an_option_stays_a_comment(line, tmp_path):
    escaped = "".join(f"\\x{byte:02x}" for byte in line.encode())
    names = f'&gpio1 {{ gpio-line-names = "{escaped}"; }};'
    dtb = appended("imx8mp-evk", names, tmp_path / "board.dtb")
    source, plain = (fit(dtb, TWO, "--vcc", pin, "--labels")[1]
                     for pin in (line, "gpio1:0"))
    assert widest(source) <= 100 and "\x1b" not in source
    first, second = (
        appended("imx8mp-evk", each, tmp_path / "out.dtb").read_bytes()
        for each in (source, plain))
    assert first == second and b"innolux" in first
    if line.isprintable() and len(line) < 40:
        assert line in recorded(source)
