# SPDX-License-Identifier: GPL-2.0-only
"""The overlays in dts/, applied to the kernel's own board files."""

import re

import pytest

from harness.dt import overlays, pads
from harness.dt.overlays import (BEAGLE, EK874, EVK, EVK93, FIREFLY, SABRE,
                                 VENICE)
from harness.dt.tree import Tree
from harness.kernels import kernel
from harness.system import ROOT, run

# Overlay: the host at the far end of each port, odd link first.
HOSTS = {
    EVK: ["fsl,imx8mp-ldb"] * 2,
    EVK93: ["fsl,imx93-ldb"],
    SABRE: ["fsl,imx6q-ldb"],
    FIREFLY: ["rockchip,rk3288-lvds"],
    EK874: ["renesas,r8a774c0-lvds"] * 2,
    VENICE: ["ti,sn65dsi84"] * 2,
    BEAGLE: ["ti,am625-dss"] * 2,
}


def merged(overlay, old="", new=""):
    text = overlays.shipped(overlay)
    assert old in text
    return Tree(overlays.applied(overlay, kernel.source(),
                                 text.replace(old, new)))


def test_every_overlay_is_covered():
    assert {path.stem for path in ROOT.glob("dts/*.dtso")} == set(HOSTS)


def test_make_dtbs_builds_them_all_whatever_boards_the_kernel_has(tmp_path):
    run("make", "-C", ROOT, "dtbs", f"KDIR={kernel.source()}",
        f"BUILD={tmp_path}")
    assert {path.stem for path in tmp_path.glob("dts/*")} == set(HOSTS)


def test_overlay(shipped, binding):
    overlay, source = shipped
    dtb = overlays.applied(overlay, source)
    assert binding.complaints(dtb) == ""

    tree = Tree(dtb)
    panel = tree.labelled("cmo_panel")
    assert panel.enabled and panel.strings("compatible") == [
        "innolux," + overlays.model_of(overlay)]
    assert tree.follow(panel, "power-supply").cells(
        "regulator-max-microvolt") == [5000000]

    hosts = HOSTS[overlay]
    ends = [tree.labelled(label) for label in (
        ["cmo_in_odd", "cmo_in_even"] if len(hosts) == 2 else ["cmo_in"])]
    remotes = [tree.follow(end, "remote-endpoint") for end in ends]
    assert [tree.follow(end, "remote-endpoint") for end in remotes] == ends
    assert len(set(remotes)) == len(hosts)
    assert all(end.enabled for end in remotes)
    assert [end.device.strings("compatible")[0] for end in remotes] == hosts


@pytest.mark.parametrize("overlay", HOSTS)
def test_each_pin_that_the_user_must_change_is_marked(overlay):
    lines = re.findall(r"(?m)^\t+(?:\S*(?:gpios?|pins)|pwms|groups) = .*",
                       overlays.shipped(overlay))
    assert len(lines) >= 3
    assert [line for line in lines if "/* ADAPTER" not in line] == []


def test_every_pin_is_muxed_and_free(shipped):
    overlay, source = shipped
    assert pads.problems(Tree(overlays.applied(overlay, source)), source) == []


@pytest.mark.parametrize("overlay, old, new, problem", [
    (FIREFLY, "&pwm1", "&pwm0", "ir-receiver takes a pad of pwm@ff680000"),
    (FIREFLY, "RK_PA3", "RK_PA5", "a GPIO of regulator-cmo-vcc is not muxed"),
    (VENICE, "pinctrl-0 = <&cmo_pwm_pins>;", "pinctrl-0;",
     "pwm@30660000 is not muxed"),
    (VENICE, "pinctrl-0 = <&cmo_bridge_pins>;", "pinctrl-0;",
     "a GPIO of bridge@2c is not muxed"),
    (EVK, "&gpio1 10", "&gpio1 11",
     "pwm@30670000 takes a pad of regulator-cmo-vcc"),
    (SABRE, "&backlight_lvds", "&{/panel}",
     "backlight-lvds takes pwm@2080000"),
    (EK874, "&gpio6 13", "&gpio0 17",
     "lvds-connector-hog takes a GPIO of regulator-cmo-vcc"),
], ids=lambda text: text[:12])
def test_the_pin_check_can_fail(overlay, old, new, problem):
    assert problem in pads.problems(merged(overlay, old, new), kernel.source())


def test_the_companion_encoder():
    tree = merged(EK874)
    assert tree.follow(tree.labelled("lvds0"),
                       "renesas,companion") is tree.labelled("lvds1")


def test_the_inverter():
    tree = merged(SABRE)
    backlight = tree.labelled("cmo_backlight")
    assert backlight.cells("brightness-levels") == [255, 0]
    assert tree.follow(backlight, "power-supply").cells(
        "regulator-min-microvolt") == [12000000]


def test_the_supplies_that_rockchip_never_enables_stay_on():
    tree = merged(FIREFLY)
    for name in "avdd1v0", "avdd1v8", "avdd3v3":
        assert "regulator-always-on" in tree.follow(
            tree.labelled("lvds"), f"{name}-supply").values


def test_the_supply_of_the_boards_own_backlight_is_used(shipped):
    tree = Tree(overlays.applied(*shipped))
    ours = tree.labelled("cmo_backlight")
    for node in tree.devices():
        if "pwm-backlight" in node.strings("compatible") and node is not ours:
            assert not node.enabled
            assert node.cells("power-supply") in ([],
                                                  ours.cells("power-supply"))
