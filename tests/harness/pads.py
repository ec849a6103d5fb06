# SPDX-License-Identifier: GPL-2.0-only
"""Which of a SoC's pads each node of a board takes, by the kernel's tables."""

import re
from pathlib import Path
from typing import Hashable, Iterator

from .tree import Node, Tree

Pad = Hashable
# The pad settings of one node: for each pad, what it is muxed as
Muxes = dict[Pad, str]
GPIO = "GPIO"


def rows(cells: list[int], width: int) -> Iterator[tuple[int, ...]]:
    return zip(*[iter(cells)] * width)


class Pads:
    """Rockchip's and TI's pads, which need no table."""

    def __init__(self, tree: Tree, source: Path) -> None:
        self.tree, self.source = tree, source

    def bank(self, controller: Node) -> int:
        label, = (name for name in self.tree.at("/__symbols__").values
                  if re.fullmatch(r"gpio\d", name)
                  and self.tree.labelled(name) is controller)
        return int(label[-1])

    def of_gpio(self, controller: Node, line: int) -> Pad:
        if "gpio-ranges" not in controller.values:
            return self.bank(controller), line
        return next((pins, pad + line - first) for pins, first, pad, count
                    in rows(controller.cells("gpio-ranges"), 4)
                    if first <= line < first + count)

    def of_group(self, group: Node) -> Muxes:
        return {
            **{(bank, pin): str(function or GPIO) for bank, pin, function, _
               in rows(group.cells("rockchip,pins"), 4)},
            **{(group.device.cells("phandle")[0], offset // 4):
               GPIO if value & 0xf == 7 else str(value & 0xf) for offset, value
               in rows(group.cells("pinctrl-single,pins"), 2)}}

    def muxes(self, node: Node) -> Muxes:
        """Only the default state is applied when a driver binds."""
        if node.strings("pinctrl-names")[:1] != ["default"]:
            return {}
        return {pad: function for phandle in node.cells("pinctrl-0")
                for group in self.tree.phandles[phandle].walk()
                for pad, function in self.of_group(group).items()}

    def gpios(self, node: Node) -> list[tuple[Node, int]]:
        if "gpio-hog" in node.values and node.parent:
            return [(node.parent, node.cells("gpios")[0])]
        # A zero is a hole in the list.
        return [(self.tree.phandles[phandle], line) for name in node.values
                if re.fullmatch(r"(.*-)?gpios?", name)
                for phandle, line, _ in rows(node.cells(name), 3) if phandle]


class ImxPads(Pads):
    def __init__(self, tree: Tree, source: Path) -> None:
        super().__init__(tree, source)
        soc = tree.root.strings("compatible")[-1].removeprefix("fsl,")
        header, = source.glob(f"arch/arm*/boot/dts/**/{soc}-pinfunc.h")
        self.names = {
            tuple(int(cell, 16) for cell in cells.split()): name
            for name, cells in re.findall(r"#define (\w+)\s+(0x.*)",
                                          header.read_text())}

    def of_gpio(self, controller: Node, line: int) -> Pad:
        return next(cells[0] for cells, name in self.names.items()
                    if re.search(f"GPIO{self.bank(controller)}_IO0?{line}$",
                                 name))

    def of_group(self, group: Node) -> Muxes:
        return {cells[0]: GPIO if re.search(r"GPIO\d_IO\d+$",
                                            self.names[cells[:5]])
                else self.names[cells[:5]]
                for cells in rows(group.cells("fsl,pins"), 6)}


class RenesasPads(Pads):
    def of_gpio(self, controller: Node, line: int) -> Pad:
        return self.bank(controller), line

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


def problems(tree: Tree, source: Path) -> list[str]:
    """With the pins of the nodes that an overlay of ours adds."""
    vendor = tree.root.strings("compatible")[-1].split(",")[0]
    pads = {"fsl": ImxPads, "renesas": RenesasPads}.get(vendor, Pads)(
        tree, source)
    nodes = [node for node in tree.root.walk()
             if node.enabled and node.name != "__symbols__"
             and node.name != "aliases"]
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
