# SPDX-License-Identifier: GPL-2.0-only
"""cmo-doctor --fit, before judges that others wrote: overlays and bindings."""

import re

import pytest

from harness.datasheets import SHEETS
from harness.dt import overlays, schema
from harness.dt.changes import with_source
from harness.dt.tree import Tree
from harness.fit import vendor_overlays
from harness.fit.user import ConnectorUser
from harness.kernels import kernel
from harness.system import ROOT
from harness.targets import all_boards

pytestmark = pytest.mark.dist

MANUAL = ROOT / "Documentation"
# One for each kind that boots, and for each other encoder of the boards
BOARDS = (
    "imx8mp-evk", "imx6q-sabresd", "rk3288-firefly", "imx8mm-tqma8mqml-mba8mx",
    "imx8mn-tqma8mqnl-mba8mx", "k3-am625-beagleplay", "imx93-11x11-evk",
    "imx8mp-tx8p-ml81-moduline-display-106-av123z7m-n17", "r8a774c0-ek874",
    "r8a77951-salvator-x-panel-aa104xd12", "stm32mp257f-ev1", "imx53-ppd",
    "px30-ringneck-haikou-haikou-lvds-9904379", "sun8i-a83t-tbs-a711",
    "ls1021a-tqmls1021a-mbls1021a-lvds-tm070jvhg33")
# The words by which the manual names a warning, and the warnings that it means
KNOWN = {
    "`avdd` supplies": "'avdd.*' is a required property",
    "`reset-gpios`": "'reset-gpios' does not match",
    "`phandle`": "^rk3288.*: pinctrl: .*'phandle' was unexpected",
    "Allwinner": "^sun8i.*: panel: .*(compatible|-mm' is a required)"}


def test_all_that_a_makers_overlay_turns_on(tmp_path):
    lacking = {
        name: vendor_overlays.against_the_maker(
            board, panel, tmp_path / "out.dtb")
        for name, board in all_boards.every_board().items()
        for panel in vendor_overlays.makers_panels(board, "backlight")}
    assert {name: each for name, each in lacking.items() if each} == {}
    assert lacking
    if kernel.newest_series() == "7.3":
        assert f"for {len(lacking)} overlays" in (
            MANUAL / "measurements.md").read_text()


def test_the_switch_that_a_makers_overlay_turns_on(tmp_path):
    lacking = [
        vendor_overlays.switch_against_the_maker(
            board, panel, tmp_path / "out.dtb")
        for board in all_boards.every_board().values()
        for panel in vendor_overlays.makers_panels(board, "power-supply")]
    assert [each for each in lacking if each] == [] and [] in lacking
    if kernel.newest_series() == "7.3":
        assert f"switch for {lacking.count([])} overlays" in (
            MANUAL / "measurements.md").read_text()


def test_the_makers_check_can_fail(kernel_board, tmp_path):
    board = kernel_board("imx8mp-evk-mx8-dlvds-lcd1")
    without = with_source(
        board.bare, "&{/backlight-lvds} { /delete-property/ power-supply; };",
        tmp_path / "bare.dtb", board.dtc)
    assert "/regulator-per-12v" in vendor_overlays.against_the_maker(
        board._replace(bare=without), "/panel-lvds", tmp_path / "out.dtb")


@pytest.mark.usefixtures("only_on_7_3")
def test_the_kernels_bindings_have_no_new_warning(tmp_path):
    changes = {}
    for name in BOARDS:
        board = all_boards.every_board()[name]
        user = ConnectorUser(board)
        source = (user.fit(SHEETS["m190cge-l20"]).source
                  or user.fit(SHEETS["m185b3-pa1"]).source)
        assert source, name
        dtb = user.compile(source, False, tmp_path / f"{name}.dtb")
        changes[name] = board.dtb, dtb, schema.touched(user.tree, Tree(dtb))

    for path in sorted(overlays.DTS.glob("*.dtso")):
        bare = overlays.board(overlays.board_of(path.stem),
                              kernel.newest_source())
        dtb = overlays.applied(path.stem, kernel.newest_source())
        changes[path.name] = bare, dtb, schema.touched(Tree(bare), Tree(dtb))

    bindings = schema.KernelBindings(kernel.newest_source(), {
        compatible for _, _, devices in changes.values() for device in devices
        for compatible in device.strings("compatible")}, tmp_path)
    new = []
    for name, (before, after, devices) in changes.items():
        warnings = bindings.warnings(after, devices)
        if warnings:
            warnings -= bindings.warnings(before, devices)
        new += [f"{name}: {warning}" for warning in warnings]

    assert [warning for warning in new
            if not re.search("|".join(KNOWN.values()), warning)] == []
    section = (MANUAL / "bring-up.md").read_text().split("### dtbs_check")[1]
    for words, pattern in KNOWN.items():
        assert words in section.split("\n#")[0]
        assert any(re.search(pattern, warning) for warning in new)


@pytest.mark.parametrize("name", ["imx8mp-evk", "imx93-11x11-evk"])
def test_the_supply_of_the_boards_own_backlight_goes_on(name, kernel_board):
    assert all_boards.with_own_parts(
        kernel_board(name), len(name), f"{name}-supply"
    )[0] == all_boards.SWITCHED


@pytest.mark.parametrize("name", ["k3-am625-tqma62xx-mba62xx",
                                  "imx8mp-kontron-bl-osm-s"])
def test_the_boards_own_switch_goes_on(name, kernel_board):
    user = ConnectorUser(kernel_board(name))
    ready = all_boards.fitted(user, len(name), f"{name}-switch")
    assert all_boards.keeps_switch(user, Tree(ready.dtb))
    kind = all_boards.kind_of(ready.dtb)
    assert all_boards.misses(all_boards.boot(ready, kind), kind, pads=1) == []
