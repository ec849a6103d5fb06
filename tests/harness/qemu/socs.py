# SPDX-License-Identifier: GPL-2.0-only
"""What the harness must know of each SoC whose stock drivers it runs."""

from dataclasses import dataclass, field, replace
from typing import Callable, NamedTuple

from harness.datasheets import SHEETS
from harness.dt import overlays
from harness.kernels import guest, kernel
from harness.kernels.kernel import Kernel
from harness.qemu.sequence import START
from harness.qemu.virt import Signal

Cells = tuple[tuple[int, ...], ...]
ALL = 0xffffffff


class Frames(NamedTuple):
    """A display controller, in the terms of guest/frames.c."""

    controller: str
    clock: str
    htotal: Cells
    vtotal: Cells
    at_frame_end: Cells
    after_handler: Cells = ()
    while_polled: Cells = ()
    interrupt_if: Cells = ()
    write_only_clock: bool = False

    def node(self, controller: str, n: int) -> str:
        body = f'compatible = "test,frames"; controller = <{controller}>;'
        if self.clock:
            body += f'pixel-clock = "{self.clock}";'
        if self.write_only_clock:
            body += "write-only-clock;"
        for name, rows in self._asdict().items():
            if isinstance(rows, tuple) and rows:
                cells = " ".join(str(cell) for row in rows for cell in row)
                body += f"{name.replace('_', '-')} = <{cells}>;"
        return f"/ {{ frames{n} {{ {body} }}; }};\n"


class Link(NamedTuple):
    """What the LVDS encoder is set to send."""

    links: int
    vesa_24: bool
    bit_hz: float  # on each pair


# The last value written to each traced register, and what each probe read
Readings = dict[int | str, int]


@dataclass(frozen=True)
class Soc:
    title: str
    overlay: str
    kernel: Callable[[], Kernel]  # 6.12, unless that lacks the host
    modules: str
    stock: tuple[str, ...]  # compatibles whose own drivers run
    window: int  # the lowest address of a register
    presets: dict[int, int]  # what reset or a boot loader leaves in registers
    frames: Frames
    signal: Signal
    link: Callable[[Readings], Link]
    probes: dict[str, str | int]  # each a clock's name or a register
    traced: tuple[int, ...] = ()
    stand_ins: dict[str, tuple[str, ...]] = field(default_factory=dict)
    i2c_reads: dict[int, int] = field(default_factory=dict)
    pin_driver: str = ""  # the kernel's option for its pin controller
    cut_by_bridge: bool = False  # its enable-gpios ends the signal
    breaks: tuple[str, ...] = ()  # windows that its own drivers break
    harmless: str = guest.NOTHING  # errors that the stand-ins cause
    # For the virt machine's root. It may name the `soc` and its `clocks`.
    at_root: str = ""
    models: tuple[str, ...] = tuple(SHEETS)

    def newest(self) -> Kernel:
        """The newest Linux, for this SoC's architecture."""
        wide = self.kernel in (kernel.arm64, kernel.newest_arm64)
        return kernel.newest_arm64() if wide else kernel.newest()


def ldb(control: int, bit_hz: int) -> Link:
    """All i.MX families share this control register."""
    two = control & 0x14 == 0x14
    return Link(1 + two, control & 0x1e0 == (
        0xa0 if two else 0x20 if control & 3 else 0x80), bit_hz)


def imx6(seen: Readings) -> Link:
    """Two links need one rate from both channels' clocks."""
    control = seen[0x8]
    rates = {seen[name] for name, bits in (("first", 3), ("second", 0xc))
             if control & bits}
    return ldb(control, rates.pop() if len(rates) == 1 else 0)


def oscillator_hz(seen: Readings) -> float | None:
    """Of the i.MX8M's video PLL: 24 MHz times a fraction."""
    if "dividers" not in seen:
        return None
    dividers, fraction = seen["dividers"], seen["fraction"] & 0xffff
    return 24e6 * ((dividers >> 12 & 0x3ff) + (
        fraction - (fraction >> 15 << 16)) / 65536) / (dividers >> 4 & 0x3f)


