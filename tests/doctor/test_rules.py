# SPDX-License-Identifier: GPL-2.0-only
"""The table of rules, and the harness that reads findings by their names.

conftest.py fails a whole run in which no test has found a rule raised.
"""

import re

import pytest

from harness import findings
from harness.system import ROOT, Failure

SCRIPTS = ROOT / "scripts"
LINE = "fault: /panel: it gives 3300000 uV at /soc/rail [vcc-voltage]"


def test_a_name_has_the_right_form_and_stands_once():
    ids = re.findall(r"^RULE\((\w+),", findings.TABLE, re.M)
    assert [name.lower().replace("_", "-") for name in ids] == findings.RULES
    assert len({*findings.RULES}) == len(ids) > 50


def test_the_man_page_lists_the_table():
    page = (SCRIPTS / "cmo-doctor/cmo-doctor.1").read_text()
    section = page.split(".SH RULES")[1].split("\n.SH")[0]
    assert re.findall(r"^\.B (\S+)\n[^.].*\n(?=\.)", section,
                      re.M) == findings.RULES


def test_the_manual_explains_only_rules_that_exist():
    names = re.findall("^## (.*)", (ROOT / "Documentation/findings.md"
                                    ).read_text(), re.M)
    assert names == sorted(names) != [] and {*names} <= {*findings.RULES}


@pytest.mark.parametrize("kind", ["regulator-fixed", "regulator-gpio"])
def test_a_kind_of_supply_is_named_in_one_place(kind):
    homes = [path.relative_to(SCRIPTS).with_suffix("").as_posix()
             for path in SCRIPTS.glob("**/*.[ch]") if kind in path.read_text()]
    assert homes == ["board/drivers"]


@pytest.mark.parametrize("wanted, count", [
    ("", 1), ("vcc-voltage: /panel:, 3300000", 1), ("vcc-voltage: 330000", 0),
    ("vcc-voltage: 300000", 0), ("vcc-rise", 0)])
def test_a_test_asks_by_name_and_value(wanted, count, monkeypatch):
    monkeypatch.setattr(findings, "seen", set())
    assert len(findings.faults(LINE, wanted)) == count
    assert findings.notes(LINE, wanted) == []


@pytest.mark.parametrize("output, wanted", [
    ("", "vcc-volts"), (LINE.replace("voltage", "volts"), ""),
    (LINE.replace("gives", "x" * 240), "")],
    ids=["unknown-in-a-test", "unknown-in-the-output", "too-long"])
def test_the_harness_refuses(output, wanted):
    with pytest.raises(Failure):
        findings.raised(output, wanted)
