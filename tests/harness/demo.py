# SPDX-License-Identifier: GPL-2.0-only
"""make demo: one panel's modes, pictures and power sequence."""

import re

from . import diagram, exynos, guest, kernel, pins, tools
from .datasheets import Sheet
from .host import BUILD, ROOT, Failure, say

SCRIPT = exynos.LOAD + exynos.WAIT + """
    report connector modetest -M exynos -c
    show modetest modetest -M exynos -s 'DPI-1:#0'
    cat /sys/kernel/debug/panel-cmo-lvds/panel
    show card cmo-pattern card
"""


def run(sheet: Sheet) -> str:
    """Writes build/<model>*, and returns what to tell the user."""
    plain = kernel.plain()
    card, bars, svg = (BUILD / (sheet.name + suffix) for suffix in
                       (".png", "-modetest.png", "-sequence.svg"))

    say(f'Booting an Exynos4210 with a panel "{sheet.compatible}"')
    console, pictures = exynos.boot(
        plain, f"demo-{sheet.name}", sheet, SCRIPT, [guest.driver(plain)],
        [tools.for_guest() / "cmo-pattern"])
    pictures["card"].save(card)
    pictures["modetest"].save(bars)

    say("Tracing its power sequence behind the i.MX8MP's display drivers")
    trace = pins.Board(plain, f"demo-{sheet.name}-pins").boot(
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