def sn65dsi84(seen: Readings) -> Link:
    """Its LVDS clock divides the DSI clock, half the rate of the DSI PLL."""
    pll, form = seen["pll"], seen[0x18]
    divider = (pll >> 14 & 0x3f) << (pll >> 1 & 7)
    dsi_hz = divider and seen["reference"] * (pll >> 4 & 0x3ff) / divider
    two = not form & 0x10
    if dsi_hz > 1e9:
        return Link(1 + two, False, 0)  # more than a lane of the bridge takes
    return Link(1 + two, form & 0xf == (0xc if two else 0x8),
                7 * dsi_hz / 2 / ((seen[0x0b] >> 3) + 1))


def rk3288(seen: Readings) -> Link:
    """With bit 6, it sends parallel RGB."""
    links = 1 + (seen[0x260] & 0x1010 == 0x1010)
    return Link(links, not seen[0x260] & 0x47,
                seen["clock"] / links * seen["multiplier"] / seen["divider"])


def oldi(seen: Readings) -> Link:
    """On two links, each transmitter halves the serial clock."""
    links = 1 + bool(seen["format"] & 8 and not seen[0x100] & 3)
    has_reference = not seen[0x100] & 0x100
    return Link(links, seen["format"] & 0x106 == 0x104,
                has_reference * seen["serial"] / links)


# Each PLL is locked and out of reset.
IMX8M_PLLS = {0x30360000 + pll + at: value
              for pll in (0, 0x14, 0x28, 0x50, 0x64, 0x74, 0x84, 0x94, 0x104,
                          0x114)
              for at, value in ((0, 0x80000200), (4, 0xc6022))}

VIDEO_PLL: dict[str, str | int] = {"dividers": 0x3036002c,
                                   "fraction": 0x30360030}

LCDIF = Frames(
    "fsl,imx8mp-lcdif", "pix",
    htotal=((0x14, 0, 16, 0), (0x18, 0, 16, 0), (0x18, 16, 16, 0),
            (0x20, 0, 16, 0)),
    vtotal=((0x14, 16, 16, 0), (0x1c, 0, 16, 0), (0x1c, 16, 16, 0),
            (0x20, 16, 16, 0)),
    at_frame_end=((0x214, 1 << 30, 0), (0x24, ALL, 4)),
    interrupt_if=((0x28, 4),))
BRIDGES = ("ti,sn65dsi83", "ti,sn65dsi84")
DSI = "imx8mm-sn65dsi84"

