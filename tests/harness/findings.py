# SPDX-License-Identifier: GPL-2.0-only
"""Reads the doctor's findings, so that a test can ask for them by name.

A test asks with the name of a rule, and may add values that the finding must
have: "vcc-voltage: /panel, 3300000". It should not ask for English words.
"""

import re
from typing import NamedTuple

from harness.system import ROOT, Failure

TABLE = (ROOT / "scripts/dt/rules.h").read_text()
RULES: list[str] = re.findall(r'^RULE\(\w+, "(.*)"\)', TABLE, re.M)
# These need a running board.
LIVE_RULES = re.findall(
    '"(.*)"', TABLE.split("running board */")[1].split("\n\n")[0])
# Of a finding's text, apart from its paths
MAX_LENGTH = 240

# The rules that a test of this process has asked for, and found
seen: set[str] = set()


class Finding(NamedTuple):
    kind: str
    path: str
    text: str
    rule: str


def parse(output: str) -> list[Finding]:
    """Raises if a finding has no known rule, or is too long."""
    found = []
    for line in re.findall("^(?:fault|note): .*", output, re.M):
        parts = re.fullmatch(r"(\w+): (/.*?): (.*) \[([a-z0-9-]+)]", line)
        if not parts or parts[4] not in RULES:
            raise Failure(f"this finding names no rule: {line}")
        length = len(re.sub(r"(?<!\S)/\S*", "", parts[3]))
        if length > MAX_LENGTH:
            raise Failure(f"this finding has {length} characters, must be "
                          f"{MAX_LENGTH} at most: {line}")
        found.append(Finding(*parts.groups()))
    return found


def has_value(finding: Finding, value: str) -> bool:
    """A number must not be a part of a longer one."""
    return bool(re.search(
        r"(?<![\d.])" * value[0].isdigit() + re.escape(value)
        + r"(?!\.?\d)" * value[-1].isdigit(),
        f"{finding.path}: {finding.text}"))


def raised(output: str, wanted: str = "", kind: str = "") -> list[Finding]:
    """The findings that are `wanted`, or all of them."""
    rule, _, values = wanted.partition(": ")
    if rule and rule not in RULES:
        raise Failure(f"no rule has the name '{rule}'")
    found = [each for each in parse(output)
             if rule in ("", each.rule) and kind in ("", each.kind)
             and all(has_value(each, value)
                     for value in values.split(", ") if value)]
    if rule and found:
        seen.add(rule)
    return found


def faults(output: str, wanted: str = "") -> list[Finding]:
    return raised(output, wanted, "fault")


def notes(output: str, wanted: str = "") -> list[Finding]:
    return raised(output, wanted, "note")


def summary(output: str) -> str:
    line, = re.findall(r"^\d+ faults?, \d+ notes?.*", output, re.M)
    return str(line)
