# SPDX-License-Identifier: GPL-2.0-only
"""Judges the edges at a panel's pins against its datasheet."""

from dataclasses import dataclass, field
from typing import Iterable, NamedTuple

from harness.datasheets import GAP_MS, Sheet

START = "Vcc on to LVDS on"
CLOCK = "Vcc on to LVDS clock"
LIGHT = "LVDS on to backlight on"
DARK = "Backlight off to LVDS off"
STOP = "LVDS off to Vcc off"
REST = "Vcc off to Vcc on"


class Edge(NamedTuple):
    """`letter` is V (Vcc), S (signal) or B (backlight); lower case falls."""

    us: int
    letter: str


class Window(NamedTuple):
    min_ms: int
    max_ms: int | None = None

    def holds(self, ms: float) -> bool:
        return self.min_ms <= ms and (self.max_ms is None or ms <= self.max_ms)

    def __str__(self) -> str:
        if self.max_ms is None:
            return f"≥ {self.min_ms} ms"
        return f"{self.min_ms} to {self.max_ms} ms"


class Interval(NamedTuple):
    name: str
    begin_us: int
    end_us: int

    @property
    def ms(self) -> float:
        return (self.end_us - self.begin_us) / 1000


def windows(sheet: Sheet) -> dict[str, Window]:
    """The trace shows Vcc's switch, so its longest rise and fall count."""
    return {START: Window(sheet.rise_ms, GAP_MS),
            LIGHT: Window(sheet.light_ms), DARK: Window(sheet.dark_ms),
            STOP: Window(0, GAP_MS), REST: Window(sheet.off_ms)}


@dataclass
class Verdict:
    intervals: list[Interval] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)

    def ms(self, name: str) -> list[float]:
        return [each.ms for each in self.intervals if each.name == name]


# For each edge: the interval that it ends, and the edge that began it.
ENDS = {"S": (START, "V"), "B": (LIGHT, "S"), "s": (DARK, "b"),
        "v": (STOP, "s"), "V": (REST, "v")}


def judge_clock(sheet: Sheet, edges: list[Edge], us: int,
                verdict: Verdict) -> None:
    """A clock that starts ahead of video must follow Vcc too."""
    vcc = [edge for edge in edges if edge.letter in "Vv" and edge.us <= us]
    if not vcc or vcc[-1].letter == "v":
        verdict.broken.append(f"{CLOCK}: it starts without Vcc at {us} us")
        return
    interval = Interval(CLOCK, vcc[-1].us, us)
    verdict.intervals.append(interval)
    if interval.ms < sheet.rise_ms:
        verdict.broken.append(
            f"{CLOCK}: {interval.ms} ms, must be {Window(sheet.rise_ms)}")


def judge(sheet: Sheet, edges: list[Edge], high: str = "",
          clock_starts: Iterable[int] = ()) -> Verdict:
    """`high` names the pins that were high before the first edge."""
    verdict = Verdict()
    for us in clock_starts:
        judge_clock(sheet, edges, us, verdict)
    limits = windows(sheet)
    level = set(high)
    last: dict[str, int] = {}

    for us, letter in edges:
        level ^= {letter.upper()}
        if "B" in level and "S" not in level:
            verdict.broken.append(f"backlight without signal at {us} us")
        if "S" in level and "V" not in level:
            verdict.broken.append(f"signal without Vcc at {us} us")

        name, opener = ENDS.get(letter, ("", ""))
        if letter == "S" and "s" in last and "V" not in last:
            # The signal is back, and Vcc never went off.
            gap = (us - last.pop("s")) / 1000
            if gap > GAP_MS:
                verdict.broken.append(f"Vcc on without signal for {gap} ms")
        elif opener in last:
            interval = Interval(name, last.pop(opener), us)
            verdict.intervals.append(interval)
            if not limits[name].holds(interval.ms):
                verdict.broken.append(
                    f"{name}: {interval.ms} ms, must be {limits[name]}")
        last[letter] = us

    if level:
        verdict.broken.append(f"left on at the end: {''.join(sorted(level))}")
    return verdict
