# SPDX-License-Identifier: GPL-2.0-only
"""What cmo-doctor finds in the example overlays, each with one slip."""

import re

import pytest

from harness.dt import overlays
from harness.dt.overlays import (BEAGLE, EK874, EVK, EVK93, FIREFLY, SABRE,
                                 VENICE, changed)
from harness.kernels import guest, kernel
from harness.qemu.socs import SOCS
from harness.tools import doctor, findings

FIT = "run cmo-doctor BOARD.dtb --fit "


def panel(body):
    return f"&cmo_panel {{ {body} }};"


def timing(clock, front, sync, back):
    return panel(f"""panel-timing {{
        clock-frequency = <{clock}>; hactive = <1280>;
        hfront-porch = <{front}>; hsync-len = <{sync}>; hback-porch = <{back}>;
        vactive = <1024>; vfront-porch = <1>; vsync-len = <3>;
        vback-porch = <38>; }};""")


def off(label):
    return f'&{label} {{ status = "disabled"; }};'


def becomes(label, compatible, more=""):
    return f'&{label} {{ compatible = "{compatible}"; {more} }};'


def bootargs(text):
    return f'&{{/chosen}} {{ bootargs = "quiet {text} rw"; }};'


def parents(*names):
    """Of the i.MX6's two channels."""
    return ("&clks {.*", "&clks { assigned-clocks = <&clks 33>, <&clks 34>;"
            "assigned-clock-parents = " + ",".join(
                f"<&clks IMX6QDL_CLK_{name}>" for name in names) + "; };")


def second_regulator(body):
    return (f'&{{/}} {{ second: second {{ compatible = "regulator-fixed";'
            f'regulator-name = "second"; {body} }}; }};')


def volts(label, least, most=0):
    return (f"&{label} {{ regulator-min-microvolt = <{least}>;"
            f"regulator-max-microvolt = <{most or least}>; }};")


def light(body):
    return f"&cmo_backlight {{ {body} }};"


def misspelt(label, uv, more=""):
    """The power-supply of `label`, which is a regulator of its own."""
    return second_regulator(more) + volts("second", uv) + f"""&{label} {{
        /delete-property/ power-supply; power-suply = <&second>; }};"""


def cases(table):
    return [pytest.param(*case, id=name,
                         marks=pytest.mark.dist if case[0] in overlays.LATER
                         else ())
            for name, case in table.items()]


NO_TIMING = (r"panel-timing {.*?};", "")
ONE_LINK = (r"/\* The second link.*?(/\* From here)", r"\1")
SWAPPED = panel("""ports {
    port@0 { /delete-property/ dual-lvds-odd-pixels; dual-lvds-even-pixels; };
    port@1 { /delete-property/ dual-lvds-even-pixels; dual-lvds-odd-pixels; };
};""")

