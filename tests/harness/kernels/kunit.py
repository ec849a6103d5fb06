# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit tests through the kernel's own kunit.py."""

import sys

from harness.kernels import guest, kernel
from harness.qemu import pins, virt
from harness.system import BUILD, ROOT, Failure, fresh, run

TOOL = "tools/testing/kunit/kunit.py"
AS_MODULE = "CONFIG_DRM_PANEL_CMO_LVDS_KUNIT_TEST=m"
FILES = [path.relative_to(ROOT) for path in (
    *guest.DRIVER_FILES, ROOT / "kunit/Kbuild", *ROOT.glob("kunit/*.[ch]"))]


def built_in(base: kernel.Kernel) -> str:
    """In exact time, so with the upper limits. Returns kunit.py's report."""
    with kernel.built_in(base) as built:
        report = run(
            sys.executable, "-B", TOOL, "exec", "--arch=arm", "--timeout=900",
            f"--build_dir={built.objects}", f"--kunitconfig={ROOT}/kunit",
            f"--qemu_args={' '.join(virt.EXACT_TIME)}",
            "--kernel_args=kunit.autorun=1",
            "--kernel_args=panel_cmo_lvds_test.exact_time=1",
            "panel_cmo_lvds*", cwd=built.source)
        log = (built.objects / "test.log").read_text()

    # kunit.py passes a test that made the kernel warn.
    kept = fresh(BUILD / "runs/kunit") / "console.log"
    kept.write_text(log)
    if guest.TROUBLE.search(log):
        raise Failure(f"the kernel complained; see {kept}")
    return report


def as_module(board: pins.Board) -> str:
    """From user space, which can ask kmemleak afterwards."""
    folder = board.kernel.build_modules(
        "kunit", [ROOT / path for path in FILES], AS_MODULE)
    console = board.boot(
        "", "load panel-cmo-lvds panel-cmo-lvds-test",
        [folder / "kunit/panel-cmo-lvds-test.ko"],
        arguments="kunit.enable=1 kunit.autorun=1",
        # On a new machine, this long boot shares the cores with kernel builds.
        hang_s=2700)
    # KUnit prints an empty plan at boot, at which the parser would stop.
    log = console.report("dmesg").split("] 1..0\n", 1)[-1]
    return run(sys.executable, "-B", TOOL, "parse",
               cwd=board.kernel.source, stdin=log)
