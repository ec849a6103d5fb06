# SPDX-License-Identifier: GPL-2.0-only
"""The doctor's verdict, against what Linux does with seeded trees."""

import collections
import os
import re

import pytest

from harness.random_trees import path_slips, slips
from harness.random_trees.generator import MAX_UV, MIN_UV
from harness.random_trees.path_boards import BOARDS
from harness.random_trees.path_verdicts import WRONG
from harness.random_trees.record import RECORDS, agrees, digest_of
from harness.system import ROOT

# How many trees of each record boot again. More than it has are new ones.
TREES = int(os.environ.get("TREES") or 40)
SHARES = len(BOARDS)


@pytest.fixture(params=RECORDS, ids=lambda record: record.name)
def record(request):
    return request.param


@pytest.mark.parametrize("share", range(SHARES))
def test_the_doctor_agrees_with_the_record(record, share, tmp_path):
    for seed, linux in [*record.read().items()][share::SHARES]:
        sample = record.sample_of(seed)
        assert digest_of(sample) == linux.digest, "run make verdicts"
        doctor = record.predicted(sample, tmp_path)
        assert agrees(doctor.verdict, linux.verdict), (seed, sample)


@pytest.mark.dist
@pytest.mark.parametrize("turn", range(TREES))
def test_linux_is_the_judge(record, turn, tmp_path):
    # With this prime as a step, a few turns reach all parts of the record.
    seed = turn * 37 % record.seeds if turn < record.seeds else turn
    sample, linux = record.sample_of(seed), record.boot(seed)
    doctor = record.predicted(sample, tmp_path)
    assert agrees(doctor.verdict, linux.verdict), (seed, linux.why, sample)
    assert seed >= record.seeds or record.read()[seed].verdict == linux.verdict


def test_the_manual_counts_the_record(record):
    counts = collections.Counter(
        entry.verdict for entry in record.read().values())
    assert counts.total() == record.seeds and min(counts.values()) >= 10
    page = (ROOT / "Documentation/measurements.md").read_text()
    for verdict, count in counts.items():
        assert re.search(rf"(?i)\| {verdict} +\| {count} ", page)


def limits(part):
    return part.number(MIN_UV), part.number(MAX_UV)


@pytest.mark.parametrize("has_it", [
    lambda parts: "vcc" in parts and parts["vcc"].kind == "regulator-fixed"
    and limits(parts["vcc"]) == (4500000, 5500000),
    lambda parts: "vcc" in parts and "states" in parts["vcc"].values
    and not any(4500000 <= uv <= 5500000
                for uv in parts["vcc"].values["states"]),
    lambda parts: "leds" in parts and "status" in parts["leds"].values],
    ids=["range", "no-state", "leds-off"])
def test_the_generator_finds_known_slips_by_itself(has_it):
    assert any(has_it(slips.sample_of(seed).written) for seed in range(1000))


@pytest.mark.parametrize("host, edits", [
    ("imx8mp", r"set \S+/port@\d reg"), ("imx8mp", r"set \S+/endpoint reg"),
    ("rk3288", r"rename \S+/port@1 ports@1$"),
    ("imx6q", r"drop \S+/lvds-channel@\d reg$"),
    ("imx6q", r"set \S+/lvds-channel@\d status$"),
    ("imx8mp", r"set \S+ assigned-clocks drop \S+ assigned-clock-parents"),
    ("imx8mp", r"set \S+ assigned-clocks set \S+ assigned-clock-rates"),
    ("imx6q", r"set \S+ assigned-clock-parents$"),
    ("imx6q", r"set \S+ assigned-clocks$")])
def test_the_record_of_the_path_has_each_known_kind(host, edits):
    samples = [path_slips.sample_of(seed) for seed, linux
               in RECORDS[1].read().items() if linux.verdict == WRONG]
    assert any(sample.board.host == host and re.match(edits, " ".join(
        word for edit in sample.edits for word in edit[:3]))
        for sample in samples)
