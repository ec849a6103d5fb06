# SPDX-License-Identifier: GPL-2.0-only
"""Real boards: a panel behind a SoC's stock clock and display drivers."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, NamedTuple

from harness.datasheets import Sheet
from harness.dt import overlays, pads
from harness.dt.changes import Edit
from harness.dt.tree import Tree
from harness.kernels import guest
from harness.kernels.kernel import Kernel
from harness.qemu import transplant, virt
from harness.qemu.socs import KINDS, SOCS, Link, Readings, oscillator_hz

CLOCK_TOLERANCE = 0.005
RATIO_TOLERANCE = 0.001
BITS_A_CLOCK = 7
OSCILLATOR_HZ = (1600000000, 0, 3200000000)
# No GPIO has this mode, so a pad that nothing sets up keeps it.
UNSET_MODE = 0xf

PADS_ARE_CLAIMED = """
    for device in /sys/bus/platform/devices/pads*; do
        test ! -e $device || test -e $device/driver
    done
"""

# The first mode comes again last: another may have left a PLL retuned.
EVERY_MODE = """
    report modes kms modes
    count=$(cat /sys/class/drm/card0-*/modes | wc -l)
    step=0
    for mode in $(seq 0 $((count - 1))) 0; do
        kms on $mode; usleep 100000
        mark step$step; report step$step look
        kms off
        step=$((step + 1))
    done
"""

FIRST_MODE = """
    if test -e /dev/dri/card0 && report modes kms modes &&
            grep -q . /sys/class/drm/card0-*/modes && kms on 0; then
        usleep 100000; mark step0; report step0 look
    fi
