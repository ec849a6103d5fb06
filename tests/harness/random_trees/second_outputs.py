# SPDX-License-Identifier: GPL-2.0-only
"""Slips with a second output, which is enabled or only wired."""

import itertools
from typing import Iterator

from harness.dt.changes import Edit
from harness.dt.tree import Node
from harness.random_trees.path_author import (REMOTE, Author, Slip, cells,
                                              drop, holder_of, kind_of,
                                              number_of, port_of, put)

# No board has as many.
FREE_PHANDLE = 0x7000
XGA = {"clock-frequency": 65000000, "hactive": 1024, "vactive": 768,
       "hfront-porch": 24, "hsync-len": 136, "hback-porch": 160,
       "vfront-porch": 3, "vsync-len": 6, "vback-porch": 29}
OKAY = b"okay\0"


def added(parent: str, name: str, values: dict[str, bytes]) -> Slip:
    return (Edit("add", parent, name),
            *(Edit("set", f"{parent}/{name}", *each)
              for each in values.items()))


def wired(feed: Node, port: str, first: bool) -> Slip:
    """A new endpoint beside `feed` leads to `port`. It may take its number."""
    assert feed.parent
    free = max(map(number_of, feed.parent.children)) + 1
    theirs, ours = (number_of(feed), free) if first else (free,
                                                          number_of(feed))
    ends = cells(FREE_PHANDLE), cells(FREE_PHANDLE + 1)
    return (put(feed.parent, "#address-cells", cells(1)),
            put(feed.parent, "#size-cells", cells(0)),
            put(feed, "reg", cells(ours)),
            Edit("rename", feed.path, f"endpoint@{ours}"),
            *added(feed.parent.path, f"endpoint@{theirs}", {
                "reg": cells(theirs), "phandle": ends[0], REMOTE: ends[1]}),
            *added(port, "endpoint", {"phandle": ends[1], REMOTE: ends[0]}))


def disabled_devices(author: Author) -> Iterator[Slip]:
    for feed, first in itertools.product(author.feeds, (False, True)):
        yield (*added("", "spare", {"status": b"disabled\0"}),
               *added("/spare", "port", {}),
               *wired(feed, "/spare/port", first))


def idle_outputs(author: Author) -> Iterator[Slip]:
    """The SoC's own, which lead to no panel."""
    for feed in author.feeds:
        for end in author.tree.remotes(feed.parent or feed):
            if not holder_of(end).enabled:
                yield put(holder_of(end), "status", OKAY),
    for other in author.channels:
        if kind_of(other) == "oldi" and not other.enabled:
            for first in False, True:
                wires = wired(author.feeds[0], port_of(other, 0).path, first)
                yield wires
                yield *wires, put(other, "status", OKAY)


def channels_without_panels(author: Author) -> Iterator[Slip]:
    """Only the second, because the guest lights the first connector."""
    for other in author.channels[1:]:
        if (kind_of(other) != "lvds-channel"
                or "fsl,dual-channel" in author.encoder.values
                or holder_of(author.ends[0]) is other):
            continue

        parts = (
            (*added(other.path, "display-timings", {}),
             *added(f"{other.path}/display-timings", "timing",
                    {name: cells(value) for name, value in XGA.items()})),
            (put(other, "ddc-i2c-bus",
                 author.tree.labelled("i2c1").values["phandle"]),),
            (put(other, "fsl,data-mapping", b"spwg\0"),),
            (put(other, "fsl,data-width", cells(18)),))
        bare = [drop(other, name) for name in other.values
                if name.startswith("fsl,data-")]
        for count in range(1, len(parts) + 1):
            for chosen in itertools.combinations(parts, count):
                yield (*bare, put(other, "status", OKAY),
                       *itertools.chain(*chosen))
