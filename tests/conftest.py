# SPDX-License-Identifier: GPL-2.0-only
import os
import re
import shutil

import pytest

from harness import host, kernel, pins, schema
from harness.datasheets import SHEETS

OLDEST = pytest.param("oldest", marks=pytest.mark.dist)


@pytest.fixture(autouse=True)
def progress(capsys, monkeypatch):
    """Lets the harness say that it is building a kernel."""
    def say(text):
        with capsys.disabled():
            host.say(f"\n{text}")

    monkeypatch.setattr(kernel, "say", say)


@pytest.fixture(params=SHEETS.values(), ids=SHEETS.keys())
def sheet(request):
    return request.param


@pytest.fixture
def name(request):
    """The test's folder under build/runs/."""
    return re.sub(r"[^\w.]+", "-", request.node.name).strip("-")


@pytest.fixture(params=["plain", OLDEST])
def board(request, name):
    """The pins board, on kernels that are fit to time."""
    return pins.Board(getattr(kernel, request.param)(), name)


@pytest.fixture(params=["plain", "debug", OLDEST])
def any_board(request, name):
    return pins.Board(getattr(kernel, request.param)(), name)


@pytest.fixture
def checkout(tmp_path):
    """A copy of the working tree, with nothing built."""
    return shutil.copytree(
        host.ROOT, tmp_path / "checkout", ignore=shutil.ignore_patterns(
            ".git", "build", "*.o", "*.ko", "*.mod*", ".*.cmd"))


@pytest.fixture
def make():
    """Runs a QEMU target of the Makefile on the kernel under test."""
    kernel.plain()
    return lambda *words: host.run("make", "-C", host.ROOT, *words,
                                   f"KDIR={os.environ.get('KDIR', '')}")


@pytest.fixture(scope="session")
def binding(tmp_path_factory):
    return schema.Binding(tmp_path_factory.mktemp("schema"))


def pytest_unconfigure(config):
    if hasattr(config, "workerinput"):
        return
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    passed, failed, errors, skipped = (
        len(stats.get(key, [])) for key in
        ("passed", "failed", "error", "skipped"))
    print(f"{passed} passed, {failed + errors} failed"
          + (f", {skipped} skipped" if skipped else ""))
