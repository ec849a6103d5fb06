# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own ARM kernel, with modules for the three hosts that it lacks."""

import functools
import lzma
import re
import shutil
from pathlib import Path

from harness.kernels import debian
from harness.kernels.kernel import Kernel, debian_source, source_version
from harness.system import cached, digest, fresh, run, say

# These decide only how modules are built: the image stays as Debian made it.
OPTIONS = {
    "DRM_FSL_LDB": "m", "DRM_IMX_LCDIF": "m", "DRM_MXSFB": "n",
    "DRM_EXYNOS_DPI": "y", "DRM_EXYNOS_DP": "n", "DRM_EXYNOS_DSI": "n",
    "DRM_EXYNOS_HDMI": "n", "DRM_EXYNOS_MIXER": "n", "MODULE_SIG_ALL": "n",
    "DEBUG_INFO_DWARF_TOOLCHAIN_DEFAULT": "n", "DEBUG_INFO_NONE": "y"}
# What the boards load, besides the hosts. It may be built in.
SUPPLIERS = ("fixed", "gpio-pl061", "gpio_backlight", "pwm-rockchip", "pwm_bl")


def prepare(kernel: Kernel, headers: Path, release: str) -> None:
    """Debian's build tools suit only their own architecture."""
    shutil.copy(headers / "Module.symvers", kernel.objects)
    (kernel.objects / ".config").write_text(
        re.sub(f"(?m)^(# )?CONFIG_({'|'.join(OPTIONS)})[= ].*", "",
               (headers / ".config").read_text())
        + "".join(f"CONFIG_{name}={value}\n"
                  for name, value in OPTIONS.items()))
    # Nothing is signed here, and the tool for that would need OpenSSL.
    kernel.make(f"KERNELRELEASE={release}", "CONFIG_MODULE_SIG_FORMAT=",
                "olddefconfig", "modules_prepare")


def build_hosts(kernel: Kernel) -> list[Path]:
    drm = kernel.source / "drivers/gpu/drm"
    hosts = fresh(kernel.objects / "hosts")
    run("cp", "-r", drm / "exynos", drm / "mxsfb", drm / "bridge/fsl-ldb.c",
        hosts)
    (hosts / "Kbuild").write_text("obj-m += fsl-ldb.o exynos/ mxsfb/\n")
    kernel.make(f"M={hosts}", "modules")
    return sorted(hosts.rglob("*.ko"))


def unpack_needs(library: Path, folder: Path, hosts: list[Path]) -> list[Path]:
    """Debian's modules for the suppliers, with all that any module needs."""
    def needs(module: Path) -> list[str]:
        return re.findall(r"[\w-]+", run("modinfo", "-F", "depends", module))

    packed = {path.name.split(".")[0]: path
              for path in library.rglob("*.ko.xz")}
    wanted = [*SUPPLIERS, *(name for host in hosts for name in needs(host))]
    for name in wanted:
        module = folder / f"{name}.ko"
        if name in packed and not module.exists():
            module.write_bytes(lzma.decompress(packed[name].read_bytes()))
            wanted += needs(module)
    return sorted(folder.iterdir())


@functools.cache
def kernel() -> Kernel:
    """Raises debian.NoImage if there is none for the installed source."""
    files = debian.armmp(source_version())
    image, = files.glob("**/vmlinuz*")
    headers, = files.glob("usr/src/linux-headers-*")
    library, = files.glob("**/lib/modules/*")

    def fill(folder: Path) -> None:
        say(f"Building three display drivers for Debian's {library.name}")
        built = Kernel(debian_source(), folder)
        prepare(built, headers, library.name)
        hosts = build_hosts(built)
        modules = hosts + unpack_needs(library, fresh(folder / "ko"), hosts)
        built.image.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(image, built.image)
        shutil.copy(library / "modules.builtin", folder)
        (folder / "modules.order").write_text("".join(
            f"{module.relative_to(folder)}\n" for module in modules))

    return Kernel(debian_source(), cached(
        f"{files.name}-{digest(Path(__file__).read_text())}", fill))
