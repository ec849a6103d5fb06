# SPDX-License-Identifier: GPL-2.0-only
import collections
import os
import re
import shutil

import pytest

from harness import findings, system, tools
from harness.datasheets import SHEETS
from harness.dt import overlays, schema
from harness.kernels import kernel, prebuilt
from harness.qemu import pins
from harness.qemu.socs import SOCS
from harness.targets import all_boards

OLDEST = pytest.param("oldest", marks=pytest.mark.dist)
DEBUG = pytest.param("debug", marks=pytest.mark.dist)
NEWEST = pytest.param("newest", marks=pytest.mark.dist)
OVERLAYS = sorted(path.stem for path in overlays.DTS.glob("*.dtso"))


@pytest.fixture(autouse=True)
def progress(capsys, monkeypatch):
    """Lets the harness say that it is building a kernel."""
    plain = system.say

    def say(text, end="\n"):
        with capsys.disabled():
            plain(text, end)

    for module in system, kernel:
        monkeypatch.setattr(module, "say", say)


def pytest_addoption(parser):
    parser.addoption("--no-kernels", action="store_true",
                     help="skip what needs a built kernel, and the sanitizers")


@pytest.fixture(autouse=True)
def no_kernels(request, monkeypatch):
    def skip(*_):
        pytest.skip("it needs a built kernel")

    if request.config.getoption("--no-kernels"):
        monkeypatch.setattr(kernel, "build", skip)
        monkeypatch.setattr(prebuilt, "kernel", skip)
        monkeypatch.setattr(tools, "sanitized", tools.native)


@pytest.fixture(params=SHEETS.values(), ids=SHEETS.keys())
def sheet(request):
    return request.param


@pytest.fixture
def name(request):
    """The test's folder under build/runs/."""
    return re.sub(r"[^\w.]+", "-", request.node.name).strip("-")


@pytest.fixture(params=["plain", OLDEST, NEWEST])
def board(request, name):
    """The pins board, on kernels that are fit to time."""
    return pins.Board(getattr(kernel, request.param)(), name)


@pytest.fixture(params=["plain", DEBUG, OLDEST, NEWEST])
def any_board(request, name):
    return pins.Board(getattr(kernel, request.param)(), name)


def marks_of(soc):
    return [pytest.mark.dist] if soc.overlay in overlays.LATER else []


@pytest.fixture(params=[pytest.param(name, marks=marks_of(soc))
                        for name, soc in SOCS.items()])
def soc(request):
    """The name of each host whose stock drivers run."""
    return request.param


@pytest.fixture(params=[
    pytest.param((name, SHEETS[model]), marks=marks_of(soc),
                 id=f"{name}-{model}")
    for name, soc in SOCS.items() for model in soc.models])
def pair(request):
    """Each such host, with the sheet of each model that it can drive."""
    return request.param


@pytest.fixture(params=[
    *(pytest.param((name, kernel.source), id=name)
      for name in OVERLAYS if name not in overlays.LATER),
    *(pytest.param((name, kernel.newest_source), id=f"{name}-newest",
                   marks=pytest.mark.dist) for name in OVERLAYS)])
def shipped(request):
    """Each overlay, with each kernel source that has its board."""
    overlay, source = request.param
    return overlay, source()


@pytest.fixture
def only_on_7_3():
    """For its bugs, and for counts of its boards."""
    if kernel.newest_series() != "7.3":
        pytest.skip("this is known only of Linux 7.3")


@pytest.fixture
def kernel_board(request):
    """Gives a board of the newest Linux. Another than 7.3 may lack it."""
    def named(name):
        if name not in all_boards.every_board():
            request.getfixturevalue("only_on_7_3")
        return all_boards.every_board()[name]
    return named


@pytest.fixture
def checkout(tmp_path):
    """A copy of the working tree, with nothing built."""
    return shutil.copytree(
        system.ROOT, tmp_path / "checkout", ignore=shutil.ignore_patterns(
            ".git", "build", "*.o", "*.ko", "*.mod*", ".*.cmd"))


@pytest.fixture
def make():
    """Runs a QEMU target of the Makefile on the kernel under test."""
    kernel.plain()
    return lambda *words: system.run("make", "-C", system.ROOT, *words,
                                     f"KDIR={os.environ.get('KDIR', '')}")


@pytest.fixture(scope="session")
def binding(tmp_path_factory):
    return schema.Binding(tmp_path_factory.mktemp("schema"))


def pytest_xdist_auto_num_workers():
    """The extra one uses a core while another waits for a lock or a guest."""
    return system.CORES + 1


def pytest_collection_modifyitems(items):
    """A boot of the debug kernel is slow.

    It gets the overlays' backlight, and each test's first and last case. The
    longest test starts first, so that no worker is left alone with it.
    """
    items[:] = [item for item in items
                if "[debug-gpio_backlight" not in item.name]
    cases = collections.defaultdict(list)
    for item in items:
        if "[debug-" in item.name:
            cases[item.originalname].append(item)
    middle = {item for each in cases.values() for item in each[1:-1]}
    items[:] = sorted((item for item in items if item not in middle),
                      key=lambda item: "on_the_debug_kernel" not in item.name)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(call):
    report = (yield).get_result()
    if report.failed and system.latest:
        report.sections.append(("Latest commands", "\n".join(system.latest)))
    if call.when == "teardown":
        system.latest.clear()


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    findings.seen.update(getattr(node, "workeroutput", {}).get("rules", ()))


def untested_rules(config):
    """Only a whole run of make check or make test can tell."""
    if config.option.keyword or config.option.markexpr != "not dist" or (
            config.args != ["tests"]):
        return []
    exempt = findings.LIVE_RULES if config.option.no_kernels else []
    return sorted({*findings.RULES} - findings.seen - {*exempt})


def pytest_sessionfinish(session):
    if hasattr(session.config, "workerinput"):
        session.config.workeroutput["rules"] = sorted(findings.seen)
    elif untested_rules(session.config):
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


def pytest_unconfigure(config):
    if hasattr(config, "workerinput"):
        return
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    passed, failed, errors, skipped = (
        len(stats.get(key, [])) for key in
        ("passed", "failed", "error", "skipped"))
    if untested := untested_rules(config):
        print("FAILED: no test finds these rules raised:", *untested)
        failed += 1
    word = "left to make test" if config.option.no_kernels else "skipped"
    print(f"{passed} passed, {failed + errors} failed"
          + (f", {skipped} {word}" if skipped else ""))
