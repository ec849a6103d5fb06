# SPDX-License-Identifier: GPL-2.0-only
"""make hosts: every model behind every host, as cmo-timing fits it."""

from concurrent.futures import ThreadPoolExecutor

from . import boards, markdown
from .datasheets import SHEETS
from .host import CORES, Failure
from .sequence import CLOCK, DARK, LIGHT, START, STOP, windows
from .socs import SOCS


def measure(host: str, model: str) -> boards.Run:
    sheet = SHEETS[model]
    run = boards.fitted(host, sheet, f"hosts-{host}-{model}").light(sheet)
    if (run.failed() - set(SOCS[host].breaks)
            or f"{run.scans[0].rate:.2f}" != "60.00"):
        raise Failure("\n".join([f"{model} on {host}, {run.scans[0].rate} Hz:",
                                 *run.faults()]))
    return run


def row(host: str, runs: list[boards.Run]) -> list[str]:
    def spread(name: str, less_least: bool = False) -> str:
        found = [ms - (windows(run.sheet)[name].min_ms if less_least else 0)
                 for run in runs for ms in run.trace.judge(run.sheet).ms(name)]
        ends = dict.fromkeys(f"{end(found):.0f}" for end in (min, max)
                             if found)
        broken = any(name in run.failed() for run in runs)
        return " to ".join(ends) + (" BROKEN" if broken else "")

    return [f"`{host}`", spread(CLOCK) or spread(START), spread(START),
            spread(LIGHT, True), spread(DARK, True), spread(STOP)]


def table() -> str:
    with ThreadPoolExecutor(CORES) as pool:
        runs = {host: [pool.submit(measure, host, model)
                       for model in soc.models] for host, soc in SOCS.items()}
    return markdown.table(
        ["Host", "Vcc to clock", "Vcc to video", "Backlight on, late by",
         "Video off, late by", "Video off to Vcc off"],
        *(row(host, [each.result() for each in its])
          for host, its in runs.items()))
