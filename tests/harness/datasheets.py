# SPDX-License-Identifier: GPL-2.0-only
"""What the tests expect, typed apart from the driver's table."""

from typing import NamedTuple


class Sheet(NamedTuple):
    """Ranges are (min, typ, max), and count both links together."""

    name: str
    links: int
    size: tuple[int, int]
    size_mm: tuple[int, int]
    clock_khz: tuple[int, int, int]
    htotal: tuple[int, int, int]
    vtotal: tuple[int, int, int]
    rate: tuple[int, int, int]
    rise_ms: int
    light_ms: int
    dark_ms: int
    off_ms: int
    assumed: bool = False

    @property
    def compatible(self) -> str:
        return f"innolux,{self.name}"


GAP_MS = 50

SHEETS = {sheet.name: sheet for sheet in (
    Sheet("m190e5-p01", 2, (1280, 1024), (376, 301), (85698, 108000, 135000),
          (1480, 1688, 1920), (1034, 1066, 1274), (56, 60, 75),
          10, 450, 100, 150 + 500, assumed=True),
    Sheet("r190e1-l01", 2, (1280, 1024), (376, 301), (85698, 108000, 135000),
          (1480, 1688, 1920), (1034, 1066, 1274), (56, 60, 75),
          10, 450, 100, 150 + 500, assumed=True),
    Sheet("m195fge-p03", 2, (1600, 900), (432, 243), (85980, 117340, 162500),
          (1900, 2112, 2300), (905, 926, 942), (50, 60, 75),
          10, 450, 90, 100 + 500),
    Sheet("m185b3-pa1", 1, (1366, 768), (410, 230), (60000, 76000, 96000),
          (1490, 1560, 1580), (790, 806, 850), (50, 60, 75),
          5, 450, 90, 100 + 500),
    Sheet("m190cge-l20", 2, (1440, 900), (408, 255), (68000, 88800, 116000),
          (1504, 1600, 1640), (905, 926, 942), (50, 60, 76),
          10, 200, 100, 150 + 500),
)}
