# SPDX-License-Identifier: GPL-2.0-only
"""make lint: every check passes only if it is silent."""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness.kernels import kernel, kunit
from harness.qemu import virt
from harness.system import (BUILD, CORES, ROOT, Failure, attempt, fresh,
                            locked, run)


def files(*patterns: str) -> list[Path]:
    found = {path.relative_to(ROOT) for pattern in patterns
             for path in ROOT.glob(pattern)}
    return sorted(path for path in found if path.parts[0] != "build"
                  and not path.name.endswith(".mod.c"))


def commands() -> dict[str, list[object]]:
    plain = kernel.for_lint()
    scripts = plain.source / "scripts"
    glue = [path.relative_to(ROOT) for path in virt.GLUE_FILES]
    driver = files("*.[ch]", "cmo-lvds/*.[ch]", "kunit/*.[ch]")
    copy = fresh(BUILD / "lint")
    run("cp", "--parents", *kunit.FILES, *glue, copy, cwd=ROOT)
    # checkpatch searches it for names, even without a tree.
    (copy / "include").mkdir()
    # It builds only objects: a module would need the symbols of a kernel.
    kbuild: list[object] = ["make", "-s", "-C", plain.objects, *plain.cross,
                            "W=1", "C=2", kunit.AS_MODULE]
    sparse = ["cgcc", "-no-compile", '-DCMO_VERSION=""', "-I.", "-Iscripts",
              "-DHAVE_LIBPNG",
              *run("pkg-config", "--cflags", "libdrm", "libpng").split()]
    for_upstream = driver + files("Kconfig", "**/*.yaml")
    programs = files("scripts/**/*.[ch]", "tests/timing/*.c",
                     "tests/guest/kms-*.c")

    def checkpatch(paths: list[Path], *options: str) -> list[object]:
        """From build/, because it leaves a cache file where it runs."""
        return ["env", "-C", BUILD, scripts / "checkpatch.pl", "--strict",
                "--terse", "--no-summary", "--show-types", *options, "--file",
                *(ROOT / path for path in paths)]

    # With the binding in the tree, checkpatch can look our compatibles up.
    with locked(plain.source):
        run(ROOT / "scripts/in-tree.sh", "add", plain.source)

    return {
        "checkpatch, driver and KUnit": checkpatch(
            for_upstream, f"--root={plain.source}"),
        "checkpatch, boards": checkpatch(
            glue + files("**/*.dts*"), "--no-tree"),
        # libdrm chooses its own names and types; messages stay in one piece.
        # A loop macro cannot but name its cursor twice, and each reader of
        # the table of rules needs only one of its columns.
        "checkpatch, programs": checkpatch(
            programs, "--no-tree", f"--root={copy}",
            "--ignore=CAMELCASE,PREFER_KERNEL_TYPES,LONG_LINE_STRING",
            "--ignore=MACRO_ARG_REUSE,MACRO_ARG_UNUSED"),
        "W=1 and sparse, driver and KUnit": [
            *kbuild, f"M={copy}", "panel-cmo-lvds.o",
            "kunit/panel-cmo-lvds-test.o"],
        "W=1 and sparse, board glue": [
            *kbuild, f"M={copy}/tests/guest",
            *(f"{name}.o" for name in virt.GLUE)],
        "warnings, tools": [
            "make", "-s", "tools", f"BUILD={copy}/tools",
            "CFLAGS=-O2 -Wshadow -Wmissing-prototypes -Wformat-security"],
        "sparse, tools": ["sh", "-ec", 'for file; do $0 "$file"; done',
                          " ".join(sparse), *files("scripts/**/*.c")],
        "kernel-doc": [scripts / "kernel-doc", "-none", *driver],
        "shellcheck": ["shellcheck", *files("**/*.sh", ".ci/run",
                                            "dkms.conf", "debian/*-hook",
                                            "debian/*.postinst",
                                            "scripts/buildroot/*/*/S[0-9]*")],
        "flake8": [sys.executable, "-m", "flake8", "tests"],
        "mypy": [sys.executable, "-m", "mypy", "--strict",
                 "--ignore-missing-imports", "--no-error-summary",
                 f"--cache-dir={BUILD}/mypy", "tests/harness"]}


def run_all() -> None:
    failed = []
    with ThreadPoolExecutor(CORES) as pool:
        checks = {name: pool.submit(attempt, *command, cwd=ROOT)
                  for name, command in commands().items()}
        for name, check in checks.items():
            done = check.result()
            clean = not done.returncode and not done.stdout
            print(f"{name}: {'clean' if clean else 'FAILED'}\n{done.stdout}",
                  end="", flush=True)
            if not clean:
                failed.append(name)
    if failed:
        raise Failure("lint failed: " + "; ".join(failed))
