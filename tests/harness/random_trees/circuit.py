# SPDX-License-Identifier: GPL-2.0-only
"""What a sample's board makes of the levels at its pins."""

from dataclasses import dataclass, field

from harness.random_trees.generator import (ALWAYS_ON, HAS_INVERTER, LEVELS,
                                            MAX_UV, MIN_UV, Part, Sample)

VCC_UV = range(4500000, 5500000 + 1)
INVERTER_UV = range(10800000, 13200000 + 1)
# The property with the pin that turns each kind on
PINS = {"regulator-fixed": "gpio", "gpio-backlight": "gpios", "led": "gpios"}


@dataclass
class Circuit:
    """Until Linux drives it, a pin is off, or as gpios-states says."""

    sample: Sample
    levels: dict[int, int] = field(default_factory=dict)
    pwm_high: float | None = None  # its share of the time
    neighbour_takes_uv: int = 0

    def __post_init__(self) -> None:
        for part in self.sample.wired.values():
            name = PINS.get(part.kind, "enable-gpios")
            if name in part.values:
                self.levels[part.number(name, 1)] = part.number(name, 2)

    def named(self, part: Part, name: str) -> list[Part]:
        return [self.sample.wired[str(label)[1:]]
                for label in part.values.get(name, [])]

    def is_on(self, part: Part) -> bool:
        name = PINS.get(part.kind, "enable-gpios")
        return (name not in part.values or self.levels[part.number(name, 1)]
                != part.number(name, 2))

    def chain(self, user: Part) -> list[Part]:
        found = self.named(user, "power-supply")
        for regulator in found:
            found += self.named(regulator, "vin-supply")
        return found

    def set_uv(self, user: Part, usual: int) -> int:
        """While all is on. It is the `usual` one if no regulator has one."""
        for part in self.chain(user):
            if "states" in part.values:
                line, low = part.number("gpios", 1), part.number("gpios", 2)
                first = int(part.values.get("gpios-states", [1])[0])
                return part.number("states", 2 * (
                    self.levels[line] ^ low if line in self.levels else first))
            if part.number(MAX_UV) or part.number(MIN_UV):
                return part.number(MAX_UV) or part.number(MIN_UV)
        return usual

    def uv(self, user: Part, usual: int) -> int:
        on = all(map(self.is_on, [user, *self.chain(user)]))
        return self.set_uv(user, usual) if on else 0

    @property
    def neighbour_uv(self) -> int:
        """Of the panel's supply, if another device is on it too.

        A supply that cannot go off feeds parts that the tree leaves out.
        """
        panel = self.sample.wired["panel0"]
        other = self.sample.wired.get("beside_vcc")
        cannot_go_off = any(
            ALWAYS_ON in part.values or "enable-gpios" not in part.values
            for part in self.chain(panel)[:1])
        return self.set_uv(panel, 0) if cannot_go_off or (
            other and "vin-supply" in other.values) else 0

    @property
    def vcc_uv(self) -> int:
        return self.uv(self.sample.wired["panel0"], 5000000)

    @property
    def lamps_uv(self) -> int:
        return self.uv(self.sample.wired["light"], 12000000)

    @property
    def is_harmed(self) -> bool:
        return self.vcc_uv > VCC_UV[-1] or (
            self.sample.sheet.name == HAS_INVERTER
            and self.lamps_uv > INVERTER_UV[-1]
        ) or self.neighbour_uv > self.neighbour_takes_uv

    @property
    def rises_in_time(self) -> bool:
        """The soft start of a switch at the panel is the rise of Vcc."""
        panel = self.sample.wired["panel0"]
        return "enable-gpios" in panel.values or not any(
            part.number("startup-delay-us") > self.sample.sheet.rise_ms * 1000
            and PINS.get(part.kind, "enable-gpios") in part.values
            for part in self.chain(panel)[:1])

    def dimming(self, part: Part) -> float:
        if "pwms" not in part.values:
            return 1
        if self.sample.sheet.name == HAS_INVERTER:
            return 1  # Its dimmest is still bright.
        if self.pwm_high is None:
            return 0

        falls = part.number(LEVELS) > part.number(LEVELS, -1)
        lit_by_low = bool(part.number("pwms", 3)) != falls
        return 1 - self.pwm_high if lit_by_low else self.pwm_high

    @property
    def brightness(self) -> float:
        light = self.sample.wired["light"]
        if not self.lamps_uv or (self.sample.sheet.name == HAS_INVERTER
                                 and self.lamps_uv < INVERTER_UV[0]):
            return 0
        return max(self.dimming(part) * self.is_on(part)
                   for part in self.named(light, "leds") or [light])
