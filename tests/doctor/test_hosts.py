# SPDX-License-Identifier: GPL-2.0-only
"""cmo-doctor on hosts that were only read, of mainline and of vendors.

Each tree has just the nodes that the host's driver looks at.
"""

import re

import pytest

from harness import tools
from harness.dt import overlays
from harness.dt.changes import with_overlay, with_source
from harness.dt.tree import Tree
from harness.findings import faults, notes
from harness.fit import losses
from harness.kernels import guest, kernel
from harness.tools import doctor

ONE, SXGA, WIDE, HD = "m185b3-pa1", "m190e5-p01", "m190cge-l20", "m195fge-p03"
CELLS = "#address-cells = <1>; #size-cells = <0>;"


def port(number, label, remote, more=""):
    return f"""port@{number} {{ reg = <{number}>;
        {label}: endpoint {{ remote-endpoint = <&{remote}>; {more} }}; }};"""


def device(label, compatible, *ports, body=""):
    return f"""/ {{ {label}: {label} {{ compatible = "{compatible}"; {body}
        ports {{ {CELLS} {"".join(ports)} }}; }}; }};"""


def feeder(compatible, body="", lanes=""):
    number = int("dsi" in compatible or "parallel" in compatible)
    return device("feeder", compatible, port(number, "fed", "input", lanes),
                  body=body)


def lanes(count):
    return f"data-lanes = <{' '.join(map(str, range(1, count + 1)))}>;"


def one_port(number, out="out"):
    return (port(number, out, "cmo_in"),
            f'\n#include "cmo-one-port.dtsi"\n'
            f"&cmo_in {{ remote-endpoint = <&{out}>; }};")


TWO_PORTS = """
    #include "cmo-two-ports.dtsi"
    &cmo_in_odd { remote-endpoint = <&odd>; };
    &cmo_in_even { remote-endpoint = <&even>; };
"""


def encoder(compatible, *numbers, body="", input_body=""):
    """With the panel on these ports, the odd link first."""
    inputs = port(0, "input", "fed", input_body) * (0 not in numbers)
    if len(numbers) == 1:
        output, panel = one_port(numbers[0])
        return device("host", compatible, inputs, output, body=body) + panel
    return device("host", compatible, inputs,
                  port(numbers[0], "odd", "cmo_in_odd"),
                  port(numbers[1], "even", "cmo_in_even"), body=body
                  ) + TWO_PORTS


def bridged(dsi, count, *numbers, chip="ti,sn65dsi84", body=""):
    return feeder(dsi, body) + encoder(chip, *numbers or (2, 3),
                                       input_body=lanes(count))


def pi(count, *numbers):
    return bridged("brcm,bcm2711-dsi1", count, *numbers)


def nxp(body="fsl,dual-channel;", channel="", compatible="fsl,imx8mp-ldb"):
    output, panel = one_port(1)
    return feeder("fsl,imx8mp-lcdif2") + f"""/ {{ ldb {{
        compatible = "{compatible}"; {CELLS} {body}
        lvds-channel@0 {{ reg = <0>; {CELLS} {channel}
            {port(0, "input", "fed")} {output} }}; }}; }};""" + panel


def logo(status="okay"):
    return f"""/ {{ display-subsystem {{
        compatible = "rockchip,display-subsystem";
        route {{ route-hdmi {{ }};
                 route-lvds {{ status = "{status}"; connect = <&fed>; }}; }};
    }}; }};"""


def rockchip(soc, body=""):
    return feeder("rockchip,vop") + encoder(f"rockchip,{soc}-lvds", 1,
                                            body=body)


def rk3568(first="dual-channel;", alias="lvds1 = &second;"):
    compatible = "rockchip,rk3568-lvds"
    return (feeder("rockchip,vop")
            + device("first", compatible, port(0, "input", "fed"),
                     port(1, "odd", "cmo_in_odd"), body=first)
            + device("second", compatible, port(1, "even", "cmo_in_even"))
            + f"/ {{ aliases {{ {alias} }}; }};" + TWO_PORTS)


def tegra(soc, parent):
    return f"""/ {{ car: car {{ #clock-cells = <1>; }};
        dc {{ compatible = "nvidia,tegra{soc}-dc";
              clocks = <&car 27>, <&car {parent}>;
              rgb {{ nvidia,panel = <&cmo_panel>; }}; }}; }};"""


def codec(chip="ti,sn75lvds83", fed_by="fsl,imx8mp-lcdif", body=""):
    return feeder(fed_by) + encoder(
        f'{chip}", "lvds-encoder' if chip else "lvds-encoder", 1, body=body)


