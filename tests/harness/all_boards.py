# SPDX-License-Identifier: GPL-2.0-only
"""make boards: other people's boards, changed by cmo-doctor --fit alone."""

import collections
import itertools
import re
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from . import boards, corpus, desk, guest, kernel, markdown, tools, virt
from .corpus import KernelBoard
from .datasheets import SHEETS, Sheet
from .host import BUILD, CORES, Failure, fresh, say
from .owner import Owner
from .socs import KINDS
from .tree import Tree

NEAR_HZ = 0.5
ONE_LINK = "m185b3-pa1"
PROGRESS_BOARDS = 20
BOOTED, FITTED, UNCHECKED, REFUSED = OUTCOMES = (
    "Booted", "Clock checked, not booted", "Clock not checked", "Refused")


def every_board() -> dict[str, KernelBoard]:
    return corpus.boards(kernel.newest())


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
    findings: str


def fitted(owner: Owner, turn: int) -> Fitted | None:
    """With the first model that --fit does not refuse. Ways take turns."""
    overlay = turn % 2 == 1
    for sheet in sheets_from(turn):
        fit = owner.fit(sheet, overlay)
        if fit.source:
            folder = fresh(BUILD / "fitted" / owner.board.name)
            return Fitted(sheet, owner.compile(
                fit.source, overlay, folder / "board.dtb"), fit.errors)
    return None


def kernel_for(kind: str) -> kernel.Kernel:
    """On Linux 7.3, the RK3288 shows no picture on any panel."""
    return KINDS[kind].kernel() if kind == "rk3288" else KINDS[kind].newest()


def boot(board: Fitted, kind: str) -> boards.Run:
    return boards.Board(kind, f"fitted-{board.dtb.parent.name}",
                        other_kernel=kernel_for(kind), given_dtb=board.dtb
                        ).light(board.sheet)


def misses(lit: boards.Run, kind: str) -> list[str]:
    """All that is wrong, but for a window that this kind of host breaks."""
    rate, letters = lit.scans[0].rate, lit.trace.letters()
    found = [fault for fault in lit.faults()
             if fault.split(":")[0] not in KINDS[kind].breaks]
    if abs(rate - 60) > NEAR_HZ:
        found.append(f"{rate:.2f} Hz")
    if letters != "VSBbsv" * 2:
        found.append(f"the edges {letters}")
    if KINDS[kind].pin_driver and len(lit.modes) != 2:
        found.append(f"{len(lit.modes)} pads were read back, not two")
    return found


class Result(NamedTuple):
    host: str
    outcome: str
    verdicts: list[str]  # on the desk
    trouble: list[str]
    off_hz: float = 0


def host_in(findings: str) -> str:
    """As cmo-doctor names it."""
    title = re.findall(r" behind (.*?)(?:, on | \(|$)", findings, re.M)[-1]
    return "Another host" if re.fullmatch(r"\S+,\S+", title) else str(title)


def attempt_board(board: KernelBoard, turn: int) -> Result:
    owner, verdicts, trouble = Owner(board, quick=True), [], []
    output = fresh(BUILD / "fitted" / board.name) / "desk.dtb"
    for n, (sheet, overlay) in enumerate(itertools.product(
            SHEETS.values(), (False, True))):
        try:
            verdicts.append(desk.judge(owner, sheet, overlay,
                                       (n + turn) % 3 == 0, output))
        except Failure as failure:
            way = "an overlay" if overlay else "source"
            trouble.append(f"{sheet.name} as {way}: {failure}")
    try:
        if desk.refuses_a_taken_pad(owner, SHEETS[ONE_LINK]):
            verdicts.append("The pad is taken, on purpose")
    except Failure as failure:
        trouble.append(str(failure))

    ready = fitted(owner, turn)
    if not ready:
        return Result("Not fitted", REFUSED, verdicts, trouble)

    host, kind = host_in(ready.findings), kind_of(ready.dtb)
    if not kind:
        return Result(host, UNCHECKED if "; the clock" in ready.findings
                      else FITTED, verdicts, trouble)
    try:
        lit = boot(ready, kind)
    except Failure as failure:
        return Result(host, BOOTED, verdicts, [*trouble, str(failure)])
    return Result(host, BOOTED, verdicts, trouble + misses(lit, kind),
                  abs(lit.scans[0].rate - 60))


def table(results: list[Result]) -> str:
    counts = collections.Counter((each.host, each.outcome)
                                 for each in results)
    counts.update(("All", result.outcome) for result in results)
    hosts = sorted({result.host for result in results}, key=lambda host: (
        [-counts[host, outcome] for outcome in OUTCOMES], host))
    return markdown.table(["Host", *OUTCOMES], *(
        [host, *(str(counts[host, outcome] or "") for outcome in OUTCOMES)]
        for host in (*hosts, "All")))


def reasons(results: list[Result]) -> str:
    counts = collections.Counter(verdict for result in results
                                 for verdict in result.verdicts)
    return markdown.table(["Result of --fit", "Runs"], *(
        [verdict, str(count)] for verdict, count in counts.most_common()))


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
    report = (f"{len(found)} boards of Linux {kernel.newest().release}\n\n"
              f"{table(each)}\n\n{reasons(each)}\n\nThe booted ones are within"
              f" {max(result.off_hz for result in each):.3f} Hz of 60.")
    missed = [f"{name}: {'; '.join(result.trouble)}"
              for name, result in results.items() if result.trouble]
    if missed:
        raise Failure("\n".join([report, "But these are not right:", *missed]))
    return report
