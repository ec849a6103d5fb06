# SPDX-License-Identifier: GPL-2.0-only
"""cmo-timing and cmo-pattern, built by the Makefile for the tests."""

import functools
from pathlib import Path

from . import guest
from .host import ARM, BUILD, JOBS, ROOT, locked, run

SANITIZE = "-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"


def make_tools(name: str, *words: str) -> Path:
    folder = BUILD / name
    with locked(folder):
        run("make", "-s", JOBS, "-C", ROOT, "tools", f"BUILD={folder}", *words)
    return folder


def guest_variables() -> list[str]:
    cflags, libs = guest.libdrm()
    return [f"CROSS_COMPILE={ARM}", f"DRM_CFLAGS={cflags}", f"DRM_LIBS={libs}"]


@functools.cache
def for_guest() -> Path:
    return make_tools("tools-armhf", *guest_variables())


@functools.cache
def sanitized() -> Path:
    return make_tools("tools-sanitized", f"CFLAGS={SANITIZE}")


@functools.cache
def native() -> Path:
    return make_tools("tools-native")
