# SPDX-License-Identifier: GPL-2.0-only
"""The part of a tree in which a slip can be, and the edits that make one."""

import re
import struct
from typing import Iterator

from harness.dt.changes import Edit
from harness.dt.tree import Node, Tree
from harness.random_trees.path_boards import PathBoard, sound_tree

REMOTE = "remote-endpoint"
# What a board writes into the SoC's nodes, and into the panel's own
OF_THE_PATH = re.compile(
    "assigned-clock.*|fsl,d.*|rockchip,output|data-mapping"
    "|ti,(companion|secondary)-oldi|samsung,.*-frequency")

Slip = tuple[Edit, ...]


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def put(node: Node, name: str, value: bytes) -> Edit:
    return Edit("set", node.path, name, value)


def drop(node: Node, name: str) -> Edit:
    return Edit("drop", node.path, name)


def kind_of(node: Node) -> str:
    return node.name.split("@")[0]


def number_of(node: Node) -> int:
    return (node.cells("reg") or [0])[0]


def holder_of(end: Node) -> Node:
    """The node that has the port of this endpoint."""
    assert end.parent and end.parent.parent
    above = end.parent.parent
    return above.parent if above.name == "ports" and above.parent else above


def port_of(holder: Node, number: int) -> Node:
    return next(node for node in holder.walk()
                if kind_of(node) == "port" and number_of(node) == number)


class Author:
    """Knows which part of a tree the board's own file describes.

    On the later boards, that is the whole graph up to the display controller.
    """

    def __init__(self, board: PathBoard) -> None:
        self.host, self.tree = board.host, Tree(sound_tree(board).dtb)
        self.panel = self.tree.our_panel()
        self.ends = self.tree.remotes(self.panel)
        self.encoder = self.ends[0].device
        self.controllers = sorted(
            {end.device for end in self.tree.remotes(self.encoder)
             if end.enabled} - {self.panel}, key=lambda node: node.path)
        self.channels = [node for node in self.encoder.walk()
                         if kind_of(node) in ("lvds-channel", "oldi")]
        # The nodes that it writes whole
        self.nodes = [*[*self.panel.walk()][1:], *(
            node for node in self.channels if kind_of(node) != "oldi"), *(
            node for end in self.ends if end.parent
            for node in end.parent.walk())]
        # The nodes of others, in which it sets properties
        self.devices = [self.panel, self.encoder]
        # Each output endpoint that feeds the path
        self.feeds: list[Node] = []
        if board.is_later:
            self.devices += self.channels
            for end in self.ends:
                self.add_feeder(holder_of(end))
        # Any other list is in the SoC's own file.
        self.clock_lists = [self.encoder] * (self.host in ("imx8mp", "imx93"))
        if self.host == "imx6q":
            self.clock_lists = [self.tree.follow(self.encoder, "clocks")]

    def add_feeder(self, holder: Node) -> None:
        for end in port_of(holder, 0).children:
            feed = self.tree.follow(end, REMOTE)
            assert end.parent and feed.parent
            if feed in self.feeds:
                continue

            self.feeds.append(feed)
            self.nodes += [node for node in (end.parent, end, feed.parent,
                                             feed) if node not in self.nodes]
            self.controllers += [feed.device] * (
                feed.device not in self.controllers)
            if kind_of(feed.device) == "dsi":
                self.devices.append(feed.device)
                self.add_feeder(feed.device)

    def properties(self) -> Iterator[tuple[Node, str]]:
        for node in dict.fromkeys([*self.nodes, *self.devices,
                                   *self.clock_lists]):
            for name in sorted(node.values):
                if (not re.fullmatch("phandle|status|#.*", name)
                        if node in self.nodes else OF_THE_PATH.match(name)
                        and (not name.startswith("assigned")
                             or node in self.clock_lists)):
                    yield node, name

    def endpoints(self) -> list[Node]:
        return [node for node in self.nodes if REMOTE in node.values]
