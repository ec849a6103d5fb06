# SPDX-License-Identifier: GPL-2.0-only
"""What cmo-doctor finds in the example overlays, each with one slip."""

import re

import pytest

from harness.dt import overlays
from harness.dt.changes import with_source
from harness.dt.overlays import (BEAGLE, EK874, EVK, EVK93, FIREFLY, SABRE,
                                 VENICE, changed)
from harness.findings import faults, notes, parse, summary
from harness.kernels import guest, kernel
from harness.qemu.socs import SOCS
from harness.tools import doctor, fit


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


def selectable(first_uv):
    """A supply that is on with this voltage, until the driver asks for 5 V."""
    return becomes("cmo_vcc", "regulator-gpio", f"""
        /delete-property/ gpio; gpios = <&gpio1 10 0>;
        states = <5000000 0>, <{first_uv} 1>;""") + volts(
            "cmo_vcc", 5000000, first_uv)


def leds(body):
    return f"""&{{/}} {{ leds {{ compatible = "gpio-leds";
        led: led {{ gpios = <&gpio4 1 0>; {body} }}; }};
        lamp: lamp {{ compatible = "led-backlight"; leds = <&led>;
                      default-brightness-level = <1>; }}; }};
    """ + panel("backlight = <&lamp>;")


ONE_OUTPUT = "--ignore", "shared-pll"


def pca9685(period_and_flags):
    return """&{/} { i2c { pca: pca { compatible = "nxp,pca9685-pwm";
        #pwm-cells = <3>; }; }; };""" + light(
            f"pwms = <&pca 0 {period_and_flags}>;")


def cases(table):
    return [pytest.param(*case, id=name,
                         marks=pytest.mark.dist if case[0] in overlays.LATER
                         else ())
            for name, case in table.items()]


PIXEL_RATE = """&lcdif2 { assigned-clocks = <&clk IMX8MP_CLK_MEDIA_DISP2_PIX>;
    assigned-clock-rates = <65000000>; };"""
NO_TIMING = (r"panel-timing {.*?};", "")
ONE_LINK = (r"/\* The second link.*?(/\* From here)", r"\1")
SWAPPED = panel("""ports {
    port@0 { /delete-property/ dual-lvds-odd-pixels; dual-lvds-even-pixels; };
    port@1 { /delete-property/ dual-lvds-even-pixels; dual-lvds-odd-pixels; };
};""")

