# SPDX-License-Identifier: GPL-2.0-only
"""Sound boards for the slips of the path: real ones, with a panel fitted."""

import functools
from pathlib import Path
from typing import NamedTuple

from harness import tools
from harness.dt import overlays
from harness.dt.changes import with_source
from harness.kernels import kernel
from harness.system import BUILD, Failure, digest, locked

# For each host: its board, and the pins for Vcc, the PWM and the enable pin
HOSTS = {"imx8mp": ("imx8mp-evk", "gpio1:10", "pwm2", "gpio1:8"),
         "imx6q": ("imx6q-sabresd", "gpio6:15", "pwm1", "gpio6:16"),
         "rk3288": ("rk3288-firefly", "gpio7:3", "pwm1", "gpio7:2")}
# Without HDMI, the i.MX6's LDB runs from PLL5. With it, it runs from PFD0.
NO_HDMI = '&{/soc/hdmi@120000} { status = "disabled"; };'
NO_OLD_PANEL = '&{/panel} { status = "disabled"; };'


class PathBoard(NamedTuple):
    host: str
    model: str
    output: str = ""  # for --panel
    change: str = ""  # to the kernel's board

    @property
    def name(self) -> str:
        return f"{self.host}-{self.model}-{digest(*self)[:4]}"


BOARDS = (
    PathBoard("imx8mp", "m185b3-pa1"),
    PathBoard("imx8mp", "m185b3-pa1", "ldb_lvds_ch1"),
    PathBoard("imx8mp", "m190cge-l20"),
    PathBoard("imx8mp", "m190e5-p01"),
    PathBoard("imx6q", "m185b3-pa1"),
    PathBoard("imx6q", "m185b3-pa1", "/ldb/lvds-channel@0",
              NO_HDMI + NO_OLD_PANEL),
    PathBoard("imx6q", "m195fge-p03"),
    PathBoard("imx6q", "m190e5-p01", "", NO_HDMI),
    PathBoard("rk3288", "m185b3-pa1"),
    PathBoard("rk3288", "m195fge-p03"))


@functools.cache
def sound_tree(board: PathBoard) -> Path:
    name, vcc, pwm, enable = HOSTS[board.host]
    source = kernel.source()
    bare = BUILD / "path-boards" / source.name / f"{board.name}.dtb"
    with locked(bare):
        if not bare.exists():
            with_source(overlays.board(name, source), board.change, bare)
        status, block, said = tools.call_apart(
            "cmo-doctor", bare, "--fit", board.model, "--vcc", vcc,
            "--backlight", pwm, "--backlight-enable", enable,
            *["--panel", board.output] * bool(board.output), quick=True)
        if status:
            raise Failure(said)
        dtb = bare.with_name(f"{board.name}-{digest(block)}.dtb")
        return dtb if dtb.exists() else with_source(bare, block, dtb)
