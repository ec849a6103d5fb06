# SPDX-License-Identifier: GPL-2.0-only
"""Judges whether --fit turns on all that a board's own backlight needs."""

from pathlib import Path

from . import transplant
from .corpus import KernelBoard
from .datasheets import SHEETS
from .system import Failure
from .owner import Keeper, enable_option
from .tree import Node, Tree


def needs(tree: Tree, backlight: Node) -> set[str]:
    """Its suppliers, with the channel and the pin that it has of them."""
    return {enable_option(tree, backlight),
            f"channel {backlight.cells('pwms')[1:2]}",
            *(node.path if node.enabled else f"{node.path}, disabled"
              for node in (backlight, *transplant.suppliers(tree, backlight)))}


def lacking(tree: Tree, backlight: Node, fitted: Tree) -> list[str]:
    """What `backlight` needs, and that of our panel does not have on."""
    ours = needs(fitted, fitted.follow(fitted.our_panel(), "backlight"))
    return sorted({need.removesuffix(", disabled")
                   for need in needs(tree, backlight)}
                  - {"", "channel []"} - ours)


def keeps_its_own(before: Tree, fitted: Tree) -> bool:
    """False if the backlight is new. Raises if a part of it was lost."""
    path = fitted.follow(fitted.our_panel(), "backlight").path
    if path not in [node.path for node in before.devices()]:
        return False

    lost = lacking(before, before.at(path), fitted)
    if lost:
        raise Failure(f"the backlight lacks {', '.join(lost)}")
    return True


def makers_panels(board: KernelBoard) -> list[str]:
    """Those that its last overlay lights with a backlight of the board."""
    if not board.bare:
        return []

    tree = Tree(board.dtb)
    bare = {node.path: node for node in Tree(board.bare).devices()}
    return [path for path in board.panels
            if not (path in bare and bare[path].enabled)
            and "backlight" in tree.at(path).values
            and tree.follow(tree.at(path), "backlight").path in bare]


def against_the_maker(board: KernelBoard, panel: str, output: Path
                      ) -> list[str]:
    """What the maker's overlay turns on, and --fit on the bare board not."""
    assert board.bare
    maker = Tree(board.dtb)
    backlight = maker.follow(maker.at(panel), "backlight")
    port = min(end.parent.path for end in maker.remotes(maker.at(panel))
               if end.parent)

    owner = Keeper(board._replace(dtb=board.bare, panels=[]))
    owner.name_backlight(maker, backlight)
    if not enable_option(owner.tree, owner.tree.at(backlight.path)):
        owner.enable = enable_option(maker, backlight)

    # The output is named only if --fit does not find it by itself.
    for named in "", port:
        owner.panel = named
        fit = owner.fit(SHEETS["m185b3-pa1"])
        if fit.source:
            fitted = Tree(owner.compile(fit.source, False, output))
            end, = fitted.remotes(fitted.our_panel())
            if end.path.startswith(port + "/"):
                return lacking(maker, backlight, fitted)
    raise Failure(f"{board.name}: {fit.errors}")
