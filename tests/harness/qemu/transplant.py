# SPDX-License-Identifier: GPL-2.0-only
"""Moves a real board's device tree onto the virt machine.

The whole tree goes under one bus that maps its registers into RAM. The SoC's
clock, pin and display nodes, and the panel with its suppliers, keep their
stock drivers and all that they say of clocks and wiring. Controllers that
those need get stand-ins. Every other device is disabled, and a stand-in claims
its pads. Nothing is enabled, and the panel gets no supply or backlight that
the tree does not give it.
"""

import itertools
import re
from pathlib import Path
from typing import Iterator

from harness.dt import pads
from harness.dt.tree import Node, Tree, switch_pin
from harness.qemu import virt
from harness.qemu.socs import Soc

RAM = 0x60000000
WINDOW = 0x40000000
FIRST_INTERRUPT = 100
FIRST_LINE, BANK = 1024, 128
CLOCK = 0xc10c  # the phandle of virt.dtsi's clock
SPARE_PWM, SPARE_PWM_AT = 0xc10d, 0xff0000  # its phandle, and a free address

STOCK = {"fixed-clock", "fixed-factor-clock", "regulator-fixed",
         "gpio-backlight", "pwm-backlight", "simple-bus"}
# Linux looks for these at the root, where the virt machine has its own.
NOT_MOVED = ("__symbols__", "aliases", "chosen", "clocks", "cpus", "memory",
             "reserved-memory")
# These name providers that are disabled here.
UNSERVED = ("power-domain", "iommus", "interconnect", "nvmem-",
            "interrupt-parent", "interrupts-extended", "gpio-ranges",
            "dma-ranges")
PIN_CONTROLLER = re.compile(f"{pads.IMX}|pinctrl-single")


def keep(node: Node, *names: str) -> None:
    node.values = {name: value for name, value in node.values.items()
                   if name in ("phandle", "status", "reg", "ranges", *names)
                   or name.endswith("-cells") and name.startswith("#")}


def stand_in(node: Node, soc: Soc, first_lines: Iterator[int]) -> None:
    """For a node whose stock driver does not run."""
    if "gpio-controller" in node.values:
        keep(node, "gpio-controller")
        node.put("compatible", "test,gpio")
        node.put("first-line", next(first_lines))
        node.put("ngpios", BANK)
    elif "#pwm-cells" in node.values:
        keep(node)
        node.put("compatible", "rockchip,rk3288-pwm")
        node.put("clocks", CLOCK)
    elif node.name.startswith("i2c@"):
        keep(node, "clock-frequency")
        node.put("compatible", "test,i2c")
        node.put("reads", *itertools.chain(*soc.i2c_reads.items()))
    else:
        # The cache controller's driver, for one, heeds no status.
        node.put("compatible", "test,absent")
        node.put("status", "disabled")


def feeds_stock(tree: Tree, controller: Node, soc: Soc) -> bool:
    """Whether its output leads to a device that runs here."""
    return any(end.enabled and {*end.device.strings("compatible")}
               & {*soc.stock} for end in tree.remotes(controller))


def line(tree: Tree, node: Node, name: str) -> int:
    return tree.follow(node, name).cells("first-line")[0] + node.cells(name)[1]


def suppliers(tree: Tree, node: Node) -> Iterator[Node]:
    """The regulators, backlights, GPIO and PWM controllers that it needs."""
    for name in list(node.values):
        if (re.fullmatch(r".*-supply|(.*-)?gpios?|backlight|pwms", name)
                and node.cells(name)[0]):
            supplier = tree.follow(node, name)
            yield supplier
            if not {"gpio-controller", "#pwm-cells"} & {*supplier.values}:
                yield from suppliers(tree, supplier)


def take_off_chips(tree: Tree, needed: list[Node], soc: Soc) -> None:
    """A supplier in a PMIC or behind I2C has no bus here, so it moves up."""
    def is_bus(node: Node) -> bool:
        names = node.strings("compatible")
        return "simple-bus" in soc.stand_ins.get("".join(names[:1]), names)

    for n, node in enumerate(dict.fromkeys(needed)):
        above = node.parent
        while above and above.parent and is_bus(above):
            above = above.parent
        if not (node.enabled and node.parent and above and above.parent):
            continue

        node.parent.children.remove(node)
        node.parent, node.name = tree.root, f"supplier{n}"
        tree.root.children.append(node)
        node.values.pop("reg", None)
        if "compatible" not in node.values:
            volts = node.cells("regulator-min-microvolt") or [3300000]
            keep(node, "regulator-always-on")
            node.put("compatible", "regulator-fixed")
            node.put("regulator-name", node.name)
            for end in "min", "max":
                node.put(f"regulator-{end}-microvolt", *volts)