def oldi(compatible, body=""):
    """Two transmitters, of which the first has our panel's only link."""
    output, panel = one_port(1)
    return f"""/ {{ dss {{ compatible = "{compatible}";
        ports {{ {CELLS} {port(0, "fed", "input")} }};
        oldi-transmitters {{ {CELLS}
            oldi@0 {{ reg = <0>; {body}
                ports {{ {CELLS} {port(0, "input", "fed")} {output} }}; }};
            oldi1: oldi@1 {{ reg = <1>; status = "disabled"; }}; }}; }};
    }};""" + panel


def timing(hz, width, front, back, height, blank):
    return f"""&cmo_panel {{ panel-timing {{
        clock-frequency = <{hz}>; hactive = <{width}>; hsync-len = <16>;
        hfront-porch = <{front}>; hback-porch = <{back}>; vactive = <{height}>;
        vfront-porch = <2>; vsync-len = <2>; vback-porch = <{blank - 4}>;
    }}; }};"""


GATED = "powerdown-gpios = <&gpio 9 0>;"
AT_74 = timing(74250000, 1366, 80, 85, 768, 32)
AT_118 = timing(118800000, 1600, 260, 260, 900, 26)
JEIDA = 'fsl,data-mapping = "jeida"; fsl,data-width = <24>;'
CRU = """/ { cru: cru { compatible = "rockchip,rk3288-cru"; #clock-cells = <1>;
    assigned-clocks = <&cru 4>, <&cru 3>, <&cru 5>;
    assigned-clock-rates = <594000000>, <400000000>, <500000000>; }; };"""
BANKS = """/ { banks: banks { gpio-controller; #gpio-cells = <3>; };
               led { gpios = <&banks 7 %d 0>; }; };
           &cmo_vcc { gpio = <&banks 7 4 0>; };"""
SWITCH = """/ { switch: switch { compatible = "regulator-fixed";
    regulator-name = "switch"; gpio = <&gpio 9 0>; }; };"""
PHY = """/ { phy { compatible = "a,phy"; status = "disabled";
                   lane: port { #phy-cells = <0>; }; }; };"""
OFF = '/ { off: off { status = "disabled"; %s; }; };'
SECOND_PANEL = f"""&{{/ldb}} {{ lvds-channel@1 {{ reg = <1>; {CELLS}
        {port(1, "theirs", "other")} }}; }};
    / {{ second {{ compatible = "panel-lvds";
        port {{ other: endpoint {{ remote-endpoint = <&theirs>; }}; }}; }};
    }};"""
UNMARKED = f"""&cmo_panel {{ {CELLS}
    {port(1, "second", "even")} {port(0, "first", "odd")} }};"""
SUN4I = feeder("allwinner,backend") + encoder("allwinner,sun7i-a20-tcon0", 1)
TWO_NAMES = f'&cmo_panel {{ compatible = "innolux,{ONE}", "panel-lvds"; }};'
DELAY = """/ { rc: rc { compatible = "gpio-delay"; gpio-controller;
    #gpio-cells = <3>; }; }; &host { enable-gpios = <&rc 0 130000 0>; };"""
RZ_DSI = "renesas,rzg2l-mipi-dsi"
QXP = nxp("fsl,dual-channel; fsl,auxldb = <&aux>;", "", "fsl,imx8qxp-ldb") + (
    PHY + f"""/ {{ aux: aux {{ compatible = "fsl,imx8qxp-ldb"; {CELLS}
        status = "disabled";
        lvds-channel@1 {{ reg = <1>; phys = <&lane>; }}; }}; }};""")
NXP_IMX93 = nxp("clocks = <&ccm 79>;", "", "fsl,imx93-ldb") + """
    / { ccm: ccm { compatible = "fsl,imx93-ccm"; #clock-cells = <1>; }; };
    &feeder { assigned-clocks = <&ccm 79>, <&ccm 80>, <&ccm 10>;
              assigned-clock-parents = <&ccm 10>, <&ccm 10>;
              assigned-clock-rates = <0>, <0>, <300000000>; };"""
# Read with six cells to a row, both groups would have pad 0.
VYBRID = """/ { iomuxc { compatible = "fsl,vf610-iomuxc";
        ours: ours { fsl,pins = <0x10 0 0 0 1>, <0x14 0 0 0 1>; };
        its: its { fsl,pins = <0x1c 0 1 0 1>, <%d 0 1 0 1>; }; };
    uart { pinctrl-names = "default"; pinctrl-0 = <&its>; }; };
    &cmo_vcc { pinctrl-names = "default"; pinctrl-0 = <&ours>; };"""
DSS = "ti,am625-dss"
PI_DPI, BARE = "brcm,bcm2835-dpi", "bus-format: lvds-encoder"
RCAR_E3 = "renesas,r8a77990-lvds"
DUAL = "link-count: fsl,dual-channel"
NO_CLOCK, NO_LINKS = "the clock was not checked", "the links were not checked"

