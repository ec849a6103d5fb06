# SPDX-License-Identifier: GPL-2.0-only
"""What the exit status means, with --strict and --ignore."""

import pytest

from harness.dt.carrier import MODEL, OURS, SOUND
from harness.findings import RULES, faults, notes, summary
from harness.tools import doctor, fit

DARK = "&light { default-brightness-level = <0>; };"
BROKEN = "&rail { regulator-boot-on; };"
REMINDER = BROKEN + "&rail { off-on-delay-us = <600000>; };"


@pytest.mark.parametrize("change, words, status", [
    ("", "--strict", 0), (DARK, "", 0), (DARK, "--strict", 1),
    (BROKEN, "", 0), (BROKEN, "--strict", 1),
    (DARK + BROKEN, "--strict --ignore on-at-boot", 1),
    (DARK + BROKEN, "--ignore on-at-boot --strict --ignore=first-brightness",
     0),
    (REMINDER, "--strict --ignore on-at-boot", 0)])
def test_strict(carrier, change, words, status):
    assert doctor(carrier(SOUND + change), *words.split())[0] == status


@pytest.mark.parametrize("name", ["on-at-boot", "[on-at-boot]",
                                  " ON-AT-BOOT\r"])
def test_an_ignored_note_leaves_the_summary_too(carrier, name):
    text = doctor(carrier(SOUND + REMINDER), "--ignore", name)[1]
    assert notes(text) == notes(text, "boot-delay") != []
    assert "power sequence" not in summary(text)


def test_a_fault_is_never_ignored(carrier):
    status, text = doctor(carrier(OURS), *(f"--ignore={rule}"
                                           for rule in RULES))
    assert status == 1 and faults(text, "vcc-voltage")


@pytest.mark.parametrize("name", ["on_at_boot", "", "cable,shared-pll"])
def test_an_unknown_name(carrier, name):
    status, text = doctor(carrier(SOUND), "--ignore", name)
    assert status == 2 and f"'{name}'" in text and "faults" not in text


def test_fit_writes_the_source_and_fails(carrier):
    words = carrier(BROKEN), MODEL, "--vcc", "jumper", "--strict"
    status, source, said = fit(*words)
    assert status == 1 and source and "--strict" in said.splitlines()[-1]
    assert fit(*words, "--ignore", "on-at-boot")[0] == 0
