# SPDX-License-Identifier: GPL-2.0-only
"""make boards: other people's boards, changed by cmo-doctor --fit alone."""

import collections
import itertools
import re
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from harness import findings, tools
from harness.datasheets import SHEETS, Sheet
from harness.dt import kernel_boards
from harness.dt.kernel_boards import KernelBoard
from harness.dt.pads import Mux, MuxedPads
from harness.dt.tree import Tree, switch_pin
from harness.fit import checks, losses, vendor_overlays
from harness.fit.user import ConnectorUser, Fit, User
from harness.kernels import guest, kernel
from harness.qemu import boards, virt
from harness.qemu.socs import KINDS
from harness.system import BUILD, CORES, Failure, fresh, run, say
from harness.targets import markdown

NEAR_HZ = 0.5
ONE_LINK = "m185b3-pa1"
PROGRESS_BOARDS = 20
BOOTED, FITTED, UNCHECKED, REFUSED = OUTCOMES = (
    "Booted", "Clock checked, not booted", "Clock not checked", "Refused")

# What can happen to the board's own backlight when --fit is given its PWM
KEPT, LIT, SWITCHED, REPLACED = (
    "Kept, and not booted", "Kept and booted",
    "Kept and booted, and the switch of its supply went on",
    "Replaced, with a note that says why")
SEEN = "Kept and booted, and its pin went on"
# What may be left to write where the user has named three pins
NOTHING, GATE = "Nothing", "A serializer of the board needs a gate"


def every_board() -> dict[str, KernelBoard]:
    return kernel_boards.boards(kernel.newest_source())


def sheets_from(turn: int) -> list[Sheet]:
    """All the models, starting with the one whose turn it is."""
    sheets = list(SHEETS.values())
    return sheets[turn % len(sheets):] + sheets[:turn % len(sheets)]


def kind_of(dtb: Path) -> str | None:
    """The entry of KINDS that runs our panel's encoder and what feeds it."""
    tree = Tree(dtb)
    panel = tree.our_panel()
    host = [end.device for end in tree.remotes(panel)[:1]]
    for name, soc in KINDS.items():
        feeders = [end.device for device in host
                   for end in tree.remotes(device)
                   if soc.cut_by_bridge and end.device is not panel]
        if host and all(device.strings("compatible")[0] in soc.stock
                        for device in host + feeders):
            return name
    return None


class Fitted(NamedTuple):
    sheet: Sheet
    dtb: Path
    fit: Fit
    pads_of: tuple[str, ...]
    dimming: Mux | None


def fitted(user: User, turn: int, name: str) -> Fitted | None:
    """With the first model that --fit does not refuse. Ways take turns.

    Tests share boards and run side by side, so each needs its own `name`.
    """
    overlay = turn % 2 == 1
    for sheet in sheets_from(turn):
        fit = user.fit(sheet, overlay)
        if fit.source:
            folder = fresh(BUILD / "fitted" / name)
            return Fitted(sheet, user.compile(
                fit.source, overlay, folder / "board.dtb"), fit,
                user.pads_of, user.dimming)
    return None


def kernel_for(kind: str) -> kernel.Kernel:
    """On Linux 7.3, the RK3288 shows no picture on any panel."""
    return KINDS[kind].kernel() if kind == "rk3288" else KINDS[kind].newest()


def boot(board: Fitted, kind: str) -> boards.Run:
    return boards.Board(kind, f"fitted-{board.dtb.parent.name}",
                        other_kernel=kernel_for(kind), given_dtb=board.dtb,
                        pads_of=board.pads_of, dimming=board.dimming
                        ).light(board.sheet)


def misses(lit: boards.Run, kind: str, pads: int = 2) -> list[str]:
    """All that is wrong, but for a window that this kind of host breaks."""
    rate, letters = lit.scans[0].rate, lit.trace.letters()
    found = [fault for fault in lit.faults()
             if fault.split(":")[0] not in KINDS[kind].breaks]
    if abs(rate - 60) > NEAR_HZ:
        found.append(f"{rate:.2f} Hz")
    if letters != "VSBbsv" * 2:
        found.append(f"the edges {letters}")
    if KINDS[kind].pin_driver and len(lit.modes) < pads:
        found.append(f"{len(lit.modes)} pads were read back, not {pads}")
    return found