def leave_other_display_out(tree: Tree, host: Node) -> None:
    """One on the i.MX6's other channel has no driver, and holds up ours."""
    for channel in host.device.children:
        if host not in channel.walk() and any(
                node.name == "display-timings" or "ddc-i2c-bus" in node.values
                or node.name == "port@4" and any(
                    end.enabled for end in tree.remotes(node))
                for node in channel.walk()):
            channel.put("status", "disabled")


def vcc_controller(tree: Tree, panel: Node) -> int:
    vcc = tree.follow(panel, "power-supply")
    return vcc.cells(switch_pin(vcc))[0]


def expose_enable_pin(tree: Tree, bridge: Node, panel: Node) -> None:
    """Only a bridge's enable pin shows in the trace when its signal ends."""
    if "enable-gpios" not in bridge.values:
        bridge.put("enable-gpios", vcc_controller(tree, panel), BANK - 1, 0)

    # The kernels here have no driver for the board's own delay on that pin.
    controller = tree.follow(bridge, "enable-gpios")
    if "gpio-delay" in controller.strings("compatible"):
        bridge.put("enable-gpios", *controller.cells("gpios")[:3])


def expose_backlight(tree: Tree, panel: Node) -> None:
    """The trace shows a backlight by its pin, which the stand-in finds low."""
    backlight = tree.follow(panel, "backlight")
    name = "enable-gpios" if "pwms" in backlight.values else "gpios"
    backlight.put(name, *backlight.cells(name)[:2]
                  or (vcc_controller(tree, panel), BANK - 2), 0)


def replace_pwm(tree: Tree, backlight: Node, soc: Soc) -> None:
    """The PWM that stands in has one channel, and needs registers."""
    controller = tree.follow(backlight, "pwms")
    phandle, _, *settings = backlight.cells("pwms")
    if controller.enabled and not controller.in_the_soc:
        phandle, wide = SPARE_PWM, tree.root.cells("#address-cells") == [2]
        spare = Node("spare-pwm", tree.root)
        spare.put("compatible", "test,pwm")
        spare.put("phandle", phandle)
        spare.put("#pwm-cells", 1 + len(settings))
        spare.put("reg", *[0] * wide, soc.window + SPARE_PWM_AT, *[0] * wide,
                  0x10)
        tree.root.children.append(spare)
        tree.phandles[phandle] = spare
    backlight.put("pwms", phandle, 0, *settings)


def lamp_switches(tree: Tree, backlight: Node) -> Iterator[tuple[int, int]]:
    for node in suppliers(tree, backlight):
        for name in {"gpio", "gpios"} & {*node.values}:
            yield line(tree, node, name), "enable-active-high" in node.values


def is_pin_controller(node: Node) -> bool:
    return any(map(PIN_CONTROLLER.fullmatch, node.strings("compatible")))


def hand_over_pads(tree: Tree, known: pads.Pads | None,
                   needed: list[Node]) -> str:
    """Leaves a default state only to the panel, its suppliers and the hogs.

    Returns source for stand-ins that claim the pads of all other devices.
    """
    source = ""
    claimed: set[pads.Pad] = set()
    for n, node in enumerate(sorted(tree.devices(), key=is_pin_controller,
                                    reverse=True)):
        groups = [group for group in pads.states(tree, node).get("default", [])
                  if is_pin_controller(group.device)]
        node.values = {name: value for name, value in node.values.items()
                       if not re.fullmatch(r"pinctrl-(\d+|names)", name)}
        if not (known and groups and node.enabled
                and "compatible" in node.values):
            continue

        if node not in needed or "gpio-controller" in node.values:
            # Of two devices that the board itself gives one pad, one must go.
            if claimed & {*known.of_groups(groups)}:
                continue
            claimed |= {*known.of_groups(groups)}

        holder = node
        if not is_pin_controller(node) and not (node in needed and (
                node is tree.our_panel()
                or STOCK & {*node.strings("compatible")})):
            holder = Node(f"pads{n}", None)
            holder.put("compatible", "test,pads")
        holder.put("pinctrl-names", "default")
        holder.put("pinctrl-0", *(group.cells("phandle")[0]
                                  for group in groups))
        if holder is not node:
            source += f"{holder.name} {{ {holder.source()} }};"
    return source


