# SPDX-License-Identifier: GPL-2.0-only
"""make soak: the datasheets' endurance test, with no pause between cycles."""

from harness.datasheets import Sheet
from harness.kernels import kernel
from harness.qemu import pins
from harness.qemu.sequence import windows
from harness.system import Failure

WARM_UP = 100
GROWTH_KB = 32
MEMORY = ("Slab", "VmallocUsed", "KernelStack", "PageTables")


def run(sheet: Sheet, cycles: int) -> str:
    board = pins.Board(kernel.plain(), f"soak-{sheet.name}-{cycles}")
    trace = board.boot(pins.panel(sheet), f"""
        echo {1024 + cycles // 2} >$tracing/buffer_size_kb
        {pins.LOAD}
        cycle() {{
            n=$1
            while [ $((n -= 1)) -ge 0 ]; do kms on; kms off; done
        }}
        cycle {WARM_UP}
        report before cat /proc/meminfo
        cycle {cycles}
        report after cat /proc/meminfo
    """, hang_s=900 + cycles)

    verdict = trace.judge(sheet)
    before, after = (sum(int(trace.fields(when)[name].split()[0])
                         for name in MEMORY) for when in ("before", "after"))
    if trace.letters() != "VSBbsv" * (WARM_UP + cycles):
        verdict.broken.append("some edges are missing or out of order")
    if after - before > GROWTH_KB:
        verdict.broken.append(f"kernel memory grew by {after - before} kB")
    if verdict.broken:
        raise Failure("\n".join(verdict.broken[:20]))

    return "\n".join([
        f"{sheet.name.upper()}: {cycles} cycles after {WARM_UP} to warm up, "
        f"{len(verdict.intervals)} intervals, none outside its window",
        *(f"  {name:26} {min(verdict.ms(name)):8.3f} to "
          f"{max(verdict.ms(name)):8.3f} ms   window: {window}"
          for name, window in windows(sheet).items()),
        f"Kernel memory: {before} kB before, {after} kB after"])