class Result(NamedTuple):
    host: str
    outcome: str
    verdicts: list[str]  # of the runs of --fit, before any boot
    trouble: list[str]
    off_hz: float = 0
    kept: tuple[str, str] = ("", "")  # the board's own backlight and switch
    ways: int = 0  # to give Vcc, in which nothing was lost
    by_hand: tuple[str, bool] = ("", False)  # and whether it is an i.MX


def hand_edit(user: User, fit: Fit) -> tuple[str, bool]:
    """What the user must still write into the tree."""
    is_imx = "fsl,imx" in user.tree.root.strings("compatible")[-1]
    if fit.status:
        return GATE, is_imx
    if "PINMUX" not in fit.source and not findings.notes(fit.errors,
                                                         "pad-setup"):
        return NOTHING, is_imx
    if isinstance(user.pads, MuxedPads) and not user.dimming:
        return "A pin group: no known pin with a PWM was free", is_imx
    return "A pin group: the tool does not know the SoC's pads", is_imx


def host_in(said: str) -> str:
    """As cmo-doctor names it."""
    title = re.findall(r"^/.* behind (.*?)(?:, on | \(|$)", said, re.M)[0]
    return "Another host" if re.fullmatch(r"\S+,\S+", title) else str(title)


def with_new_pins(board: KernelBoard, turn: int) -> Result:
    user, verdicts, trouble = User(board, quick=True), [], []
    output = fresh(BUILD / "fitted" / board.name) / "checked.dtb"
    for n, (sheet, overlay) in enumerate(itertools.product(
            SHEETS.values(), (False, True))):
        try:
            verdicts.append(checks.judge(user, sheet, overlay,
                                         (n + turn) % 3 == 0, output))
        except Failure as failure:
            way = "an overlay" if overlay else "source"
            trouble.append(f"{sheet.name} as {way}: {failure}")
    try:
        if checks.refuses_a_taken_pad(user, SHEETS[ONE_LINK]):
            verdicts.append("The pad is taken, on purpose")
    except Failure as failure:
        trouble.append(str(failure))

    ready = fitted(user, turn, board.name)
    if not ready:
        return Result("Not fitted", REFUSED, verdicts, trouble)

    host, kind = host_in(ready.fit.errors), kind_of(ready.dtb)
    result = Result(host, BOOTED, verdicts, trouble,
                    by_hand=hand_edit(user, ready.fit))
    if ready.dimming and result.by_hand[0] not in (NOTHING, GATE):
        trouble.append(f"it has three pins, but needs: {result.by_hand[0]}")
    if not kind:
        return result._replace(
            outcome=UNCHECKED if "; the clock" in ready.fit.errors else FITTED)
    try:
        lit = boot(ready, kind)
    except Failure as failure:
        return result._replace(trouble=[*trouble, str(failure)])
    return result._replace(
        trouble=trouble + misses(lit, kind, 2 + bool(ready.dimming)),
        off_hz=abs(lit.scans[0].rate - 60))


def keeps_switch(user: ConnectorUser, fitted: Tree) -> bool:
    """False if the board has none. Raises if the panel does not turn it on."""
    if not user.switch:
        return False

    name = switch_pin(user.switch)
    pin = (user.tree.follow(user.switch, name).path,
           user.switch.cells(name)[1])
    if pin not in dict(losses.turned_on(fitted, fitted.our_panel(),
                                        losses.OURS)):
        raise Failure(f"the panel does not turn {user.switch.path} on")
    return True


