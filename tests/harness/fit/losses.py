# SPDX-License-Identifier: GPL-2.0-only
"""Judges whether --fit takes anything from the old panel or another device."""

import collections
import re
from typing import Iterator

from harness.dt.tree import Node, Tree

# A GPIO or a PWM channel; or, without a number, a switch inside a regulator
Item = tuple[str, int | None]
OURS = "(power|vin)-supply|backlight|leds"
ANY_PANELS = ".*-supply|backlight|leds"


def turned_on(tree: Tree, node: Node, suppliers: str,
              above: tuple[str, ...] = ()) -> Iterator[tuple[Item, list[str]]]:
    """All that goes on with `node`, each with the nodes on the way to it."""
    if not node.enabled or "regulator-always-on" in node.values:
        return

    way = [*above, node.path]
    if "regulator-name" in node.values and "compatible" not in node.values:
        yield (node.path, None), way
    for name in node.values:
        if not re.fullmatch(f"{suppliers}|(enable-)?gpios?|pwms", name):
            continue
        if not any(node.cells(name)[:1]):
            continue
        supplier = tree.follow(node, name)
        if re.fullmatch(suppliers, name):
            yield from turned_on(tree, supplier, suppliers, tuple(way))
        elif supplier.enabled:
            yield (supplier.path, node.cells(name)[1]), way


def is_live_panel(tree: Tree, node: Node) -> bool:
    return (node.enabled and "backlight" in node.values
            and any(end.enabled for end in tree.remotes(node)))


def left_off(before: Tree, after: Tree, said: str) -> list[str]:
    """What the old panel turned on, if no panel does now and nothing says."""
    panel = after.our_panel()
    kept = {item for node in after.devices()
            if node is panel or is_live_panel(after, node)
            for item, _ in turned_on(after, node, OURS)}

    def is_named(way: list[str]) -> bool:
        return any(re.search(re.escape(word) + "[:,. ]", said)
                   for word in way[1:] or ["enable-gpios"])

    return [f"nothing turns on {item}, of {way[-1]}"
            for old in before.devices() if old.path == panel.path
            for item, way in turned_on(before, old, ANY_PANELS)
            if item not in kept and not is_named(way)]


def outputs(tree: Tree) -> dict[str, int]:
    """How many devices use each PHY, and each video port of an RK3568."""
    users = collections.defaultdict(set)
    for node in tree.devices():
        if node.enabled and any(node.cells("phys")[:1]):
            users[f"{tree.follow(node, 'phys').path} {node.cells('phys')[1:2]}"
                  ].add(node.device.path)
    for vop in tree.compatible("rockchip,rk3568-vop"):
        for port in vop.walk():
            if port.name.startswith("port@"):
                users[port.path] = {end.device.path for end
                                    in tree.remotes(port) if end.enabled}
    return {name: len(devices) for name, devices in users.items()}


def newly_shared(before: Tree, after: Tree) -> list[str]:
    old = outputs(before)
    return [f"{name} has gained a second user"
            for name, count in outputs(after).items()
            if count > max(old.get(name, 0), 1)]


def of(before: Tree, after: Tree, said: str) -> list[str]:
    return left_off(before, after, said) + newly_shared(before, after)
