# SPDX-License-Identifier: GPL-2.0-only
"""make hosts: every model behind every host, as cmo-timing fits it."""

from concurrent.futures import ThreadPoolExecutor
from typing import Callable, Iterable

from harness.datasheets import SHEETS
from harness.qemu import boards
from harness.qemu.sequence import CLOCK, DARK, LIGHT, START, STOP, windows
from harness.qemu.socs import SOCS
from harness.system import CORES, Failure
from harness.targets import markdown

# Some hosts wait for a frame's end or for a timer, so their times depend on
# the moment of the request. These requests cover more than one frame.
EVERY_MOMENT = """
    for us in $(seq 0 200 19800); do
        usleep $((1100000 + us)); kms on
        usleep $((100000 + us)); kms off
    done
"""


def measure(host: str, model: str) -> boards.Run:
    sheet = SHEETS[model]
    run = boards.fitted(host, sheet, f"hosts-{host}-{model}").light(
        sheet, EVERY_MOMENT)
    if (run.failed() - set(SOCS[host].breaks)
            or f"{run.scans[0].rate:.2f}" != "60.00"):
        raise Failure("\n".join([f"{model} on {host}, {run.scans[0].rate} Hz:",
                                 *run.faults()]))
    return run


def row(host: str, runs: list[boards.Run]) -> list[str]:
    def longest(name: str, less_least: bool = False) -> str:
        found = [ms - (windows(run.sheet)[name].min_ms if less_least else 0)
                 for run in runs for ms in run.trace.judge(run.sheet).ms(name)]
        broken = " BROKEN" if any(name in run.failed() for run in runs) else ""
        return f"{max(found):.1f}{broken}" if found else ""

    return [f"`{host}`", longest(CLOCK) or longest(START), longest(START),
            longest(LIGHT, True), longest(DARK, True), longest(STOP)]


def table(pick: Callable[[Iterable[str]], list[str]] = list) -> str:
    """`pick` chooses among the models that a host can drive."""
    with ThreadPoolExecutor(CORES) as pool:
        runs = {host: [pool.submit(measure, host, model)
                       for model in pick(soc.models)]
                for host, soc in SOCS.items()}
    return markdown.table(
        ["Host", "Vcc to clock", "Vcc to video", "Backlight on, late by",
         "Video off, late by", "Video off to Vcc off"],
        *(row(host, [each.result() for each in its])
          for host, its in runs.items()))