FAULTS = {
    "timing": (EVK, ("<117000000>", "<58500000>"),
               "panel-timing: 58500000"),
    "half-a-timing": (EVK, (r"vactive = <900>;", ""), "panel-timing"),
    "de-low": (EVK, panel("panel-timing { de-active = <0>; };"),
               "panel-timing: de-active"),
    "ports": (EVK, panel("ports { port@2 { reg = <2>; }; };"),
              "panel-ports: 3"),
    "marks": (EVK, panel("ports { port@1 { dual-lvds-odd-pixels; }; };"),
              "panel-ports: 2 odd, 1 even"),
    "mapping": (EVK, panel('data-mapping = "jeida-24";'),
                "data-mapping: jeida-24"),
    "rotation": (EVK, panel("rotation = <45>;"), "panel-rotation: 45"),
    "voltage": (EVK, "&cmo_vcc { regulator-min-microvolt = <12000000>; "
                "regulator-max-microvolt = <12000000>; };",
                "vcc-voltage: 12000000"),
    "fallback": (EVK, panel('compatible = "innolux,m195fge-p03", '
                            '"panel-lvds";'), "panel-compatible: panel-lvds"),
    "display-timings": (EVK, panel("display-timings { };"),
                        "display-timings"),
    "video": (EVK, bootargs("video=LVDS-1:1600x900M@70"),
              "video-mode: 1600x900@70, 1600x900@60"),
    "video-for-all": (EVK, bootargs("video=800x600"), "video-mode: 800x600"),
    "video-for-ours": (EVK, bootargs("video=LVDS-1:800x600 video=1600x900"),
                       "video-mode: 800x600"),

    "forced-off": (EVK, bootargs("video=LVDS-1:d"), "video-off: LVDS-1:d"),
    "fixed-range": (EVK, volts("cmo_vcc", 4500000, 5500000),
                    "bad-value: 4500000, 5500000"),
    "no-name": (EVK, second_regulator("").replace("regulator-name", "label")
                + "&cmo_vcc { vin-supply = <&second>; };",
                "missing-property: /second:, regulator-name"),
    "inverter": (SABRE, volts("cmo_inverter", 13200001),
                 "inverter-voltage: 10.8, 13.2"),
    "misspelt-inverter": (SABRE, misspelt("cmo_backlight", 24000000),
                          "inverter-voltage: /second:, 24 V"),
    "misspelt-vcc": (EVK, misspelt("cmo_panel", 5500001),
                     "vcc-voltage: 5500001"),
    "misspelt-low": (EVK, misspelt("cmo_panel", 4499999),
                     "vcc-voltage: 4499999"),
    "early-voltage": (EVK, selectable(5500001), "vcc-early-voltage: 5500001"),
    "no-bus": (EVK, second_regulator("").replace(
        "second: second {", "group { second: second {") + "};"
        + panel("power-supply = <&second>;"), "no-device: /group/second:"),
    "no-driver": (EVK, becomes("cmo_vcc", "regulator-fixd"),
                  "no-driver: regulator-fixed"),
    "no-input": (EVK, "&lvds_bridge { ports { port@0 { endpoint {"
                 "remote-endpoint = <0>; }; }; }; };", "no-input: port@0"),
    "no-period": (EVK, light("/delete-property/ brightness-levels;"
                             "pwms = <&pwm2 0 0 0>;")
                  + panel("/delete-property/ backlight;"), "pwm-period: 0 ns"),

    "pwm-never-runs": (EVK, light("pwms = <&pwm2 0 0 0>;"),
                       "dark-backlight: 0 ns"),
    "one-level": (EVK, light("brightness-levels = <255>;"
                             "/delete-property/ num-interpolated-steps;"),
                  "dark-backlight: brightness-levels"),
    "pca-fast": (EVK, pca9685("573439 0"), "pwm-period: 573440, 42024959"),
    "tpm": (SABRE, becomes("pwm1", "fsl,imx7ulp-pwm")
            + "&{/} { fan { pwms = <&pwm1 1 40000 0>; }; };",
            "pwm-period: /fan, 50000, 40000"),
    "circle": (EVK, second_regulator("vin-supply = <&cmo_vcc>;")
               + "&cmo_vcc { vin-supply = <&second>; };",
               "supply-circle: cmo-vcc:, /second"),
    "nomodeset": (EVK, bootargs("nomodeset"), "nomodeset"),
    "endpoint-1": (EVK, "&ldb_lvds_ch1 { reg = <1>; };",
                   "output-port: port@2/endpoint:, endpoint 0"),
    "port-name": (SABRE, ("port@4", "prot@4"), "graph-name: prot@4:"),
    "channel-2": (SABRE, "&{/ldb/lvds-channel@1} { reg = <2>; };",
                  "ldb-channel: lvds-channel@1:, reg"),
    "short-list": (EVK, "&lvds_bridge { assigned-clocks; };",
                   "assigned-clocks: bridge@5c:, entry 1"),
    "pixel-rate": (EVK, PIXEL_RATE, "pixel-clock: --fit m195fge-p03"),
    "pfd2": (SABRE, parents(*["PLL2_PFD2_396M"] * 2), "pixel-clock: PFD2"),
    "one-link": (VENICE, ONE_LINK, "link-count: dual-lvds-odd-pixels"),
    "swapped": (EVK, SWAPPED, "link-order"),
    "no-dual-channel": (SABRE, ("fsl,dual-channel;", ""),
                        "link-count: /ldb:, fsl,dual-channel"),
    "dual-for-one": (FIREFLY, ('"lvds"', '"duallvds"'), 'link-count: "lvds"'),
    "no-mapping": (FIREFLY, ('data-mapping = "vesa-24";', ""),
                   "data-mapping: vesa-24"),
    "18-bit-channel": (SABRE, '&{/ldb/lvds-channel@0} { fsl,data-width = <18>;'
                       'fsl,data-mapping = "spwg"; };',
                       "data-mapping: fsl,data-width"),
    "no-companion": (EK874, "&lvds0 { renesas,companion = <0>; };",
                     "companion: renesas,companion"),
    "no-secondary": (BEAGLE, ("ti,secondary-oldi;", ""),
                     "companion: oldi@1:, ti,secondary-oldi"),
    "oldi-swapped": (BEAGLE, SWAPPED, "link-order"),
    "companion-on-second": (BEAGLE, ("ti,companion-oldi = <&oldi1>;", ""),
                            "companion: oldi@0:, ti,companion-oldi"),
    "secondary-on-first": (BEAGLE, "&oldi0 { ti,secondary-oldi; };",
                           "companion: oldi@0:, ti,secondary-oldi"),
    "one-link-host": (EK874, becomes("lvds0", "renesas,r8a7795-lvds"),
                      "one-link-host: M190CGE-L20"),
    "sun4i": (FIREFLY, becomes("lvds", "allwinner,sun8i-a33-tcon"),
              "generic-compatible: panel-lvds"),
    "lvds-codec": (FIREFLY, becomes("lvds", "lvds-encoder"),
                   "serializer-gate: powerdown-gpios"),

    "boards-pll": (EVK, (r"/\* The pixel and LDB.*", ""),
                   "pixel-clock: 1039.5, --fit m195fge-p03"),
    "slow-oscillator": (EVK, ("<117000000>(.*)<819000000>",
                              r"<112500000>\1<787500000>"),
                        "pixel-clock: 1575"),
    "fast-oscillator": (VENICE, timing(107000000, 136, 16, 136),
                        "pixel-clock: 6848"),
    "imx93": (EVK93, NO_TIMING, "pixel-clock: 74.25, 76"),
    "imx93-table": (EVK93, ("<74250000>(.*)<519750000>",
                            r"<76000000>\1<532000000>"), "pixel-clock: 74.25"),
    "pfd0": (SABRE, parents(*["PLL2_PFD0_352M"] * 2),
             "pixel-clock: PFD0, 108"),
    "two-parents": (SABRE, parents("PLL5_VIDEO_DIV", "PLL3_USB_OTG"),
                    "pixel-clock: --fit r190e1-l01"),
    "no-lanes": (VENICE, ("data-lanes = <1 2 3 4>;", ""), "data-lanes: 0"),
    "two-lanes": (VENICE, ("<1 2 3 4>", "<1 2>"), "pixel-clock: 83.333333"),
    "own-modes": (EVK, NO_TIMING, "pixel-clock: --fit m195fge-p03"),
    "inexact-pll": (EVK, ("<117000000>(.*)<819000000>",
                          r"<117340000>\1<821380000>"),
                    "pixel-clock: 821.38"),
    "too-fast": (EVK, ("<117000000>(.*?)<246>(.*?)<244>",
                       r"<160200000>\1<342>\2<342>"), "pixel-clock: 160"),
    "pll3": (SABRE, ("&clks {.*", ""),
             "pixel-clock: PLL3, --fit r190e1-l01"),
    "divider": (FIREFLY, NO_TIMING, "pixel-clock: 74.25, 76"),
    "other-plls": (FIREFLY, "&cru { assigned-clock-rates = <576000000>, "
                   "<400000000>, <500000000>; };",
                   "pixel-clock: 72, 74.25"),
    "burst": (VENICE, "&mipi_dsi { samsung,burst-clock-frequency = "
              "<891000000>; };", "pixel-clock: burst-clock-frequency, 148.5"),
    "thirds": (VENICE, timing(108000000, 135, 138, 135), "pixel-clock: 135"),
    "long-porch": (VENICE, timing(120000000, 520, 16, 64), "pixel-clock: 255"),
    "stretched": (VENICE, becomes("mipi_dsi", "fsl,imx8mp-mipi-dsim")
                  + timing(120000000, 310, 16, 314), "pixel-clock: 1922"),
    "rpi4": (VENICE, becomes("mipi_dsi", "brcm,bcm2711-dsi1")
             + timing(108000000, 196, 16, 196),
             "pixel-clock: 1953, 125"),

    "panel-off": (EVK, off("cmo_panel"), "node-disabled: /panel-cmo:"),
    "host-off": (EVK, off("lvds_bridge"), "node-disabled: bridge@5c:"),
    "controller-off": (EVK, off("lcdif2"), "node-disabled: @32e90000:"),
    "behind-dsi-off": (VENICE, off("lcdif"), "node-disabled: lcdif@32e00000:"),
    "bus-off": (VENICE, off("i2c3"), "node-disabled: i2c@30a40000:"),
    "supply-off": (EVK, off("cmo_vcc"), "node-disabled: cmo-vcc:"),
    "backlight-off": (EVK, off("cmo_backlight"),
                      "node-disabled: backlight-cmo:"),
    "pwm-off": (EVK, off("pwm2"), "node-disabled: pwm@30670000:"),
    "gpio-off": (EVK, off("gpio1"), "node-disabled: gpio@30200000:"),
    "no-supply-node": (EVK, panel("power-supply = <0xdead>;"),
                       "wrong-reference: power-supply"),
    "cut-supply": (FIREFLY, ("regulator-always-on;", ""),
                   "host-supply: avdd3v3-supply"),

    "one-way": (EVK, (r"&ldb_lvds_ch1 {.*?};", ""), "remote-endpoint"),
    "unconnected": (FIREFLY, (r"remote-endpoint = .*?;", ""),
                    "no-host"),
    "gpio-taken": (EVK, ("&gpio1 10", "&gpio2 12"),
                   "pin-taken: mmc@30b50000, GPIO 12"),
    "gpio-hogged": (EK874, ("&gpio6 13", "&gpio0 17"),
                    "pin-taken: hog, GPIO 17"),
    "pwm-taken": (SABRE, '&backlight_lvds { status = "okay"; };',
                  "pin-taken: backlight-lvds, PWM 0"),
    "pad-taken": (FIREFLY, ("&pwm1", "&pwm0"),
                  "pad-taken: ir-receiver, GPIO 0"),
    "pad-twice": (EVK, "&cmo_backlight { pinctrl-0 = <&cmo_vcc_pins>; };",
                  "pin-taken: backlight-cmo, pad"),
    "other-function": (SABRE, ("&gpio6 15", "&gpio1 10"),
                       "pad-taken: mmc@2194000, GPIO 10, usdhc2grp"),
    "hogs-function": (SABRE, ("&gpio6 16", "&gpio1 0"),
                      "pad-taken: pinctrl@20e0000, GPIO 0"),
    "emmc": (FIREFLY, (r"\tgpio = <.*?>", "gpio = <&gpio3 0 0>"),
             "pad-taken: mmc@ff0f0000, GPIO 0"),
    "groups-lost": (SABRE, ("&{PIN_GROUPS}", "&iomuxc"),
                    "pin-group-depth: imx6qdl-sabresd/"),
    "no-pwm": (EVK, ("\\tpwms = .*?;", ""),
               "missing-property: backlight-cmo:, pwms"),
    "no-gpios": (EVK, becomes("cmo_backlight", "gpio-backlight"),
                 "missing-property: backlight-cmo:, gpios"),
    "reserved": (EVK, '&gpio1 { status = "reserved"; };',
                 "node-reserved: gpio@30200000:"),
    "short-pwm": (EVK, "&cmo_backlight { pwms = <&pwm2 0 100000>; };",
                  "reference-cells: backlight-cmo:, pwms, 3"),
    "short-gpio": (EVK, "&cmo_vcc { gpio = <&gpio1 10>; };",
                   "reference-cells: cmo-vcc:, gpio, 2"),
    "short-first": (EVK, panel("enable-gpios = <&gpio4 1>, <&gpio4 2 0>;"),
                    "reference-cells: panel-cmo:, enable-gpios"),
    "short-lamps": (SABRE, "&cmo_inverter { gpio = <&gpio4 20>; };",
                    "reference-cells: inverter:, gpio"),
    "lane-count": (VENICE, ("<1 2 3 4>", "<4>"),
                   "data-lanes: <1 2 3 4>"),

    "other-vendor": (EVK, becomes("cmo_panel", "cmo,m195fge-p03"),
                     "panel-compatible: innolux,m195fge-p03"),
}

