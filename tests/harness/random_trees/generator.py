# SPDX-License-Identifier: GPL-2.0-only
"""Seeded trees for the pins board: the ways in which boards power a panel."""

import copy
import random
from dataclasses import dataclass, field

from harness.datasheets import SHEETS, Sheet

# A string that starts with & is a reference.
Value = list[int | str]

MIN_UV, MAX_UV = "regulator-min-microvolt", "regulator-max-microvolt"
LEVELS, FIRST_LEVEL = "brightness-levels", "default-brightness-level"
STEPS, ALWAYS_ON = "num-interpolated-steps", "regulator-always-on"
HAS_INVERTER = "r190e1-l01"
# A new model does not belong here: each seed would then give another tree.
MODELS = ("m190e5-p01", HAS_INVERTER, "m195fge-p03", "m185b3-pa1",
          "m190cge-l20")
# QEMU has a key on the last of the PL061's eight lines.
FREE_LINES = 7


@dataclass
class Part:
    """A node. Those of pins.dts have only what is added to them."""

    label: str
    kind: str
    values: dict[str, Value] = field(default_factory=dict)
    parent: str = ""

    def number(self, name: str, index: int = 0) -> int:
        return int([*self.values.get(name, [])[index:], 0][0])


Parts = dict[str, Part]


@dataclass
class Sample:
    """`written` is the device tree, and `wired` is what the board has."""

    sheet: Sheet
    written: Parts
    wired: Parts
    symbols: bool
    video: str
    slips: list[str] = field(default_factory=list)
    # The right name of each property that a slip has misnamed, by its node
    meant: dict[tuple[str, str], str] = field(default_factory=dict)


def statement(name: str, value: Value) -> str:
    words = " ".join(map(str, value))
    if not value:
        return f"{name};"
    if isinstance(value[0], str) and not words.startswith("&"):
        return f'{name} = "{words}";'
    return f"{name} = <{words}>;"


def source_of(parts: Parts) -> str:
    def body(part: Part) -> str:
        return "".join(
            [statement(*each) + "\n" for each in part.values.items()]
            + [node(child) for child in parts.values()
               if child.parent == part.label])

    def node(part: Part) -> str:
        return f"{part.label}: {part.label} {{\n{body(part)}}};\n"

    return "".join(
        f"&{part.label} {{\n{body(part)}}};\n" if part.kind == "given"
        else f"/ {{ {node(part)} }};\n"
        for part in parts.values() if not part.parent)


