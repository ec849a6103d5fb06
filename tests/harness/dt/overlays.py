# SPDX-License-Identifier: GPL-2.0-only
"""The overlays of dts/, applied to the kernel's own board files."""

import re
from pathlib import Path

from harness import tools
from harness.datasheets import Sheet
from harness.kernels import guest, kernel
from harness.system import BUILD, ROOT, digest, locked, run

DTS = ROOT / "dts"
EVK = "imx8mp-evk-m195fge-p03"
SABRE = "imx6q-sabresd-r190e1-l01"
FIREFLY = "rk3288-firefly-m185b3-pa1"
EK874 = "r8a774c0-ek874-m190cge-l20"
VENICE = "imx8mm-venice-gw73xx-0x-m190e5-p01"
BEAGLE = "k3-am625-beagleplay-m190cge-l20"
EVK93 = "imx93-11x11-evk-m185b3-pa1"
# Linux 6.12 lacks the nodes that these need.
LATER = (BEAGLE, EVK93)

# The comments at which an overlay tells its reader to cut
SECOND_LINK = "/* The second link."
FITTED = "/* From here on"


def board_of(overlay: str) -> str:
    return overlay.rsplit("-", 2)[0]


def model_of(overlay: str) -> str:
    return "-".join(overlay.rsplit("-", 2)[1:])


def shipped(overlay: str) -> str:
    return (DTS / f"{overlay}.dtso").read_text()


def refitted(overlay: str, host: str, sheet: Sheet, *options: str) -> str:
    """The overlay for another model, changed as its comments say."""
    own = f"{sheet.name}.dtsi"
    text = shipped(overlay).replace(
        f"{model_of(overlay)}.dtsi",
        own if (DTS / own).exists() else "cmo-panel.dtsi").split(FITTED)[0]
    if sheet.links == 1:
        text = text.split(SECOND_LINK)[0]
    return text + run(tools.native() / "cmo-timing", "fit", sheet.name,
                      "--host", host, *options)


def board(name: str, source: Path) -> Path:
    """The kernel's DTB for a board, with symbols."""
    dtb = BUILD / "boards" / source.name / f"{name}.dtb"
    with locked(dtb):
        if not dtb.exists():
            dts, = source.glob(f"arch/arm*/boot/dts/**/{name}.dts")
            guest.compile_dts(f'#include "{dts}"', dtb, source)
    return dtb


def applied(overlay: str, source: Path, text: str = "") -> Path:
    """The board of `overlay` with it applied, or with `text` in its place."""
    text = text or shipped(overlay)
    base = board(board_of(overlay), source)
    includes = (path.read_text() for path in sorted(DTS.glob("*.dtsi")))
    dtb = base.with_name(f"{overlay}-{digest(text, *includes)}.dtb")
    with locked(dtb):
        if not dtb.exists():
            dtbo = guest.compile_dts(text, dtb.with_suffix(".dtbo"), source,
                                     DTS)
            run("fdtoverlay", "-i", base, "-o", dtb, dtbo)
    return dtb


def changed(overlay: str, change: str | tuple[str, str]) -> Path:
    """`change` is text to append, or a pattern and what replaces it."""
    text = shipped(overlay)
    if isinstance(change, str):
        text += change
    else:
        text, count = re.subn(change[0], change[1], text, flags=re.S)
        assert count
    source = kernel.newest_source if overlay in LATER else kernel.source
    return applied(overlay, source(), text)
