# SPDX-License-Identifier: GPL-2.0-only
"""make bench: this driver beside the generic ones, on the pins board."""

import re
from dataclasses import dataclass
from pathlib import Path

from harness.datasheets import SHEETS
from harness.kernels import generic, guest, kernel
from harness.qemu import pins, virt
from harness.qemu.sequence import (DARK, LIGHT, REST, START, STOP, Verdict,
                                   windows)
from harness.system import ARM, run
from harness.targets import markdown

SHEET = SHEETS["m190cge-l20"]
FLOOR_MS = SHEET.rise_ms + SHEET.light_ms
OURS = "panel-cmo-lvds"
SOFT = "wake-up with a soft start within 1.001 of the floor"
QUERY = "mode query during a wake-up under 1 ms"

SCRIPT = """
    threads() {{ cat /proc/[0-9]*/comm | grep -v kworker | sort; }}
    load_suppliers
    report threads-before threads
    echo 1 >/sys/module/kernel/parameters/initcall_debug
    load {driver}
    echo 0 >/sys/module/kernel/parameters/initcall_debug
    report threads-after threads
    load_host

    idle=$tracing/instances/idle
    mkdir $idle
    echo 0 >$idle/tracing_on
    for event in timer/timer_expire_entry timer/hrtimer_expire_entry \\
                 workqueue/workqueue_execute_start; do
        echo 1 >$idle/events/$event/enable
    done
    rest() {{
        echo 1 >$idle/tracing_on; sleep 10; echo 0 >$idle/tracing_on
    }}

    sleep 2
    kms on; rest
    kms off; kms on; sleep 1
    kms off; rest
    kms on; sleep 1
    kms off; rest
    report idle grep -o 'function[= ].*' $idle/trace
    rmdir $idle
"""

# The query comes while the driver sleeps the off time.
SOFT_START = "&vcc0 { startup-delay-us = <8000>; };"
SOFT_SCRIPT = """
    load_suppliers; load {driver}; load_host
    sleep 2; kms on; sleep 1
    kms dpms 3; kms wake; usleep 10000; kms ask; sleep 2
"""

# The host waits for the panel, and its console then sets a mode.
COLD = f"&vcc0 {{ off-on-delay-us = <{SHEET.off_ms * 1000}>; }};"
COLD_SCRIPT = """
    load_suppliers; load_host; sleep 2
    mark load; load {driver}; sleep 2
"""


@dataclass
class Result:
    verdict: Verdict
    wake_ms: float
    soft_wake_ms: float
    cold_ms: float
    query_ms: float
    probe_ms: float
    size: int
    idle_events: int

    def missed_targets(self, cold_floor_ms: float) -> list[str]:
        late = max(max(self.verdict.ms(name)) - windows(SHEET)[name].min_ms
                   for name in (START, LIGHT, DARK))
        rest = min(self.verdict.ms(REST)) - SHEET.off_ms
        targets = {
            "no window broken": not self.verdict.broken,
            "each wait under 1 ms past its minimum": max(late, rest) < 1,
            "wake-up within 1.005 of the floor":
                self.wake_ms <= 1.005 * FLOOR_MS,
            SOFT: self.soft_wake_ms <= 1.001 * FLOOR_MS,
            "cold boot within 1.005 of its floor":
                self.cold_ms <= 1.005 * cold_floor_ms,
            QUERY: self.query_ms < 1,
            "Vcc off within 1 ms": max(self.verdict.ms(STOP)) < 1,
            "probe under 5 ms": self.probe_ms < 5,
            "no timer or thread while idle": not self.idle_events}
        return [target for target, met in targets.items() if not met]


def wake_ms(trace: virt.Trace) -> float:
    first = {letter: us for us, letter in reversed(trace.edges())}
    return (first["B"] - first["V"]) / 1000


def cold_ms(trace: virt.Trace) -> float:
    lit = next(us for us, letter in trace.edges() if letter == "B")
    return (lit - trace.mark_us("load")) / 1000


