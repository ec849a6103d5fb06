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
HOSTS = {
    "imx8mp": ("imx8mp-evk", "gpio1:10", "pwm2", "gpio1:8"),
    "imx6q": ("imx6q-sabresd", "gpio6:15", "pwm1", "gpio6:16"),
    "rk3288": ("rk3288-firefly", "gpio7:3", "pwm1", "gpio7:2"),
    "am62": ("k3-am625-beagleplay", "main_gpio0:39", "main_gpio1:17",
             "main_gpio0:72"),
    "imx93": ("imx93-11x11-evk", "gpio2:0", "gpio1:7", "gpio4:28"),
    "imx8mm-sn65dsi84": ("imx8mm-tqma8mqml-mba8mx", "gpio4:21", "gpio5:21",
                         "gpio4:27"),
    "imx8mn-sn65dsi84": ("imx8mn-tqma8mqnl-mba8mx", "gpio2:5", "gpio1:13",
                         "gpio2:8"),
    "imx8mp-sn65dsi84": ("imx8mp-msc-sm2s-ep1", "gpio4:27", "gpio5:20",
                         "gpio3:16")}
# Without HDMI, the i.MX6's LDB runs from PLL5. With it, it runs from PFD0.
NO_HDMI = '&{/soc/hdmi@120000} { status = "disabled"; };'
NO_OLD_PANEL = '&{/panel} { status = "disabled"; };'
# The i.MX8MP's board leaves it to an overlay to connect its bridge.
BRIDGE = "/soc@0/bus@30800000/i2c@30ae0000/bridge@2d"
DSI = "/soc@0/bus@32c00000/dsi@32e60000"
FED_BRIDGE = f"""
    &{{{DSI}}} {{ samsung,esc-clock-frequency = <10000000>; }};
    out: &{{{DSI}/ports/port@1/endpoint}} {{ remote-endpoint = <&in>; }};
    &{{{BRIDGE}}} {{ ports {{ #address-cells = <1>; #size-cells = <0>;
        port@0 {{ reg = <0>; in: endpoint {{ remote-endpoint = <&out>;
                                           data-lanes = <1 2 3 4>; }}; }};
    }}; }};"""


class PathBoard(NamedTuple):
    host: str
    model: str
    output: str = ""  # for --panel
    change: str = ""  # to the kernel's board

    @property
    def name(self) -> str:
        return f"{self.host}-{self.model}-{digest(*self)[:4]}"

    @property
    def is_later(self) -> bool:
        """Whether it boots on the newest Linux, and not on 6.12."""
        return self in LATER_BOARDS

    @property
    def source(self) -> Path:
        return kernel.newest_source() if self.is_later else kernel.source()

    @property
    def dtc(self) -> Path:
        """Debian 12's own garbles some of the newer boards."""
        return kernel.dtc_of(self.source) if self.is_later else Path("dtc")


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
LATER_BOARDS = (
    PathBoard("am62", "m185b3-pa1"),
    PathBoard("am62", "m185b3-pa1", "oldi1"),
    PathBoard("am62", "m190cge-l20"),
    PathBoard("imx93", "m185b3-pa1"),
    PathBoard("imx8mm-sn65dsi84", "m185b3-pa1"),
    PathBoard("imx8mm-sn65dsi84", "m190e5-p01"),
    PathBoard("imx8mn-sn65dsi84", "m195fge-p03"),
    PathBoard("imx8mp-sn65dsi84", "m185b3-pa1", BRIDGE, FED_BRIDGE))


class Sound(NamedTuple):
    dtb: Path
    block: str  # that --fit wrote


@functools.cache
def sound_tree(board: PathBoard) -> Sound:
    name, vcc, pwm, enable = HOSTS[board.host]
    source, dtc = board.source, board.dtc
    bare = BUILD / "path-boards" / source.name / f"{board.name}.dtb"
    with locked(bare):
        if not bare.exists():
            with_source(overlays.board(name, source), board.change, bare, dtc)
        status, block, said = tools.call_apart(
            "cmo-doctor", bare, "--fit", board.model, "--vcc", vcc,
            "--backlight", pwm, "--backlight-enable", enable,
            *["--panel", board.output] * bool(board.output), quick=True)
        if status:
            raise Failure(said)
        dtb = bare.with_name(f"{board.name}-{digest(block)}.dtb")
        return Sound(dtb if dtb.exists()
                     else with_source(bare, block, dtb, dtc), block)
