# SPDX-License-Identifier: GPL-2.0-only
"""Judges whether --fit turns on all that a board's maker turns on."""

from pathlib import Path

from . import losses, transplant
from .corpus import KernelBoard
from .datasheets import SHEETS
from .system import Failure
from .owner import (Fit, Keeper, Owner, consumers, enable_option,
                    switch_option, switch_pin)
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


def makers_panels(board: KernelBoard, part: str) -> list[str]:
    """Those that its last overlay adds, and whose `part` the board has."""
    if not board.bare:
        return []

    tree = Tree(board.dtb)
    bare = {node.path: node for node in Tree(board.bare).devices()}
    return [path for path in board.panels
            if not (path in bare and bare[path].enabled)
            and part in tree.at(path).values
            and tree.follow(tree.at(path), part).path in bare]


def on_the_makers_output(owner: Owner, maker: Tree, panel: str, output: Path
                         ) -> tuple[Fit, Tree]:
    """The output is named only if --fit does not find it by itself."""
    port = min(end.parent.path for end in maker.remotes(maker.at(panel))
               if end.parent)
    for named in "", port:
        owner.panel = named
        fit = owner.fit(SHEETS["m185b3-pa1"])
        if fit.source:
            fitted = Tree(owner.compile(fit.source, False, output))
            end, = fitted.remotes(fitted.our_panel())
            if end.path.startswith(port + "/"):
                return fit, fitted
    raise Failure(f"{owner.board.name}: {fit.errors}")


def bare_owner(board: KernelBoard) -> Keeper:
    assert board.bare
    return Keeper(board._replace(dtb=board.bare, panels=[]), quick=True)


def against_the_maker(board: KernelBoard, panel: str, output: Path
                      ) -> list[str]:
    """What the maker's backlight turns on, and ours on the bare board not."""
    maker, owner = Tree(board.dtb), bare_owner(board)
    backlight = maker.follow(maker.at(panel), "backlight")
    owner.name_backlight(maker, backlight)
    if not enable_option(owner.tree, owner.tree.at(backlight.path)):
        owner.enable = enable_option(maker, backlight)
    return lacking(maker, backlight,
                   on_the_makers_output(owner, maker, panel, output)[1])


def switch_against_the_maker(board: KernelBoard, panel: str, output: Path
                             ) -> list[str] | None:
    """The same for Vcc. None if it has no switch that suits our panel."""
    maker, owner = Tree(board.dtb), bare_owner(board)
    switch = maker.follow(maker.at(panel), "power-supply")
    if not switch_pin(switch) or any(
            "panel" not in user.name and "display" not in user.name
            for user in consumers(owner.tree, owner.tree.at(switch.path))):
        return None

    if switch.cells("regulator-max-microvolt") > [5500000]:
        fit = owner.fit(SHEETS["m185b3-pa1"], vcc=switch_option(maker, switch))
        return None if "would destroy" in fit.errors else ["it is not refused"]

    wanted = {item for item, _ in losses.turned_on(maker, switch, losses.OURS)}
    found = []
    for owner.vcc in switch_option(maker, switch), "jumper":
        fit, fitted = on_the_makers_output(owner, maker, panel, output)
        lost = wanted - {item for item, _ in losses.turned_on(
            fitted, fitted.our_panel(), losses.OURS)}
        if owner.vcc != "jumper" or f"switch {switch.path}: --vcc" not in (
                fit.errors):
            found += [f"--vcc {owner.vcc} leaves {item} off" for item in lost]
    return found
