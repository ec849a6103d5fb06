# SPDX-License-Identifier: GPL-2.0-only
"""Which of a SoC's pads each node of a board takes, by the kernel's tables."""

import collections
import functools
import re
from pathlib import Path
from typing import Hashable, Iterator, NamedTuple

from harness.dt.tree import Node, Tree

Pad = Hashable
# The pad settings of one node: for each pad, what it is muxed as
Muxes = dict[Pad, str]
GPIO = "GPIO"
MODE_MASK = 0xf
AM62_GPIO_MODE = 7
SUPPLIERS: tuple[str, ...] = ("power-supply", "backlight")
IMX = r"fsl,(imx6q|imx6dl|imx8m[mnpq]|imx93)-iomuxc"


class Mux(NamedTuple):
    """The register of a pad, and the mode that gives it a GPIO or a PWM."""

    offset: int
    mode: int


# By the label of a GPIO controller, and the line
Table = dict[tuple[str, int], Mux]
# For each way in which a pad carries a PWM: its label, and the channel
PwmTable = dict[Mux, tuple[str, int]]


def rows(cells: list[int], width: int) -> Iterator[tuple[int, ...]]:
    return zip(*[iter(cells)] * width)


def states(tree: Tree, node: Node) -> dict[str, list[Node]]:
    """The pin groups of each of its states."""
    return {name: [tree.phandles[phandle]
                   for phandle in node.cells(f"pinctrl-{n}")]
            for n, name in enumerate(node.strings("pinctrl-names"))}


@functools.cache
def imx_table(source: Path, soc: str) -> Table:
    header, = source.glob(f"arch/arm*/boot/dts/**/{soc}-pinfunc.h")
    return {(f"gpio{bank}", int(line)): Mux(int(offset, 16), int(mode, 16))
            for bank, line, offset, mode in re.findall(
                r"#define \w+_GPIO(\d)_IO(\d+)\s+(\w+)\s+\w+\s+\w+\s+(\w+)",
                header.read_text())}


@functools.cache
def am62_table(source: Path) -> Table:
    """No header has these, so what most boards' comments say decides."""
    votes = collections.Counter(
        (f"main_gpio{bank}", int(line), int(offset, 16) & 0x1fff)
        for path in sorted(source.glob("arch/arm64/boot/dts/ti/k3-am62[-5]*"))
        for offset, bank, line in re.findall(
            r"AM62X_IOPAD\((\w+), [^,]*, 7\).*\.GPIO([01])_(\d+)",
            path.read_text()))
    return {(label, line): Mux(offset, AM62_GPIO_MODE)
            for (label, line, offset), _ in reversed(votes.most_common())}


@functools.cache
def imx_pwms(source: Path, soc: str) -> PwmTable:
    header, = source.glob(f"arch/arm*/boot/dts/**/{soc}-pinfunc.h")
    return {Mux(int(offset, 16), int(mode, 16)): (pwm.lower(), int(line or 0))
            for pwm, line, offset, mode in re.findall(
                r"#define \w+_(PWM\d|TPM\d)_(?:OUT|CH(\d))"
                r"\s+(\w+)\s+\w+\s+0x0+\s+(\w+)", header.read_text())}


@functools.cache
def am62_pwms(source: Path) -> PwmTable:
    return {Mux(int(offset, 16), int(mode)): (
        f"epwm{epwm}" if epwm else f"ecap{ecap}", int(line == "B"))
        for path in source.glob("arch/arm64/boot/dts/ti/k3-am62[-5]*")
        for offset, mode, epwm, line, ecap in re.findall(
            r"AM62X_IOPAD\((\w+), \w+, (\d+)\).*\.(?:EHRPWM(\d)_([AB])"
            r"|ECAP(\d))", path.read_text())}


