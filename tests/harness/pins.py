# SPDX-License-Identifier: GPL-2.0-only
"""The pins board: the stock i.MX8MP display drivers, in exact time."""

import functools
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

from . import guest
from .datasheets import Sheet
from .host import BUILD, ROOT, fresh
from .kernel import Kernel
from .sequence import Edge, Verdict, judge

EXACT_TIME = ("-icount", "shift=0,sleep=off")
LOAD = "load_suppliers; load panel-cmo-lvds; load_host\n"

# For each pipeline of pins.dts: GPIO lines of Vcc and backlight, and the LDB.
WIRING = ((0, 1, "68010000"), (4, 5, "68030000"))
EVENT = re.compile(r" (\d+)us.: (?:gpio_value: (\d+) set (\d)"
                   r"|regmap_reg_write: (\S+) reg=5c val=(\w+)"
                   r"|tracing_mark_write: (\S+))")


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


class Trace(guest.Console):
    """The console of a run, which ends with the kernel's trace."""

    @functools.cached_property
    def events(self) -> list[tuple[str, ...]]:
        return EVENT.findall(self.text)

    def mark_us(self, name: str) -> int:
        return next(int(us) for us, *_, mark in self.events if mark == name)

    def ldb_values(self) -> set[int]:
        return {int(value, 16) for *_, value, _ in self.events if value}

    def edges(self, n: int = 0, high: str = "") -> list[Edge]:
        vcc, backlight, ldb = WIRING[n]
        lines = {vcc: "V", backlight: "B"}
        level = set(high)
        edges = []
        for us, gpio, on, regmap, value, _ in self.events:
            if gpio:
                pin, rising = lines.get(int(gpio) % 8), on == "1"
            else:
                pin, rising = "S" if ldb in regmap else None, value != "0"
            if pin and rising != (pin in level):
                level ^= {pin}
                edges.append(Edge(int(us), pin if rising else pin.lower()))
        return edges

    def letters(self, n: int = 0, high: str = "") -> str:
        return "".join(edge.letter for edge in self.edges(n, high))

    def judge(self, sheet: Sheet, n: int = 0, high: str = "") -> Verdict:
        return judge(sheet, self.edges(n, high), high)


@functools.cache
def glue(kernel: Kernel) -> Path:
    files = [guest.GUEST / "Kbuild", guest.GUEST / "pins-board.c"]
    return kernel.build_modules("pins-board", files) / "pins-board.ko"


@dataclass
class Board:
    kernel: Kernel
    name: str

    def boot(self, dts: str, script: str, modules: Iterable[Path] = (),
             arguments: str = "", hang_s: int = 900) -> Trace:
        """Run `script`. `hang_s` only ends a guest that never would."""
        folder = fresh(BUILD / "runs" / self.name)
        guest.compile_dts('#include "pins.dts"\n' + dts, folder / "board.dtb",
                          self.kernel.source, ROOT / "tests/boards")
        archive = guest.initramfs(
            folder, self.kernel, "load pins-board; trace_pins\n" + script,
            [glue(self.kernel), guest.driver(self.kernel), *modules], [])
        qemu = guest.start_qemu(
            folder, self.kernel, f"console=ttyAMA0 mem=256M cma=32M "
            f"{arguments}", "-M", "virt,highmem=off", "-cpu", "cortex-a15",
            "-m", "768", "-rtc", "clock=vm", *EXACT_TIME)
        try:
            text = qemu.communicate(timeout=hang_s)[0]
        except subprocess.TimeoutExpired:
            qemu.kill()
            text = qemu.communicate()[0] + "\nBUG: the guest hung\n"
        archive.unlink()
        trace = Trace(text)
        trace.check(folder)
        return trace
