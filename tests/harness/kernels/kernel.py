# SPDX-License-Identifier: GPL-2.0-only
"""Kernels for the emulated boards, cached by source version and config."""

import contextlib
import functools
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from harness.kernels import debian
from harness.system import (ARM, BUILD, JOBS, ROOT, Failure, cached, digest,
                            locked, run, run_slow, say)

# The series whose boards and faults the manual describes
NEWEST = "7.3"
CONFIGS = ROOT / "tests/kernel"
COMPILERS = {"arm": ARM, "arm64": "aarch64-linux-gnu-"}
IMAGES = {"arm": "zImage", "arm64": "Image"}
ARM_BOARDS = ("boards", "arm", "arm-socs")
ARM64_BOARDS = ("boards", "arm64", "dsi")
# These shorten a kernel's build, and do not change its code.
QUICK = ("KCFLAGS=-pipe -ftrack-macro-expansion=0 "
         "--param=ggc-min-heapsize=500000")


@dataclass(frozen=True)
class Kernel:
    source: Path
    objects: Path
    arch: str = "arm"

    @property
    def image(self) -> Path:
        return self.objects / "arch" / self.arch / "boot" / IMAGES[self.arch]

    @property
    def release(self) -> str:
        path = self.objects / "include/config/kernel.release"
        return path.read_text().strip()

    @property
    def soft_start_slack(self) -> float:
        """How far, as a share, its regulator core may oversleep one."""
        core = self.source / "drivers/regulator/core.c"
        return 0.25 if "fsleep(delay)" in core.read_text() else 0

    @property
    def locks_bridges(self) -> bool:
        """Whether DRM itself keeps a mode query out during a wake-up."""
        core = self.source / "drivers/gpu/drm/drm_bridge.c"
        return "bridge_chain_mutex" in core.read_text()

    @property
    def modules(self) -> list[Path]:
        order = (self.objects / "modules.order").read_text().split()
        return [(self.objects / name).with_suffix(".ko") for name in order]

    def option(self, name: str) -> str:
        """As in .config: y, m, or nothing."""
        return "".join(re.findall(f"^CONFIG_{name}=(.*)", (
            self.objects / ".config").read_text(), re.M))

    @property
    def cross(self) -> list[str]:
        return [f"ARCH={self.arch}", f"CROSS_COMPILE={COMPILERS[self.arch]}"]

    def make(self, *words: object) -> None:
        run_slow(self.objects.name, "make", JOBS, "-C", self.source,
                 f"O={self.objects}", *self.cross, QUICK, *words)

    def configure(self, options: str) -> None:
        """Start from allnoconfig, and insist on every option asked for."""
        wanted = self.objects / "wanted.config"
        wanted.write_text(options)
        self.make(f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig")
        got = (self.objects / ".config").read_text().splitlines()
        missing = [line for line in options.splitlines()
                   if line.startswith("CONFIG_") and line not in got]
        if missing:
            raise Failure(f"{self.source} cannot be configured with "
                          + ", ".join(missing))

    def build_modules(self, name: str, files: list[Path],
                      *words: str) -> Path:
        """Build copies of `files` as external modules under build/."""
        folder = BUILD / "modules" / self.objects.name / name
        with locked(folder):
            for path in files:
                copy = folder / path.relative_to(os.path.commonpath(files))
                copy.parent.mkdir(parents=True, exist_ok=True)
                if not copy.exists() or copy.read_bytes() != path.read_bytes():
                    shutil.copyfile(path, copy)
            run("make", "-s", JOBS, "-C", self.objects, f"M={folder}",
                *self.cross, *words, "modules")
        return folder


def unpack(tarball: Path, version: str) -> Path:
    def fill(folder: Path) -> None:
        say(f"Unpacking {tarball.name} into {folder}")
        run("tar", "-I", "xz -T0", "-xf", tarball, "-C", folder,
            "--strip-components=1")

    return cached("linux-" + re.sub(r"[^\w.-]", "-", version), fill)


def source_version(series: str = "6.12") -> str:
    return run("dpkg-query", "-W", "-f", "${Version}",
               f"linux-source-{series}")


@functools.cache
def debian_source(series: str = "6.12") -> Path:
    return unpack(Path(f"/usr/src/linux-source-{series}.tar.xz"),
                  source_version(series))


@functools.cache
def newest_source() -> Path:
    files = debian.linux_source(NEWEST)
    tarball, = files.glob("usr/src/linux-source-*.tar.xz")
    return unpack(tarball, (files / "versions").read_text().strip())


def newest_series() -> str:
    """NEWEST, unless Debian no longer has that."""
    return ".".join(re.findall(r"(?m)^(?:VERSION|PATCHLEVEL) = (\d+)",
                               (newest_source() / "Makefile").read_text()))


@functools.cache
def source() -> Path:
    """The tree under test: Debian's 6.12, or a private copy of $KDIR."""
    if not os.environ.get("KDIR"):
        return debian_source()
    tree = Path(os.environ["KDIR"]).expanduser().resolve()
    if not (tree / "drivers/gpu/drm/drm_panel.c").exists():
        raise Failure(f"KDIR={tree} is not a full kernel source tree. Name "
                      "one, or leave KDIR unset to use Debian's 6.12.")
    files = run("find", tree, "-name", ".git", "-prune", "-o", "-type", "f",
                "-printf", r"%P %s %T@\n")

    def copy(folder: Path) -> None:
        say(f"Copying {tree} into {folder}")
        run("cp", "-a", "--reflink=auto", "-t", folder,
            *(path for path in tree.iterdir() if path.name != ".git"))
        run("make", "-s", "-C", folder, "ARCH=arm", "mrproper")

    return cached("linux-" + digest(*sorted(files.splitlines())), copy)


def options(*names: str) -> str:
    """Fragments of tests/kernel/, then $KCONFIG_EXTRA. The last word holds."""
    paths = [CONFIGS / f"{name}.config" for name in names]
    if os.environ.get("KCONFIG_EXTRA"):
        paths.append(Path(os.environ["KCONFIG_EXTRA"]))
    return "".join({line.split("=")[0]: line + "\n" for path in paths
                    for line in path.read_text().splitlines()
                    if line.startswith("CONFIG_")}.values())


def prepared(tree: Path, name: str, config: str, *targets: str,
             arch: str = "arm") -> Kernel:
    """A cached build folder, in which `targets` have been made."""
    def fill(folder: Path) -> None:
        if IMAGES[arch] in targets:
            say(f"Building the {name} kernel from {tree.name}. This takes "
                f"several minutes, once: it is kept in {folder}")
        kernel = Kernel(tree, folder, arch)
        kernel.configure(config)
        kernel.make(*targets)

    key = digest(config, run(COMPILERS[arch] + "gcc", "--version"))
    return Kernel(tree, cached(f"{tree.name}-{name}-{key}", fill), arch)


def build(tree: Path, name: str, config: str, arch: str = "arm") -> Kernel:
    return prepared(tree, name, config, IMAGES[arch], "modules", arch=arch)


@functools.cache
def dtc_of(tree: Path) -> Path:
    """The tree's own, with fdtoverlay beside it."""
    return prepared(tree, "dtc", "CONFIG_OF=y\n", "scripts_dtc"
                    ).objects / "scripts/dtc/dtc"


@functools.cache
def for_lint() -> Kernel:
    return prepared(source(), "lint", options(*ARM_BOARDS), "modules_prepare")


@functools.cache
def plain() -> Kernel:
    return build(source(), "plain", options(*ARM_BOARDS, "exynos"))


@functools.cache
def debug() -> Kernel:
    """With KASAN, lockdep, DEBUG_ATOMIC_SLEEP and kmemleak."""
    return build(source(), "debug", options(*ARM_BOARDS, "dsi", "debug"))


@functools.cache
def oldest() -> Kernel:
    return build(debian_source("6.1"), "plain", options(*ARM_BOARDS))


@functools.cache
def newest() -> Kernel:
    return build(newest_source(), "plain", options(*ARM_BOARDS, "am62"))


@functools.cache
def arm64() -> Kernel:
    return build(source(), "arm64", options(*ARM64_BOARDS), "arm64")


@functools.cache
def newest_arm64() -> Kernel:
    return build(newest_source(), "arm64", options(*ARM64_BOARDS, "imx93"),
                 "arm64")


@contextlib.contextmanager
def built_in(base: Kernel) -> Iterator[Kernel]:
    """`base` with this checkout's driver and KUnit tests in it."""
    def seed(folder: Path) -> None:
        run("cp", "-a", "--reflink=auto", f"{base.objects}/.", folder)

    kernel = Kernel(base.source, cached(f"{base.objects.name}-in-tree", seed))
    with locked(base.source):
        say("Linking the driver and its KUnit tests into the kernel")
        run(ROOT / "scripts/in-tree.sh", "add", base.source)
        kernel.configure((base.objects / "wanted.config").read_text()
                         + (ROOT / "kunit/.kunitconfig").read_text())
        kernel.make("zImage")
        yield kernel