NOTES = {
    "misspelt-pin": (EVK, (r"\tenable-gpios =", "enable_gpios ="),
                     "ignored-property: enable_gpios, enable-gpios"),
    "falling-levels": (EVK, light("brightness-levels = <255 0>;"
                                  "default-brightness-level = <1>;"),
                       "first-brightness: 0.4"),
    "misspelt-and-off": (SABRE, misspelt("cmo_backlight", 24000000,
                                         "gpio = <&gpio6 14 1>;"),
                         "ignored-property: power-suply"),
    "no-period": (SABRE, light("pwms = <&pwm1 0 0 0>;"), "pwm-period: 0 ns"),
    "led-trigger": (EVK, leds('linux,default-trigger = "default-on";'),
                    "on-at-boot: /led:, linux,default-trigger"),
    "led-state": (EVK, leds('default-state = "on";'),
                  "on-at-boot: /led:, default-state"),
    "enable-at-boot": (EVK, selectable(5500000) + """&cmo_vcc {
        enable-gpios = <&gpio4 1 0>; enable-at-boot; };""",
                       "on-at-boot: cmo-vcc:, enable-at-boot"),
    "gpio-without-pad": (EVK, ("pinctrl-0 = <&cmo_vcc_pins>;", ""),
                         "pad-setup: cmo-vcc:, GPIO 10"),
    "pwm-without-pad": (VENICE, ("pinctrl-0 = <&cmo_pwm_pins>;", ""),
                        "pad-setup: pwm@30660000:"),
    "ldb-list-replaced": (EVK, (r"(assigned-clocks = )<&clk \w+_LDB>,.*",
                                r"\1<&clk 20>; assigned-clock-parents;"
                                "assigned-clock-rates = <819000000>; };"),
                          "pixel-clock: --fit m195fge-p03"),
    "imx6-no-parent": (SABRE, ("&clks {.*", "&clks { assigned-clocks;"
                               "assigned-clock-parents; };"),
                       "pixel-clock: --fit r190e1-l01"),
    "imx93-no-parent": (EVK93, "&lvds_bridge { assigned-clock-parents; };",
                        "pixel-clock: --fit m185b3-pa1"),
    "unknown-lvds": (EVK, becomes("lvds_bridge", "acme,lvds"), "host-mapping"),
    "no-switch": (EVK, "&cmo_vcc { /delete-property/ gpio; };",
                  "vcc-no-switch"),
    "always-on": (EVK, "&cmo_vcc { regulator-always-on; };",
                  "vcc-no-switch: cmo-vcc:, regulator-always-on"),
    "shared": (EVK, "&cmo_backlight { power-supply = <&cmo_vcc>; };",
               "vcc-shared: backlight-cmo"),
    "soft-start": (EVK, "&cmo_vcc { startup-delay-us = <60000>; };",
                   "vcc-rise: 60000"),
    "flag-high": (EVK, ("enable-active-high;", ""),
                  "switch-polarity: active high, Vcc"),
    "flag-low": (EVK, "&cmo_vcc { gpio = <&gpio1 10 1>; };",
                 "switch-polarity: active low, Vcc"),
    "no-backlight": (EVK, ('#include "m195fge-p03.dtsi"', '\\g<0>\n' + panel(
        "/delete-property/ backlight;")), "no-backlight"),
    **{f"unnamed-state-{label}": (
        EK874, f"&{label} {{ pinctrl-0 = <&cmo_pwm_pins>; }};",
        f"pinctrl-names: {node}:")
       for label, node in (("cmo_panel", "panel-cmo"), ("cmo_vcc", "cmo-vcc"),
                           ("cmo_backlight", "backlight-cmo"),
                           ("gpio6", "gpio@e6055400"))},
    "late-host": (VENICE, "", "host-sequence: samsung_dsim_init_link"),
    "early-vcc": (EK874, "", "host-sequence: rcar_lvds_atomic_disable"),
    "assumed": (SABRE, "", "assumed-figures: R190E1-L01"),
    "no-supply": (EVK, panel("/delete-property/ power-supply;"
                             "enable-gpios = <&gpio4 1 0>;"),
                  "vcc-unknown"),
    "one-gpio": (EVK, second_regulator("gpio = <&gpio1 10 0>;"),
                 "vcc-shared: /second"),
    "host-points": (FIREFLY, (r"&cmo_in {.*?};", ""), "remote-endpoint"),
    "second-mode": (VENICE, NO_TIMING, "second-mode: 56 Hz"),
    "shared-pll": (SABRE, "", "shared-pll: hdmi@120000:"),
    "fast-mode": (SABRE, ("r190e1-l01.dtsi(.*)fsl,dual-channel;",
                          r"m185b3-pa1.dtsi\1"), "second-mode: 75 Hz"),
    "boot-on": (EVK, "&cmo_vcc { regulator-boot-on; };",
                "on-at-boot: cmo-vcc:, regulator-boot-on"),
}


