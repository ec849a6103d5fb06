# SPDX-License-Identifier: GPL-2.0-only
"""The tools, built by the Makefile for the tests."""

import functools
import re
from pathlib import Path

from harness import findings
from harness.kernels import guest
from harness.system import (ARM, BUILD, JOBS, ROOT, Failure, attempt, locked,
                            run)

# With static libraries, each of the many runs starts sooner.
SANITIZE = ("-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all "
            "-static-libasan -static-libubsan")


def make_tools(name: str, *words: str, only: str = "") -> Path:
    folder = BUILD / name
    with locked(folder):
        run("make", "-s", JOBS, "-C", ROOT, folder / only if only else "tools",
            f"BUILD={folder}", *words)
    return folder


def guest_variables() -> list[str]:
    cflags, libs = guest.libdrm()
    return [f"CROSS_COMPILE={ARM}", f"DRM_CFLAGS={cflags}", f"DRM_LIBS={libs}",
            f"FDT_CFLAGS={cflags}",
            f"FDT_LIBS={Path(libs).with_name('libfdt.a')}"]


@functools.cache
def for_guest() -> Path:
    return make_tools("tools-armhf", *guest_variables())


def one_for_guest(program: str) -> Path:
    folder = make_tools("tools-armhf", *guest_variables(), only=program)
    return folder / program


@functools.cache
def sanitized() -> Path:
    return make_tools("tools-sanitized", f"CFLAGS={SANITIZE}")


@functools.cache
def native() -> Path:
    return make_tools("tools-native")


def call_apart(program: str, *words: object, stdin: str = "",
               quick: bool = False) -> tuple[int, str, str]:
    """A tool's exit status, output and errors, unless a sanitizer objects.

    `quick` leaves the sanitizers out, as they take most of the time.
    """
    folder = native() if quick else sanitized()
    done = attempt(folder / program, *words, stdin=stdin, merged=False)
    if done.returncode < 0 or re.search("Sanitizer|runtime error",
                                        done.stderr):
        raise Failure(done.stderr)
    findings.parse(done.stdout + done.stderr)
    return done.returncode, done.stdout, done.stderr


def call(program: str, *words: object, stdin: str = "") -> tuple[int, str]:
    status, output, errors = call_apart(program, *words, stdin=stdin)
    return status, output + errors


def doctor(*words: object) -> tuple[int, str]:
    return call("cmo-doctor", *words)


def fit(dtb: Path, *words: object) -> tuple[int, str, str]:
    return call_apart("cmo-doctor", dtb, "--fit", *words)


def faults_of(dtb: Path) -> tuple[int, list[findings.Finding]]:
    """The doctor's exit status and faults, for tests of very many trees."""
    status, output, _ = call_apart("cmo-doctor", dtb, quick=True)
    return status, findings.faults(output)
