# SPDX-License-Identifier: GPL-2.0-only
"""The rules of the layout that Internals draws."""

import graphlib
import re

import pytest

from harness import tools
from harness.system import ROOT, run

SCRIPTS = ROOT / "scripts"
# From the bottom up. The driver's shared files are below all of them.
FLOORS = ["lib/", "dt/", "board/", "hosts/", "cmo-doctor/panel/",
          "cmo-doctor/checks/", "cmo-doctor/fit/", "cmo-doctor/"]
TOPS = {"cmo-timing/": "hosts/", "cmo-pattern/": "lib/"}
SOURCES = sorted(str(path.relative_to(SCRIPTS))
                 for path in SCRIPTS.glob("**/*.[ch]"))


def floor_of(name):
    return next(floor for floor in [*FLOORS, *TOPS] if name.startswith(floor))


def may_use(name, other):
    floor = floor_of(name)
    return floor_of(other) in [
        floor, *FLOORS[:FLOORS.index(TOPS.get(floor, floor)) + 1]]


@pytest.fixture(scope="module")
def calls():
    """The files whose functions or data each .c file uses."""
    def symbols(name, *options):
        return run("nm", "-j", *options, tools.native() / "objects/scripts"
                   / f"{name[:-1]}o").split()

    files = [name for name in SOURCES if name.endswith(".c")]
    homes = {}
    for name in files:
        for symbol in symbols(name, "--defined-only", "--extern-only"):
            homes.setdefault(symbol, []).append(name)
    return {name: {home for symbol in symbols(name, "--undefined-only")
                   for home in homes.get(symbol, [])} for name in files}


def test_an_include_names_its_floor_or_one_below():
    includes = [(name, header) for name in SOURCES for header in re.findall(
        r'#include "(.*)"', (SCRIPTS / name).read_text())]
    assert len(includes) > len(SOURCES)
    assert [(name, header) for name, header in includes
            if header != "panel-cmo-lvds.h"
            and not (header in SOURCES and may_use(name, header))] == []


def test_a_file_calls_only_its_floor_or_one_below(calls):
    assert "dt/tree.c" in calls["hosts/path.c"]
    assert [(name, other) for name in calls for other in calls[name]
            if not may_use(name, other)] == []


def test_no_files_call_each_other_in_a_circle(calls):
    order = list(graphlib.TopologicalSorter(calls).static_order())
    assert order.index("dt/store.c") < order.index("cmo-doctor/main.c")


def test_no_test_file_imports_another():
    files = list(ROOT.glob("tests/**/*.py"))
    assert len(files) > 50
    assert [path for path in files if re.search(
        r"^(from|import) .*\b(test_\w+|conftest)\b", path.read_text(), re.M)
    ] == []
