# SPDX-License-Identifier: GPL-2.0-only
"""Each case is a pair of trees: one raises a finding, and its twin does not.

The two stand on both sides of a limit, or differ in one condition.
"""

import pytest

from harness.dt.carrier import ASLEEP, SOUND, UNNAMED
from harness.dt.changes import Edit, with_edits
from harness.dt.overlays import EVK, SABRE, changed
from harness.findings import raised
from harness.tools import doctor

PARENT = """/ { below: below { compatible = "regulator-fixed";
    regulator-name = "below"; vin-supply = <&rail>; }; };
    &panel { power-supply = <&below>; }; &rail { startup-delay-us = <%d>; };"""
BARE_PWM = """&pwm { compatible = "%s"; pinctrl-0; }; &light {
    /delete-property/ enable-gpios; pwms = <&pwm 0 50000 1>; };"""
LEDS = """/ { leds { compatible = "pwm-leds";
    a: a { pwms = <&pwm 1 9000 0>; max-brightness = <255>; };
    b: b { pwms = <&pwm 2 9000 0>; max-brightness = <%d>; }; };
    lamp: lamp { compatible = "led-backlight"; leds = <&a>, <&b>;
                 default-brightness-level = <200>; }; };
    &panel { backlight = <&lamp>; };"""
ONE_LINK = r"r190e1-l01.dtsi(.*)fsl,dual-channel;", r"m185b3-pa1.dtsi\1"


def bootargs(text):
    return f'/ {{ chosen {{ bootargs = "{text}"; }}; }};'


def on_sabre(more):
    """With one link."""
    return ONE_LINK[0] + "(.*)", ONE_LINK[1] + r"\2" + more


def front_porch(pixels):
    return on_sabre(f"""&cmo_panel {{ panel-timing {{
        clock-frequency = <76000000>; hactive = <1366>; hsync-len = <16>;
        hfront-porch = <{pixels}>; hback-porch = <176>; vactive = <768>;
        vfront-porch = <16>; vsync-len = <2>; vback-porch = <20>; }}; }};""")


def link_clock_from(parent, hz=71500000, pixel_parent="VIDEO_PLL1_OUT"):
    """One link, whose clock is on one of the fixed system PLLs."""
    return r"/\* The second link.*", f"""&cmo_panel {{
        compatible = "innolux,m185b3-pa1"; panel-timing {{
        clock-frequency = <{hz}>; hactive = <1366>; hsync-len = <16>;
        hfront-porch = <60>; hback-porch = <60>; vactive = <768>;
        vfront-porch = <12>; vsync-len = <2>; vback-porch = <10>; }}; }};
        &lvds_bridge {{
            assigned-clocks = <&clk IMX8MP_CLK_MEDIA_LDB>,
                <&clk IMX8MP_CLK_MEDIA_DISP2_PIX>, <&clk IMX8MP_VIDEO_PLL1>;
            assigned-clock-parents = <&clk IMX8MP_{parent}>,
                                     <&clk IMX8MP_{pixel_parent}>;
            assigned-clock-rates = <0>, <0>, <{hz * 24}>; }};"""


ON_THE_CARRIER = {
    "parents-start": ("vcc-rise: 45000", PARENT % 45000, PARENT % 44999),
    "shutdown": ("backlight-no-switch", BARE_PWM % "fsl,imx27-pwm",
                 BARE_PWM % "rockchip,rk3288-pwm"),
    "led-ranges": ("bad-value: 255, 254", LEDS % 254, LEDS % 255),
    "labels": ("unused-backlight: -@", UNNAMED, ASLEEP),
    "port-outside": ("graph-name: /lvds/port@1:, /lvds/ports", """
        &{/lvds/ports} { /delete-node/ port@1; }; &{/lvds} { port@1 {
            reg = <1>; out: endpoint { remote-endpoint = <&in>; }; }; };""",
                     ""),
}

