# SPDX-License-Identifier: GPL-2.0-only
"""Other people's boards, from a kernel's sources.

A board is a .dts of arm or arm64, or one with the overlays that its Makefile
applies. It counts if it has an LVDS panel or one of the TRANSMITTERS, which
may be disabled. An LVDS panel is an enabled node that is compatible with
panel-lvds, or with a panel that panel-simple marks as LVDS.
"""

import functools
import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from harness.dt.tree import Tree
from harness.kernels import guest
from harness.kernels.kernel import dtc_of
from harness.system import CORES, cached, digest, run

# Those that cmo-doctor --fit can connect a panel to
TRANSMITTERS = {
    "fsl,imx6q-ldb", "fsl,imx8mp-ldb", "fsl,imx93-ldb", "ti,am625-dss",
    "rockchip,rk3288-lvds", "ti,sn65dsi84", "renesas,r8a774c0-lvds",
    "renesas,r8a77990-lvds", "renesas,r8a77995-lvds"}


class KernelBoard(NamedTuple):
    name: str
    dtb: Path  # with symbols
    panels: list[str]  # their paths
    dtc: Path
    source: Path  # of its kernel
    bare: Path | None  # the same without its last overlay, if it has one


def lvds_compatibles(source: Path) -> set[str]:
    simple = (source / "drivers/gpu/drm/panel/panel-simple.c").read_text()
    marked = {name for name, body in re.findall(
        r"struct panel_desc (\w+) = {(.*?)^};", simple, re.M | re.S)
        if "DRM_MODE_CONNECTOR_LVDS" in body}
    return {"panel-lvds"} | {compatible for compatible, name in re.findall(
        r'\.compatible = "(.*?)",\s*\.data = &(\w+)', simple)
        if name in marked}


def candidates(source: Path, compatibles: set[str]) -> dict[str, list[Path]]:
    """Each board's files, if one of them or what it includes names one."""
    files = {path.name: path
             for path in source.glob("arch/arm*/boot/dts/**/*.dts*")}

    @functools.cache
    def names_one(name: str) -> bool:
        text = files[name].read_text(errors="replace") if name in files else ""
        return bool(compatibles & set(re.findall(r'"(.*?)"', text))) or any(
            names_one(Path(included).name) for included
            in re.findall(r'include/? *["<](.*?\.dts\w?)[">]', text)
            if Path(included).name != name)

    boards = {path.stem: [path] for path in files.values()
              if path.suffix == ".dts"}
    for makefile in source.glob("arch/arm*/boot/dts/**/Makefile"):
        for name, words in re.findall(
                r"^(\S+)-dtbs\s*[:+]?=(.*)",
                makefile.read_text().replace("\\\n", " "), re.M):
            boards[name] = [
                part for word in words.split() for part in
                (boards[Path(word).stem] if word.endswith(".dtb")
                 else [files[Path(word).stem + ".dtso"]])]
    return {name: parts for name, parts in sorted(boards.items())
            if any(names_one(part.name) for part in parts)}


@functools.cache
def boards(source: Path) -> dict[str, KernelBoard]:
    # Debian 12's tools cannot build some, and garble others when decompiling.
    dtc = dtc_of(source)

    def fill(folder: Path) -> None:
        compatibles = lvds_compatibles(source)

        def panels_of(name: str, parts: list[Path]) -> list[str] | None:
            dtb = folder / f"{name}.dtb"
            blobs = [guest.compile_dts(f'#include "{part}"',
                                       folder / f"{name}.{n}", source,
                                       part.parent, dtc=dtc)
                     for n, part in enumerate(parts)]
            blobs[0].rename(dtb)
            for overlay in blobs[1:]:
                shutil.copyfile(dtb, folder / f"{name}.bare")
                run(dtc.with_name("fdtoverlay"), "-i", dtb, "-o", dtb,
                    overlay)
                overlay.unlink()
            nodes = [(node, {*node.strings("compatible")})
                     for node in Tree(dtb).root.walk()]
            panels = [node.path for node, names in nodes
                      if node.enabled and names & compatibles]
            counts = panels or any(names & TRANSMITTERS for _, names in nodes)
            return panels if counts else None

        found = candidates(source, compatibles | TRANSMITTERS)
        with ThreadPoolExecutor(CORES) as pool:
            (folder / "panels.json").write_text(json.dumps(dict(zip(
                found, pool.map(panels_of, found, found.values())))))

    folder = cached(f"{source.name}-boards-"
                    + digest(Path(__file__).read_text()), fill)
    bare = {path.stem: path for path in folder.glob("*.bare")}
    return {name: KernelBoard(name, folder / f"{name}.dtb", panels, dtc,
                              source, bare.get(name))
            for name, panels
            in json.loads((folder / "panels.json").read_text()).items()
            if panels is not None}