# The model, the host, its only fault, and a pattern for the whole output
CASES = {
    "nxp": (ONE, nxp("") + AT_74, "", r"NXP's kernel \(rules only read"),
    "nxp-new-name": (ONE, nxp("", compatible="fsl,imx8mp-ldb-nxp") + AT_74,
                     "", "NXP's kernel"),
    "nxp-148": (SXGA, nxp(), "",
                "148.5.*imx8mp_ldb_encoder_atomic_check.*forced-clock].*dark"),
    "nxp-74": (WIDE, nxp(), "", "74.25.*88.8.*forced-clock].*dark"),
    "nxp-one-link": (HD, nxp("") + timing(148500000, 1600, 342, 342, 900, 42),
                     DUAL, ""),
    "nxp-jeida": (ONE, nxp("", JEIDA) + AT_74, "data-mapping", ""),

    "nxp-phy": (ONE, nxp("", "phys = <&lane>;") + PHY + AT_74,
                "node-disabled: /phy:, lvds-channel@0, phys", ""),
    "nxp-second-panel": (WIDE, nxp(compatible="fsl,imx8qm-ldb") + SECOND_PANEL,
                         "output-taken: /second", ""),
    "nxp-imx93": (ONE, nxp("", JEIDA, "fsl,imx93-ldb"), "data-mapping",
                  "i.MX93, LDB, with NXP's.*" + NO_CLOCK),
    "nxp-imx93-two-links": (WIDE, nxp("", "", "fsl,imx93-ldb-nxp"),
                            "one-link-host", ""),
    "nxp-imx8qm": (SXGA, nxp("", "", "fsl,imx8qm-ldb"), DUAL,
                   "i.MX8QM.*" + NO_CLOCK),
    "nxp-imx8qxp": (ONE, nxp("", JEIDA, "fsl,imx8qxp-ldb-nxp"), "data-mapping",
                    r"i.MX8QXP.*\(rules only read"),
    "nxp-imx8qxp-phy": (WIDE, QXP, "node-disabled: /phy:", ""),
    "nxp-imx8qxp-other-ldb": (
        WIDE, QXP + '&aux { status = "okay"; }; &{/phy} { status = "okay"; };',
        "output-taken: /aux:", ""),
    "sn65dsi83": (WIDE, bridged("a,dsi", 4, 2, chip="ti,sn65dsi83"),
                  "one-link-host: ti,sn65dsi84", ""),
    **{f"lanes-{name}": (ONE, feeder(dsi, lanes=f"data-lanes = <{host}>;")
                         + encoder(chip, port_number, input_body=bridge),
                         fault, words)
       for name, dsi, host, chip, port_number, bridge, fault, words in (
           ("read", RZ_DSI, "4", "ti,sn65dsi83", 2, lanes(4),
            "data-lanes: /feeder, <1 2 3 4>", ""),
           ("too-few", RZ_DSI, "1 2", "ti,sn65dsi83", 2, lanes(3),
            "data-lanes: /feeder, <1 2 3>", ""),
           ("spare", RZ_DSI, "1 2 3 4", "ti,sn65dsi83", 2, lanes(3), "",
            "note: /feeder.*<1 2 3>"),
           ("unread", "a,dsi", "4", "ti,sn65dsi83", 2, lanes(4), "",
            "note: /feeder.*<1 2 3 4>"),
           ("agree", RZ_DSI, "1 2 3 4", "ti,sn65dsi83", 2, lanes(4), "",
            "0 notes"),
           ("borrowed", "a,dsi", "4", "toshiba,tc358775", 1, "",
            "data-lanes: /feeder", ""))},
    "nxp-imx8mm": (WIDE, bridged("fsl,imx8mm-mipi-dsim", 4,
                                 body="dsi-gpr = <&gpio>;"), "",
                   r"with NXP's kernel \(rules only read.*\[late-dsi-clock]"),
    "nxp-imx8mp-dsi": (WIDE, bridged(
        "fsl,imx8mp-mipi-dsim", 4, body='clock-names = "cfg", "pll-ref";'), "",
        r"with NXP's kernel \(rules only read.*" + NO_CLOCK),

    **{f"needs-{name}": (ONE, OFF % cells
                         + feeder("a,lcd", f"{name} = <&off>;")
                         + encoder("renesas,r8a7795-lvds", 1),
                         f"node-disabled: /off:, /feeder, {name}", "")
       for name, cells in (("clocks", "#clock-cells = <0>"),
                           ("power-domains", "#power-domain-cells = <0>"),
                           ("resets", "#reset-cells = <0>"),
                           ("vcc-supply", "regulator-always-on"))},
    "needs-display": (ONE, rockchip("px30") + """/ { display-subsystem {
        compatible = "rockchip,display-subsystem"; status = "disabled";
        ports = <&{/feeder/ports}>; }; };""",
                      "node-disabled: /display-subsystem:", ""),

    "sun4i": (ONE, SUN4I + TWO_NAMES, "", "only read.*PANEL_LVDS"),
    "sun4i-early": (ONE, SUN4I + TWO_NAMES, "",
                    "sun4i_tcon_set_status.*; the power sequence is broken"),
    **{f"sun4i-pads-on-{node}": (ONE, SUN4I + TWO_NAMES + f"""
        / {{ pads: pads {{ function = "lvds0"; }}; }};
        &{node} {{ pinctrl-names = "default"; pinctrl-0 = <&pads>; }};
    """, "", "notes; the power") for node in ("host", "cmo_panel")},
    "sun4i-no-lvds": (ONE, SUN4I.replace("tcon0", "tcon1") + TWO_NAMES,
                      "no-output", ""),
    "sun4i-endpoint": (ONE, SUN4I + TWO_NAMES + "&out { reg = <1>; };",
                       "output-port: endpoint 0", ""),
    "sun4i-engine": (ONE, SUN4I + TWO_NAMES + """/ { display-engine {
        allwinner,pipelines = <&feeder>; status = "disabled"; }; };""",
                     "node-disabled: /display-engine:", ""),
    "sun4i-two-links": (WIDE, SUN4I, "one-link-host", ""),
    "imx93-dsi": (ONE, feeder("fsl,imx93-lcdif") + encoder("fsl,imx93-ldb", 1)
                  + device("dsi", "a,dsi", port(0, "dsi_in", "dsi_out"))
                  + """&{/feeder/ports/port@0} { dsi_out: endpoint@1 {
                      remote-endpoint = <&dsi_in>; }; };""", "",
                  "/dsi: .*shared-pll]"),
    "slow-enable": (WIDE, bridged("a,dsi", 4) + DELAY, "", "130 ms"),

    "rockchip": (HD, rockchip("rk3288", "dual-channel;") + CRU + AT_118
                 + logo("disabled"), "", "Rockchip's kernel.*\n0 faults, 0"),
    "rockchip-one-link": (HD, rockchip("rk3288", 'rockchip,output = '
                          '"duallvds";') + AT_118,
                          "link-count: dual-channel", ""),
    "rockchip-clock": (HD, rockchip("rk3288", "dual-channel;") + CRU,
                       "pixel-clock: 100, 117.34", ""),
    "rockchip-guess": (HD, rockchip("rk3288", "dual-channel;"), "",
                       "pixel-clock].*" + NO_CLOCK),
    "rockchip-logo": (ONE, rockchip("px30") + logo(),
                      "boot-logo: route-lvds:", ""),
    "px30": (ONE, rockchip("px30"), "", NO_CLOCK),
    "px30-two-links": (HD, rockchip("px30"), "one-link-host", ""),
    "rk3568": (HD, rk3568(), "", "0 notes"),
    "rk3568-no-flag": (HD, rk3568(""), "link-count: /first:", ""),
    "rk3568-no-alias": (HD, rk3568(alias=""), "", "lvds1.*companion]"),
    "rk3568-one-encoder": (HD, rockchip("rk3568", "dual-channel;"),
                           "link-count: dual-lvds-odd-pixels", ""),
    "rockchip-or-mainline": (
        HD, rockchip("rk3288", "rockchip,grf = <&gpio>; dual-channel;") + CRU
        + AT_118, "", "duallvds.*dual-channel.*which-kernel].*" + NO_LINKS),

    "ti": (WIDE, encoder(DSS, 0, 2), "", "TI's 6.1"),
    "ti-unmarked": (WIDE, device("host", DSS, port(0, "odd", "first"),
                                 port(2, "even", "second")) + UNMARKED,
                    "panel-ports: 0 odd, 0 even", ""),
    "ti-am62p": (ONE, oldi("ti,am62p-dss"), "", "AM62P or J722S.*" + NO_CLOCK),
    "idle-oldi": (ONE, oldi("ti,am62p-dss") + f"""&oldi1 {{ status = "okay";
        ports {{ {CELLS} {port(0, "idle", "fed")} }}; }};""",
                  "idle-output: oldi@1", ""),
    "ti-am62p-one-link": (WIDE, oldi("ti,am62p51-dss"), "link-count", ""),
    "ti-one-link": (ONE, encoder(DSS, 0), "", "TI's 6.1"),
    "ti-swapped": (WIDE, encoder(DSS, 2, 0), "link-order", ""),
    "ti-second-alone": (ONE, device("host", DSS, one_port(2)[0])
                        + one_port(2)[1], "output-port: port 0", ""),

    "pi-two-lanes": (SXGA, pi(2) + timing(100000000, 1280, 136, 136, 1024, 42),
                     "pixel-clock: 83.333333", "on 2 lanes"),
    "pi-three-lanes": (SXGA, pi(3) + timing(100000000, 1280, 136, 136, 1024,
                                            42), "pixel-clock: 1960, 125", ""),
    "pi-porch": (SXGA, pi(4) + timing(110000000, 1280, 360, 24, 1024, 42),
                 "pixel-clock: 589, 24, 255", ""),
    "pi-port-1": (ONE, pi(4, 1) + timing(71428571, 1366, 54, 54, 768, 31),
                  "output-port: port 2", ""),
    "pi-lanes-on-dsi": (ONE, feeder("brcm,bcm2711-dsi1", lanes=lanes(4))
                        + encoder("ti,sn65dsi83", 2)
                        + timing(71428571, 1366, 54, 54, 768, 31),
                        "data-lanes: /host, 0", ""),

    "burst-imx8mn": (ONE, bridged(
        "fsl,imx8mn-mipi-dsim", 4, 2, chip="ti,sn65dsi83",
        body="samsung,burst-clock-frequency = <600000000>;"
        "samsung,esc-clock-frequency = <10000000>;"),
        "pixel-clock: 100, 76", ""),
    "stm32mp1": (ONE, bridged("st,stm32-dsi", 4, 2),
                 "pixel-clock: 91.2, 76, 20 %", ""),
    "rockchip-dsi": (ONE, bridged("rockchip,rk3399-mipi-dsi", 4, 2),
                     "pixel-clock: /feeder:, 95, 76, 25 %", ""),
    "rockchip-dsi-fixed": (ONE, bridged("rockchip,rk3568-mipi-dsi", 4, 2,
                                        body="rockchip,lane-rate = <456>;"),
                           "", NO_CLOCK),
    "rockchip-dsi-rate": (ONE, bridged("rockchip,rk3399-mipi-dsi", 4, 2,
                                       body="rockchip,lane-rate = <1000>;"),
                          "pixel-clock: 166.666666, 76, --fit",
                          "Rockchip's kernel.*which-kernel]"),
    "stm32mp1-at-its-limit": (ONE, bridged("st,stm32-dsi", 2, 2) + timing(
        83333333, 1366, 80, 85, 768, 60), "", NO_CLOCK),
    **{f"endpoint-1-of-{name}": (ONE, host + "&fed { reg = <1>; };", fault, "")
       for name, host, fault in (
           ("dw", bridged("st,stm32-dsi", 2, 2)
            + timing(83333333, 1366, 80, 85, 768, 60), "output-port"),
           ("ltdc", codec(fed_by="st,stm32-ltdc"), "output-port"),
           ("two", codec(fed_by="st,stm32-ltdc")
            + "&{/feeder/ports/port@0} { endpoint@0 { reg = <0>; }; };", ""),
           ("lcdif", codec(body=GATED), ""))},
    "port-left-behind": (
        WIDE, feeder("a,lcd") + encoder("st,stm32mp25-lvds", 1, 2)
        + "&cmo_panel { port { endpoint { remote-endpoint = <&odd>; }; }; };",
        "", ""),
    "pi-dpi": (ONE, codec(fed_by=PI_DPI, body=GATED), "bus-format: DSI", ""),
    **{f"bare-{chip}": (ONE, encoder(chip, 0), fault, "") for chip, fault in (
        (PI_DPI, "bus-format: DSI"), ("fsl,imx28-lcdif", BARE),
        ("fsl,imx93-lcdif", BARE), ("fsl,imx-parallel-display", BARE),
        ("st,stm32-ltdc", ""))},
    "rcar-no-clock": (ONE, feeder("a,du") + encoder(RCAR_E3, 1),
                      "missing-property: /host:, extal", ""),
    "rcar-clock": (ONE, feeder("a,du") + encoder(
        RCAR_E3, 1, body='clock-names = "fck", "dclkin.1";'), "", ""),
    "tc358775-second-port": (
        ONE, bridged("a,dsi", 4, 1, chip="toshiba,tc358775")
        + f"&host {{ ports {{ {port(2, 'x', 'y')} }}; }};"
        + device("other", "a,b", port(0, "y", "x")), "link-count: /host:", ""),
    "too-fast-for-any-parent": (
        ONE, feeder("a,lcd") + encoder("fsl,imx8mp-ldb", 1,
                                       body="clocks = <&ccm 1>;")
        + '/ { ccm: ccm { compatible = "fsl,imx8mp-ccm"; }; };'
        + timing(90000000, 1366, 80, 85, 768, 32), "pixel-clock: 90, 80", ""),
    "nxp-imx93-old-pll": (ONE, NXP_IMX93, "pixel-clock: 75, 76", "0 notes"),
    "both-channels": (ONE, feeder("a,lcd") + encoder("fsl,imx8mp-ldb", 1)
                      + f"&host {{ ports {{ {port(2, 'x', 'cmo_in')} }}; }};",
                      "link-count: /host:", ""),
    "vybrid": (ONE, encoder(DSS, 0) + VYBRID % 0x20, "", ""),
    "vybrid-taken": (ONE, encoder(DSS, 0) + VYBRID % 0x14,
                     "pin-taken: /uart, pad 20", ""),
    "stm32mp25": (WIDE, feeder("st,ltdc") + encoder("st,stm32mp25-lvds", 1, 2),
                  "", "lvds_atomic_enable.*host-sequence]"),
    "tc358775": (WIDE, bridged("a,dsi", 4, 1, 2, chip="toshiba,tc358775"), "",
                 "60 ms.*host-sequence]"),
    "tc358775-swapped": (WIDE, bridged("a,dsi", 4, 2, 1,
                                       chip="toshiba,tc358775"),
                         "link-order", ""),
    "lt9211-port": (ONE, bridged("a,dsi", 4, 3, chip="lontium,lt9211"),
                    "output-port: port 2", ""),
    "tegra20": (ONE, tegra(20, 121), "pixel-clock: 86.4, 76", ""),
    "tegra30": (ONE, tegra(30, 179), "pixel-clock: 81.6, 76", ""),
    "tegra30-right": (ONE, tegra(30, 179) + timing(
        74181818, 1366, 80, 85, 768, 32), "", NO_LINKS),
    "tegra30-other-pll": (ONE, tegra(30, 187), "", "clock and the links"),

    "codec": (ONE, codec(), "serializer-gate", ""),
    "codec-late": (ONE, codec(fed_by="st,stm32-ltdc"), "", "0 notes"),
    "codec-switched": (ONE, SWITCH + codec(body="power-supply = <&switch>;"),
                       "", "0 notes"),
    "codec-ipu": (ONE, codec(fed_by="fsl,imx-parallel-display", body=GATED),
                  "", "linux-version].*dark with Linux 6.19 or later"),
    "codec-unknown": (ONE, codec(fed_by="a,lcd"), "", "serializer-gate]"),
    "codec-two-links": (WIDE, codec(body=GATED), "one-link-host", ""),
    **{f"strapped-{chip[-4:]}": (WIDE, codec(chip, body=GATED), "",
                                 "serializer-strap].*the links")
       for chip in ("ti,ds90c187", "ti,ds90c387", "thine,thc63lvd827", "")},

    "three-cells": (ONE, encoder(DSS, 0) + BANKS % 5, "", ""),
    "three-cells-taken": (ONE, encoder(DSS, 0) + BANKS % 4,
                          "pin-taken: /led, GPIO 4, bank 7", ""),
}


