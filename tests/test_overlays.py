# SPDX-License-Identifier: GPL-2.0-only
"""The overlays in dts/, applied to the kernel's own board files."""

import re
import struct

import libfdt
import pytest

from harness import guest, kernel, tools
from harness.datasheets import SHEETS
from harness.host import ROOT, run

# Overlay: the host at the far end of each port, odd link first.
OVERLAYS = {
    "imx8mp-evk-m195fge-p03": ["fsl,imx8mp-ldb"] * 2,
    "imx6q-sabresd-r190e1-l01": ["fsl,imx6q-ldb"],
    "rk3288-firefly-m185b3-pa1": ["rockchip,rk3288-lvds"],
    "r8a774c0-ek874-m190cge-l20": ["renesas,r8a774c0-lvds"] * 2,
    "imx8mm-venice-gw73xx-0x-m190e5-p01": ["ti,sn65dsi84"] * 2,
}


def board_and_model(overlay):
    return re.fullmatch(r"(.*)-(\w+-\w+)", overlay).groups()


class Tree(libfdt.FdtRo):
    def get(self, node, name):
        value = self.getprop(node, name, quiet=[libfdt.NOTFOUND])
        return None if isinstance(value, int) else value

    def cells(self, node, name):
        return [cell for cell, in struct.iter_unpack(">I",
                                                     self.get(node, name))]

    def follow(self, node, name):
        return self.node_offset_by_phandle(self.cells(node, name)[0])

    def labelled(self, label):
        return self.path_offset(
            self.get(self.path_offset("/__symbols__"), label).as_str())

    def device_of(self, node):
        """The first compatible above a node, which must be enabled."""
        while True:
            status = self.get(node, "status")
            assert status is None or status.as_str() == "okay"
            if self.get(node, "compatible"):
                return self.get(node, "compatible").split(b"\0")[0].decode()
            node = self.parent_offset(node)


@pytest.fixture(scope="module")
def merged(tmp_path_factory):
    source = kernel.source()
    folder = tmp_path_factory.mktemp("boards")
    run("make", "-C", ROOT, "dtbs", f"KDIR={source}", f"BUILD={folder}")
    for overlay in OVERLAYS:
        board = board_and_model(overlay)[0]
        dts, = source.glob(f"arch/arm*/boot/dts/**/{board}.dts")
        base = guest.compile_dts(f'#include "{dts}"', folder / "base.dtb",
                                 source)
        run("fdtoverlay", "-i", base, "-o", folder / f"{overlay}.dtb",
            folder / f"dts/{overlay}.dtbo")
    return folder


def test_every_overlay_and_model_is_covered():
    assert {path.stem for path in ROOT.glob("dts/*.dtso")} == set(OVERLAYS)
    assert {board_and_model(name)[1] for name in OVERLAYS} == set(SHEETS)


@pytest.mark.parametrize("overlay", OVERLAYS)
def test_overlay(merged, binding, overlay):
    dtb = merged / f"{overlay}.dtb"
    assert binding.complaints(dtb) == ""

    tree = Tree(dtb.read_bytes())
    panel = tree.labelled("cmo_panel")
    assert tree.device_of(panel) == "innolux," + board_and_model(overlay)[1]
    assert tree.cells(tree.follow(panel, "power-supply"),
                      "regulator-max-microvolt") == [5000000]
    assert "pwm" in tree.device_of(
        tree.follow(tree.follow(panel, "backlight"), "pwms"))

    hosts = OVERLAYS[overlay]
    ends = [tree.labelled(label) for label in (
        ["cmo_in_odd", "cmo_in_even"] if len(hosts) == 2 else ["cmo_in"])]
    remotes = [tree.follow(end, "remote-endpoint") for end in ends]
    assert [tree.follow(end, "remote-endpoint") for end in remotes] == ends
    assert len(set(remotes)) == len(hosts)
    assert [tree.device_of(end) for end in remotes] == hosts


def test_what_each_host_needs(merged):
    def get(board, label, name):
        tree = Tree(next(merged.glob(f"{board}*")).read_bytes())
        return tree.get(tree.labelled(label), name)

    assert get("imx6q", "ldb", "fsl,dual-channel") is not None
    assert get("rk3288", "cmo_panel", "data-mapping").as_str() == "vesa-24"
    assert get("r8a774c0", "lvds0", "renesas,companion") == get(
        "r8a774c0", "lvds1", "phandle")
    assert get("imx8mm", "mipi_dsi_out", "remote-endpoint") == get(
        "imx8mm", "cmo_dsi_in", "phandle")

    levels = get("imx6q", "cmo_backlight", "brightness-levels")
    assert struct.unpack(">II", levels) == (255, 0)
    assert get("imx6q", "cmo_inverter",
               "regulator-min-microvolt").as_uint32() == 12000000


def test_the_evk_timing_suits_panel_and_pll(merged):
    tree = Tree((merged / "imx8mp-evk-m195fge-p03.dtb").read_bytes())
    node = tree.subnode_offset(tree.labelled("cmo_panel"), "panel-timing")
    clock, = tree.cells(node, "clock-frequency")
    pll = tree.cells(tree.labelled("media_blk_ctrl"),
                     "assigned-clock-rates")[-1]
    assert pll % clock == 0 and pll % (clock * 7 // 2) == 0

    modeline = [clock]
    for direction in "hv":
        at = 0
        for part in "active", "front-porch", "sync-len", "back-porch":
            at += tree.cells(node, direction + part)[0]
            modeline.append(at)
    assert "Fits" in run(tools.sanitized() / "cmo-timing", "check",
                         "m195fge-p03", *modeline)