# The hosts of cmo-timing fit --host, each with an overlay
SOCS = {
    "imx8mp": Soc(
        "i.MX8MP", overlays.EVK, kernel.arm64, "fsl-ldb imx-lcdif",
        stock=("fsl,imx8mp-anatop", "fsl,imx8mp-ccm", "fsl,imx8mp-lcdif",
               "fsl,imx8mp-ldb"),
        stand_ins={"fsl,imx8mp-media-blk-ctrl": ("simple-mfd", "syscon")},
        pin_driver="PINCTRL_IMX8MP",
        window=0x30000000, presets=IMX8M_PLLS, frames=LCDIF,
        signal=Signal("blk-ctrl", 0x5c, 5),
        probes={"ldb": "media_ldb", **VIDEO_PLL},
        link=lambda seen: ldb(seen[0x5c], seen["ldb"])),

    "imx6q": Soc(
        "i.MX6Q", overlays.SABRE, kernel.plain,
        "imx-ipu-v3 imxdrm imx-ldb",
        stock=("fsl,imx6q-anatop", "fsl,imx6q-ccm", "fsl,imx6q-iomuxc-gpr",
               "fsl,imx6q-ipu", "fsl,imx6q-ldb", "fsl,imx-display-subsystem"),
        stand_ins={"fsl,imx6q-src": ("test,reset",),
                   "fsl,imx6qp-ipu": ("fsl,imx6q-ipu",)},
        pin_driver="PINCTRL_IMX6Q", window=0,
        presets={
            **{0x20c8000 + pll: 1 << 31 | value for pll, value in (
                (0, 0x3042), (0x10, 0x3040), (0x20, 0x3040), (0x30, 0x2001),
                (0x70, 0x1006), (0xa0, 0x100c), (0xe0, 0x1001))},
            0x20c8090: 0x2964619c, 0x20c80c0: 0x10a24447,
            0x20c80f0: 0x1311100c, 0x20c8100: 0x1018101b,
            0x20c4020: 0x02b92f06, 0x20c402c: 0x7236c1},
        frames=Frames(
            "fsl,imx6q-ipu", "di0",
            htotal=((0x24000c, 19, 12, 1),), vtotal=((0x240170, 0, 12, 1),),
            at_frame_end=tuple((0x200200 + 4 * n, ALL, 0 if n else 1 << 23)
                               for n in range(15)),
            while_polled=((0x2000dc, 1 << 31, 0),)),
        signal=Signal("20e0000", 0x8, 5),
        probes={"first": "ldb_di0_sel", "second": "ldb_di1_sel"}, link=imx6,
        # The clock driver tells the SoCs apart by the root's compatible. The
        # first one keeps Linux from starting the i.MX6's own machine code.
        at_root="""compatible = "rockchip,rk3188", "{soc}";
            pfd {{ compatible = "test,pfd"; reg = <0x620c8100 4>;
                   clocks = <{clocks} 4>; }};"""),

    "rk3288": Soc(
        "RK3288", overlays.FIREFLY, kernel.plain, "rockchipdrm",
        stock=("rockchip,rk3288-cru", "rockchip,rk3288-grf",
               "rockchip,rk3288-vop", "rockchip,rk3288-lvds",
               "rockchip,display-subsystem"),
        stand_ins={"rockchip,rk3288-pinctrl": ("simple-bus",)},
        window=0xff000000, presets={0xff770284: 0x3e0, 0xff760050: 0x5111},
        frames=Frames(
            "rockchip,rk3288-vop", "dclk_vop",
            htotal=((0x188, 16, 13, 0),), vtotal=((0x190, 16, 13, 0),),
            at_frame_end=((0x20, 0, 3),), after_handler=((0x20, 0xf0f, 0),),
            write_only_clock=True),
        signal=Signal("770000", 0x260, 0x8800, 0x800),
        probes={"multiplier": 0xff96c00c, "divider": 0xff96c034},
        link=rk3288, harmless="no pinctrl handle"),

    DSI: Soc(
        "i.MX8MM and SN65DSI84", overlays.VENICE,
        kernel.arm64, "samsung-dsim ti-sn65dsi83 mxsfb",
        stock=("fsl,imx8mm-anatop", "fsl,imx8mm-ccm", "fsl,imx8mm-lcdif",
               "fsl,imx8mm-mipi-dsim", *BRIDGES),
        window=0x30000000, presets={**IMX8M_PLLS, 0x32e10004: 0x8000050f},
        i2c_reads={0x0a: 0x80, 0xe5: 0}, pin_driver="PINCTRL_IMX8MM",
        frames=Frames(
            "fsl,imx8mm-lcdif", "pix",
            htotal=((0x90, 0, 18, 0),), vtotal=((0x80, 0, 16, 0),),
            at_frame_end=((0x10, 0, 1 << 9),)),
        # The bridge clears its errors as soon as the DSI host sends video.
        signal=Signal("-002", 0xe5, 0, 0, clock_register=0x0d),
        cut_by_bridge=True,
        traced=(0x0b, 0x18),
        probes={"pll": 0x32e10094, "reference": "dsi_phy_ref", **VIDEO_PLL},
        link=sn65dsi84, breaks=(START,)),

    # Firmware owns the clocks. What stands in for it makes any rate.
    "am62": Soc(
        "AM62x", overlays.BEAGLE, kernel.newest, "tidss",
        stock=("ti,am625-dss", "ti,am625-dss-oldi-io-ctrl"),
        stand_ins={"ti,k2g-sci": ("simple-bus",),
                   "ti,k2g-sci-clk": ("test,clock",)},
        pin_driver="PINCTRL_SINGLE",
        window=0, presets={0x30200020: 0x21, 0x108700: 0x103},
        frames=Frames(
            "ti,am625-dss", "vp1",
            htotal=((0xa050, 0, 12, 1), (0xa054, 0, 8, 1), (0xa054, 8, 12, 1),
                    (0xa054, 20, 12, 1)),
            vtotal=((0xa050, 16, 12, 1), (0xa058, 0, 8, 1), (0xa058, 8, 12, 0),
                    (0xa058, 20, 12, 0)),
            at_frame_end=((0xa004, 1 << 5, 0), (0x58, ALL, 0), (0x5c, ALL, 0),
                          (0x7c, ALL, 3), (0x80, ALL, 0))),
        signal=Signal("oldi-io", 0x100, 3, off=3),
        probes={"format": 0x3020a160, "serial": "any-rate"}, link=oldi),

    "imx93": Soc(
        "i.MX93", overlays.EVK93, kernel.newest_arm64,
        "fsl-ldb imx93-pdfc imx-lcdif",
        stock=("fsl,imx93-anatop", "fsl,imx93-ccm", "fsl,imx93-lcdif",
               "fsl,imx93-ldb"),
        stand_ins={"fsl,imx93-media-blk-ctrl": ("simple-mfd", "syscon")},
        pin_driver="PINCTRL_IMX93", window=0x40000000,
        presets={
            # Linux may set the media clocks, and each PLL is locked.
            **{0x44450030 + root: 1 << 9 | 1 << 19
               for root in (0x2280, 0x2300, 0x2380, 0x2400)},
            **{0x44481000 + pll + at: value for pll in (0, 0x200, 0x400)
               for at, value in ((0x50, 1), (0x60, 0x960004), (0xf0, 1))}},
        frames=LCDIF._replace(controller="fsl,imx93-lcdif"),
        signal=Signal("system-controller", 0x20, 1),
        probes={"ldb": "media_ldb_root"},
        link=lambda seen: ldb(seen[0x20], seen["ldb"]),
        # RAM does not echo the PLL's numerator in its status register.
        harmless="clk-fracn-gppll.c", models=("m185b3-pa1",)),
}

