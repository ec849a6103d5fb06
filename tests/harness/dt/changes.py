# SPDX-License-Identifier: GPL-2.0-only
"""Applies source or an overlay to a compiled device tree."""

import functools
from pathlib import Path

from harness.system import run


@functools.lru_cache(maxsize=1)
def decompiled(dtb: bytes, path: Path, dtc: Path) -> str:
    return run(dtc, "-q", "-O", "dts", path)


def with_source(dtb: Path, source: str, output: Path,
                dtc: Path = Path("dtc")) -> Path:
    """As somebody does it who has only the DTB."""
    run(dtc, "-q", "-o", output, "-",
        stdin=decompiled(dtb.read_bytes(), dtb, dtc) + source)
    return output


def with_overlay(dtb: Path, source: str, output: Path,
                 dtc: Path = Path("dtc")) -> Path:
    dtbo = output.with_suffix(".dtbo")
    run(dtc, "-q", "-@", "-o", dtbo, "-", stdin=source)
    run("fdtoverlay", "-i", dtb, "-o", output, dtbo)
    return output
