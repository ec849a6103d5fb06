# SPDX-License-Identifier: GPL-2.0-only
"""What runs inside QEMU: modules, programs, device tree and root folder."""

import functools
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

from harness.kernels import debian
from harness.kernels.kernel import Kernel
from harness.system import ARM, BUILD, ROOT, Failure, digest, locked, run

GUEST = ROOT / "tests/guest"
PACKAGES = ("busybox-static", "libc6", "libdrm2", "libdrm-dev",
            "libdrm-tests", "libfdt-dev")
DRIVER_FILES = [ROOT / "Kbuild", ROOT / "dkms.conf", ROOT / "panel-cmo-lvds.c",
                ROOT / "panel-cmo-lvds.h", *ROOT.glob("cmo-lvds/*.[ch]")]
QEMU = {"arm": "qemu-system-arm", "arm64": "qemu-system-aarch64"}
NOTHING = r"(?!)"
TROUBLE = re.compile(r"WARNING:|BUG:|Oops|Unable to handle|Kernel panic|"
                     r"unreferenced object|OF: ERROR|INFO: |\*ERROR\*|"
                     r"already requested by|unable to find group")


def sysroot() -> Path:
    """The guest's programs. An arm64 kernel runs these armhf ones too."""
    return debian.unpacked(debian.release(), *PACKAGES)


def libdrm() -> tuple[str, str]:
    """Compiler and linker arguments for the guest's libdrm."""
    usr = sysroot() / "usr"
    return (f"-idirafter {usr}/include -isystem {usr}/include/libdrm",
            f"{usr}/lib/arm-linux-gnueabihf/libdrm.a")


@functools.cache
def kms_client() -> Path:
    source = GUEST / "kms-client.c"
    program = BUILD / "guest" / digest(source.read_text()) / source.stem
    cflags, libs = libdrm()
    with locked(program):
        if not program.exists():
            run(ARM + "gcc", "-O2", "-Wall", "-Wextra", "-Werror",
                "-D_FILE_OFFSET_BITS=64", *cflags.split(), source, libs, "-o",
                program)
    return program


@functools.cache
def driver(kernel: Kernel) -> Path:
    return kernel.build_modules("driver", DRIVER_FILES) / "panel-cmo-lvds.ko"


def compile_dts(text: str, output: Path, tree: Path, *folders: Path,
                dtc: Path = Path("dtc"), symbols: bool = True) -> Path:
    """Preprocess and compile a device tree against the kernel `tree`."""
    includes = [f"-I{folder}" for folder in (
        *folders, tree / "scripts/dtc/include-prefixes")]
    source = run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-P", "-x",
                 "assembler-with-cpp", *includes, "-", stdin=text)
    run(dtc, "-q", *["-@"] * symbols, *(f"-i{folder}" for folder in folders),
        "-o", output, "-", stdin=source)
    return output


def initramfs(folder: Path, kernel: Kernel, script: str,
              modules: Iterable[Path], programs: Iterable[Path]) -> Path:
    root = folder / "root"
    library = root / "lib/modules" / kernel.release
    library.mkdir(parents=True)
    for name in "bin", "dev", "proc", "sys":
        (root / name).mkdir()

    for pattern, place in (("**/bin/busybox", "bin"),
                           ("usr/bin/modetest", "bin"),
                           ("**/arm-linux-gnueabihf/ld-linux*", "lib"),
                           ("**/lib[cm].so.6", "lib"),
                           ("**/libdrm.so.2", "lib")):
        for path in sysroot().glob(pattern):
            shutil.copy(path, root / place)
    for path in (kms_client(), *programs):
        shutil.copy(path, root / "bin")
    (root / "bin/sh").symlink_to("busybox")
    shutil.copy(GUEST / "init.sh", root / "init")
    (root / "script").write_text(script)

    # A later module replaces an earlier one of the same name.
    for path in (*kernel.modules, *modules):
        shutil.copy(path, library)
    shutil.copy(kernel.objects / "modules.builtin", library)
    run("depmod", "-b", root, kernel.release)

    archive = folder / "initramfs.cpio"
    run("cpio", "--quiet", "-o", "-H", "newc", "-R", "0:0", "-O", archive,
        cwd=root, stdin=run("find", ".", cwd=root))
    shutil.rmtree(root)
    return archive


def start_qemu(folder: Path, kernel: Kernel, arguments: str,
               *options: str) -> "subprocess.Popen[str]":
    """Boot the board.dtb and initramfs.cpio in `folder`."""
    return subprocess.Popen(
        [QEMU[kernel.arch], "-nodefaults", "-display", "none", "-no-reboot",
         "-serial", "stdio", "-kernel", str(kernel.image),
         "-dtb", "board.dtb", "-initrd", "initramfs.cpio", "-append",
         "quiet oops=panic panic=-1 log_buf_len=1M "
         "drm_kms_helper.fbdev_emulation=0 " + arguments, *options],
        cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True, errors="replace")


@dataclass
class Console:
    """All that a guest printed."""

    text: str

    def report(self, name: str) -> str:
        """The output of the guest's `report NAME COMMAND`."""
        found = re.search(rf"^<<< {name}\n(.*?)^>>>$", self.text, re.M | re.S)
        if not found:
            raise Failure(f"the guest made no report '{name}'")
        return found[1]

    def fields(self, name: str) -> dict[str, str]:
        """A report made of `key: value` lines."""
        return dict(re.findall(r"^(.+?): +(.*)$", self.report(name), re.M))

    def check(self, folder: Path, harmless: str = NOTHING) -> None:
        """Keep the log, and fail unless both script and kernel were well."""
        log = folder / "console.log"
        log.write_text(self.text)
        trouble = [line for line in self.text.splitlines()
                   if TROUBLE.search(line) and not re.search(harmless, line)]
        if trouble:
            raise Failure(f"the kernel complained; see {log}\n"
                          + "\n".join(trouble[:20]))
        if "script: finished" not in self.text:
            before = self.text.partition("<<< dmesg")[0]
            raise Failure(f"the guest's script did not finish; see {log}\n"
                          + before[-2000:])
