# SPDX-License-Identifier: GPL-2.0-only
"""make demo: one panel's modes, pictures and power sequence."""

import os
import re

from harness import tools
from harness.datasheets import SHEETS, Sheet
from harness.dt import overlays
from harness.kernels import debian, guest, kernel, prebuilt
from harness.qemu import boards, exynos, pins
from harness.qemu.socs import SOCS
from harness.system import BUILD, ROOT, Failure, say
from harness.targets import diagram

SCRIPT = exynos.LOAD + exynos.WAIT + """
    report connector modetest -M exynos -c
    show modetest modetest -M exynos -s 'DPI-1:#0'
    cat /sys/kernel/debug/panel-cmo-lvds/panel
    show card cmo-pattern card
"""


def quickest_kernel() -> kernel.Kernel:
    given = [name for name in ("KDIR", "KCONFIG_EXTRA")
             if os.environ.get(name)]
    try:
        if not given:
            return prebuilt.kernel()
        why = f"{given[0]} is set"
    except debian.NoImage as failure:
        why = str(failure)
    say(f"Debian's own kernel will not do, because {why}")
    return kernel.plain()


def run(sheet: Sheet, built: kernel.Kernel) -> str:
    """Writes build/<model>*, and returns what to tell the user."""
    card, bars, svg = (BUILD / (sheet.name + suffix) for suffix in
                       (".png", "-modetest.png", "-sequence.svg"))

    say(f'Booting an Exynos4210 with a panel "{sheet.compatible}"')
    console, pictures = exynos.boot(
        built, f"demo-{sheet.name}", sheet, SCRIPT, [guest.driver(built)],
        [tools.one_for_guest("cmo-pattern")])
    pictures["card"].save(card)
    pictures["modetest"].save(bars)

    say("Tracing its power sequence behind the i.MX8MP's display drivers")
    trace = pins.Board(built, f"demo-{sheet.name}-pins").boot(
        pins.panel(sheet), pins.LOAD + "kms on; sleep 1; kms off; kms on")
    svg.write_text(diagram.draw(sheet, trace.edges()))
    if broken := trace.judge(sheet).broken:
        raise Failure("\n".join([f"see {svg}", *broken]))

    modes = re.findall(r"^ +(?:index|#\d).*", console.report("connector"),
                       re.M)
    return "\n".join([
        "Modes, from modetest:", *modes,
        f"The panel's picture: {card.relative_to(ROOT)}",
        f"modetest's picture:  {bars.relative_to(ROOT)}",
        f"The power sequence:  {svg.relative_to(ROOT)}"])


def on_host(host: str, sheet: Sheet | None) -> str:
    """The host's overlay: as shipped, or fitted to another model."""
    soc, name = SOCS[host], f"demo-{host}"
    say("Debian's own kernel will not do, because HOST needs its SoC's "
        "drivers on QEMU's virt machine")
    board = (boards.fitted(host, sheet, name) if sheet
             else boards.Board(host, name))
    sheet = sheet or SHEETS[overlays.model_of(soc.overlay)]

    say(f"Booting {overlays.board_of(soc.overlay)} with a panel "
        f'"{sheet.compatible}"')
    lit = board.light(sheet)
    svg = BUILD / f"{sheet.name}-{host}-sequence.svg"
    svg.write_text(diagram.draw(sheet, lit.trace.edges(), soc.title))
    if lit.failed() - set(soc.breaks):
        raise Failure("\n".join([f"see {svg}", *lit.faults()]))

    return "\n".join([
        f"What the {soc.title} makes of each mode:",
        *(f"  {scan.mode_hz / 1e6:.3f} MHz asked, {scan.clock_hz / 1e6:.3f} "
          f"MHz made: {scan.rate:.2f} Hz on {scan.link.links} "
          f"link{'s' * (scan.link.links - 1)}" for scan in lit.scans[:-1]),
        *(f"This host breaks a window. {fault}" for fault in lit.faults()[:1]),
        f"The power sequence: {svg.relative_to(ROOT)}"])