@pytest.fixture
def compiled(tmp_path):
    return lambda model, host: guest.compile_dts(f"""
        /dts-v1/;
        / {{ gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
             pwm: pwm {{ #pwm-cells = <2>; }}; }};
        #include "cmo-panel.dtsi"
        &cmo_backlight {{ pwms = <&pwm 0 100000>; }};
        &cmo_vcc {{ gpio = <&gpio 0 0>; enable-active-high; }};
        &cmo_panel {{ compatible = "innolux,{model}"; }};
        {host}""", tmp_path / "host.dtb", kernel.source(), overlays.DTS)


@pytest.mark.parametrize("model, host, fault, words", CASES.values(),
                         ids=CASES)
def test_verdict(compiled, model, host, fault, words):
    status, text = doctor(compiled(model, host))
    assert status == bool(fault) == len(faults(text))
    assert faults(text, fault) == faults(text)
    assert re.search(words, text, re.S)
    for rule in re.findall(r"([a-z-]+)]", words):
        assert notes(text, rule)


@pytest.mark.parametrize("apply", [with_source,
                                   with_overlay])
@pytest.mark.parametrize("model, host, result", [
    (ONE, nxp("", JEIDA), "60.00 Hz: 74.25 MHz"),
    (WIDE, nxp(), "54.55 Hz: 74.25 MHz"), (HD, nxp(), "68.54 Hz: 148.5 MHz"),
    (HD, rockchip("rk3288", "dual-channel;") + logo(), "60.00 Hz: 118.8 MHz"),
    (HD, rk3568() + logo(), "60.00 Hz"), (WIDE, encoder(DSS, 0, 2), "60.00"),
    (WIDE, pi(2), "60.00 Hz: 83.333333 MHz"), (ONE, pi(2, 2), "62.05 Hz"),
    (SXGA, pi(3), "60.00 Hz: 93.75 MHz"), (HD, pi(3), "60.00 Hz: 125 MHz"),
    (ONE, tegra(20, 121), "60.00 Hz: 72 MHz"),
    (WIDE, bridged("st,stm32-dsi", 2), "60.00 Hz: 83.333333 MHz"),
    (HD, bridged("rockchip,rk3399-mipi-dsi", 4,
                 body="rockchip,lane-rate = <1000>;"), "60.00 Hz"),
    (ONE, codec(body=GATED), "60.00 Hz"), (ONE, SUN4I, "60.00 Hz"),
    (ONE, NXP_IMX93, "60.00 Hz: 74.25 MHz"),
    (ONE, feeder("a,lcd") + encoder("microchip,sam9x75-lvds", 1)
     + '&cmo_panel { data-mapping = "jeida-24"; };', "60.00 Hz"),
    # Each of these had one link, and gets two.
    (HD, nxp(""), "68.54 Hz"), (SXGA, nxp("", "", "fsl,imx8qm-ldb"), "60.00"),
    (WIDE, QXP.replace("fsl,dual-channel;", ""), "60.00 Hz"),
    (HD, rockchip("rk3288") + logo(), "60.00 Hz"),
    (HD, rockchip("rk3288", "rockchip,grf = <&gpio>;") + logo(), "60.00 Hz"),
    (HD, rockchip("rk3568") + device("twin", "rockchip,rk3568-lvds",
                                     body='status = "disabled";'), "60.00"),
    (WIDE, encoder(DSS, 0), "60.00"), (WIDE, oldi("ti,am62p-dss"), "60.00"),
    (WIDE, pi(2, 2), "60.00 Hz"),
    (WIDE, bridged("a,dsi", 4, 1, chip="toshiba,tc358775"), "60.00 Hz"),
], ids=lambda value: value[:8] if len(value) < 30 else "host")
def test_fit(compiled, apply, model, host, result, tmp_path):
    dtb = compiled(ONE, host)
    status, source, errors = tools.call_apart(
        "cmo-doctor", dtb, "--fit", model,
        *(["--overlay"] if apply is with_overlay else []))
    assert status == 0 and f" at {result}" in source, errors
    assert bool(notes(errors, "nearest-rate")) == ("60.00" not in result)
    assert doctor(apply(dtb, source, tmp_path / "fitted.dtb"))[0] == 0