class Designer:
    """Draws one board. Most are sound, and some have a flaw that is common."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.sheet = SHEETS[chance.choice(MODELS)]
        self.lines = list(range(FREE_LINES))
        self.parts = {label: Part(label, "given")
                      for label in ("panel0", "gpio", "pwm")}

    def often(self, share: float) -> bool:
        return self.chance.random() < share

    def add(self, label: str, kind: str, parent: str = "") -> Part:
        self.parts[label] = Part(label, kind, {} if parent else {
            "compatible": [kind]}, parent)
        return self.parts[label]

    def pin(self) -> Value:
        return ["&gpio", self.lines.pop(0), int(self.often(0.2))]

    def pwm(self) -> Value:
        return ["&pwm", 0, self.chance.choice([50000, 100000, 5000000]),
                int(self.often(0.2))]

    def regulator(self, label: str, uv: int, switched: bool,
                  selectable: bool = False) -> Part:
        part = self.add(label, "regulator-" + ("fixed", "gpio")[selectable])
        values = part.values
        values["regulator-name"] = [label]
        if uv:
            values |= {MIN_UV: [uv], MAX_UV: [uv]}
        if selectable:
            other = self.chance.choice([3300000, 3300000, 12000000])
            values |= {"gpios": ["&gpio", self.lines.pop(0), 0],
                       "states": [other, 0, uv, 1]}
            if self.often(0.6):
                values |= {MIN_UV: [min(uv, other)], MAX_UV: [max(uv, other)]}
            if self.often(0.6):
                values["gpios-states"] = [int(self.often(0.6))]
        if switched:
            pin = values["enable-gpios" if selectable else "gpio"] = self.pin()
            if not pin[2]:
                values["enable-active-high"] = []
        for flag in ALWAYS_ON, "regulator-boot-on":
            if self.often(0.06):
                values[flag] = []
        return part

    def vcc(self) -> None:
        panel = self.parts["panel0"].values
        if self.often(0.2):
            panel["enable-gpios"] = self.pin()
        if "enable-gpios" in panel and self.often(0.2):
            return

        chained, switched = self.often(0.35), "enable-gpios" not in panel
        passes_on = chained and self.often(0.4)
        vcc = self.regulator(
            "vcc", 0 if passes_on else 5000000,
            self.often(0.9 if switched and not chained else 0.6),
            not passes_on and self.often(0.3))
        panel["power-supply"] = ["&vcc"]
        if chained:
            vcc.values["vin-supply"] = ["&mains"]
            self.regulator("mains", 5000000 if passes_on else 12000000,
                           self.often(0.7), passes_on and self.often(0.3))

        for label in sorted({"vcc", "mains"} & {*self.parts}):
            if self.often(0.25):
                self.parts[label].values["startup-delay-us"] = [2000]
            if self.often(0.15):
                self.parts[label].values["off-on-delay-us"] = [
                    self.sheet.off_ms * 1000]

    def neighbour(self) -> None:
        """Another regulator on the panel's supply, if a line is left."""
        for label in sorted({"vcc", "mains"} & {*self.parts}):
            if self.often(0.08) and self.lines:
                self.regulator(f"beside_{label}", 0, self.often(0.7)
                               ).values["vin-supply"] = [f"&{label}"]
                if self.often(0.7):
                    self.parts[f"beside_{label}"].values[ALWAYS_ON] = []

    def levels(self, light: Part, table: list[int], steps: int = 0) -> None:
        light.values[LEVELS] = [*table]
        light.values[FIRST_LEVEL] = [(len(table) - 1) * (steps or 1) * 3 // 4]
        if steps:
            light.values[STEPS] = [steps]

    def pwm_backlight(self) -> None:
        light = self.add("light", "pwm-backlight")
        light.values["pwms"] = self.pwm()
        if self.often(0.6):
            light.values["enable-gpios"] = self.pin()
        if self.often(0.5):
            light.values["power-supply"] = ["&lamps"]
            self.regulator("lamps", self.chance.choice(
                [12000000] * 4 + [5000000, 24000000]), self.often(0.6))
            if "mains" in self.parts and self.often(0.3):
                self.parts["lamps"].values["vin-supply"] = ["&mains"]
        elif "vcc" in self.parts and self.often(0.15):
            light.values["power-supply"] = ["&vcc"]

        if self.often(0.7):
            table, steps = self.chance.choice([
                ([0, 255], 255), ([0, 4, 8, 16, 32, 64, 128, 255], 0),
                ([0, 2, 50, 1000], 16)])
            if self.often(0.8 if self.sheet.name == HAS_INVERTER else 0.1):
                table = [table[-1] - level for level in table]
            self.levels(light, table, steps)

    def led_backlight(self) -> None:
        light = self.add("light", "led-backlight")
        dimmed = self.often(0.5)
        self.add("leds", "pwm-leds" if dimmed else "gpio-leds")
        labels = ["led0", "led1"][:1 if dimmed else self.chance.randint(1, 2)]
        for label in labels:
            self.add(label, "led", "leds").values |= (
                {"pwms": self.pwm(), "max-brightness": [255]} if dimmed
                else {"gpios": self.pin()})
            if self.often(0.1):
                self.parts[label].values["default-state"] = [
                    self.chance.choice(["on", "off"])]
        light.values["leds"] = [f"&{label}" for label in labels]
        if dimmed and self.often(0.5):
            self.levels(light, [0, 4, 16, 64, 255])
        else:
            light.values[FIRST_LEVEL] = [200 if dimmed else 1]

    def gpio_backlight(self) -> None:
        light = self.add("light", "gpio-backlight")
        light.values["gpios"] = self.pin()
        if self.often(0.4):
            light.values["default-on"] = []

    def video(self) -> str:
        width, height = self.sheet.size
        size = f"{width}x{height}"
        return "" if self.often(0.85) else " ".join(
            "video=" + self.chance.choice(["LVDS-1:"] * 4 + ["HDMI-A-1:", ""])
            + self.chance.choice([
                size, f"{size}@60", f"{size}-24@60e", f"{size}M@60", "d", "e",
                f"{size}@70", f"{size}MR@75", f"{size}@60d", f"{size}i",
                "800x600", "1024x768@60", "1920x1080@60"])
            for _ in range(self.chance.choice([1, 1, 2])))

    def sample(self) -> Sample:
        self.vcc()
        self.chance.choice(
            [self.gpio_backlight, self.pwm_backlight, self.pwm_backlight]
            + [self.led_backlight] * (self.sheet.name != HAS_INVERTER))()
        self.neighbour()
        self.parts["panel0"].values["backlight"] = ["&light"]
        return Sample(self.sheet, self.parts, copy.deepcopy(self.parts),
                      self.often(0.5), self.video())