# All that run: other people's boards also have the bridges behind these.
KINDS = {
    **SOCS,
    "imx8mn-sn65dsi84": replace(
        SOCS[DSI], title="i.MX8MN and SN65DSI84", pin_driver="PINCTRL_IMX8MN",
        stock=("fsl,imx8mn-anatop", "fsl,imx8mn-ccm", "fsl,imx8mn-lcdif",
               "fsl,imx8mn-mipi-dsim", *BRIDGES),
        stand_ins={"fsl,imx8mn-disp-blk-ctrl": ("simple-mfd", "syscon")},
        frames=SOCS[DSI].frames._replace(controller="fsl,imx8mn-lcdif")),
    "imx8mp-sn65dsi84": replace(
        SOCS[DSI], title="i.MX8MP and SN65DSI84", pin_driver="PINCTRL_IMX8MP",
        modules="samsung-dsim ti-sn65dsi83 imx-lcdif",
        stock=("fsl,imx8mp-anatop", "fsl,imx8mp-ccm", "fsl,imx8mp-lcdif",
               "fsl,imx8mp-mipi-dsim", *BRIDGES),
        stand_ins=SOCS["imx8mp"].stand_ins, frames=LCDIF,
        presets={**IMX8M_PLLS, 0x32e60004: 0x8000050f},
        probes={"pll": 0x32e60094, "reference": "media_mipi_phy1_ref",
                **VIDEO_PLL}),
}
