# SPDX-License-Identifier: GPL-2.0-only
"""make hosts: every model behind every host, as cmo-timing fits it."""

from concurrent.futures import ThreadPoolExecutor

from . import boards, markdown
from .datasheets import SHEETS
from .host import CORES, Failure
from .sequence import DARK, LIGHT, REST, START, STOP, windows
from .socs import SOCS

# Which end of each interval's spread is the worse one
WORST = {START: max, LIGHT: min, DARK: min, STOP: max, REST: min}


def row(host: str, model: str) -> list[str]:
    sheet = SHEETS[model]
    run = boards.fitted(host, sheet, f"hosts-{host}-{model}").light(sheet)
    if run.failed() - set(SOCS[host].breaks):
        raise Failure("\n".join([f"{model} on {host}:", *run.faults()]))

    cells = [f"`{host}`", model.upper(), f"{run.scans[0].clock_hz / 1e6:.3f}",
             f"{run.scans[0].rate:.2f}"]
    for name, worst in WORST.items():
        ms = worst(run.trace.judge(sheet).ms(name))
        cells.append(f"{ms:.1f}" + (
            "" if windows(sheet)[name].holds(ms) else " BROKEN"))
    return cells


def table() -> str:
    pairs = [(host, model) for host in SOCS for model in sorted(SHEETS)]
    with ThreadPoolExecutor(CORES) as pool:
        return markdown.table(["Host", "Model", "MHz", "Hz", *WORST],
                              *pool.map(row, *zip(*pairs)))