@pytest.mark.parametrize("words, host, reason", [
    ([SXGA], nxp(), "atomic_check.*M185B3-PA1.* 60.00.*nothing-fits]"),
    ([WIDE, "--rate", "60"], nxp(), "--rate 54.55.*nothing-fits]"),
    ([SXGA], pi(2), "83.33.*M190CGE-L20.*nothing-fits]"),
    ([ONE], bridged("st,stm32-dsi", 4, 2), "20 %.*nothing-fits]"),
    ([HD], rockchip("px30"), "M185B3-PA1.*one-link-host]"),
    ([ONE], codec() + '&cmo_panel { data-mapping = "jeida-24"; };',
     "jeida-24.*fixed-mapping]"),
    ([WIDE], bridged("a,dsi", 4, 2, chip="ti,sn65dsi83"),
     "ti,sn65dsi84.*one-link-host]"),
    ([ONE], encoder(PI_DPI, 0), "zeros.*bus-format]"),
], ids=["nxp", "rate", "lanes", "stm32mp1", "links", "jeida", "sn65dsi83",
        "pi-dpi"])
def test_no_fit(compiled, words, host, reason):
    status, source, errors = tools.call_apart(
        "cmo-doctor", compiled(ONE, host), "--fit", *words)
    assert (status, source) == (1, "")
    assert re.search(reason, errors, re.S)
    assert faults(errors, re.search(r"([a-z-]+)]", reason)[1])


