# SPDX-License-Identifier: GPL-2.0-only
"""What a user does: choose free pins, run --fit, compile."""

import random
import re
from pathlib import Path
from typing import Iterator, NamedTuple

from harness import findings, tools
from harness.datasheets import Sheet
from harness.dt import pads
from harness.dt.changes import with_overlay, with_source
from harness.dt.kernel_boards import KernelBoard
from harness.dt.tree import Node, Tree, switch_pin


def unnamed_gpios(tree: Tree) -> Iterator[tuple[Node, int]]:
    """GPIOs of the SoC that no node names."""
    for controller in tree.root.walk():
        if not ("gpio-controller" in controller.values and controller.enabled
                and controller.in_the_soc):
            continue

        phandle = controller.cells("phandle")
        taken = {cell for node in tree.devices() for name in node.values
                 if re.fullmatch("(.*-)?gpios?|interrupts(-extended)?", name)
                 and (node.parent is controller or phandle and phandle[0] in (
                     node.cells(name) + node.cells("interrupt-parent")))
                 for cell in node.cells(name)}
        count = (controller.cells("ngpios") or controller.cells("ti,ngpio")
                 or [32])[0]
        if "renesas" in "".join(controller.strings("compatible")):
            count = controller.cells("gpio-ranges")[3]
        if "gpio-reserved-ranges" not in controller.values:
            yield from ((controller, line) for line in range(count)
                        if line not in taken)


def as_option(controller: Node, line: int) -> str:
    if controller.cells("#gpio-cells") == [3]:
        return f"{controller.path}:0:{line}"
    return f"{controller.path}:{line}"


def free_pins(tree: Tree, known: pads.Pads, chance: random.Random
              ) -> list[str]:
    """As --vcc takes them. First those whose pad no disabled node has."""
    gpios, lines = list(unnamed_gpios(tree)), known.lines()
    if not lines:
        return [as_option(*gpio) for gpio in gpios]

    taken, reserved = set(), set()
    for node in tree.devices():
        for groups in pads.states(tree, node).values():
            reserved |= {*known.of_groups(groups)}
            if node.enabled:
                taken |= {pad for pad, function
                          in known.of_groups(groups).items()
                          if function != pads.GPIO}
    gpios = [gpio for gpio in gpios if gpio in lines
             and lines[gpio] not in taken]
    chance.shuffle(gpios)
    gpios.sort(key=lambda gpio: lines[gpio] in reserved)
    return [as_option(*gpio) for gpio in gpios]


def pwms(tree: Tree, panel: str) -> list[str]:
    """Those of the SoC, with that of the old panel's backlight first."""
    own = []
    if panel and "backlight" in tree.at(panel).values:
        own = tree.follow(tree.at(panel), "backlight").cells("pwms")[:2]
    found = [node for node in tree.root.walk() if node.in_the_soc
             and node.cells("#pwm-cells") in ([2], [3])]
    return [f"{node.path}:{own[1]}" for node in found
            if own and node.cells("phandle") == own[:1]
            ] + [node.path for node in found]


def dimming_pins(tree: Tree, known: pads.Pads, chance: random.Random
                 ) -> dict[str, pads.Mux]:
    """Pins that can carry a PWM, and whose pad has no other function."""
    if not isinstance(known, pads.MuxedPads):
        return {}

    enabled = [node for node in tree.devices() if node.enabled]
    settings = [known.of_groups(groups) for node in enabled
                for groups in pads.states(tree, node).values()]
    unnamed = {*unnamed_gpios(tree)}

    def is_free(known: pads.MuxedPads, mux: pads.Mux) -> bool:
        functions = {each.get((known.controller, mux.offset))
                     for each in settings}
        return known.gpio_on(mux) in unnamed and all(
            function != pads.GPIO and int(function) & pads.MODE_MASK
            == mux.mode for function in functions if function)

    free = sorted(mux for mux in known.pwms if is_free(known, mux))
    chance.shuffle(free)
    return {as_option(*known.gpio_on(mux)): mux for mux in free}


def is_taken(pwm: str, said: str) -> bool:
    """Whether --fit refused this PWM, or a pad of its controller."""
    return bool(findings.faults(said, "pin-taken: PWM")) or any(
        fault.path == pwm.split(":")[0] for rule in ("pin-taken", "pad-taken")
        for fault in findings.faults(said, rule))


class Fit(NamedTuple):
    status: int
    source: str
    errors: str