def cold_floor_ms(results: dict[str, Result]) -> float:
    """panel-lvds waits for nothing, so its time is what the host takes."""
    return FLOOR_MS + results["panel-lvds"].cold_ms


def out_of_reach(built: kernel.Kernel) -> list[str]:
    """The targets that this kernel's own cores let no panel driver meet."""
    ruled_out = {SOFT: built.soft_start_slack, QUERY: built.locks_bridges}
    return [target for target, is_out in ruled_out.items() if is_out]


def measure(built: kernel.Kernel, module: Path,
            properties: str = "") -> Result:
    trace, soft, cold = (
        pins.Board(built, f"bench-{built.release}-{name}{module.stem}").boot(
            pins.panel(SHEET, body=properties) + dts,
            script.format(driver=module.stem), [module], arguments=arguments)
        for name, dts, script, arguments in (
            ("", "", SCRIPT, ""), ("soft-", SOFT_START, SOFT_SCRIPT, ""),
            ("cold-", COLD, COLD_SCRIPT, pins.CONSOLE)))
    probe = re.findall(r"probe of panel0 .*returned 0 after (\d+)", trace.text)
    # Autosuspend runs its timer from the PM core, not from the driver.
    timers = re.findall(r"\[panel_|pm_suspend_timer_fn", trace.report("idle"))
    threads = (set(trace.report("threads-after").split())
               - set(trace.report("threads-before").split())
               - {"cat", "grep", "sort"})
    return Result(trace.judge(SHEET), wake_ms(trace), wake_ms(soft),
                  cold_ms(cold),
                  int(re.findall(r"asked: (\d+)", soft.text)[0]) / 1000,
                  int(probe[0]) / 1000,
                  int(run(ARM + "size", module).split()[9]),
                  len(timers) + len(threads))


def measure_all(built: kernel.Kernel) -> dict[str, Result]:
    lvds = next(path for path in built.modules if path.stem == "panel-lvds")
    return {OURS: measure(built, guest.driver(built)),
            "panel-lvds": measure(built, lvds, generic.lvds_properties(SHEET)),
            "panel-simple": measure(built,
                                    generic.simple_module(built, SHEET))}


def table(results: dict[str, Result]) -> str:
    """In Markdown. Intervals are the worst of the run."""
    def worst(result: Result, name: str) -> str:
        window = windows(SHEET)[name]
        times = sorted(result.verdict.ms(name))
        outside = [ms for ms in times if not window.holds(ms)]
        if outside:
            return f"{outside[0]:.3f} BROKEN"
        if name == REST and len(times) < 2:
            return "Vcc stays on"
        return f"{times[0 if name == REST else -1]:.3f}"

    each = results.values()
    rows = [["", "Window", *results]]
    rows += [[f"{name}, ms", str(window), *(worst(r, name) for r in each)]
             for name, window in windows(SHEET).items()]
    rows += [
        ["Vcc on to backlight on, ms", f"≥ {FLOOR_MS} ms",
         *(f"{r.wake_ms:.3f}" for r in each)],
        ["The same, over the floor", "",
         *(f"{r.wake_ms / FLOOR_MS:.4f}" for r in each)],
        ["The same, with an 8 ms soft start", "",
         *(f"{r.soft_wake_ms / FLOOR_MS:.4f}" for r in each)],
        ["Module load to backlight on, long off, ms",
         f"≥ {cold_floor_ms(results):.1f} ms",
         *(f"{r.cold_ms:.3f}" for r in each)],
        ["The same, over its floor", "",
         *(f"{r.cold_ms / cold_floor_ms(results):.4f}" for r in each)],
        ["Mode query during a wake-up, ms", "",
         *(f"{r.query_ms:.3f}" for r in each)],
        ["Probe, ms", "", *(f"{r.probe_ms:.3f}" for r in each)],
        ["Module, bytes", "", *(str(r.size) for r in each)],
        ["Timers and threads when idle", "",
         *(str(r.idle_events) for r in each)]]
    return markdown.table(*rows)
