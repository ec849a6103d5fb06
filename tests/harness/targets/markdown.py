# SPDX-License-Identifier: GPL-2.0-only
"""Tables that go into the manual as they are printed."""


def table(heading: list[str], *rows: list[str]) -> str:
    widths = [max(map(len, column)) for column in zip(heading, *rows)]
    return "\n".join(
        "| " + " | ".join(map(str.ljust, row, widths)) + " |"
        for row in (heading, ["-" * width for width in widths], *rows))