class User:
    """Tries another PWM if one is taken, and the first panel of several."""

    def __init__(self, board: KernelBoard, quick: bool = False) -> None:
        self.board, self.tree, self.quick = board, Tree(board.dtb), quick
        self.panel = "".join(board.panels[:1])
        self.pads = pads.of_board(self.tree, board.source)
        self.chance = random.Random(board.name)
        self.dimming_pins = dimming_pins(self.tree, self.pads, self.chance)
        self.pins = [pin for pin
                     in free_pins(self.tree, self.pads, self.chance)
                     if pin not in self.dimming_pins][:2]
        # For --backlight: it names a PWM only if no pin will do.
        self.pwms = [*self.dimming_pins, *pwms(self.tree, self.panel)]
        self.vcc = [*self.pins, "jumper"][0]
        self.enable = "".join(self.pins[1:])
        # The suppliers whose pads --fit answers for
        self.pads_of = pads.SUPPLIERS

    @property
    def dimming(self) -> pads.Mux | None:
        """The pad of the dimming wire, if it gives that as a pin."""
        return self.dimming_pins.get("".join(self.pwms[:1]))

    def pwm(self) -> str:
        """Its first choice, by the PWM's name."""
        if self.dimming and isinstance(self.pads, pads.MuxedPads):
            return self.tree.labelled(self.pads.pwms[self.dimming][0]).path
        return self.pwms[0]

    def fit(self, sheet: Sheet, overlay: bool = False, vcc: str | None = "",
            labels: bool = False) -> Fit:
        """An empty `vcc` is its own choice, and None leaves the option out."""
        words = [] if vcc is None else ["--vcc", vcc or self.vcc]
        if overlay:
            words.append("--overlay")
        if labels:
            words.append("--labels")
        if self.panel:
            words += ["--panel", self.panel]
        if self.pwms:
            words += ["--backlight", self.pwms[0]]
        if self.enable:
            words += ["--backlight-enable", self.enable]
        fit = Fit(*tools.call_apart("cmo-doctor", self.board.dtb, "--fit",
                                    sheet.name, *words, quick=self.quick))

        if fit.status == 2 and "--panel" in fit.errors and not self.panel:
            self.panel = re.findall(r"^(/\S+): an? (?:panel|LVDS[^)]*\)$)",
                                    fit.errors, re.M)[0]
        elif self.pwms and is_taken(self.pwm(), fit.errors):
            del self.pwms[0]
        else:
            return fit
        return self.fit(sheet, overlay, vcc, labels)

    def taken_pad(self) -> tuple[str, list[Node]] | None:
        """A GPIO whose pad has another function, and the nodes with it."""
        holders: dict[pads.Pad, list[Node]] = {}
        for node in self.tree.devices():
            if node.enabled and not re.search("backlight|pwm", node.name):
                for pad, function in self.pads.muxes(node).items():
                    if function != pads.GPIO:
                        holders.setdefault(pad, []).append(node)
        found = [(as_option(*gpio), holders[pad])
                 for gpio, pad in self.pads.lines().items() if pad in holders]
        return self.chance.choice(found) if found else None

    def compile(self, source: str, overlay: bool, output: Path) -> Path:
        return (with_overlay if overlay else with_source)(
            self.board.dtb, source, output, self.board.dtc)


def own_backlight(tree: Tree, panel: str) -> Node | None:
    """The old panel's, or else one that no enabled node names."""
    named = [tree.follow(node, "backlight") for node in tree.devices()
             if node.enabled and any(node.cells("backlight"))]
    if panel and any(tree.at(panel).cells("backlight")):
        found = [tree.follow(tree.at(panel), "backlight")]
    else:
        found = [node for node in tree.devices() if node not in named]
    return next((node for node in found if {*node.strings("compatible")}
                 & {"pwm-backlight", "gpio-backlight"}), None)


def switch_option(tree: Tree, switch: Node) -> str:
    name = switch_pin(switch)
    return ":".join([
        tree.follow(switch, name).path, *map(str, switch.cells(name)[1:-1]),
        "high" if "enable-active-high" in switch.values else "low"])


def consumers(tree: Tree, supply: Node) -> list[Node]:
    return [node for node in tree.devices() for name in node.values
            if name.endswith("-supply")
            and node.cells(name) == supply.cells("phandle")]


def own_switch(tree: Tree, panel: str) -> Node | None:
    """The old panel's; or else one whose name says that it is for a panel."""
    for node in tree.devices():
        if not switch_pin(node):
            continue
        users = [user.path for user in consumers(tree, node) if user.enabled
                 or not re.search("/(panel|display)|-panel", user.path)]
        if users == [panel] or not (panel or users) and re.search(
                "panel|lvds|lcd", node.name) and node.cells(
                    "regulator-max-microvolt") <= [5000000]:
            return node
    return None


class ConnectorUser(User):
    """Plugs into the board's own connector, and so keeps its parts.

    It names the backlight by its PWM, or by its pin if it has no PWM. It names
    the switch by its pin.
    """

    def __init__(self, board: KernelBoard, quick: bool = False) -> None:
        super().__init__(board, quick)
        self.switch = own_switch(self.tree, self.panel)
        if self.switch:
            self.vcc = switch_option(self.tree, self.switch)
        self.backlight = own_backlight(self.tree, self.panel)
        if self.backlight:
            self.name_backlight(self.tree, self.backlight)
            if self.backlight.enabled:
                self.pads_of = ("power-supply",)

    def name_backlight(self, tree: Tree, node: Node) -> None:
        self.enable = ""
        if "pwms" in node.values:
            self.pwms = [f"{tree.follow(node, 'pwms').path}"
                         f":{node.cells('pwms')[1]}"]
        else:
            self.enable = enable_option(tree, node)
        if "gpio-backlight" in node.strings("compatible"):
            self.pwms = []


def enable_option(tree: Tree, backlight: Node) -> str:
    """Its pin as --backlight-enable takes it, or nothing."""
    for name in "enable-gpios", "gpios":
        if name in backlight.values:
            _, *line, flags = backlight.cells(name)
            return ":".join([tree.follow(backlight, name).path,
                             *map(str, line), "low" if flags & 1 else "high"])
    return ""
