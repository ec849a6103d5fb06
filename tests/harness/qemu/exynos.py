# SPDX-License-Identifier: GPL-2.0-only
"""The Exynos4210 board, whose display controller QEMU emulates."""

import contextlib
import json
import os
import socket
import tempfile
import threading
import time
from pathlib import Path
from typing import Iterable, TextIO

from PIL import Image

from harness.datasheets import Sheet
from harness.kernels import guest
from harness.kernels.kernel import Kernel
from harness.system import BUILD, ROOT, fresh

LOAD = """
    load fixed exynosdrm
    load "$(cat /sys/bus/platform/devices/panel/modalias)"
"""
WAIT = "until [ -e /dev/dri/card0 ]; do usleep 100000; done\n"
HANG_S = 300

# Vertical blanks come from Screen, so a busy host can make them late.
LATE_VBLANK = (r"drm_atomic_helper_wait_for_vblanks|drm_wait_one_vblank|"
               r"timed out")


class Screen:
    """QEMU's monitor. A display raises vblank only when it is looked at."""

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.lock = threading.Lock()
        self.send("qmp_capabilities")

    def send(self, command: str, **arguments: str) -> None:
        with self.lock:
            print(json.dumps({"execute": command, "arguments": arguments}),
                  file=self.stream, flush=True)
            for line in self.stream:
                if {"return", "error"} & json.loads(line).keys():
                    return
            raise BrokenPipeError

    def refresh_until_exit(self) -> None:
        try:
            while True:
                self.send("screendump", filename=os.devnull)
                time.sleep(0.02)
        except (OSError, ValueError):
            # What QEMU never took would fail again, aloud, at collection.
            with self.lock, contextlib.suppress(OSError):
                self.stream.close()

    def picture(self) -> Image.Image:
        # QEMU 7.2 pads the lines of a PPM, which shears a width of 1366.
        with tempfile.NamedTemporaryFile() as file:
            self.send("screendump", filename=file.name, format="png")
            with Image.open(file.name) as image:
                picture: Image.Image = image.convert("RGB")
        return picture


def boot(kernel: Kernel, name: str, sheet: Sheet, script: str,
         modules: Iterable[Path] = (), programs: Iterable[Path] = (),
         ) -> tuple[guest.Console, dict[str, Image.Image]]:
    """Run `script`, and return what it printed and its screenshots."""
    folder = fresh(BUILD / "runs" / name)
    dts = kernel.source / "arch/arm/boot/dts"
    guest.compile_dts(
        '#include "exynos.dts"\n'
        f'&panel {{ compatible = "{sheet.compatible}"; }};',
        folder / "board.dtb", kernel.source, ROOT / "tests/boards", dts,
        dts / "samsung")
    archive = guest.initramfs(folder, kernel, script, modules, programs)
    pictures = {}
    console = guest.Console("")

    with tempfile.TemporaryDirectory() as private, \
            socket.socket(socket.AF_UNIX) as server:
        server.bind(f"{private}/qmp")
        server.listen()
        server.settimeout(HANG_S)
        qemu = guest.start_qemu(folder, kernel, "console=ttySAC0 cma=64M",
                                "-M", "smdkc210", "-qmp",
                                f"unix:{private}/qmp")
        watchdog = threading.Timer(HANG_S, qemu.kill)
        watchdog.start()
        try:
            assert qemu.stdin and qemu.stdout
            screen = Screen(server.accept()[0].makefile("rw"))
            threading.Thread(target=screen.refresh_until_exit).start()
            for line in qemu.stdout:
                console.text += line
                if line.startswith("screenshot: "):
                    pictures[line.split()[1]] = screen.picture()
                    print(file=qemu.stdin, flush=True)
                elif line.startswith("script: "):
                    break  # This machine can neither power off nor reboot.
        finally:
            watchdog.cancel()
            qemu.kill()
            qemu.wait()

    archive.unlink()
    console.check(folder, harmless=LATE_VBLANK)
    return console, pictures