@pytest.mark.parametrize("model", [SXGA, WIDE, HD])
def test_porches_that_suit_a_bridge_driver_which_does_not_halve(compiled,
                                                                model):
    source = tools.call_apart("cmo-doctor", compiled(ONE, pi(4)), "--fit",
                              model)[1]
    front, sync, back = (int(re.search(rf"{name} = <(\d+)", source)[1]) for
                         name in ("hfront-porch", "hsync-len", "hback-porch"))
    assert sync + back <= (front + sync + back) / 2 and back <= 255


DSI_CHILD = """/ { dsi { compatible = "rockchip,rk3568-mipi-dsi";
    panel@0 { compatible = "%s"; backlight = <&cmo_backlight>; }; }; };"""
NO_PLACE = {
    "dsi-child": (DSI_CHILD % "simple-panel-dsi", "/dsi/panel@0:"),
    "ours-on-dsi": (DSI_CHILD % f"innolux,{ONE}", "/dsi/panel@0:"),
    "fbdev": ("""/ { fb { compatible = "fsl,mxc_sdc_fb"; };
        ldb { compatible = "fsl,imx6q-ldb";
              lvds-channel@0 { reg = <0>; display-timings { }; }; }; };""",
              "/lvds-channel@0:, fbdev"),
    "bridge": ("""/ { i2c { bridge { compatible = "ti,sn65dsi83";
        backlight = <&cmo_backlight>; display-timings { }; }; }; };""",
               "/i2c/bridge:")}


