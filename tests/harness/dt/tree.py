# SPDX-License-Identifier: GPL-2.0-only
"""A compiled device tree, as nodes that a test can read and change."""

import re
import struct
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

import libfdt

from harness.datasheets import SHEETS

END = [libfdt.NOTFOUND]


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = field(repr=False)
    values: dict[str, bytes] = field(default_factory=dict, repr=False)
    children: list["Node"] = field(default_factory=list, repr=False)

    def cells(self, name: str) -> list[int]:
        return [cell for cell, in
                struct.iter_unpack(">I", self.values.get(name, b""))]

    def strings(self, name: str) -> list[str]:
        return self.values.get(name, b"").decode().split("\0")[:-1]

    def put(self, name: str, *values: int | str) -> None:
        self.values[name] = b"".join(
            struct.pack(">I", value) if isinstance(value, int)
            else value.encode() + b"\0" for value in values)

    @property
    def path(self) -> str:
        return f"{self.parent.path}/{self.name}" if self.parent else ""

    @property
    def enabled(self) -> bool:
        """It and all above it."""
        return (self.strings("status") in ([], ["okay"])
                and (not self.parent or self.parent.enabled))

    @property
    def device(self) -> "Node":
        """It, or the nearest node above it that has a compatible."""
        if "compatible" in self.values or not self.parent:
            return self
        return self.parent.device

    @property
    def on_a_bus(self) -> bool:
        """It is a chip on I2C or SPI, or a part of one."""
        return bool(re.search("/(i2c|spi)", self.path))

    @property
    def in_the_soc(self) -> bool:
        return "reg" in self.values and not self.on_a_bus

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def source(self) -> str:
        """What stands between its braces."""
        return "".join(
            [f"{name} = [{value.hex()}];\n"
             for name, value in self.values.items()]
            + [f"{child.name} {{\n{child.source()}}};\n"
               for child in self.children])


class Tree:
    def __init__(self, dtb: Path) -> None:
        blob = libfdt.FdtRo(dtb.read_bytes())

        def read(offset: int, parent: Node | None) -> Node:
            node = Node(blob.get_name(offset), parent)
            at = blob.first_property_offset(offset, END)
            while at >= 0:
                value = blob.get_property_by_offset(at)
                node.values[value.name] = bytes(value)
                at = blob.next_property_offset(at, END)
            at = blob.first_subnode(offset, END)
            while at >= 0:
                node.children.append(read(at, node))
                at = blob.next_subnode(at, END)
            return node

        self.root = read(0, None)
        self.phandles = {node.cells("phandle")[0]: node for node
                         in self.root.walk() if "phandle" in node.values}

    def devices(self) -> list[Node]:
        """All nodes but the two whose properties are paths."""
        return [node for node in self.root.walk()
                if node.name not in ("aliases", "__symbols__")]

    def at(self, path: str) -> Node:
        node = self.root
        for name in path.strip("/").split("/"):
            node, = (child for child in node.children if child.name == name)
        return node

    def labelled(self, label: str) -> Node:
        return self.at(self.at("/__symbols__").strings(label)[0])

    def follow(self, node: Node, name: str) -> Node:
        return self.phandles[node.cells(name)[0]]

    def remotes(self, node: Node) -> list[Node]:
        """The far end of each endpoint in `node`."""
        return [self.follow(end, "remote-endpoint") for end in node.walk()
                if any(end.cells("remote-endpoint"))]

    def compatible(self, name: str) -> list[Node]:
        """The enabled nodes."""
        return [node for node in self.root.walk()
                if name.encode() in node.values.get("compatible", b"").split(
                    b"\0") and node.enabled]

    def our_panel(self) -> Node:
        ours = {sheet.compatible.encode() for sheet in SHEETS.values()}
        panel, = (node for node in self.root.walk() if ours & {
            *node.values.get("compatible", b"").split(b"\0")} and node.enabled)
        return panel


def switch_pin(regulator: Node) -> str:
    """The property with the GPIO of a switch that can go off, or nothing."""
    if ("regulator-fixed" not in regulator.strings("compatible")
            or "regulator-always-on" in regulator.values):
        return ""
    return "".join({"gpio", "gpios"} & {*regulator.values})
