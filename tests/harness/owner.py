# SPDX-License-Identifier: GPL-2.0-only
"""What a board's owner does: choose free pins, run --fit, compile."""

import functools
import re
from pathlib import Path
from typing import Iterator, NamedTuple

from . import tools
from .corpus import Stranger
from .datasheets import Sheet
from .host import run
from .tree import Node, Tree


@functools.lru_cache(maxsize=1)
def decompiled(dtb: bytes, path: Path, dtc: Path) -> str:
    return run(dtc, "-q", "-O", "dts", path)


def with_source(dtb: Path, source: str, output: Path,
                dtc: Path = Path("dtc")) -> Path:
    """As somebody does it who has only the DTB."""
    run(dtc, "-q", "-o", output, "-",
        stdin=decompiled(dtb.read_bytes(), dtb, dtc) + source)
    return output


def with_overlay(dtb: Path, source: str, output: Path,
                 dtc: Path = Path("dtc")) -> Path:
    dtbo = output.with_suffix(".dtbo")
    run(dtc, "-q", "-@", "-o", dtbo, "-", stdin=source)
    run("fdtoverlay", "-i", dtb, "-o", output, dtbo)
    return output


def in_the_soc(node: Node) -> bool:
    return "reg" in node.values and not re.search("/(i2c|spi)", node.path)


def free_pins(tree: Tree) -> Iterator[str]:
    """GPIOs of the SoC that no node names, as --vcc takes them."""
    for controller in tree.root.walk():
        if not ("gpio-controller" in controller.values and controller.enabled
                and in_the_soc(controller)):
            continue

        phandle = controller.cells("phandle")
        taken = {cell for node in tree.root.walk() for name in node.values
                 if re.fullmatch("(.*-)?gpios?|interrupts(-extended)?", name)
                 and node.name not in ("aliases", "__symbols__")
                 and (node.parent is controller or phandle and phandle[0] in (
                     node.cells(name) + node.cells("interrupt-parent")))
                 for cell in node.cells(name)}
        bank = ":0" * (controller.cells("#gpio-cells") == [3])
        count = (controller.cells("ngpios") or controller.cells("ti,ngpio")
                 or [32])[0]
        if "gpio-reserved-ranges" not in controller.values:
            yield from (f"{controller.path}{bank}:{line}"
                        for line in range(count) if line not in taken)


def pwms(tree: Tree, panel: str) -> list[str]:
    """Those of the SoC, with that of the old panel's backlight first."""
    own = []
    if panel and "backlight" in tree.at(panel).values:
        own = tree.follow(tree.at(panel), "backlight").cells("pwms")[:2]
    found = [node for node in tree.root.walk() if in_the_soc(node)
             and node.cells("#pwm-cells") in ([2], [3])]
    return [f"{node.path}:{own[1]}" for node in found
            if own and node.cells("phandle") == own[:1]
            ] + [node.path for node in found]


class Fit(NamedTuple):
    status: int
    source: str
    errors: str


class Owner:
    """Tries another PWM if one is taken, and the first panel of several."""

    def __init__(self, board: Stranger) -> None:
        self.board, self.tree = board, Tree(board.dtb)
        self.panel = "".join(board.panels[:1])
        self.pins = [pin for pin, _ in zip(free_pins(self.tree), range(2))]
        self.pwms = pwms(self.tree, self.panel)

    def fit(self, sheet: Sheet, overlay: bool = False,
            jumper: bool = False) -> Fit:
        words = ["--vcc", "jumper" if jumper or not self.pins
                 else self.pins[0], *["--overlay"] * overlay]
        if self.panel:
            words += ["--panel", self.panel]
        if self.pwms:
            words += ["--backlight", self.pwms[0]]
        if self.pins:
            words += ["--backlight-enable", self.pins[1]]
        fit = Fit(*tools.call_apart("cmo-doctor", self.board.dtb, "--fit",
                                    sheet.name, *words))

        if "choose one with --panel" in fit.errors and not self.panel:
            self.panel = re.findall(r"^(/\S+): an? (?:panel|LVDS[^)]*\)$)",
                                    fit.errors, re.M)[0]
        elif self.pwms and re.search(
                f"would use PWM|^fault: {self.pwms[0].split(':')[0]}: .* use",
                fit.errors, re.M):
            del self.pwms[0]
        else:
            return fit
        return self.fit(sheet, overlay, jumper)

    def compile(self, source: str, overlay: bool, output: Path) -> Path:
        return (with_overlay if overlay else with_source)(
            self.board.dtb, source, output, self.board.dtc)