@pytest.mark.parametrize("host, why", NO_PLACE.values(), ids=NO_PLACE)
def test_a_kernel_with_no_place_for_the_driver(compiled, host, why):
    # A free LVDS output beside it is not where the panel is.
    dtb = compiled(ONE, host + "/delete-node/ &cmo_panel;"
                   + device("free", "rockchip,px30-lvds"))
    for words in [], ["--fit", ONE]:
        status, source, errors = tools.call_apart("cmo-doctor", dtb, *words)
        assert status == len(faults(source + errors)) == 1
        assert faults(source + errors, f"unsupported-kernel: {why}")
        assert not (words and source) and "a panel \"" not in source + errors


def test_a_real_dsi_panel_is_no_obstacle(compiled):
    dtb = compiled(ONE, DSI_CHILD % "a,b" + "/delete-node/ &cmo_panel;"
                   + feeder("a,vop") + device("free", "rockchip,px30-lvds",
                                              port(0, "input", "fed")))
    assert tools.call_apart("cmo-doctor", dtb, "--fit", ONE)[0] == 0


def beside_dsi(phy="phy_b", free="vp2", unset='status = "disabled";'):
    """An RK3568 whose DSI panel has video port 1, and whose LVDS is free."""
    def end(label, remote, number=0, more=""):
        return f"""{label}: endpoint@{number} {{ reg = <{number}>; {more}
            remote-endpoint = <&{remote}>; }};"""

    return DSI_CHILD % "simple-panel-dsi" + f"""/delete-node/ &cmo_panel; / {{
        phy_a: phy-a {{ #phy-cells = <0>; }};
        phy_b: phy-b {{ #phy-cells = <0>; }};
        vop {{ compatible = "rockchip,rk3568-vop";
            port@1 {{ {end("vp1_dsi", "dsi_in")} {end("vp1", "in1", 1)} }};
            port@2 {{ {end("vp2", "in2")}
                      {end("vp2_hdmi", "hdmi_in", 1) * (not free)} }}; }};
        hdmi {{ compatible = "a,hdmi";
                port {{ {end("hdmi_in", "vp2_hdmi") * (not free)} }}; }};
        dsi {{ phys = <&{phy}>; port {{ {end("dsi_in", "vp1_dsi")} }}; }};
        lvds {{ compatible = "rockchip,rk3568-lvds"; phys = <&phy_a>;
            status = "disabled";
            ports {{ port@0 {{ reg = <0>; {end("in1", "vp1", 1, unset)}
                               {end("in2", "vp2", 2, unset)} }}; }}; }};
    }};"""


