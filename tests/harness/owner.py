# SPDX-License-Identifier: GPL-2.0-only
"""What a board's owner does: choose free pins, run --fit, compile."""

import functools
import random
import re
from pathlib import Path
from typing import Iterator, NamedTuple

from . import pads, tools
from .corpus import KernelBoard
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


def unnamed_gpios(tree: Tree) -> Iterator[tuple[Node, int]]:
    """GPIOs of the SoC that no node names."""
    for controller in tree.root.walk():
        if not ("gpio-controller" in controller.values and controller.enabled
                and in_the_soc(controller)):
            continue

        phandle = controller.cells("phandle")
        taken = {cell for node in tree.devices() for name in node.values
                 if re.fullmatch("(.*-)?gpios?|interrupts(-extended)?", name)
                 and (node.parent is controller or phandle and phandle[0] in (
                     node.cells(name) + node.cells("interrupt-parent")))
                 for cell in node.cells(name)}
        count = (controller.cells("ngpios") or controller.cells("ti,ngpio")
                 or [32])[0]
        if "renesas" in "".join(controller.strings("compatible")):
            count = controller.cells("gpio-ranges")[3]
        if "gpio-reserved-ranges" not in controller.values:
            yield from ((controller, line) for line in range(count)
                        if line not in taken)


def as_option(controller: Node, line: int) -> str:
    if controller.cells("#gpio-cells") == [3]:
        return f"{controller.path}:0:{line}"
    return f"{controller.path}:{line}"


def free_pins(tree: Tree, known: pads.Pads, chance: random.Random
              ) -> list[str]:
    """As --vcc takes them. First those whose pad no disabled node has."""
    gpios, lines = list(unnamed_gpios(tree)), known.lines()
    if not lines:
        return [as_option(*gpio) for gpio in gpios]

    taken, reserved = set(), set()
    for node in tree.devices():
        for groups in pads.states(tree, node).values():
            reserved |= {*known.of_groups(groups)}
            if node.enabled:
                taken |= {pad for pad, function
                          in known.of_groups(groups).items()
                          if function != pads.GPIO}
    gpios = [gpio for gpio in gpios if gpio in lines
             and lines[gpio] not in taken]
    chance.shuffle(gpios)
    gpios.sort(key=lambda gpio: lines[gpio] in reserved)
    return [as_option(*gpio) for gpio in gpios]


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

    def __init__(self, board: KernelBoard, quick: bool = False) -> None:
        self.board, self.tree, self.quick = board, Tree(board.dtb), quick
        self.panel = "".join(board.panels[:1])
        self.pads = pads.of_board(self.tree, board.source)
        self.chance = random.Random(board.name)
        self.pins = free_pins(self.tree, self.pads, self.chance)[:2]
        self.pwms = pwms(self.tree, self.panel)

    def fit(self, sheet: Sheet, overlay: bool = False,
            vcc: str = "") -> Fit:
        """Without `vcc`, it takes a free pin."""
        words = ["--vcc", vcc or [*self.pins, "jumper"][0]]
        if overlay:
            words.append("--overlay")
        if self.panel:
            words += ["--panel", self.panel]
        if self.pwms:
            words += ["--backlight", self.pwms[0]]
        if self.pins:
            words += ["--backlight-enable", self.pins[1]]
        fit = Fit(*tools.call_apart("cmo-doctor", self.board.dtb, "--fit",
                                    sheet.name, *words, quick=self.quick))

        if "choose one with --panel" in fit.errors and not self.panel:
            self.panel = re.findall(r"^(/\S+): an? (?:panel|LVDS[^)]*\)$)",
                                    fit.errors, re.M)[0]
        elif self.pwms and re.search(
                f"would use PWM|^fault: {self.pwms[0].split(':')[0]}: .* use",
                fit.errors, re.M):
            del self.pwms[0]
        else:
            return fit
        return self.fit(sheet, overlay, vcc)

    def taken_pad(self) -> tuple[str, list[Node]] | None:
        """A GPIO whose pad has another function, and the nodes with it."""
        holders: dict[pads.Pad, list[Node]] = {}
        for node in self.tree.devices():
            if node.enabled and not re.search("backlight|pwm", node.name):
                for pad, function in self.pads.muxes(node).items():
                    if function != pads.GPIO:
                        holders.setdefault(pad, []).append(node)
        found = [(as_option(*gpio), holders[pad])
                 for gpio, pad in self.pads.lines().items() if pad in holders]
        return self.chance.choice(found) if found else None

    def compile(self, source: str, overlay: bool, output: Path) -> Path:
        return (with_overlay if overlay else with_source)(
            self.board.dtb, source, output, self.board.dtc)