def machine(dtb: Path, soc: Soc, source: Path,
            runs_pins: bool) -> virt.Machine:
    tree = Tree(dtb)
    root = tree.root
    panel = tree.our_panel()
    host = tree.remotes(panel)[0]
    backlight = tree.follow(panel, "backlight")
    dimmed = "pwms" in backlight.values
    expose_backlight(tree, panel)
    if dimmed:
        replace_pwm(tree, backlight, soc)
    needed = list(suppliers(tree, panel))
    if soc.cut_by_bridge:
        expose_enable_pin(tree, host.device, panel)
        needed.append(tree.follow(host.device, "enable-gpios"))
    pad_users = hand_over_pads(
        tree, pads.of_board(tree, source) if runs_pins else None,
        [panel, *needed])
    take_off_chips(tree, needed, soc)
    leave_other_display_out(tree, host)

    aliases = tree.at("/aliases")
    at_root = soc.at_root.format(
        soc=root.strings("compatible")[-1],
        clocks=soc.at_root and host.device.cells("clocks")[0])
    at_root += "".join(f"{child.name} {{ {child.source()} }};"
                       for child in root.children if child.name == "clocks")
    root.children = [child for child in root.children
                     if child.name.split("@")[0] not in NOT_MOVED]
    idle = [node for node in tree.compatible(soc.frames.controller)
            if not feeds_stock(tree, node, soc)]
    interrupts = itertools.count(FIRST_INTERRUPT)
    lines = itertools.count(FIRST_LINE, BANK)

    for node in list(root.walk())[1:]:
        names = node.strings("compatible")
        # The SoC's supplies come from a PMIC, which has no driver here.
        is_socs = bool({*names} & {*soc.stock})
        node.values = {name: value for name, value in node.values.items()
                       if not name.startswith(UNSERVED)
                       and not (name.endswith("-supply") and is_socs)}
        if not names or not node.enabled or (runs_pins
                                             and is_pin_controller(node)):
            continue
        if names[0] in soc.stand_ins:
            node.put("compatible", *soc.stand_ins[names[0]])
        elif node in idle or (node is not panel
                              and not {*names} & {*STOCK, *soc.stock}):
            stand_in(node, soc, lines)
        elif "interrupts" in node.values:
            node.put("interrupts", *itertools.chain(*(
                (0, next(interrupts), 1)
                for _ in node.cells("interrupts")[::3])))

    aliases.values.pop("phandle", None)
    for name in aliases.values:
        aliases.put(name, "/board" + aliases.strings(name)[0])
    aliases.values.pop("serial0", None)

    high_cells = [0] if root.cells("#address-cells") == [2] else []
    keep(root)
    root.put("compatible", "simple-bus")
    root.put("ranges", *high_cells, soc.window, RAM, *high_cells,
             min(WINDOW, (1 << 32) - soc.window))

    frames = ""
    for n, node in enumerate(tree.compatible(soc.frames.controller)):
        frames += soc.frames.node(str(node.cells("phandle")[0]), n)

    vcc = tree.follow(panel, "power-supply")
    wiring = virt.Wiring(
        line(tree, vcc, switch_pin(vcc)),
        line(tree, backlight, "enable-gpios" if dimmed else "gpios"),
        soc.signal, lamps=tuple(lamp_switches(tree, backlight)),
        vcc_level="enable-active-high" in vcc.values)
    if soc.cut_by_bridge:
        wiring = wiring._replace(
            cut=line(tree, host.device, "enable-gpios"),
            cut_level=host.device.cells("enable-gpios")[2] & 1)
    return virt.Machine(
        f"""#include "virt.dtsi"
            &clock {{ phandle = <{CLOCK}>; }};
            / {{ {at_root} aliases {{ {aliases.source()} }};
                 board {{ {root.source()} }}; {pad_users} }};
            {frames}""", (wiring,), soc.traced,
        {address(soc, at): value for at, value in soc.presets.items()},
        soc.harmless)


def address(soc: Soc, register: int) -> int:
    """Where one of the SoC's registers is in the guest."""
    return RAM + register - soc.window