FAULTS = {
    "timing": (EVK, ("<117000000>", "<58500000>"), "clock is 58500000 Hz"),
    "half-a-timing": (EVK, (r"vactive = <900>;", ""), "is malformed"),
    "de-low": (EVK, panel("panel-timing { de-active = <0>; };"), "de-active"),
    "ports": (EVK, panel("ports { port@2 { reg = <2>; }; };"), "3 ports"),
    "marks": (EVK, panel("ports { port@1 { dual-lvds-odd-pixels; }; };"),
              "2 odd and 1 even marks"),
    "mapping": (EVK, panel('data-mapping = "jeida-24";'), '"jeida-24"'),
    "rotation": (EVK, panel("rotation = <45>;"), "rotation is 45"),
    "voltage": (EVK, "&cmo_vcc { regulator-min-microvolt = <12000000>; "
                "regulator-max-microvolt = <12000000>; };", "12000000 uV"),
    "fallback": (EVK, panel('compatible = "innolux,m195fge-p03", '
                            '"panel-lvds";'), '"panel-lvds" could bind first'),
    "display-timings": (EVK, panel("display-timings { };"),
                        "display-timings is ignored"),
    "video": (EVK, bootargs("video=LVDS-1:1600x900M@70"),
              "asks for 1600x900@70.* one of 1600x900@60$"),

    "forced-off": (EVK, bootargs("video=LVDS-1:d"), "video=LVDS-1:d .* off"),
    "fixed-range": (EVK, volts("cmo_vcc", 4500000, 5500000), "one voltage"),
    "no-name": (EVK, second_regulator("").replace("regulator-name", "label")
                + "&cmo_vcc { vin-supply = <&second>; };",
                "second: .*has no regulator-name"),
    "inverter": (SABRE, volts("cmo_inverter", 13200001), "10.8 to 13.2 V"),
    "misspelt-inverter": (SABRE, misspelt("cmo_backlight", 24000000),
                          "/second: .*10.8 to 13.2 V"),
    "misspelt-vcc": (EVK, misspelt("cmo_panel", 5500001),
                     "/second: .*gives 5500001 uV"),
    "no-period": (EVK, light("/delete-property/ brightness-levels;"
                             "pwms = <&pwm2 0 0 0>;")
                  + panel("/delete-property/ backlight;"), "crashes Linux"),

    "one-link": (VENICE, ONE_LINK, "would drive one link at the full clock"),
    "swapped": (EVK, SWAPPED, "cannot swap its links"),
    "no-dual-channel": (SABRE, ("fsl,dual-channel;", ""),
                        "/ldb: .*add fsl,dual-channel"),
    "dual-for-one": (FIREFLY, ('"lvds"', '"duallvds"'), 'output = "lvds"'),
    "no-mapping": (FIREFLY, ('data-mapping = "vesa-24";', ""), "18 bits"),
    "18-bit-channel": (SABRE, '&{/ldb/lvds-channel@0} { fsl,data-width = <18>;'
                       'fsl,data-mapping = "spwg"; };', "override"),
    "no-companion": (EK874, "&lvds0 { renesas,companion = <0>; };",
                     "one link, not two.*renesas,companion"),
    "no-secondary": (BEAGLE, ("ti,secondary-oldi;", ""), "add ti,secondary"),
    "oldi-swapped": (BEAGLE, SWAPPED, "cannot swap its links"),
    "companion-on-second": (BEAGLE, ("ti,companion-oldi = <&oldi1>;", ""),
                            "oldi@0: .*this one's ti,companion-oldi"),
    "secondary-on-first": (BEAGLE, "&oldi0 { ti,secondary-oldi; };",
                           "oldi@0: only the second"),
    "one-link-host": (EK874, becomes("lvds0", "renesas,r8a7795-lvds"),
                      "has one link, but the M190CGE-L20 needs two"),
    "sun4i": (FIREFLY, becomes("lvds", "allwinner,sun8i-a33-tcon"),
              "add that as the second compatible"),
    "lvds-codec": (FIREFLY, becomes("lvds", "lvds-encoder"),
                   "add powerdown-gpios"),

    "boards-pll": (EVK, (r"/\* The pixel and LDB.*", ""),
                   "1039.5 MHz .*" + FIT + "m195fge-p03$"),
    "slow-oscillator": (EVK, ("<117000000>(.*)<819000000>",
                              r"<112500000>\1<787500000>"), "run at 1575 MHz"),
    "fast-oscillator": (VENICE, timing(107000000, 136, 16, 136), "6848 MHz"),
    "imx93": (EVK93, NO_TIMING, "74.25 MHz for a mode of 76 MHz"),
    "imx93-table": (EVK93, ("<74250000>(.*)<519750000>",
                            r"<76000000>\1<532000000>"), "send 74.25 MHz"),
    "pfd0": (SABRE, parents(*["PLL2_PFD0_352M"] * 2), "54.308.* coarse"),
    "two-parents": (SABRE, parents("PLL5_VIDEO_DIV", "PLL3_USB_OTG"),
                    "different parents"),
    "no-lanes": (VENICE, ("data-lanes = <1 2 3 4>;", ""), "0 data-lanes"),
    "two-lanes": (VENICE, ("<1 2 3 4>", "<1 2>"), "83.33.* DSI lanes"),
    "own-modes": (EVK, NO_TIMING, FIT),
    "inexact-pll": (EVK, ("<117000000>(.*)<819000000>",
                          r"<117340000>\1<821380000>"), "exactly 821.38"),
    "too-fast": (EVK, ("<117000000>(.*?)<246>(.*?)<244>",
                       r"<160200000>\1<342>\2<342>"), "160 MHz at most"),
    "pll3": (SABRE, ("&clks {.*", ""),
             "not PLL5.*" + FIT + "r190e1-l01$"),
    "divider": (FIREFLY, NO_TIMING, "74.25 MHz for a mode of 76 MHz"),
    "other-plls": (FIREFLY, "&cru { assigned-clock-rates = <576000000>, "
                   "<400000000>, <500000000>; };",
                   "72 MHz for a mode of 74.25"),
    "burst": (VENICE, "&mipi_dsi { samsung,burst-clock-frequency = "
              "<891000000>; };", "burst-clock-frequency fixes"),
    "thirds": (VENICE, timing(108000000, 135, 138, 135), "not all even"),
    "long-porch": (VENICE, timing(120000000, 520, 16, 64), "255 a link"),
    "stretched": (VENICE, timing(120000000, 310, 16, 314), "line to 1922"),
    "rpi4": (VENICE, becomes("mipi_dsi", "brcm,bcm2711-dsi1")
             + timing(108000000, 196, 16, 196),
             "stretch the line to 1953 pixels, at 125 MHz"),

    "panel-off": (EVK, off("cmo_panel"), "/panel-cmo: .*disabled"),
    "host-off": (EVK, off("lvds_bridge"), "bridge@5c: .*disabled"),
    "controller-off": (EVK, off("lcdif2"), "@32e90000: .*disabled"),
    "behind-dsi-off": (VENICE, off("lcdif"), "lcdif@32e00000: .*disabled"),
    "bus-off": (VENICE, off("i2c3"), "i2c@30a40000: .*disabled"),
    "supply-off": (EVK, off("cmo_vcc"), "cmo-vcc: .*disabled"),
    "backlight-off": (EVK, off("cmo_backlight"), "backlight-cmo: .*disabled"),
    "pwm-off": (EVK, off("pwm2"), "pwm@30670000: .*disabled"),
    "gpio-off": (EVK, off("gpio1"), "gpio@30200000: .*disabled"),
    "no-supply-node": (EVK, panel("power-supply = <0xdead>;"), "no node"),
    "cut-supply": (FIREFLY, ("regulator-always-on;", ""), "avdd3v3-supply"),

    "one-way": (EVK, (r"&ldb_lvds_ch1 {.*?};", ""), "does not point back"),
    "unconnected": (FIREFLY, (r"remote-endpoint = .*?;", ""),
                    "no port leads"),
    "gpio-taken": (EVK, ("&gpio1 10", "&gpio2 12"),
                   "mmc@30b50000 also uses GPIO 12"),
    "gpio-hogged": (EK874, ("&gpio6 13", "&gpio0 17"), "hog also uses GPIO"),
    "pwm-taken": (SABRE, '&backlight_lvds { status = "okay"; };',
                  "backlight-lvds also uses PWM 0"),
    "pad-taken": (FIREFLY, ("&pwm1", "&pwm0"), "ir-receiver uses GPIO 0"),
    "pad-twice": (EVK, "&cmo_backlight { pinctrl-0 = <&cmo_vcc_pins>; };",
                  "backlight-cmo also uses pad"),
    "other-function": (SABRE, ("&gpio6 15", "&gpio1 10"),
                       "mmc@2194000 uses the pad of GPIO 10 .* usdhc2grp"),
    "hogs-function": (SABRE, ("&gpio6 16", "&gpio1 0"),
                      "pinctrl@20e0000 uses the pad of GPIO 0 .*free one$"),
    "emmc": (FIREFLY, (r"\tgpio = <.*?>", "gpio = <&gpio3 0 0>"),
             "mmc@ff0f0000 uses the pad of GPIO 0"),
    "groups-lost": (SABRE, ("&{PIN_GROUPS}", "&iomuxc"),
                    "one depth only.*imx6qdl-sabresd/"),
    "no-pwm": (EVK, ("\\tpwms = .*?;", ""), "backlight-cmo: .*has no pwms"),
    "no-gpios": (EVK, becomes("cmo_backlight", "gpio-backlight"),
                 "backlight-cmo: .*has no gpios"),
    "reserved": (EVK, '&gpio1 { status = "reserved"; };',
                 'gpio@30200000: .*"reserved".*does not depend on it$'),
    "short-pwm": (EVK, "&cmo_backlight { pwms = <&pwm2 0 100000>; };",
                  "backlight-cmo: an entry of pwms .*write 3 after"),
    "short-gpio": (EVK, "&cmo_vcc { gpio = <&gpio1 10>; };",
                   "cmo-vcc: an entry of gpio .*write 2 after"),
    "short-first": (EVK, panel("enable-gpios = <&gpio4 1>, <&gpio4 2 0>;"),
                    "panel-cmo: an entry of enable-gpios"),
    "short-lamps": (SABRE, "&cmo_inverter { gpio = <&gpio4 20>; };",
                    "inverter: an entry of gpio"),
    "lane-count": (VENICE, ("<1 2 3 4>", "<4>"),
                   "a list and not a count.*<1 2 3 4>$"),

    "other-vendor": (EVK, becomes("cmo_panel", "cmo,m195fge-p03"),
                     'write "innolux,m195fge-p03"'),
}

