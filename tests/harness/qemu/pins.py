# SPDX-License-Identifier: GPL-2.0-only
"""The pins board: the i.MX8MP's display drivers on a clock of any rate."""

from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

from harness.datasheets import Sheet
from harness.kernels.kernel import Kernel
from harness.qemu import virt
from harness.qemu.socs import SOCS

LOAD = "load_suppliers; load panel-cmo-lvds; load_host\n"

CONSOLE = "drm_kms_helper.fbdev_emulation=1"

SOC = SOCS["imx8mp"]
# For each pipeline of pins.dts
PANELS = tuple(
    virt.Wiring(vcc, backlight, SOC.signal._replace(regmap=ldb), bank=8)
    for vcc, backlight, ldb in ((0, 1, "68010000"), (4, 5, "68030000")))
FRAMES = "".join(SOC.frames._replace(clock="").node(f"&lcdif{n}", n)
                 for n in range(len(PANELS)))


def panel(sheet: Sheet, n: int = 0, body: str = "") -> str:
    """Device tree text that wires a panel to pipeline `n`."""
    ours = theirs = ""
    for link in range(sheet.links):
        mark = f"dual-lvds-{('odd', 'even')[link]}-pixels;"
        ours += f"""port@{link} {{
            reg = <{link}>; {mark if sheet.links == 2 else ''}
            in{n}{link}: endpoint {{ remote-endpoint = <&out{n}{link}>; }};
        }};"""
        theirs += f"""port@{link + 1} {{
            reg = <{link + 1}>;
            out{n}{link}: endpoint {{ remote-endpoint = <&in{n}{link}>; }};
        }};"""
    cells = "#address-cells = <1>; #size-cells = <0>;"
    return f"""
        / {{ panel{n}: panel{n} {{
            compatible = "{sheet.compatible}";
            power-supply = <&vcc{n}>;
            backlight = <&backlight{n}>;
            ports {{ {cells} {ours} }};
        }}; }};
        &panel{n} {{ {body} }};
        &ldb{n}_ports {{ {cells} {theirs} }};
        &ldb{n} {{ status = "okay"; }};
        &lcdif{n} {{ status = "okay"; }};
    """


def pll(pixel_hz: int) -> str:
    """A PLL as the i.MX8MP needs it, which this board's clock ignores."""
    return f"""
        &any_rate {{ #clock-cells = <1>; }};
        &ldb0 {{
            clocks = <&any_rate 0>;
            assigned-clocks = <&any_rate 20>;
            assigned-clock-rates = <{7 * pixel_hz}>;
        }};
    """


def machine(dts: str) -> virt.Machine:
    return virt.Machine('#include "pins.dts"\n' + FRAMES + dts, PANELS)


@dataclass
class Board:
    kernel: Kernel
    name: str

    def boot(self, dts: str, script: str, modules: Iterable[Path] = (),
             programs: Iterable[Path] = (), arguments: str = "",
             hang_s: int = 900) -> virt.Trace:
        return virt.boot(self.kernel, self.name, machine(dts), script, modules,
                         programs, arguments, hang_s)
