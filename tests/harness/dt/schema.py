# SPDX-License-Identifier: GPL-2.0-only
"""Bindings under dt-schema, whose Debian version Kbuild will not call."""

import re
import shutil
from pathlib import Path

from harness.dt.tree import Node, Tree
from harness.kernels import debian, kernel
from harness.system import ROOT, attempt, run

BINDINGS = Path("Documentation/devicetree/bindings")
PANELS = BINDINGS / "display/panel"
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


def touched(before: Tree, after: Tree) -> set[Node]:
    """The devices that a change wrote to or enabled."""
    old = {node.path: node for node in before.devices()}

    def values(node: Node) -> object:
        return node.enabled, {**node.values, "phandle": b""}

    return {node.device for node in after.devices() if node.device.parent
            and (node.path not in old
                 or values(node) != values(old[node.path]))}


def excerpt(dtb: Path, devices: set[str], output: Path) -> Path:
    """Only these, and the cell counts that it takes to read their properties.

    dt-validate takes several seconds for a whole board.
    """
    tree = Tree(dtb)
    whole = {node for device in tree.devices() if device.path in devices
             for node in device.walk()}
    named = {tree.phandles.get(cell) for node in whole for name in node.values
             if len(node.values[name]) % 4 == 0 for cell in node.cells(name)}
    for node in reversed([*tree.root.walk()]):
        if node not in whole:
            node.values = {name: value for name, value in node.values.items()
                           if re.fullmatch("#.*-cells|phandle|status", name)}
            if node.parent and not node.children and node not in named:
                node.parent.children.remove(node)
    run("dtc", "-q", "-f", "-o", output, "-",
        stdin=f"/dts-v1/; / {{ {tree.root.source()} }};")
    return output


class KernelBindings:
    """Ours, and a kernel's own for some compatibles. All take too long."""

    def __init__(self, source: Path, compatibles: set[str],
                 folder: Path) -> None:
        top = source / BINDINGS
        named = re.compile(r"(?m)(?:const:|-) (?:%s)\s*(?:#|$)"
                           % "|".join(map(re.escape, compatibles)))
        wanted = [path for path in top.rglob("*.yaml")
                  if named.search(path.read_text())]
        wanted.append(source / PANELS / "panel-common.yaml")
        for path in wanted:
            copy = folder / "bindings" / path.relative_to(top)
            if path.exists() and not copy.exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(path, copy)
                wanted += [
                    (top / name if rooted else path.parent / name).resolve()
                    for rooted, name in re.findall(
                        r"\$ref: ['\"]?(/schemas/)?(\S+?\.yaml)",
                        path.read_text())]
        shutil.copy(BINDING, folder / "bindings/display/panel")
        self.processed = folder / "schema.json"
        run(*tool("dt-mk-schema"), "-j", "-o", self.processed,
            folder / "bindings")

    def warnings(self, dtb: Path, devices: set[Node]) -> set[str]:
        """Each starts with the name of a node in one of these devices."""
        names = {node.name for device in devices for node in device.walk()}
        part = excerpt(dtb, {device.path for device in devices},
                       self.processed.with_name("excerpt.dtb"))
        said = run(*tool("dt-validate"), "-s", self.processed, part)
        return {line for line in re.findall(r"(?m)^\S+excerpt.dtb: (.*)", said)
                if line.split(":")[0] in names}