NOTES = {
    "misspelt-low": (EVK, misspelt("cmo_panel", 4499999), "gives 4499999 uV"),
    "misspelt-and-off": (SABRE, misspelt("cmo_backlight", 24000000,
                                         "gpio = <&gpio6 14 1>;"),
                         "ignores power-suply"),
    "no-period": (EVK, light("pwms = <&pwm2 0 0 0>;"), "the PWM never runs"),
    "no-switch": (EVK, "&cmo_vcc { /delete-property/ gpio; };", "no switch"),
    "always-on": (EVK, "&cmo_vcc { regulator-always-on; };", "no switch"),
    "shared": (EVK, "&cmo_backlight { power-supply = <&cmo_vcc>; };",
               "backlight-cmo shares its supply"),
    "soft-start": (EVK, "&cmo_vcc { startup-delay-us = <60000>; };",
                   "is 60000 us, past"),
    "flag-high": (EVK, ("enable-active-high;", ""),
                  "says active high.* drives the pin low to turn Vcc on"),
    "flag-low": (EVK, "&cmo_vcc { gpio = <&gpio1 10 1>; };",
                 "says active low.* drives the pin high to turn Vcc on"),
    "no-backlight": (EVK, ('#include "m195fge-p03.dtsi"', '\\g<0>\n' + panel(
        "/delete-property/ backlight;")), "names no backlight"),
    **{f"unnamed-state-{label}": (
        EK874, f"&{label} {{ pinctrl-0 = <&cmo_pwm_pins>; }};",
        f"{node}: .*add pinctrl-names")
       for label, node in (("cmo_panel", "panel-cmo"), ("cmo_vcc", "cmo-vcc"),
                           ("cmo_backlight", "backlight-cmo"),
                           ("gpio6", "gpio@e6055400"))},
    "late-host": (VENICE, "", "video starts over 50 ms"),
    "early-vcc": (EK874, "", "outlasts Vcc"),
    "assumed": (SABRE, "", "are assumed"),
    "no-supply": (EVK, panel("/delete-property/ power-supply;"
                             "enable-gpios = <&gpio4 1 0>;"),
                  "no power-supply, so nothing checks"),
    "one-gpio": (EVK, second_regulator("gpio = <&gpio1 10 0>;"),
                 "same GPIO, so Vcc stays on"),
    "host-points": (FIREFLY, (r"&cmo_in {.*?};", ""), "does not point back"),
    "second-mode": (VENICE, NO_TIMING, "the 56 Hz mode: .*oscillator"),
    "shared-pll": (SABRE, "", "hdmi@120000: .*shares the panel's PLL"),
    "fast-mode": (SABRE, ("r190e1-l01.dtsi(.*)fsl,dual-channel;",
                          r"m185b3-pa1.dtsi\1"), "not use the 75 Hz mode"),
}


