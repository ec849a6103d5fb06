# SPDX-License-Identifier: GPL-2.0-only
"""What Linux does with a sample, and what cmo-doctor says that it will do."""

import functools
import re
from pathlib import Path
from typing import Iterator, NamedTuple

from harness import findings, tools
from harness.datasheets import Sheet
from harness.kernels import kernel
from harness.qemu import pins, virt
from harness.qemu.sequence import Edge, judge
from harness.random_trees.circuit import VCC_UV, Circuit
from harness.random_trees.generator import Sample, source_of
from harness.system import BUILD, Failure

FAULT, DARK, BROKEN, WELL = "a fault", "dark", "out of sequence", "well"
VISIBLE = 0.01
# Two pins that Linux sets one after the other count as changing together.
GLITCH_US = 1000
GPIO_DATA, GPIO_DIRECTION = 0x090303fc, 0x09030400
PWM = re.compile(r" (\d+)us.: pwm_apply: .* period=(\d+) duty_cycle=(\d+) "
                 r"polarity=(\d) enabled=(\d) err=0")

# The driver of each kind of node, besides those of the two controllers
MODULES = {
    "regulator-fixed": "fixed", "regulator-gpio": "gpio-regulator",
    "gpio-leds": "leds-gpio", "pwm-leds": "leds-pwm",
    "gpio-backlight": "gpio_backlight", "pwm-backlight": "pwm_bl",
    "led-backlight": "led_bl"}
# Linux turns off the regulators that nothing uses 30 s after the boot.
SCRIPT = f"""
    devmem {GPIO_DIRECTION} 32 $high; devmem {GPIO_DATA} 32 $high
    echo 1 >$tracing/events/pwm/pwm_apply/enable
    load gpio-pl061 pwm-rockchip $modules
    sleep 1; mark probed
    load panel-cmo-lvds; load_host
    sleep 31
    report mode sh -c 'grep mode: /sys/kernel/debug/dri/0/state || true'
    mark steady
"""


class Outcome(NamedTuple):
    verdict: str
    why: str = ""


@functools.cache
def timing_of(sheet: Sheet) -> tuple[str, int]:
    """A panel-timing that suits the i.MX8MP's PLL, and its clock."""
    text = tools.call_apart("cmo-timing", "fit", sheet.name, "--host",
                            "imx8mp", quick=True)[1]
    node, hz = re.findall(r"(panel-timing {.*?frequency = <(\d+)>.*?};)", text,
                          re.S)[0]
    return node, int(hz)


def dts_of(sample: Sample) -> str:
    node, hz = timing_of(sample.sheet)
    return pins.panel(sample.sheet, body=node) + pins.pll(hz) + f"""
        &panel0 {{ /delete-property/ power-supply;
                   /delete-property/ backlight; }};
        /delete-node/ &vcc0; /delete-node/ &backlight0;
        /delete-node/ &vcc1; /delete-node/ &backlight1;
        &gpio {{ ngpios = <8>; }};
        / {{ chosen {{ bootargs = "{sample.video}"; }}; }};
    """ + source_of(sample.written)


def machine_of(sample: Sample) -> virt.Machine:
    machine = pins.machine(dts_of(sample))
    machine.symbols = sample.symbols
    return machine


def boot(name: str, sample: Sample) -> virt.Trace:
    """As after a boot loader that shows no picture, and leaves all off."""
    high = sum(level << line for line, level in Circuit(sample).levels.items()
               if line < 8)
    kinds = {part.kind for part in sample.written.values()}
    modules = " ".join(MODULES[kind] for kind in MODULES if kind in kinds)
    return virt.boot(kernel.plain(), name, machine_of(sample),
                     f"high={high} modules='{modules}'" + SCRIPT,
                     arguments=f"{pins.CONSOLE} {sample.video}")


def moments(trace: virt.Trace, circuit: Circuit) -> Iterator[int]:
    """Plays the trace into `circuit`. Yields each time that a level lasts."""
    changes = [(us, int(line) % 8, float(level))
               for us, source, line, level in trace.events if source == "gpio"]
    for us, period, duty, inverted, runs in (
            map(int, found) for found in PWM.findall(trace.text)):
        # This PWM is Rockchip's, which keeps its polarity while it is off.
        changes.append((us, -1, abs(inverted - (runs and duty / period))))
    changes.sort(key=lambda change: change[0])

    yield 0
    for (us, line, level), after in zip(changes, [*changes[1:], None]):
        if line < 0:
            circuit.pwm_high = level
        else:
            circuit.levels[line] = int(level)
        if not after or after[0] - us >= GLITCH_US:
            yield us


def observed(trace: virt.Trace, sample: Sample) -> Outcome:
    circuit, edges, on = Circuit(sample), [], {"V": False, "B": False}
    steady_us, shows = trace.mark_us("steady"), False
    for us in moments(trace, circuit):
        # Another device on the supply can take the voltage that it has before
        # the panel's driver loads. Any higher voltage harms it.
        if us < trace.mark_us("probed"):
            circuit.neighbour_takes_uv = circuit.neighbour_uv
        if circuit.is_harmed:
            return Outcome(FAULT, f"too high a voltage at {us} us")
        if us < steady_us:
            shows = circuit.vcc_uv in VCC_UV and circuit.brightness >= VISIBLE
        for pin, level in ("V", circuit.vcc_uv), ("B", circuit.brightness):
            if on[pin] != bool(level):
                on[pin] = bool(level)
                edges.append(Edge(us, pin if level else pin.lower()))

    mode = trace.report("mode")
    khz = timing_of(sample.sheet)[1] // 1000
    if f" {khz} {sample.sheet.size[0]} " not in mode:
        return Outcome(FAULT, mode.strip() or "no display")
    if not shows:
        return Outcome(DARK)

    edges += [edge for edge in trace.edges() if edge.letter in "Ss"]
    broken = judge(sample.sheet, sorted(
        edges, key=lambda edge: (edge.us, "VSBbsv".index(edge.letter)))).broken
    if not circuit.rises_in_time:
        broken.append("Vcc rises too slowly")
    return Outcome(BROKEN, broken[0]) if broken else Outcome(WELL)


def booted(name: str, sample: Sample) -> Outcome:
    try:
        trace = boot(name, sample)
    except Failure:
        # A tree can crash this stock driver. Any other crash fails the test.
        log = BUILD / "runs" / name / "console.log"
        if log.exists() and "PC is at pwm_backlight_probe" in log.read_text():
            return Outcome(FAULT, "pwm-backlight crashed")
        raise
    return observed(trace, sample)


def said_about(dtb: Path, *words: str, quick: bool = False) -> str:
    """Raises unless the doctor's exit status is what its faults call for."""
    status, text, _ = tools.call_apart("cmo-doctor", dtb, *words, quick=quick)
    if status != bool(findings.faults(text)):
        raise Failure(f"cmo-doctor exited with {status}")
    return text


def predicted(sample: Sample, folder: Path) -> Outcome:
    text = said_about(machine_of(sample).compile(folder / "board.dtb",
                                                 kernel.source()))
    rules = {fault.rule for fault in findings.faults(text)}
    if rules:
        return Outcome(DARK if rules == {"dark-backlight"} else FAULT, text)
    # On these boards, no switch feeds the panel unless the tree says so.
    summary = re.sub("dark if an unused switch of the board feeds it(;|$)", "",
                     findings.summary(text))
    return Outcome(DARK if "dark" in summary else
                   BROKEN if "power sequence" in summary else WELL, text)
