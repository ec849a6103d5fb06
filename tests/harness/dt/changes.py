# SPDX-License-Identifier: GPL-2.0-only
"""Applies source, an overlay or single edits to a compiled device tree."""

import functools
from pathlib import Path
from typing import Iterable, NamedTuple

import libfdt

from harness.system import run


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


class Edit(NamedTuple):
    """`action` is set or drop for a property, or add, rename or remove a node.

    An edit keeps every phandle, so it suits a tree that was moved, too.
    """

    action: str
    path: str
    name: str = ""
    value: bytes = b""


def with_edits(dtb: Path, edits: Iterable[Edit], output: Path,
               root: str = "") -> Path:
    """The paths of `edits` start at `root`."""
    tree = libfdt.Fdt(dtb.read_bytes())
    tree.resize(tree.totalsize() + 4096)
    for action, path, name, value in edits:
        node = tree.path_offset(root + path or "/")
        if action == "set":
            tree.setprop(node, name, value)
        elif action == "drop":
            tree.delprop(node, name)
        elif action == "add":
            tree.add_subnode(node, name)
        elif action == "rename":
            tree.set_name(node, name)
        else:
            tree.del_node(node)
    output.write_bytes(tree.as_bytearray())
    return output