class Pads:
    """Of a SoC whose pads the harness does not know."""

    def __init__(self, tree: Tree, source: Path) -> None:
        self.tree, self.source = tree, source

    def lines(self) -> dict[tuple[Node, int], Pad]:
        """Each GPIO whose pad is known."""
        return {}

    def of_group(self, group: Node) -> Muxes:
        return {}

    def banks(self) -> dict[int, Node]:
        return {int(name[-1]): self.tree.labelled(name)
                for name in self.tree.at("/__symbols__").values
                if re.fullmatch(r"gpio\d", name)}

    def of_gpio(self, controller: Node, line: int) -> Pad:
        return self.lines()[controller, line]

    def of_groups(self, groups: list[Node]) -> Muxes:
        return {pad: function for top in groups for group in top.walk()
                for pad, function in self.of_group(group).items()}

    def muxes(self, node: Node) -> Muxes:
        """Only the default state is applied when a driver binds."""
        return self.of_groups(states(self.tree, node).get("default", []))

    def gpios(self, node: Node) -> list[tuple[Node, int]]:
        if "gpio-hog" in node.values and node.parent:
            return [(node.parent, node.cells("gpios")[0])]
        # A zero is a hole in the list.
        return [(self.tree.phandles[phandle], line) for name in node.values
                if re.fullmatch(r"(.*-)?gpios?", name)
                for phandle, line, _ in rows(node.cells(name), 3) if phandle]


class RockchipPads(Pads):
    def lines(self) -> dict[tuple[Node, int], Pad]:
        return {(controller, line): (bank, line)
                for bank, controller in self.banks().items()
                for line in range(32)}

    def of_group(self, group: Node) -> Muxes:
        return {(bank, pin): str(function or GPIO) for bank, pin, function, _
                in rows(group.cells("rockchip,pins"), 4)}


class MuxedPads(Pads):
    """The i.MX's and the AM62x's, which only a pin group makes GPIOs."""

    def __init__(self, tree: Tree, source: Path, controller: Node,
                 table: Table, pwms: PwmTable) -> None:
        super().__init__(tree, source)
        self.controller, self.pwms = controller, pwms
        banks = {label: tree.labelled(label) for label, _ in table}
        self.table = {(banks[label], line): mux
                      for (label, line), mux in table.items()}
        self.gpio_modes = dict(table.values())

    def lines(self) -> dict[tuple[Node, int], Pad]:
        return {gpio: (self.controller, mux.offset)
                for gpio, mux in self.table.items()}

    def of_group(self, group: Node) -> Muxes:
        found: Muxes = {}
        for offset, _, _, mode, _, _ in rows(group.cells("fsl,pins"), 6):
            is_gpio = mode & MODE_MASK == self.gpio_modes.get(offset)
            found[group.device, offset] = GPIO if is_gpio else str(mode)
        for offset, value in rows(group.cells("pinctrl-single,pins"), 2):
            is_gpio = value & MODE_MASK == AM62_GPIO_MODE
            found[group.device, offset] = GPIO if is_gpio else str(value)
        return found

    def gpio_on(self, mux: Mux) -> tuple[Node, int]:
        return next(gpio for gpio, its in self.table.items()
                    if its.offset == mux.offset)

    def register(self, mux: Mux) -> int:
        return int(self.controller.name.split("@")[1], 16) + mux.offset