def with_own_parts(board: KernelBoard, turn: int, name: str,
                   boots: bool = True) -> tuple[str, str]:
    """What becomes of the board's backlight and switch. Raises if wrong."""
    user = ConnectorUser(board, quick=True)
    ready = fitted(user, turn, name) if user.backlight else None
    if not ready:
        return "", ""

    checks.check(user, ready.fit, ready.dtb)
    after = Tree(ready.dtb)
    has_switch = keeps_switch(user, after)
    if not vendor_overlays.keeps_its_own(user.tree, after):
        if not findings.notes(ready.fit.errors, "part-not-taken"):
            raise Failure("the board's backlight was passed over in silence")
        return REPLACED, KEPT * has_switch

    kind = kind_of(ready.dtb)
    # The kernels for arm64 have no gpio-backlight.
    if not (kind and boots and (user.pwms or kernel_for(kind).option(
            "BACKLIGHT_GPIO"))):
        return KEPT, KEPT * has_switch

    # The user follows the notes about the switch of Vcc.
    for note in findings.notes(ready.fit.errors, "on-at-boot: Vcc"):
        run("fdtput", "-d", ready.dtb, note.path, "regulator-boot-on")

    lit = boot(ready, kind)
    # The backlight may have no pin, and a pin on an expander has no pad.
    on_expander = user.switch and user.tree.follow(
        user.switch, switch_pin(user.switch)).on_a_bus
    missed = misses(lit, kind, pads=0 if on_expander else 1)
    if missed:
        raise Failure("; ".join(missed))
    return SWITCHED if lit.trace.panels[0].lamps else LIT, SEEN * has_switch


def attempt_board(board: KernelBoard, turn: int) -> Result:
    result = with_new_pins(board, turn)
    try:
        return result._replace(
            ways=checks.loses_nothing(
                User(board, quick=True), SHEETS[ONE_LINK],
                BUILD / "fitted" / board.name / "way.dtb"),
            kept=with_own_parts(board, turn + 1, f"{board.name}-own-parts"))
    except Failure as failure:
        return result._replace(
            trouble=[*result.trouble, f"with its own parts: {failure}"])


def table(results: list[Result]) -> str:
    counts = collections.Counter((each.host, each.outcome)
                                 for each in results)
    counts.update(("All", result.outcome) for result in results)
    hosts = sorted({result.host for result in results}, key=lambda host: (
        [-counts[host, outcome] for outcome in OUTCOMES], host))
    return markdown.table(["Host", *OUTCOMES], *(
        [host, *(str(counts[host, outcome] or "") for outcome in OUTCOMES)]
        for host in (*hosts, "All")))


def tally(heading: list[str], verdicts: list[str]) -> str:
    return markdown.table(heading, *(
        [verdict, str(count)] for verdict, count
        in collections.Counter(verdicts).most_common() if verdict))


def hand_edits(results: list[Result]) -> str:
    counts = collections.Counter(result.by_hand for result in results)
    return markdown.table(["What is left to write", "i.MX", "Other SoCs"], *(
        [edit, *(str(counts[edit, is_imx] or "") for is_imx in (True, False))]
        for edit in dict.fromkeys(edit for (edit, _), _
                                  in counts.most_common()) if edit))


def run_all() -> str:
    found = every_board()
    # Once, ahead of the workers
    tools.native()
    for kind in KINDS:
        guest.driver(kernel_for(kind))
        virt.glue(kernel_for(kind))
    say(f"Fitting and booting {len(found)} boards")
    results, began = {}, time.monotonic()
    with ProcessPoolExecutor(CORES) as pool:
        for name, result in zip(found, pool.map(attempt_board, found.values(),
                                                itertools.count())):
            results[name] = result
            if result.trouble:
                say(f"  {name} is not right: {result.trouble[0]}")
            if len(results) % PROGRESS_BOARDS == 0:
                say(f"  {len(results)} of {len(found)} boards after "
                    f"{(time.monotonic() - began) / 60:.1f} minutes")

    each = list(results.values())
    report = "\n\n".join([
        f"{len(found)} boards of Linux {kernel.newest().release}", table(each),
        hand_edits(each),
        tally(["Result of --fit", "Runs"],
              [verdict for result in each for verdict in result.verdicts]),
        tally(["The board's own backlight", "Boards"],
              [result.kept[0] for result in each]),
        tally(["The board's own switch", "Boards"],
              [result.kept[1] for result in each]),
        f"Nothing was lost in {sum(result.ways for result in each)} runs with "
        "each way to give Vcc.",
        "The booted ones are within "
        f"{max(result.off_hz for result in each):.3f} Hz of 60."])
    missed = [f"{name}: {'; '.join(result.trouble)}"
              for name, result in results.items() if result.trouble]
    if missed:
        raise Failure("\n".join([report, "But these are not right:", *missed]))
    return report
