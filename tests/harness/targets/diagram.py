# SPDX-License-Identifier: GPL-2.0-only
"""Draws one traced power cycle as an SVG timing diagram."""

from harness.datasheets import Sheet
from harness.qemu.sequence import Edge, judge, windows

LANES = {"V": "Vcc", "S": "LVDS", "B": "Backlight"}
LEFT, STEP, TOP, PITCH, SWING = 140, 160, 80, 55, 30
FLOOR = TOP + len(LANES) * PITCH


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{words}</text>'


def draw(sheet: Sheet, edges: list[Edge], host: str = "i.MX8MP") -> str:
    """From Vcc on to the next Vcc on. The edges are evenly spaced."""
    edges = edges[:7]
    x = {edge.us: LEFT + i * STEP for i, edge in enumerate(edges)}
    width = LEFT + 6 * STEP + 50
    centred = 'text-anchor="middle"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
        f'height="{FLOOR + 85}" font-family="sans-serif" font-size="11">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(15, 28, f"{sheet.name.upper()} power sequence",
             'font-size="18" font-weight="bold"'),
        text(15, 48, f"Traced on the emulated {host}; not to scale. The Vcc "
             "edges are those of its switch, so two windows include the "
             "longest rise or fall."
             + (" All windows are assumed." if sheet.assumed else ""))]

    for at in x.values():
        parts.append(f'<path d="M{at} {TOP - 8}V{FLOOR + 8}" stroke="#aaa" '
                     'stroke-dasharray="3"/>')

    for lane, (pin, name) in enumerate(LANES.items()):
        high = TOP + lane * PITCH
        steps = "".join(
            f"H{x[us]}V{high if letter == pin else high + SWING}"
            for us, letter in edges if letter.upper() == pin)
        parts += [text(15, high + 22, name, 'font-size="14"'),
                  f'<path d="M{LEFT - 45} {high + SWING}{steps}H{width - 15}" '
                  'fill="none" stroke="#1a4f9c" stroke-width="2.5"/>']

    for interval in judge(sheet, edges).intervals:
        window = windows(sheet)[interval.name]
        colour = "#17692f" if window.holds(interval.ms) else "#c01818"
        begin, end = x[interval.begin_us], x[interval.end_us]
        middle = (begin + end) / 2
        parts += [
            f'<path d="M{begin + 7} {FLOOR - 4}l-6 4 6 4m-6 -4H{end - 1}'
            f'm-6 -4l6 4 -6 4" fill="none" stroke="{colour}"/>',
            text(middle, FLOOR + 22, interval.name, centred),
            text(middle, FLOOR + 43, f"{interval.ms:.3f} ms",
                 f'{centred} font-size="15" font-weight="bold" '
                 f'fill="{colour}"'),
            text(middle, FLOOR + 61, f"window: {window}", centred)]

    return "\n".join(parts) + "\n</svg>\n"
