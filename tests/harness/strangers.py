# SPDX-License-Identifier: GPL-2.0-only
"""make boards: other people's boards, changed by cmo-doctor --fit alone."""

import collections
import re
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from . import boards, corpus, guest, kernel, markdown, tools
from .corpus import Stranger
from .datasheets import SHEETS, Sheet
from .host import BUILD, CORES, Failure, fresh, run
from .socs import KINDS
from .tree import Tree

NEAR_HZ = 0.5
BOOTED, FITTED, NO_FIT, UNCHECKED = OUTCOMES = (
    "Booted", "Fitted on the desk", "Nothing fits", "Clock unchecked")


def every_board() -> dict[str, Stranger]:
    return corpus.boards(kernel.newest())


def sheet_for(board: Stranger, panel: str) -> Sheet:
    """A model with the board's links. Of several, each gets its turn."""
    tree = Tree(board.dtb)
    node = tree.at(panel)
    links = 1 + any(
        {"dual-lvds-odd-pixels", "fsl,dual-channel"} & {*each.values} for each
        in (*node.walk(), *(end.device for end in tree.remotes(node))))
    sheets = [sheet for sheet in SHEETS.values() if sheet.links == links]
    return sheets[zlib.crc32(board.name.encode()) % len(sheets)]


def kind_of(board: Stranger, panel: str) -> str | None:
    """The entry of KINDS that runs this panel's encoder and what feeds it."""
    tree = Tree(board.dtb)
    node = tree.at(panel)
    host = [end.device for end in tree.remotes(node)[:1]]
    for name, soc in KINDS.items():
        feeders = [end.device for device in host
                   for end in tree.remotes(device)
                   if soc.cut_by_bridge and end.device is not node]
        if host and all(device.strings("compatible")[0] in soc.stock
                        for device in host + feeders):
            return name
    return None


def with_source(dtb: Path, source: str, output: Path,
                dtc: Path = Path("dtc")) -> Path:
    """As somebody does it who has only the DTB."""
    run(dtc, "-q", "-o", output, "-",
        stdin=run(dtc, "-q", "-O", "dts", dtb) + source)
    return output


def with_overlay(dtb: Path, source: str, output: Path,
                 dtc: Path = Path("dtc")) -> Path:
    dtbo = output.with_suffix(".dtbo")
    run(dtc, "-q", "-@", "-o", dtbo, "-", stdin=source)
    run("fdtoverlay", "-i", dtb, "-o", output, dtbo)
    return output


def fit(board: Stranger, panel: str, sheet: Sheet,
        *options: str) -> tuple[int, str, str]:
    return tools.call_apart("cmo-doctor", board.dtb, "--fit", sheet.name,
                            "--panel", panel, *options)


def boot(board: Stranger, panel: str, kind: str) -> boards.Run:
    sheet = sheet_for(board, panel)
    name = f"stranger-{board.name}{panel.replace('/', '-')}"
    _, source, errors = fit(board, panel, sheet)
    if not source:
        raise Failure(errors)
    dtb = with_source(board.dtb, source,
                      fresh(BUILD / "fitted" / name) / "board.dtb", board.dtc)
    return boards.Board(kind, name, other_kernel=KINDS[kind].newest(),
                        stranger=(dtb, panel)).light(sheet)


def misses(lit: boards.Run, kind: str) -> list[str]:
    """All that is wrong, but for a window that this kind of host breaks."""
    rate = lit.scans[0].rate
    return [fault for fault in lit.faults()
            if fault.split(":")[0] not in KINDS[kind].breaks
            ] + [f"{rate:.2f} Hz"] * (abs(rate - 60) > NEAR_HZ)


class Result(NamedTuple):
    host: str
    outcome: str
    off_hz: float = 0
    trouble: tuple[str, ...] = ()


def host_of(board: Stranger, panel: str, sheet: Sheet) -> str:
    """As cmo-doctor names it."""
    dtb = with_source(
        board.dtb, f'&{{{panel}}} {{ compatible = "{sheet.compatible}"; }};',
        fresh(BUILD / "fitted" / board.name) / "renamed.dtb")
    title, = re.findall(f"^{panel}: .* behind (.*?)(?:, on | \\(|$)",
                        tools.doctor(dtb)[1], re.M)
    is_compatible = re.fullmatch(r"\S+,\S+", title)
    return "No known encoder" if is_compatible else str(title)


def attempt_board(board: Stranger) -> Result:
    """It counts by its first panel, but each is booted."""
    panel = board.panels[0]
    sheet, kind = sheet_for(board, panel), kind_of(board, panel)
    host = host_of(board, panel, sheet)
    if not kind:
        _, source, errors = fit(board, panel, sheet)
        return Result(host, FITTED if source else
                      NO_FIT if "Nothing fits" in errors else UNCHECKED)

    try:
        runs = [boot(board, each, kind) for each in board.panels]
    except Failure as failure:
        return Result(host, BOOTED, trouble=(str(failure),))
    return Result(host, BOOTED,
                  max(abs(lit.scans[0].rate - 60) for lit in runs),
                  tuple(miss for lit in runs for miss in misses(lit, kind)))


def table(results: list[Result]) -> str:
    counts = collections.Counter((each.host, each.outcome)
                                 for each in results)
    counts.update(("All", result.outcome) for result in results)
    hosts = sorted({result.host for result in results}, key=lambda host: (
        [-counts[host, outcome] for outcome in OUTCOMES], host))
    return markdown.table(["Host", *OUTCOMES], *(
        [host, *(str(counts[host, outcome] or "") for outcome in OUTCOMES)]
        for host in (*hosts, "All")))


def run_all() -> str:
    found = every_board()
    # Once, ahead of the threads
    tools.sanitized()
    for soc in KINDS.values():
        guest.driver(soc.newest())
    with ThreadPoolExecutor(CORES) as pool:
        results = dict(zip(found, pool.map(attempt_board, found.values())))

    report = (f"{len(found)} boards of Linux {kernel.newest().release}\n\n"
              f"{table(list(results.values()))}\n\nThe booted ones are within "
              f"{max(each.off_hz for each in results.values()):.3f} Hz of 60.")
    missed = [f"{name}: {'; '.join(result.trouble)}"
              for name, result in results.items() if result.trouble]
    if missed:
        raise Failure("\n".join([report, "But these are not right:", *missed]))
    return report