def test_the_overlays_have_no_fault(shipped):
    status, text = doctor(overlays.applied(*shipped))
    assert (status, findings(text, "fault")) == (0, [])
    assert f"{overlays.model_of(shipped[0]).upper()} behind" in text
    assert "links were not" not in text
    assert ("clock was not" in text) == (shipped[0] in (BEAGLE, EK874))


def test_what_fit_prints_has_no_fault(pair):
    soc, sheet = pair
    overlay = SOCS[soc].overlay
    status, text = doctor(changed(overlay, (r"\A.*", lambda _: (
        overlays.refitted(overlay, soc, sheet)))))
    assert status == 0, text


@pytest.mark.parametrize("overlay, change, pattern", cases(FAULTS))
def test_fault(overlay, change, pattern):
    status, text = doctor(changed(overlay, change))
    assert status == 1 and any(
        re.search(pattern, line) for line in findings(text, "fault")), text


@pytest.mark.parametrize("overlay, change, pattern", cases(NOTES))
def test_note(overlay, change, pattern):
    status, text = doctor(changed(overlay, change))
    assert status == 0 and any(
        re.search(pattern, line) for line in findings(text, "note")), text


DARK, BROKEN = "the panel stays dark", "the power sequence is broken"


@pytest.mark.parametrize("overlay, change, summary", [
    (EVK, "", ""), (SABRE, volts("cmo_inverter", 10800000), ""),
    (SABRE, volts("cmo_inverter", 13200000), ""),
    (EVK, light("default-brightness-level = <1>;"), f"; {DARK}"),
    (EVK, "&cmo_vcc { regulator-always-on; };", f"; {BROKEN}"),
    (EVK, "&cmo_vcc { regulator-boot-on; };",
     f"; {BROKEN} unless the boot loader shows a picture"),
    (SABRE, volts("cmo_inverter", 10799999),
     f"; {DARK} unless its inverter has another supply"),
    (VENICE, light("default-brightness-level = <0>;"), f"; {DARK}; {BROKEN}"),
], ids=["well", "10.8-volts", "13.2-volts", "dark", "broken", "depends",
        "logic-rail", "both"])