class Am62Pads(MuxedPads):
    """For a GPIO of the AM62x that no board names, gpio-ranges must do."""

    def of_gpio(self, controller: Node, line: int) -> Pad:
        return self.lines().get((controller, line)) or next(
            (self.tree.phandles[pins], 4 * (pad + line - first))
            for pins, first, pad, count
            in rows(controller.cells("gpio-ranges"), 4)
            if first <= line < first + count)

    def gpio_on(self, mux: Mux) -> tuple[Node, int]:
        bank = self.tree.labelled("main_gpio1")
        return next((bank, first + mux.offset // 4 - pad)
                    for _, first, pad, count
                    in rows(bank.cells("gpio-ranges"), 4)
                    if pad <= mux.offset // 4 < pad + count)


class RenesasPads(Pads):
    def of_gpio(self, controller: Node, line: int) -> Pad:
        return next((bank, line) for bank, node in self.banks().items()
                    if node is controller)

    def of_group(self, group: Node) -> Muxes:
        table = (self.source / "drivers/pinctrl/renesas/pfc-r8a77990.c"
                 ).read_text()
        found: Muxes = {}
        for name in group.strings("groups"):
            # Narrow buses, like sdhi0_data4, count as the whole one.
            pins = (re.findall(rf" {name}_pins\[\] = {{(.*?)}}", table, re.S)
                    or re.findall(rf" {name[:-1]}_pins\[\] = {{(.*?)}}", table,
                                  re.S))[0]
            for bank, pin in re.findall(r"GP_PIN\((\d+), +(\d+)", pins):
                found[int(bank), int(pin)] = name
        return found

    def muxes(self, node: Node) -> Muxes:
        """To request a GPIO here is to mux it."""
        return {**super().muxes(node),
                **{self.of_gpio(*gpio): GPIO for gpio in self.gpios(node)
                   if "gpio-ranges" in gpio[0].values}}


def of_board(tree: Tree, source: Path) -> Pads:
    soc = tree.root.strings("compatible")[-1]
    if soc == "ti,am625":
        return Am62Pads(tree, source, tree.labelled("main_pmx0"),
                        am62_table(source), am62_pwms(source))
    if soc.startswith("rockchip,"):
        return RockchipPads(tree, source)
    if soc in ("renesas,r8a774c0", "renesas,r8a77990"):
        return RenesasPads(tree, source)
    for node in tree.root.walk():
        found = re.fullmatch(IMX, "".join(node.strings("compatible")[:1]))
        if found:
            return MuxedPads(tree, source, node, imx_table(source, found[1]),
                             imx_pwms(source, found[1]))
    return Pads(tree, source)


def power_gpios(tree: Tree, pads: Pads, suppliers: tuple[str, ...] = SUPPLIERS
                ) -> list[tuple[Node, int]]:
    """Those of our panel's supply and backlight, if they have a pad."""
    panel = tree.our_panel()
    return [gpio for name in suppliers if name in panel.values
            for gpio in pads.gpios(tree.follow(panel, name))
            if not gpio[0].on_a_bus]


def problems(tree: Tree, source: Path) -> list[str]:
    """With the pins of the nodes that an overlay of ours adds."""
    pads = of_board(tree, source)
    nodes = [node for node in tree.devices() if node.enabled]
    ours = [tree.labelled(label) for label in tree.at("/__symbols__").values
            if label.startswith("cmo_")]
    # A pin controller's own group sets pads aside for whoever wants them.
    aside = [node for node in nodes if any(
        tree.phandles[group].device is node
        for group in node.cells("pinctrl-0"))]
    found: list[str] = []

    def check(node: Node, pad: Pad) -> None:
        found.extend(
            f"{other.name} takes a pad of {node.name}" for other in nodes
            if other is not node and pad in pads.muxes(other)
            and (other not in aside or pad in pads.muxes(node)))

    for node in ours:
        for gpio in pads.gpios(node):
            pad = pads.of_gpio(*gpio)
            if GPIO not in [pads.muxes(by).get(pad) for by in (node, *aside)]:
                found.append(f"a GPIO of {node.name} is not muxed")
            found += [f"{other.name} takes a GPIO of {node.name}"
                      for other in nodes
                      if other is not node and gpio in pads.gpios(other)]
            check(node, pad)

    backlight = tree.labelled("cmo_backlight")
    pwm = tree.follow(backlight, "pwms")
    if not pwm.enabled or not set(pads.muxes(pwm).values()) - {GPIO}:
        found.append(f"{pwm.name} is not muxed")
    found += [f"{other.name} takes {pwm.name}" for other in nodes
              if other is not backlight
              and other.cells("pwms")[:2] == backlight.cells("pwms")[:2]]
    for pad in pads.muxes(pwm):
        check(pwm, pad)
    return found
