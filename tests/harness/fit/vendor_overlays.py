# SPDX-License-Identifier: GPL-2.0-only
"""Judges whether --fit turns on all that a board's maker turns on."""

from pathlib import Path

from harness import findings
from harness.datasheets import SHEETS
from harness.dt.kernel_boards import KernelBoard
from harness.dt.tree import Node, Tree, switch_pin
from harness.fit import losses
from harness.fit.user import (ConnectorUser, Fit, User, consumers,
                              enable_option, switch_option)
from harness.qemu import transplant
from harness.system import Failure


def needs(tree: Tree, backlight: Node) -> set[str]:
    """The backlight's suppliers, its PWM channel and its enable pin."""
    return {enable_option(tree, backlight),
            f"channel {backlight.cells('pwms')[1:2]}",
            *(node.path if node.enabled else f"{node.path}, disabled"
              for node in (backlight, *transplant.suppliers(tree, backlight)))}


def lacking(tree: Tree, backlight: Node, fitted: Tree) -> list[str]:
    """What `backlight` needs, but our panel's backlight does not turn on."""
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
    """The panels of the last overlay whose `part` is in the bare board."""
    if not board.bare:
        return []

    tree = Tree(board.dtb)
    bare = {node.path: node for node in Tree(board.bare).devices()}
    return [path for path in board.panels
            if not (path in bare and bare[path].enabled)
            and part in tree.at(path).values
            and tree.follow(tree.at(path), part).path in bare]


def on_the_makers_output(user: User, maker: Tree, panel: str, output: Path
                         ) -> tuple[Fit, Tree]:
    """The output is named only if --fit does not find it by itself."""
    port = min(end.parent.path for end in maker.remotes(maker.at(panel))
               if end.parent)
    for named in "", port:
        user.panel = named
        fit = user.fit(SHEETS["m185b3-pa1"])
        if fit.source:
            fitted = Tree(user.compile(fit.source, False, output))
            end, = fitted.remotes(fitted.our_panel())
            if end.path.startswith(port + "/"):
                return fit, fitted
    raise Failure(f"{user.board.name}: {fit.errors}")


def bare_user(board: KernelBoard) -> ConnectorUser:
    assert board.bare
    return ConnectorUser(board._replace(dtb=board.bare, panels=[]), quick=True)


def against_the_maker(board: KernelBoard, panel: str, output: Path
                      ) -> list[str]:
    """What the maker's backlight turns on, but that of --fit does not."""
    maker, user = Tree(board.dtb), bare_user(board)
    backlight = maker.follow(maker.at(panel), "backlight")
    user.name_backlight(maker, backlight)
    if not enable_option(user.tree, user.tree.at(backlight.path)):
        user.enable = enable_option(maker, backlight)
    return lacking(maker, backlight,
                   on_the_makers_output(user, maker, panel, output)[1])


def switch_against_the_maker(board: KernelBoard, panel: str, output: Path
                             ) -> list[str] | None:
    """The same for Vcc. None if it has no switch that suits our panel."""
    maker, user = Tree(board.dtb), bare_user(board)
    switch = maker.follow(maker.at(panel), "power-supply")
    if not switch_pin(switch) or any(
            "panel" not in node.name and "display" not in node.name
            for node in consumers(user.tree, user.tree.at(switch.path))):
        return None

    if switch.cells("regulator-max-microvolt") > [5500000]:
        fit = user.fit(SHEETS["m185b3-pa1"], vcc=switch_option(maker, switch))
        refused = findings.faults(fit.errors, f"pin-taken: {switch.path}, 5 V")
        return None if refused else ["it is not refused"]

    wanted = {item for item, _ in losses.turned_on(maker, switch, losses.OURS)}
    found = []
    for user.vcc in switch_option(maker, switch), "jumper":
        fit, fitted = on_the_makers_output(user, maker, panel, output)
        lost = wanted - {item for item, _ in losses.turned_on(
            fitted, fitted.our_panel(), losses.OURS)}
        if user.vcc != "jumper" or not findings.notes(
                fit.errors, f"unused-switch: {switch.path}:, --vcc"):
            found += [f"--vcc {user.vcc} leaves {item} off" for item in lost]
    return found