"""


class Scan(NamedTuple):
    """One mode, as the hardware is set to send it."""

    mode_hz: int
    clock_hz: int
    htotal: int
    vtotal: int
    link: Link
    oscillator_hz: float | None = None

    @property
    def rate(self) -> float:
        return self.clock_hz / (self.htotal * self.vtotal)

    def faults(self, sheet: Sheet) -> dict[str, str]:
        """By the name of the check."""
        def within(value: float, limits: tuple[int, int, int]) -> bool:
            return limits[0] <= value <= limits[2]

        ratio = self.link.bit_hz * self.link.links / self.clock_hz
        checks = {
            "clock error": (
                abs(self.clock_hz / self.mode_hz - 1) <= CLOCK_TOLERANCE,
                f"{self.clock_hz} Hz for a mode of {self.mode_hz}"),
            "clock": (within(self.clock_hz / 1000, sheet.clock_khz),
                      f"{self.clock_hz} Hz"),
            "totals": (within(self.htotal, sheet.htotal)
                       and within(self.vtotal, sheet.vtotal),
                       f"{self.htotal} x {self.vtotal}"),
            "rate": (within(self.rate, sheet.rate), f"{self.rate:.4f} Hz"),
            "link clock": (abs(ratio / BITS_A_CLOCK - 1) <= RATIO_TOLERANCE,
                           f"{ratio:.3f} bits a pixel on each pair"),
            "oscillator": (self.oscillator_hz is None
                           or within(self.oscillator_hz, OSCILLATOR_HZ),
                           f"{self.oscillator_hz} Hz in the video PLL"),
            "links": (self.link.links == sheet.links, str(self.link.links)),
            "mapping": (self.link.vesa_24, "not VESA with 24 bits")}
        return {name: text for name, (good, text) in checks.items()
                if not good}


@dataclass
class Run:
    sheet: Sheet
    trace: virt.Trace
    scans: list[Scan]
    # By the register of each pad: the mode that it has, and the right one
    modes: dict[int, tuple[int, int]]

    def faults(self) -> list[str]:
        """Each begins with the name of a check or of a window."""
        return [*(f"{name}: {text}" for scan in self.scans
                  for name, text in scan.faults(self.sheet).items()),
                *(f"pad: {register:#x} has mode {mode}, not {wanted}"
                  for register, (mode, wanted) in self.modes.items()
                  if mode != wanted),
                *([] if self.trace.lamps_have_power()
                  else ["lamps: lit while their supply is off"]),
                *self.trace.judge(self.sheet).broken]

    def failed(self) -> set[str]:
        return {fault.split(":")[0] for fault in self.faults()}


@dataclass
class Board:
    """The board of a host's overlay. `text` takes that overlay's place.

    Or else `given_dtb` is somebody else's tree, with our panel in it.
    """

    host: str
    name: str
    text: str = ""
    other_kernel: Kernel | None = None
    modules: Iterable[Path] = ()
    given_dtb: Path | None = None
    harmless: str = guest.NOTHING
    pads_of: tuple[str, ...] = pads.SUPPLIERS  # which are read back
    dimming: pads.Mux | None = None  # the pad of the PWM, which is too
    edits: tuple[Edit, ...] = ()  # made once the tree is on the virt machine

    def __post_init__(self) -> None:
        self.soc = KINDS[self.host]
        self.kernel = self.other_kernel or self.soc.kernel()
        self.dtb = self.given_dtb or overlays.applied(
            self.soc.overlay, self.kernel.source, self.text)

    def backlights(self) -> list[str]:
        tree = Tree(self.dtb)
        return tree.follow(tree.our_panel(), "backlight").strings("compatible")

    def pad_modes(self) -> dict[int, int]:
        """For the pads of Vcc and the backlight, by their guest addresses."""
        tree = Tree(self.dtb)
        known = pads.of_board(tree, self.kernel.source)
        if not isinstance(known, pads.MuxedPads):
            return {}
        muxes = [known.table[gpio]
                 for gpio in pads.power_gpios(tree, known, self.pads_of)
                 if gpio in known.table]
        muxes += [self.dimming] if self.dimming else []
        return {transplant.address(self.soc, known.register(mux)): mux.mode
                for mux in muxes}

    def boot(self, script: str, programs: Iterable[Path] = (),
             arguments: str = "") -> virt.Trace:
        # The debug kernel has no pin controller for the i.MX8MM.
        built = self.kernel.option(self.soc.pin_driver)
        pins = self.soc.pin_driver.lower() if built == "m" else ""
        machine = transplant.machine(self.dtb, self.soc, self.kernel.source,
                                     bool(built))
        machine.presets |= dict.fromkeys(self.pad_modes(), UNSET_MODE)
        machine.edits = self.edits
        machine.harmless += f"|{self.harmless}"
        backlight = ("gpio_backlight" if "gpio-backlight" in self.backlights()
                     else "pwm-rockchip pwm_bl")
        return virt.boot(
            self.kernel, self.name, machine,
            f"load {pins} fixed {backlight} panel-cmo-lvds {self.soc.modules}"
            f"\nsleep 1\n{PADS_ARE_CLAIMED}\n{script}", self.modules, programs,
            arguments)

    def look(self) -> str:
        """Defines the guest's command that prints what the hardware does."""
        probes = "".join(
            f'echo "{name}: $(devmem {transplant.address(self.soc, source)})";'
            if isinstance(source, int) else
            f'echo "{name}: $(cat /sys/kernel/debug/clk/{source}/clk_rate)";'
            for name, source in self.soc.probes.items())
        return ("look() { cat /sys/bus/platform/drivers/frames/*/scan; "
                f"{probes} }}")

    def scan(self, trace: virt.Trace, step: int, khz: str) -> Scan:
        seen: Readings = {write.key: write.value for write in trace.writes()
                          if write.us < trace.mark_us(f"step{step}")}
        for name, text in trace.fields(f"step{step}").items():
            seen[name] = int(text, 0)
        return Scan(int(khz) * 1000, seen["clock"], seen["htotal"],
                    seen["vtotal"], self.soc.link(seen), oscillator_hz(seen))

    def first_scan(self) -> Scan | None:
        """Of the preferred mode. None if there is no display, or no signal."""
        trace = self.boot(self.look() + FIRST_MODE)
        if "<<< step0" not in trace.text or "S" not in trace.letters():
            return None
        return self.scan(trace, 0, re.findall(r"(\d+) kHz",
                                              trace.report("modes"))[0])

    def light(self, sheet: Sheet, then: str = "") -> Run:
        """Set every mode on offer, and see what the hardware makes of it."""
        wanted = self.pad_modes()
        trace = self.boot(self.look() + EVERY_MODE + "".join(
            f"report pad{at} devmem {at}\n" for at in wanted) + then)
        clocks = re.findall(r"(\d+) kHz", trace.report("modes"))
        scans = [self.scan(trace, step, khz)
                 for step, khz in enumerate([*clocks, clocks[0]])]
        return Run(sheet, trace, scans, {
            at: (int(trace.report(f"pad{at}"), 0) & pads.MODE_MASK, mode)
            for at, mode in wanted.items()})


def fitted(host: str, sheet: Sheet, name: str, *options: str) -> Board:
    """The host's board with what cmo-timing fit --host prints for a model."""
    return Board(host, name, overlays.refitted(SOCS[host].overlay, host, sheet,
                                               *options))
