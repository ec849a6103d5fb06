# SPDX-License-Identifier: GPL-2.0-only
"""The slips that a board's author can make between controller and panel.

They come from the tree and from the bindings, and know nothing of the doctor.
Each tree has one slip.
"""

import functools
import itertools
import random
import re
from typing import Callable, Iterator, NamedTuple

from harness.dt.changes import Edit
from harness.dt.tree import Tree
from harness.random_trees import second_outputs
from harness.random_trees.path_author import (REMOTE, Author, Slip, cells,
                                              drop, kind_of, number_of, put)
from harness.random_trees.path_boards import PathBoard, sound_tree

ODD, EVEN = "dual-lvds-odd-pixels", "dual-lvds-even-pixels"
CLOCKS, PARENTS, RATES = ("assigned-clocks", "assigned-clock-parents",
                          "assigned-clock-rates")
COMPANION, LANES = "ti,companion-oldi", "data-lanes"
# Misspelt too
REFERENCES = re.compile(
    f"({REMOTE}|{CLOCKS[:-1]}|{PARENTS[:-1]}|{COMPANION}|ddc-i2c-bus)s?")
# Of one kind on a later board, where the endpoints pair in very many ways
MOST_OF_A_KIND = 24

# From the SoCs' clock headers: the links' clocks, the parents that an author
# could mistake for each other, and the pixel clock
LINK_CLOCKS = {"imx8mp": (174,), "imx6q": (33, 34), "imx93": (79,)}
OTHER_PARENTS = {"imx8mp": (20, 39, 40, 56, 65), "imx93": (1, 3, 9, 10),
                 "imx6q": (4, 6, 141, 172, 174, 195)}
PIXEL_CLOCK = {"imx8mp": 313, "imx93": 80}

# From the bindings: what a node of each name may have, with all its values
MAPPINGS = (b"vesa-24\0", b"jeida-24\0", b"jeida-18\0")
OPTIONAL: dict[str, list[dict[str, bytes]]] = {
    "panel": [{"data-mapping": each} for each in MAPPINGS],
    "panel-timing": [{"interlaced": b""}, *(
        {f"{name}-active": cells(0)} for name in ("de", "hsync", "vsync"))],
    "port": [{ODD: b""}, {EVEN: b""}],
    "ldb": [{"fsl,dual-channel": b""}],
    "oldi": [{"ti,secondary-oldi": b""}],
    "dsi": [{"samsung,burst-clock-frequency": cells(hz)}
            for hz in (0, 456000000, 891000000)],
    "lvds": [{"rockchip,output": each}
             for each in (b"rgb\0", b"lvds\0", b"duallvds\0", b"dual-lvds\0")],
    "lvds-channel": [
        {"fsl,data-mapping": b"spwg\0"}, {"fsl,data-width": cells(24)},
        *({"fsl,data-mapping": mapping, "fsl,data-width": cells(width)}
          for mapping in (b"spwg\0", b"jeida\0") for width in (18, 24))]}


@functools.cache
def parsed(board: PathBoard) -> Tree:
    return Tree(sound_tree(board).dtb)


class Sample(NamedTuple):
    board: PathBoard
    edits: Slip

    def value_of(self, edit: Edit) -> object:
        """Without phandles, which an update of the kernel's board changes."""
        if not REFERENCES.fullmatch(edit.name):
            return edit.value

        found: list[object] = []
        numbers = [int.from_bytes(edit.value[at:at + 4], "big")
                   for at in range(0, len(edit.value), 4)]
        while numbers:
            node = parsed(self.board).phandles.get(numbers.pop(0))
            count = sum(node.cells("#clock-cells")) if node else 0
            found += [node and node.path, *numbers[:count]]
            del numbers[:count]
        return found

    def __str__(self) -> str:
        """All that makes its tree, but for the kernel's board."""
        code = re.sub(r"(?s)/\*.*?\*/", "", sound_tree(self.board).block)
        return repr([self.board, *((*edit[:3], self.value_of(edit))
                                   for edit in self.edits), code.split()])


def misspelt(name: str) -> str:
    """A plural loses its s, and any other name gains one."""
    return name[:-1] if name.endswith("s") else name + "s"


def lost_properties(author: Author) -> Iterator[Slip]:
    for node, name in author.properties():
        yield drop(node, name),


def misnamed_properties(author: Author) -> Iterator[Slip]:
    for node, name in author.properties():
        yield drop(node, name), put(node, misspelt(name), node.values[name])


def misnamed_nodes(author: Author) -> Iterator[Slip]:
    for node in author.nodes:
        name, at, number = node.name.partition("@")
        yield Edit("rename", node.path, misspelt(name) + at + number),


def lost_nodes(author: Author) -> Iterator[Slip]:
    """dtc refuses a reference to a node that is gone, so those go too."""
    for node in author.nodes:
        gone = [*node.walk()]
        yield (*(drop(end, REMOTE) for end in author.tree.devices()
                 if any(end.cells(REMOTE))
                 and author.tree.follow(end, REMOTE) in gone),
               Edit("remove", node.path))


def wrong_numbers(author: Author) -> Iterator[Slip]:
    for node in author.nodes:
        name, own = kind_of(node), number_of(node)
        taken = [other.name for other in node.parent.children
                 ] if node.parent else []
        for number in sorted({0, abs(own - 1), own + 1} - {own}):
            if name in ("port", "endpoint", "lvds-channel"):
                yield (put(node, "reg", cells(number)),
                       *[Edit("rename", node.path, f"{name}@{number}")]
                       * (f"{name}@{number}" not in taken))