def test_the_summary_has_the_consequence(overlay, change, summary):
    status, text = doctor(changed(overlay, change))
    assert status == 0, text
    assert re.fullmatch(r"0 faults, \d notes?" + summary,
                        text.splitlines()[-1])


def test_notes_with_a_consequence_come_first():
    change = (light("default-brightness-level = <0>;")
              + "&cmo_vcc { regulator-always-on; };")
    notes = findings(doctor(changed(SABRE, change))[1], "note")
    assert "starts at 0.0 %" in notes[0] and "no switch" in notes[1]
    assert "are assumed" in notes[2]


@pytest.mark.parametrize("overlay, change", [
    (EVK, bootargs("video=HDMI-A-1:1920x1080@60 video=LVDS-1:1600x900@60e")),
    (EVK, "&cmo_vcc { startup-delay-us = <10000>; };"),
    (EVK, panel("enable-gpios = <&gpio4 1 0>;")
     + "&cmo_vcc { startup-delay-us = <60000>; };"),
    (VENICE, SWAPPED),
    (SABRE, '&{/capture-subsystem} { status = "disabled"; };'),
    (VENICE, "&mipi_dsi { samsung,burst-clock-frequency = <0>; };"),
    (EVK, """&{/chosen} { framebuffer {
        compatible = "simple-framebuffer";
        panel-supply = <&cmo_vcc>; }; };"""),
], ids=["video", "soft-start", "load-switch", "swapped", "camera", "burst",
        "splash"])
def test_what_is_right_gets_no_word(overlay, change):
    assert doctor(changed(overlay, change)) == doctor(changed(overlay, ""))