def test_the_overlays_have_no_fault(shipped):
    status, text = doctor(overlays.applied(*shipped))
    assert (status, faults(text)) == (0, [])
    assert f"{overlays.model_of(shipped[0]).upper()} behind" in text
    assert "links were not" not in text
    assert ("clock was not" in text) == (shipped[0] in (BEAGLE, EK874))


def test_what_fit_prints_has_no_fault(pair):
    soc, sheet = pair
    overlay = SOCS[soc].overlay
    status, text = doctor(changed(overlay, (r"\A.*", lambda _: (
        overlays.refitted(overlay, soc, sheet)))))
    assert status == 0, text


@pytest.mark.parametrize("overlay, change, wanted", cases(FAULTS))
def test_fault(overlay, change, wanted):
    status, text = doctor(changed(overlay, change))
    assert status == 1 and faults(text, wanted)


@pytest.mark.parametrize("overlay, change, wanted", cases(NOTES))
def test_note(overlay, change, wanted):
    status, text = doctor(changed(overlay, change))
    assert status == 0 and notes(text, wanted)


DARK, BROKEN = "the panel stays dark", "the power sequence is broken"


@pytest.mark.parametrize("overlay, change, ending", [
    (EVK, "", ""), (SABRE, volts("cmo_inverter", 10800000), ""),
    (SABRE, volts("cmo_inverter", 13200000), ""),
    (EVK, light("default-brightness-level = <1>;"),
     f"; {DARK} until user space raises the brightness"),
    (EVK, "&cmo_vcc { regulator-always-on; };", f"; {BROKEN}"),
    (EVK, "&cmo_vcc { regulator-boot-on; };",
     f"; {BROKEN} unless the boot loader shows a picture"),
    (SABRE, volts("cmo_inverter", 10799999),
     f"; {DARK} unless its inverter has another supply"),
    (VENICE, light("default-brightness-level = <0>;"),
     f"; {DARK} until user space raises the brightness; {BROKEN}"),
], ids=["well", "10.8-volts", "13.2-volts", "dark", "broken", "depends",
        "logic-rail", "both"])
