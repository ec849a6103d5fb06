# SPDX-License-Identifier: GPL-2.0-only
"""Judges what --fit did to somebody's tree, without a boot."""

import re
import shutil
from pathlib import Path
from typing import Iterator

from harness import findings, tools
from harness.datasheets import Sheet
from harness.dt import pads
from harness.dt.tree import Node, Tree
from harness.fit import losses
from harness.fit.user import Fit, User, own_switch, switch_option
from harness.system import Failure, run

WRITTEN = "Written"
# Why --fit may write nothing, by the fault that it then reports
REFUSALS = {
    "one-link-host": "The host has one link",
    "output-taken": "Another display has the channel",
    "no-output": "No free output, or an unconnected bridge",
    "fixed-mapping": "A serializer is wired for another mapping",
    "overlay-limit": "An overlay cannot delete a flag",
    "nothing-fits": "The host cannot make a legal clock",
    "inverter-voltage": "The lamps' supply would harm the inverter",
    "pin-taken: PHY": "Another display has the PHY",
    "bus-format": "The controller cannot feed an LVDS panel",
    "unsupported-kernel": "The kernel has no place for the driver"}
# A fault in a board's own hardware, which no source can fix
OF_THE_BOARD = "serializer-gate"
# A board that ships has none of these faults, whatever its panel is.
NEVER_SHIPPED = (
    "pad-taken", "pin-taken: pad", "pin-group-depth", "reference-cells",
    "pin-number", "missing-property", "bad-value", "no-driver",
    "node-reserved", "no-output", "output-port", "graph-name", "idle-output",
    "bus-format", "no-input")
# Its tree leaves its serializer out. A boot shows what its LCDIF then sends.
TRUE_FAULTS = {("imx6ul-ccimx6ulsbcpro", "bus-format")}
# What may change in a node that was there, as it belongs to the display
DISPLAYS = re.compile(
    "assigned-clock|remote-endpoint|status|phandle|#(address|size)-cells"
    "|fsl,d(ata-|ual)|samsung,burst|rockchip,output|ti,(companion|secondary)")
NEEDS = re.compile(".*-supply|(.*-)?gpios?|backlight|pwms|phys|iommus|clocks"
                   "|power-domains|renesas,companion")
# The clocks whose assignments may change: the LDB's two channels on the i.MX6,
# the video PLL of the others, and the i.MX8MP's pixel clock
RETUNED = {(33, "parent"), (34, "parent"), (20, "rate"), (10, "rate"),
           (313, "rate")}

Clock = tuple[object, ...] | None


def assignments(tree: Tree) -> dict[tuple[str, Clock, str], object]:
    """Each parent and rate, by its node and clock."""
    def clocks(node: Node, name: str) -> Iterator[Clock]:
        cells = node.cells(name)
        while cells:
            provider = tree.phandles.get(cells.pop(0))
            count = provider.cells("#clock-cells")[0] if provider else 0
            yield (provider.path, *cells[:count]) if provider else None
            del cells[:count]

    found: dict[tuple[str, Clock, str], object] = {}
    for node in tree.root.walk():
        lists: dict[str, list[object]] = {
            "parent": list(clocks(node, "assigned-clock-parents")),
            "rate": list(node.cells("assigned-clock-rates"))}
        for kind, values in lists.items():
            found |= {(node.path, clock, kind): value for clock, value
                      in zip(clocks(node, "assigned-clocks"), values) if value}
    return found


def lost_clocks(before: Tree, after: Tree) -> list[str]:
    new = assignments(after)
    return [f"{node} lost the {kind} of {clock}"
            for (node, clock, kind), value in assignments(before).items()
            if new.get((node, clock, kind)) != value and not (
                (node, clock, kind) in new and clock
                and (clock[-1], kind) in RETUNED)]


def users(tree: Tree, supplier: Node, pattern: str) -> set[str]:
    return {node.path for node in tree.devices() for name in node.values
            if re.fullmatch(pattern, name) and node.enabled
            and all(end.enabled for end in tree.remotes(node)[:1])
            and node.cells(name) == supplier.cells("phandle")}


def is_the_panels(tree: Tree, node: Node, panel: str) -> bool:
    """A backlight or a switched regulator that no other device uses."""
    if "backlight" in "".join([node.name, *node.strings("compatible")]):
        return users(tree, node, "backlight") <= {panel}
    return (bool({"gpio", "gpios"} & {*node.values})
            and "regulator-fixed" in node.strings("compatible")
            and "regulator-always-on" not in node.values
            and users(tree, node, ".*-supply") <= {panel})


def may_get_its_groups(tree: Tree, pwm: Node, before: Node) -> bool:
    """The panel's PWM may. It loses none if it serves another device too."""
    served = [node.cells("phandle") for node in tree.devices() if node.enabled
              and any(node.cells("pwms")) and tree.follow(node, "pwms") is pwm]
    return tree.our_panel().cells("backlight") in served and (
        len(served) == 1
        or {*pwm.cells("pinctrl-0")} > {*before.cells("pinctrl-0")})


def needed(tree: Tree) -> set[str]:
    """The paths of all that our panel's picture and its power depend on."""
    found: set[Node] = set()

    def add(node: Node | None) -> None:
        if node and node not in found:
            found.add(node)
            add(node.parent)
            for name in node.values:
                if NEEDS.fullmatch(name) and any(node.cells(name)[:1]):
                    add(tree.follow(node, name))

    def add_from(end: Node) -> None:
        """A device's inputs have lower port numbers than its outputs."""
        add(end)
        port = end.parent
        for other in port.parent.children if port and port.parent else ():
            if port and other.cells("reg") < port.cells("reg"):
                for remote in tree.remotes(other):
                    if remote not in found:
                        add(remote)
                        found.update(other.walk())
                        add_from(remote)

    add(tree.our_panel())
    for end in tree.remotes(tree.our_panel()):
        add_from(end)
    return {node.path for node in found} | {"/display-subsystem"}