def wrong_references(author: Author) -> Iterator[Slip]:
    for end in author.endpoints():
        for other in *author.endpoints(), author.panel, author.encoder:
            if other is not end and other.values.get("phandle") not in (
                    None, end.values[REMOTE]):
                yield put(end, REMOTE, other.values["phandle"]),


def wrong_statuses(author: Author) -> Iterator[Slip]:
    for node in *author.nodes, *author.devices[1:], *author.controllers:
        yield put(node, "status",
                  b"disabled\0" if node.enabled else b"okay\0"),


def added_properties(author: Author) -> Iterator[Slip]:
    for node in *author.nodes, *author.devices:
        kind = "panel" if node is author.panel else kind_of(node)
        for values in OPTIONAL.get(kind, []):
            if not values.items() <= node.values.items():
                yield tuple(put(node, *each) for each in values.items())
    ports = [node for node in author.nodes if {ODD, EVEN} & {*node.values}]
    if ports:
        yield tuple(edit for port in ports for old, new in ((ODD, EVEN),
                                                            (EVEN, ODD))
                    if old in port.values
                    for edit in (drop(port, old), put(port, new, b"")))


def wrong_figures(author: Author) -> Iterator[Slip]:
    """For one link instead of two, the other way round, or a little off"""
    for node, name in author.properties():
        if node.name == "panel-timing" or name == RATES:
            *others, value = node.cells(name)
            for wrong in value // 2, value * 2, value + (value // 50 or 1):
                yield put(node, name, cells(*others, wrong)),


def wrong_companions(author: Author) -> Iterator[Slip]:
    for node, other in itertools.product(author.channels, repeat=2):
        if (kind_of(node) == "oldi"
                and node.values.get(COMPANION) != other.values["phandle"]):
            yield put(node, COMPANION, other.values["phandle"]),


def wrong_lanes(author: Author) -> Iterator[Slip]:
    for node in author.nodes:
        for lanes in (4,), (1, 2), (1, 2, 3), (0, 1, 2, 3), (0, 1, 2, 3, 4):
            if LANES in node.values:
                yield put(node, LANES, cells(*lanes)),


def short_lists(author: Author) -> Iterator[Slip]:
    """Each entry has a phandle and an id, but an empty one has only a 0."""
    for node in author.clock_lists:
        clocks, parents = node.cells(CLOCKS), node.cells(PARENTS)
        for at in range(0, len(clocks), 2):
            yield put(node, CLOCKS, cells(*clocks[:at], *clocks[at + 2:])),
        yield put(node, PARENTS, cells(*parents[:-1 - bool(parents[-1])])),


def wrong_parents(author: Author) -> Iterator[Slip]:
    for node in author.clock_lists:
        clocks, parents = node.cells(CLOCKS), node.cells(PARENTS)
        for at in range(1, len(parents), 2):
            if clocks[at] in LINK_CLOCKS[author.host]:
                for parent in {*OTHER_PARENTS[author.host]} - {parents[at]}:
                    yield put(node, PARENTS, cells(
                        *parents[:at], parent, *parents[at + 1:])),


def replaced_lists(author: Author) -> Iterator[Slip]:
    """The author writes only the PLL and its rate, and forgets the rest."""
    for node in author.clock_lists:
        if RATES in node.values:
            yield (put(node, CLOCKS, cells(*node.cells(CLOCKS)[-2:])),
                   drop(node, PARENTS),
                   put(node, RATES, cells(node.cells(RATES)[-1])))


def pixel_rates(author: Author) -> Iterator[Slip]:
    timing, = (node for node in author.nodes if node.name == "panel-timing")
    hz = timing.cells("clock-frequency")[0]
    for node in author.clock_lists if author.host in PIXEL_CLOCK else ():
        clocks, rates = node.cells(CLOCKS), node.cells(RATES)
        pixel = clocks[0], PIXEL_CLOCK[author.host]
        yield (put(node, CLOCKS, cells(*clocks[:-2], *pixel)),
               put(node, RATES, cells(*rates[:-1], hz)))
        for rate in hz, hz // 2, 65000000:
            yield (put(node, CLOCKS, cells(*clocks, *pixel)),
                   put(node, RATES, cells(*rates, rate)))
            for other in author.controllers:
                yield (put(other, CLOCKS, cells(*pixel)),
                       put(other, RATES, cells(rate)))


KINDS: tuple[Callable[[Author], Iterator[Slip]], ...] = (
    lost_properties, misnamed_properties, misnamed_nodes, lost_nodes,
    wrong_numbers, wrong_references, wrong_statuses, added_properties,
    wrong_figures, short_lists, wrong_parents, replaced_lists, pixel_rates,
    wrong_companions, wrong_lanes, second_outputs.disabled_devices,
    second_outputs.idle_outputs, second_outputs.channels_without_panels)


@functools.cache
def slips_of(board: PathBoard) -> list[Slip]:
    """The first is no slip at all. After it, the kinds take turns."""
    author, chance = Author(board), random.Random(board.name)
    kinds = [sorted({*kind(author)}) for kind in KINDS]
    for slips in kinds:
        chance.shuffle(slips)
    turns = itertools.islice(itertools.zip_longest(*kinds),
                             MOST_OF_A_KIND if board.is_later else None)
    return [*dict.fromkeys([(), *(slip for turn in turns
                                  for slip in turn if slip)])]


@functools.cache
def samples_of(boards: tuple[PathBoard, ...]) -> list[Sample]:
    """By their seeds. The boards take turns, and no tree comes twice."""
    return [Sample(board, slip)
            for turn in itertools.zip_longest(*map(slips_of, boards))
            for board, slip in zip(boards, turn) if slip is not None]
