# SPDX-License-Identifier: GPL-2.0-only
"""Boots QEMU's virt machine in exact time, and reads the pins off a trace."""

import functools
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, NamedTuple

from harness.datasheets import Sheet
from harness.dt.changes import Edit, with_edits
from harness.kernels import guest
from harness.kernels.kernel import Kernel
from harness.qemu.sequence import Edge, Verdict, judge
from harness.system import BUILD, ROOT, fresh

EXACT_TIME = ("-icount", "shift=0,sleep=off")
CPUS = {"arm": "cortex-a15", "arm64": "cortex-a53"}
GLUE = ("machine", "stand-ins", "frames")
GLUE_FILES = [guest.GUEST / "Kbuild",
              *(guest.GUEST / f"{name}.c" for name in GLUE)]
EVENT = re.compile(r" (\d+)us.: (?:gpio_value: (\d+) set (\d)"
                   r"|regmap_reg_write: (\S+) reg=(\w+) val=(\w+)"
                   r"|(?:tracing_mark_write|console): (\S+))")


class Signal(NamedTuple):
    """LVDS runs from a write to `register` whose `mask` bits equal `on`.

    Without `on`, any other value than `off` will do: each bit is a channel's.
    """

    regmap: str
    register: int
    mask: int
    on: int | None = None
    # Where the LVDS clock starts ahead of video: the register whose bit 0 does
    clock_register: int | None = None
    off: int = 0

    def runs(self, value: int) -> bool:
        bits = value & self.mask
        return bits != self.off if self.on is None else bits == self.on


class Wiring(NamedTuple):
    """A panel's pins. `cut` is a GPIO that ends the signal at `cut_level`."""

    vcc: int
    backlight: int
    signal: Signal
    cut: int | None = None
    cut_level: int = 0
    # Where the kernel chooses the first GPIO's number, lines count modulo this
    bank: int = 1 << 32
    # Each switch in the backlight's supply, and the level that turns it on
    lamps: tuple[tuple[int, int], ...] = ()
    vcc_level: int = 1


class Event(NamedTuple):
    us: int
    source: str  # "gpio", "mark", or a regmap's name
    key: int | str  # line, the mark's name, or register
    value: int


@dataclass
class Trace(guest.Console):
    """The console of a run, which ends with the kernel's trace."""

    panels: tuple[Wiring, ...] = ()

    @functools.cached_property
    def events(self) -> list[Event]:
        return [
            Event(int(us), "gpio", int(line), int(level)) if line else
            Event(int(us), "mark", mark, 0) if mark else
            Event(int(us), regmap, int(register, 16), int(value, 16))
            for us, line, level, regmap, register, value, mark
            in EVENT.findall(self.text)]

    def mark_us(self, name: str) -> int:
        return next(event.us for event in self.events if event.key == name)

    def writes(self, n: int = 0) -> list[Event]:
        """To the device that shows panel `n`'s signal."""
        return [event for event in self.events
                if self.panels[n].signal.regmap in event.source]

    def edges(self, n: int = 0, high: str = "") -> list[Edge]:
        wiring = self.panels[n]
        signal = wiring.signal
        level = set(high)
        edges = []
        for us, source, key, value in self.events:
            pin, rising = None, bool(value)
            if source == "gpio":
                pin = {wiring.vcc: "V", wiring.backlight: "B",
                       wiring.cut: "S" if value == wiring.cut_level else None
                       }.get(int(key) % wiring.bank)
                rising = pin != "S" and value == (
                    wiring.vcc_level if pin == "V" else 1)
            elif signal.regmap in source and key == signal.register:
                pin, rising = "S", signal.runs(value)
            if pin and rising != (pin in level):
                level ^= {pin}
                edges.append(Edge(us, pin if rising else pin.lower()))
        return edges

    def letters(self, n: int = 0, high: str = "") -> str:
        return "".join(edge.letter for edge in self.edges(n, high))

    def lamps_have_power(self, n: int = 0) -> bool:
        """Whether their switches were on, each time that the backlight was."""
        def level(line: int, us: int) -> list[int]:
            return [event.value for event in self.events if event.us <= us
                    and (event.source, event.key) == ("gpio", line)][-1:]

        return all(level(line, edge.us) == [on]
                   for line, on in self.panels[n].lamps
                   for edge in self.edges(n) if edge.letter == "B")

    def judge(self, sheet: Sheet, n: int = 0, high: str = "") -> Verdict:
        return judge(sheet, self.edges(n, high), high, [
            write.us for write in self.writes(n) if write.value & 1
            and write.key == self.panels[n].signal.clock_register])


@dataclass
class Machine:
    """A board on the virt machine. Registers are RAM from 0x60000000 on."""

    dts: str
    panels: tuple[Wiring, ...]
    traced: Iterable[int] = ()  # registers, besides those of the signals
    presets: dict[int, int] = field(default_factory=dict)
    harmless: str = guest.NOTHING
    symbols: bool = True  # dtc -@
    edits: tuple[Edit, ...] = ()  # of a real board's tree, which is in /board

    def compile(self, output: Path, source: Path) -> Path:
        guest.compile_dts(self.dts, output, source, ROOT / "tests/boards",
                          symbols=self.symbols)
        return with_edits(output, self.edits, output, "/board")


@functools.cache
def glue(kernel: Kernel) -> list[Path]:
    folder = kernel.build_modules("glue", GLUE_FILES)
    return [folder / f"{name}.ko" for name in GLUE]


def boot(kernel: Kernel, name: str, machine: Machine, script: str,
         modules: Iterable[Path] = (), programs: Iterable[Path] = (),
         arguments: str = "", hang_s: int = 900) -> Trace:
    """Run `script`. `hang_s` only ends a guest that never would."""
    folder = fresh(BUILD / "runs" / name)
    machine.compile(folder / "board.dtb", kernel.source)
    registers = " || ".join(f"reg == {register}" for register in {
        *machine.traced, *(each.signal.register for each in machine.panels),
        *(each.signal.clock_register for each in machine.panels)} - {None})
    archive = guest.initramfs(
        folder, kernel,
        f"load {' '.join(GLUE)}; trace_pins '{registers}'\n{script}",
        [*glue(kernel), guest.driver(kernel), *modules], programs)
    qemu = guest.start_qemu(
        folder, kernel, f"console=ttyAMA0 mem=256M cma=32M {arguments}",
        "-M", "virt,highmem=off", "-cpu", CPUS[kernel.arch], "-m", "1536",
        "-rtc", "clock=vm", *EXACT_TIME,
        *(word for at, value in machine.presets.items() for word in (
            "-device", f"loader,addr={at},data={value},data-len=4")))
    try:
        text = qemu.communicate(timeout=hang_s)[0]
    except subprocess.TimeoutExpired:
        qemu.kill()
        text = qemu.communicate()[0] + "\nBUG: the guest hung\n"
    archive.unlink()
    trace = Trace(text, machine.panels)
    trace.check(folder, machine.harmless)
    return trace