def test_the_summary_has_the_consequence(overlay, change, ending):
    status, text = doctor(changed(overlay, change), *ONE_OUTPUT)
    assert status == 0, text
    assert re.fullmatch(r"0 faults, \d notes?" + ending, summary(text))


def test_notes_with_a_consequence_come_first():
    change = (light("default-brightness-level = <0>;")
              + "&cmo_vcc { regulator-always-on; };")
    assert [note.rule for note in parse(doctor(changed(SABRE, change))[1])
            ][:4] == ["first-brightness", "shared-pll", "vcc-no-switch",
                      "assumed-figures"]


def test_a_shared_pll_must_be_weighed():
    assert [doctor(changed(EVK, ""), "--strict", *words)[0]
            for words in ((), ONE_OUTPUT)] == [1, 0]


@pytest.mark.parametrize("overlay, change", [
    (EVK, bootargs("video=HDMI-A-1:1920x1080@60 video=LVDS-1:1600x900@60e")),
    (EVK, "&cmo_vcc { startup-delay-us = <10000>; };"),
    (EVK, panel("enable-gpios = <&pca6416 15 0>;")
     + "&cmo_vcc { startup-delay-us = <60000>; };"),
    (EVK, bootargs("video=LVDS-1:1600x900 video=800x600")),
    (EVK, light("brightness-levels = <255 0>;"
                "default-brightness-level = <255>;")),
    (EVK, pca9685("655360 0")), (EVK, pca9685("42024959 0")),
    (EVK, bootargs("i915.nomodeset")), (EVK, off("ldb_lvds_ch0")),
    (FIREFLY, "&cmo_out { reg = <1>; };"),
    (FIREFLY, light("""/delete-property/ enable-gpios; pwms = <&pwm1 0 9000 1>;
                       power-supply = <&vcc_sys>;""")),
    (VENICE, SWAPPED),
    (SABRE, '&{/capture-subsystem} { status = "disabled"; };'),
    (VENICE, "&mipi_dsi { samsung,burst-clock-frequency = <0>; };"),
    (EVK, """&{/chosen} { framebuffer {
        compatible = "simple-framebuffer";
        panel-supply = <&cmo_vcc>; }; };"""),
], ids=["video", "soft-start", "load-switch", "named-video", "falling-levels",
        "pca-fastest", "pca-slowest", "other-word", "endpoint-off",
        "any-endpoint", "rockchip-inverted", "swapped", "camera", "burst",
        "splash"])
