# SPDX-License-Identifier: GPL-2.0-only
"""The slips of a device tree's author, from the tree and the bindings alone.

A tree cannot show what it leaves out, or that one of its figures is wrong. So
a slip of those two kinds changes the board too. Any other changes only the
tree, and the board stays as it was meant.
"""

import random
from typing import Callable

from harness.random_trees.generator import (FIRST_LEVEL, LEVELS, MAX_UV,
                                            MIN_UV, STEPS, Designer, Part,
                                            Sample, Value)

# The limits of Vcc and of the inverter's supply, and what lies just past them
EDGE_UV = (3300000, 4499999, 4500000, 5500000, 5500001, 10799999, 10800000,
           13200000, 13200001)
Change = dict[str, Value]


def is_wire(value: Value) -> bool:
    return bool(value) and str(value[0]).startswith("&")


def any_property(sample: Sample, chance: random.Random) -> tuple[Part, str]:
    return chance.choice([(part, name) for part in sample.written.values()
                          for name in part.values if name != "status"])


def drop(sample: Sample, chance: random.Random) -> str:
    part, name = any_property(sample, chance)
    del part.values[name]
    name = sample.meant.get((part.label, name), name)
    # The backlight's own node still shows that the board has it.
    if name != "backlight" and part.label in sample.wired:
        sample.wired[part.label].values.pop(name, None)
    return f"{part.label} loses {name}"


def misname(sample: Sample, chance: random.Random) -> str:
    part, name = any_property(sample, chance)
    wrong = chance.choice(sorted({
        name[:-1], name + "s", name.replace("-", "_", 1),
        name[:1] + name[2] + name[1] + name[3:]} - {name}))
    part.values[wrong] = part.values.pop(name)
    name = sample.meant.setdefault(
        (part.label, wrong), sample.meant.get((part.label, name), name))
    if not is_wire(part.values[wrong]) and part.label in sample.wired:
        sample.wired[part.label].values.pop(name, None)
    return f"{part.label} has {wrong} for {name}"


def edges(sample: Sample, part: Part, name: str) -> list[Change]:
    value, rise_us = part.values[name], sample.sheet.rise_ms * 1000
    top = ((len(part.values.get(LEVELS, [])) - 1) * (part.number(STEPS) or 1)
           if LEVELS in part.values else 255)

    def each(index: int, *numbers: int) -> list[Change]:
        return [{name: [*value[:index], number, *value[index + 1:]]}
                for number in numbers]

    if name in (MIN_UV, MAX_UV):
        return (each(0, 0, *EDGE_UV[:5])
                + [{MIN_UV: [uv], MAX_UV: [uv]} for uv in EDGE_UV]
                + [{MIN_UV: [4500000], MAX_UV: [5500000]}] * 4)
    if value[:1] == ["&gpio"] and len(value) == 3:
        return each(1, 8) + each(2, int(not value[2]))
    changes: dict[str, list[Change]] = {
        "states": each(2, 1800000, *EDGE_UV[:5]),
        "gpios-states": each(0, 0, 1),
        "startup-delay-us": each(0, 0, rise_us, rise_us + 1, 50000, 60000),
        "off-on-delay-us": each(0, 0, 2000000),
        "pwms": each(1, 1) + each(2, 0, 1000) + each(3, 0, 1),
        "max-brightness": each(0, 0, 1, 1023),
        FIRST_LEVEL: each(0, 0, 1, top, top + 1),
        STEPS: each(0, 0, 1),
        LEVELS: [{name: value[-1:]}, {name: value[::-1]}]}
    return changes.get(name, [])


def go_to_an_edge(sample: Sample, chance: random.Random) -> str:
    choices = [(part, found) for part in sample.written.values()
               for name in part.values if (found := edges(sample, part, name))]
    if not choices:
        return ""

    part, found = chance.choice(choices)
    change = chance.choice(found)
    for parts in sample.written, sample.wired:
        parts[part.label].values |= change
    return f"{part.label} has {change}"


def disable(sample: Sample, chance: random.Random) -> str:
    part = chance.choice(list(sample.written.values()))
    part.values["status"] = ["disabled"]
    return f"{part.label} is disabled"


def move(sample: Sample, chance: random.Random) -> str:
    """Of these new places, only the bus is right."""
    parts = sample.written
    part = chance.choice([part for part in parts.values()
                          if part.kind != "given"])
    group = Part(f"group{len(parts)}", "group", chance.choice([
        {}, {"compatible": ["simple-bus"]}]))
    homes = [other for other in parts.values() if not other.parent
             and other is not part and "leds" not in other.kind]
    home = chance.choice([group, group, chance.choice(homes)])
    parts[home.label] = home
    part.parent = home.label
    return f"{part.label} is in {home.label}"


SLIPS: list[Callable[[Sample, random.Random], str]] = [
    drop, drop, misname, misname, go_to_an_edge, go_to_an_edge, go_to_an_edge,
    disable, move]


def sample_of(seed: int) -> Sample:
    chance = random.Random(seed)
    sample = Designer(chance).sample()
    for _ in range(chance.choice([0, 0, 1, 1, 1, 2])):
        sample.slips.append(chance.choice(SLIPS)(sample, chance))
    return sample
