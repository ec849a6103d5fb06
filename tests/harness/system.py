# SPDX-License-Identifier: GPL-2.0-only
"""Paths, commands and the cache on the machine that runs the tests."""

import collections
import contextlib
import fcntl
import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterator

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("CMO_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache",
    "panel-cmo-lvds")).resolve()
CORES = len(os.sched_getaffinity(0))
JOBS = f"-j{CORES}"
ARM = "arm-linux-gnueabihf-"
# Seconds between two signs of life, by whether they go to a terminal
PROGRESS_S = {True: 1, False: 60}

# What the caller set for their own board must not steer the builds here.
INHERITED = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "ARCH", "CROSS_COMPILE",
             "KDIR", "KERNEL_SRC", "KBUILD_OUTPUT", "CC", "CFLAGS", "LDFLAGS")
ENV = {name: value for name, value in os.environ.items()
       if name not in INHERITED}
ENV["PATH"] += ":/usr/sbin:/sbin"

# The latest commands with their output, for the report of a test that fails
latest: collections.deque[str] = collections.deque(maxlen=3)


class Failure(Exception):
    """A step failed, and the message says which and why."""


def say(text: str, end: str = "\n") -> None:
    print(text, end=end, file=sys.stderr, flush=True)


def attempt(*command: object, cwd: Path | None = None, stdin: str = "",
            merged: bool = True) -> "subprocess.CompletedProcess[str]":
    """Run a command. Its standard error may be `merged` into its output."""
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=ENV,
                          input=stdin, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT if merged
                          else subprocess.PIPE, text=True, errors="replace")
    latest.append(f"$ {shlex.join(done.args)}\n{done.stdout[-4000:]}"
                  f"{(done.stderr or '')[-4000:]}"
                  f"(exit status {done.returncode})")
    return done


def run(*command: object, cwd: Path | None = None, stdin: str = "") -> str:
    """Run a command that must succeed, and return its output."""
    done = attempt(*command, cwd=cwd, stdin=stdin)
    if done.returncode:
        raise Failure(f"{' '.join(done.args)}: exit status "
                      f"{done.returncode}\n{done.stdout[-6000:]}")
    return done.stdout


def run_slow(label: str, *command: object) -> None:
    """Run a build, and show that it is alive: each line of it is a step."""
    terminal = sys.stderr.isatty()
    began = told = time.monotonic()
    lines = []
    with subprocess.Popen([str(word) for word in command], env=ENV,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True,
                          errors="replace") as build:
        for line in build.stdout or ():
            lines.append(line)
            if time.monotonic() - told >= PROGRESS_S[terminal]:
                told = time.monotonic()
                minutes, seconds = divmod(int(told - began), 60)
                say(f"  {label}: {len(lines)} steps, {minutes}:{seconds:02}",
                    end="\r" if terminal else "\n")
    if terminal and told > began:
        say("")
    if build.returncode:
        raise Failure(f"{' '.join(map(str, command))}: exit status "
                      f"{build.returncode}\n{''.join(lines[-60:])}")


def digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:12]


def fresh(path: Path) -> Path:
    """Make `path` an empty folder."""
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


@contextlib.contextmanager
def locked(entry: Path) -> Iterator[None]:
    """Keep parallel tests and other checkouts away from `entry`."""
    entry.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{entry}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """The cache folder `name`. An interrupted `fill` starts over next time."""
    entry = CACHE / name
    complete = CACHE / f"{name}.complete"
    if not (complete.exists() and entry.exists()):
        with locked(entry):
            if not (complete.exists() and entry.exists()):
                complete.unlink(missing_ok=True)
                fill(fresh(entry))
                complete.touch()
    return entry