PAD = "pinctrl-0 = <&cmo_vcc_pins>;"
IN_AN_OVERLAY = {
    "always-on-pad": (EVK, "pad-setup", (PAD, ""),
                      (PAD, "regulator-always-on;")),
    "ipu-porch": (SABRE, "pixel-clock: 1, 8", front_porch(1), front_porch(2)),
    "link-pll": (EVK, "pixel-clock: 57.142857",
                 link_clock_from("SYS_PLL1_800M"),
                 link_clock_from("SYS_PLL2_1000M")),
    "pixel-pll": (EVK, "pixel-clock",
                  link_clock_from("SYS_PLL2_1000M", 71500000, "SYS_PLL1_800M"),
                  link_clock_from("SYS_PLL2_1000M")),
    # That link suits 71.428571 MHz, which is 0.5 % below 71.787 MHz.
    "tolerance": (EVK, "pixel-clock",
                  link_clock_from("SYS_PLL2_1000M", 71875000),
                  link_clock_from("SYS_PLL2_1000M", 71750000)),
}


@pytest.mark.parametrize("wanted, change, twin", ON_THE_CARRIER.values(),
                         ids=ON_THE_CARRIER)
def test_on_the_carrier(carrier, wanted, change, twin):
    assert raised(doctor(carrier(SOUND + change))[1], wanted)
    assert not raised(doctor(carrier(SOUND + twin))[1], wanted)


@pytest.mark.parametrize("overlay, wanted, change, twin",
                         IN_AN_OVERLAY.values(), ids=IN_AN_OVERLAY)
def test_in_an_overlay(overlay, wanted, change, twin):
    assert raised(doctor(changed(overlay, change))[1], wanted)
    assert not raised(doctor(changed(overlay, twin))[1], wanted.split(":")[0])


@pytest.mark.parametrize("more, argument, kind", [
    ("", "LVDS-1:d", "fault"),
    ('/ { second { compatible = "panel-lvds"; }; };', "LVDS-1:d", "note"),
    ("", "800x600", "fault"), ("", "800x600i", "note")])
def test_a_video_argument_that_may_do_no_harm(carrier, more, argument, kind):
    text = doctor(carrier(SOUND + more + bootargs(f"video={argument}")))[1]
    assert [each.kind for rule in ("video-off", "video-mode")
            for each in raised(text, rule)] == [kind]


@pytest.mark.parametrize("overlay_change, dual", [
    ("", True), (ONE_LINK, False)], ids=["two-links", "one-link"])
def test_an_idle_second_channel(overlay_change, dual, tmp_path):
    """With two links, the driver ignores it."""
    channel = "/ldb/lvds-channel@1"
    dtb = with_edits(changed(SABRE, overlay_change), [
        Edit("set", channel, "status", b"okay\0"),
        Edit("drop", channel, "fsl,data-mapping")], tmp_path / "out.dtb")
    assert bool(raised(doctor(dtb)[1], f"ldb-channel: {channel}:")) != dual


@pytest.mark.parametrize("states, clashes", [("", True),
                                             ("pinctrl-1 = <0>;", False)])
def test_a_driver_may_borrow_its_own_pad(states, clashes):
    """As one for I2C does, to free its bus."""
    text = doctor(changed(EVK, f"""&cmo_vcc_pins {{
        fsl,pins = <0x03c 0x29c 0 1 0 0x106>; }};
        &cmo_vcc {{ {states} }};"""))[1]
    assert bool(raised(text, "pad-taken: cmo-vcc:")) == clashes


@pytest.mark.parametrize("before, after", [(599999, 600000), (900000, 900000)])
def test_fit_keeps_a_longer_off_time(fit, before, after):
    tree, _ = fit(f"&rail {{ off-on-delay-us = <{before}>; }};", "--vcc",
                  "jumper")
    assert tree.at("/rail").cells("off-on-delay-us") == [after]