def test_what_is_right_gets_no_word(overlay, change):
    assert doctor(changed(overlay, change)) == doctor(changed(overlay, ""))


@pytest.mark.parametrize("user", [panel, light], ids=["panel", "backlight"])
@pytest.mark.parametrize("change, wanted", [
    (volts("second", 4500000, 5500000), "bad-value: /second:"),
    ("&second { /delete-property/ compatible; };",
     "missing-property: /second:"),
    ("&second { gpio = <&gpio4 32 0>; };", "pin-number: /second:, 32"),
    ("&second { vin-supply = <&third>; };", "missing-property: /third:"),
    ("&second { vin-supply = <&third>; };" + off("third"), ""),
    ("&second { vin-supply = <&second>; };", ""),
    (volts("second", 4500000, 5500000) + off("second"), ""),
    (becomes("second", "regulator-fixd"), ""),
    ("""&cmo_vcc { inner: inner { compatible = "regulator-fixed"; }; };
        &second { vin-supply = <&inner>; };""", "")
], ids=["range", "no-device", "pin", "parent", "parent-off", "loop", "off",
        "no-driver", "part-of-a-device"])
def test_linux_waits_for_a_supply_that_it_ignores(user, change, wanted):
    _, text = doctor(changed(
        EVK, second_regulator("") + "&{/} { third: third { }; };" + change
        + user("vcc-supply = <&second>;")))
    assert len(faults(text)) == len(faults(text, wanted)) == bool(wanted)