@pytest.mark.parametrize("user", [panel, light], ids=["panel", "backlight"])
@pytest.mark.parametrize("change, pattern", [
    (volts("second", 4500000, 5500000), "/second: .*one voltage"),
    ("&second { /delete-property/ compatible; };", "/second: .*no compatible"),
    ("&second { gpio = <&gpio4 32 0>; };", "/second: .*names line 32"),
    ("&second { vin-supply = <&third>; };", "/third: .*no compatible"),
    ("&second { vin-supply = <&third>; };" + off("third"), ""),
    ("&second { vin-supply = <&second>; };", ""),
    (volts("second", 4500000, 5500000) + off("second"), ""),
    (becomes("second", "regulator-fixd"), ""),
    ("""&cmo_vcc { inner: inner { compatible = "regulator-fixed"; }; };
        &second { vin-supply = <&inner>; };""", "")
], ids=["range", "no-device", "pin", "parent", "parent-off", "loop", "off",
        "no-driver", "part-of-a-device"])
def test_linux_waits_for_a_supply_that_it_ignores(user, change, pattern):
    _, text = doctor(changed(
        EVK, second_regulator("") + "&{/} { third: third { }; };" + change
        + user("vcc-supply = <&second>;")))
    assert re.fullmatch(pattern and pattern + ".*",
                        "\n".join(findings(text, "fault"))), text


@pytest.mark.parametrize("change", [
    "&cmo_vcc { regulator-always-on; };",
    """&{/} { converter: converter {
        compatible = "regulator-fixed"; regulator-name = "converter";
        vin-supply = <&cmo_vcc>; }; };"""
    + panel("power-supply = <&converter>;")], ids=["always-on", "parent"])
def test_only_the_panels_own_switch_has_a_soft_start(change):
    assert "soft start" not in doctor(changed(
        EVK, change + "&cmo_vcc { startup-delay-us = <60000>; };"))[1]


@pytest.mark.parametrize("overlay, change, unchecked", [
    (EVK, becomes("lvds_bridge", "acme,lvds"), "the clock and the links were"),
    (SABRE, ("&clks {.*", "&clks { assigned-clocks; };"), "the clock was"),
    (SABRE, parents(*["MMDC_CH1_AXI"] * 2), "the clock was"),
    (VENICE, becomes("mipi_dsi", "acme,dsi"), "the clock was")],
    ids=["host", "no-parent", "other-parent", "dsi-host"])
def test_only_the_last_line_says_what_was_not_checked(overlay, change,
                                                      unchecked):
    status, text = doctor(changed(overlay, change))
    assert status == 0 and text.count("checked") == 1
    assert f"; {unchecked} not checked" in text.splitlines()[-1]


def test_no_finding_is_printed_twice():
    text = doctor(changed(EVK, ("&gpio1 8", "&gpio1 10")))[1]
    assert len(findings(text, "fault")) == 1
    text = doctor(changed(EVK, off("lvds_bridge")))[1]
    assert len(findings(text, "fault")) == 1


def test_faults_come_last():
    text = doctor(changed(SABRE, panel("rotation = <45>;")))[1]
    assert re.fullmatch(r"/.*\n(note: .*\n)+fault: .*\n1 fault, .*\n", text)


def test_no_list_is_cut_short(tmp_path):
    """Each fault stands behind hundreds of sound entries."""
    lines = ", ".join(f"<&gpio {line} 0>" for line in range(300))
    panels = "".join(f"""panel{n} {{ compatible = "innolux,m185b3-pa1";
        rotation = <{n + 1}>; }};""" for n in range(20))
    text = doctor(guest.compile_dts(f"""/dts-v1/; / {{
        gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
        off: off {{ gpio-controller; #gpio-cells = <2>; status = "fail"; }};
        leds {{ gpios = {lines}; }}; {panels}
        last {{ compatible = "innolux,m185b3-pa1";
                enable-gpios = <&gpio 299 0>;
                spare-gpios = {"<0>, " * 100} <&off 0 0>; }}; }};""",
                                    tmp_path / "many.dtb", kernel.source()))[1]
    assert "/leds also uses GPIO 299" in text and "/off: this node" in text
    assert text.count("rotation is") == 20


def test_a_board_without_our_panel():
    status, text = doctor(overlays.board("imx6q-sabresd", kernel.source()))
    assert status == 1 and "no panel of ours" in text
    assert 'found a panel "hannstar,hsd100pxn1"' in text
