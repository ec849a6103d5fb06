# SPDX-License-Identifier: GPL-2.0-only
"""The binding under dt-schema, whose Debian version Kbuild will not call."""

import shutil
from pathlib import Path

from . import debian, kernel
from .host import ROOT, attempt, run

PANELS = Path("Documentation/devicetree/bindings/display/panel")
BINDING = ROOT / PANELS / "innolux,m190e5-p01.yaml"


def tool(name: str) -> list[object]:
    """One of dt-schema's: installed, or else from the backports."""
    if shutil.which(name):
        return [name]
    usr = debian.unpacked(debian.BACKPORTS, "dt-schema") / "usr"
    return ["env", f"PYTHONPATH={usr}/lib/python3/dist-packages",
            usr / "bin" / name]


class Binding:
    def __init__(self, folder: Path) -> None:
        panels = folder / "bindings/display/panel"
        panels.mkdir(parents=True)
        self.yaml = Path(shutil.copy(BINDING, panels))
        for name in "panel-common", "panel-timing", "display-timings":
            shutil.copy(kernel.source() / PANELS / f"{name}.yaml", panels)
        self.processed = folder / "schema.json"
        run(*tool("dt-mk-schema"), "-j", "-o", self.processed,
            folder / "bindings")

    def complaints(self, dtb: Path) -> str:
        """What dt-validate has against the nodes of our panels."""
        done = attempt(*tool("dt-validate"), "-s", self.processed, "-l",
                       BINDING.name, dtb)
        return done.stdout or (f"exit status {done.returncode}"
                               if done.returncode else "")