@pytest.mark.parametrize("change", [
    "&cmo_vcc { regulator-always-on; };",
    """&{/} { converter: converter {
        compatible = "regulator-fixed"; regulator-name = "converter";
        vin-supply = <&cmo_vcc>; }; };"""
    + panel("power-supply = <&converter>;")], ids=["always-on", "parent"])
def test_only_the_panels_own_switch_has_a_soft_start(change):
    assert not notes(doctor(changed(
        EVK, change + "&cmo_vcc { startup-delay-us = <20000>; };"))[1],
        "vcc-rise")


def test_an_early_voltage_may_be_as_high_as_the_limit():
    assert doctor(changed(EVK, selectable(5500000)))[0] == 0


@pytest.mark.parametrize("overlay, change, unchecked", [
    (EVK, becomes("lvds_bridge", "acme,lvds"), "the clock and the links were"),
    (VENICE, becomes("mipi_dsi", "acme,dsi"), "the clock was")],
    ids=["host", "dsi-host"])
def test_only_the_last_line_says_what_was_not_checked(overlay, change,
                                                      unchecked):
    status, text = doctor(changed(overlay, change))
    assert status == 0 and text.count("checked") == 1
    assert f"; {unchecked} not checked" in text.splitlines()[-1]


@pytest.mark.parametrize("case", [
    FAULTS["pixel-rate"], NOTES["ldb-list-replaced"], NOTES["imx6-no-parent"],
    FAULTS["pfd2"]], ids=["pixel-rate", "ldb-list", "no-parent", "pfd2"])
def test_fit_mends_the_clocks_as_the_finding_says(case, tmp_path):
    dtb = changed(*case[:2])
    source = fit(dtb, overlays.model_of(case[0]))[1]
    text = doctor(with_source(dtb, source, tmp_path / "out.dtb"),
                  *ONE_OUTPUT)[1]
    assert summary(text).startswith("0 faults") and ";" not in summary(text)


def test_no_finding_is_printed_twice():
    text = doctor(changed(EVK, ("&gpio1 8", "&gpio1 10")))[1]
    assert len(faults(text)) == 1
    text = doctor(changed(EVK, off("lvds_bridge")))[1]
    assert len(faults(text)) == 1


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
    assert faults(text, "pin-taken: /leds, GPIO 299")
    assert faults(text, "node-reserved: /off:")
    assert len(faults(text, "panel-rotation")) == 20


def test_a_board_without_our_panel():
    status, text = doctor(overlays.board("imx6q-sabresd", kernel.source()))
    assert status == 1 and faults(text, "no-panel")
    assert notes(text, "other-panel: hannstar,hsd100pxn1")