def other_changes(before: Tree, after: Tree) -> list[str]:
    """To anything that is neither the panel's nor part of the display."""
    panel = after.our_panel().path
    nodes = {node.path: node for node in after.root.walk()}
    may_be_enabled = needed(after)
    found = []
    for old in before.root.walk():
        if f"{old.path}/".startswith((f"{panel}/", "/__symbols__")):
            continue

        new = nodes[old.path]
        names = [name for name in {*old.values, *new.values}
                 if old.values.get(name) != new.values.get(name)]
        if not names or is_the_panels(before, old, panel):
            continue

        if old.name.startswith("lvds-encoder"):
            names = [name for name in names if not name.startswith("clock")]
        if may_get_its_groups(after, new, old):
            names = [name for name in names if not name.startswith("pinctrl")]
        found += [f"{old.path} has another {name}" for name in names
                  if not DISPLAYS.match(name)]
        if ("status" in names and not new.enabled
                and not re.match("lvds-channel|oldi", old.name)):
            found.append(f"{old.path} was disabled")
        if "status" in names and new.enabled and (
                old.path not in may_be_enabled):
            found.append(f"{old.path} was enabled")
    return found


def unset_pads(tree: Tree, source: Path,
               suppliers: tuple[str, ...] = pads.SUPPLIERS) -> list[str]:
    """Exactly one enabled node must make each of our pads a GPIO."""
    known = pads.of_board(tree, source)
    if not isinstance(known, pads.MuxedPads):
        return []

    muxes = [known.muxes(node) for node in tree.devices() if node.enabled]
    found = []
    for gpio in pads.power_gpios(tree, known, suppliers):
        pad = known.of_gpio(*gpio)
        functions = [each[pad] for each in muxes if pad in each]
        if functions != [pads.GPIO]:
            found.append(f"the pad of GPIO {gpio[1]} is set to {functions}")
    return found


def refusal(fit: Fit) -> str:
    for fault, reason in REFUSALS.items():
        if findings.faults(fit.errors, fault) and fit.status == 1:
            return reason
    raise Failure(f"refused for no known reason:\n{fit.errors}")


def check(user: User, fit: Fit, dtb: Path, jumper: bool = False) -> None:
    """Raises if `dtb`, which has the source of `fit` in it, is wrong."""
    status, faults = tools.faults_of(dtb)
    after = Tree(dtb)
    supply = after.follow(after.our_panel(), "power-supply")
    wrong = (lost_clocks(user.tree, after) + other_changes(user.tree, after)
             + losses.of(user.tree, after, fit.errors)
             + [str(fault) for fault in faults if fault.rule != OF_THE_BOARD])
    if (status, faults) != (fit.status, findings.faults(fit.errors)):
        wrong.append(f"--fit reported other faults:\n{fit.errors}")
    if not jumper and supply.cells("regulator-max-microvolt") != [5000000]:
        wrong.append("the supply is not 5 V")
    if not jumper:
        wrong += unset_pads(after, user.board.source, user.pads_of)
    if wrong:
        raise Failure("; ".join(wrong))


def judge(user: User, sheet: Sheet, overlay: bool, jumper: bool,
          output: Path) -> str:
    """WRITTEN, or the reason for a refusal. Raises if the result is wrong."""
    fit = user.fit(sheet, overlay, "jumper" if jumper else "")
    if not fit.source:
        return refusal(fit)

    check(user, fit, user.compile(fit.source, overlay, output), jumper)
    return WRITTEN


def loses_nothing(user: User, sheet: Sheet, output: Path) -> int:
    """With each way to give Vcc. Returns how many of them gave source."""
    written = 0
    switch = own_switch(user.tree, user.panel)
    for vcc in "", "jumper", None, *([switch_option(user.tree, switch)]
                                     if switch else []):
        fit = user.fit(sheet, vcc=vcc)
        if fit.source:
            after = Tree(user.compile(fit.source, False, output))
            if lost := losses.of(user.tree, after, fit.errors):
                raise Failure(f"with --vcc {vcc}: {'; '.join(lost)}")
            written += 1
    return written


def refuses_a_taken_pad(user: User, sheet: Sheet) -> bool:
    """False if none could be tried. Raises if --fit takes the pad."""
    taken = user.taken_pad()
    if not taken:
        return False

    pin, holders = taken
    fit = user.fit(sheet, vcc=pin)
    if fit.source:
        raise Failure(f"--vcc {pin} took a pad of {holders[0].path}")
    if any(findings.faults(fit.errors, f"pad-taken: {node.path} ")
           for node in holders):
        return True
    refusal(fit)
    return False


def false_faults(user: User, output: Path) -> list[findings.Finding]:
    """Of the board as it is, once its panel is called one of ours."""
    if not user.board.panels:
        return []

    shutil.copyfile(user.board.dtb, output)
    run("fdtput", "-ts", output, user.board.panels[0], "compatible",
        "innolux,m185b3-pa1")
    said = tools.call_apart("cmo-doctor", output, quick=True)[1]
    return [fault for wanted in NEVER_SHIPPED
            if (user.board.name, wanted) not in TRUE_FAULTS
            for fault in findings.faults(said, wanted)]