@pytest.mark.parametrize("unset", ['status = "disabled";', ""])
def test_a_video_port_that_is_free(compiled, unset, tmp_path):
    dtb = compiled(ONE, beside_dsi(unset=unset))
    status, source, errors = tools.fit(dtb, ONE)
    assert status == 0 and notes(errors, "other-panel: /dsi/panel@0:")
    after = Tree(with_source(dtb, source, tmp_path / "out.dtb"))
    assert [after.labelled(end).enabled for end in ("in1", "in2")] == [0, 1]
    assert losses.newly_shared(Tree(dtb), after) == []


@pytest.mark.parametrize("host, complaint", [
    (beside_dsi(phy="phy_a"), "pin-taken: PHY 0, /phy-a, /dsi"),
    (beside_dsi(free=""), "output-taken: /lvds:")],
    ids=["phy", "video-port"])
def test_what_another_display_has(compiled, host, complaint, tmp_path):
    dtb = compiled(ONE, host)
    status, source, errors = tools.fit(dtb, ONE)
    assert (status, source) == (1, "") and faults(errors, complaint)

    before = Tree(dtb)
    assert len(losses.newly_shared(before, Tree(compiled(ONE, host + """
        &{/lvds} { status = "okay"; }; &in2 { status = "okay"; };""")))) == 1
