# SPDX-License-Identifier: GPL-2.0-only
"""The doctor's verdict, against what Linux does with seeded trees."""

import collections
import os

import pytest

from harness.kernels import kernel
from harness.random_trees import record, slips, verdicts
from harness.random_trees.generator import MAX_UV, MIN_UV, source_of
from harness.system import BUILD

RECORD = record.read()
TREES = int(os.environ.get("TREES") or 48)


def story(sample, *outcomes):
    return "\n".join([*(outcome.why for outcome in outcomes), *sample.slips,
                      source_of(sample.written)])


@pytest.mark.parametrize("seed", RECORD)
def test_the_doctor_agrees_with_the_record(seed, tmp_path):
    sample = slips.sample_of(seed)
    assert record.digest_of(sample) == RECORD[seed].digest, "run make verdicts"
    doctor = verdicts.predicted(verdicts.machine_of(sample).compile(
        tmp_path / "board.dtb", kernel.source()))
    assert doctor.verdict == RECORD[seed].verdict, story(sample, doctor)


@pytest.mark.dist
@pytest.mark.parametrize("seed", range(TREES))
def test_linux_is_the_judge(seed, name):
    sample = slips.sample_of(seed)
    linux = verdicts.booted(kernel.plain(), name, sample)
    doctor = verdicts.predicted(BUILD / "runs" / name / "board.dtb")
    assert doctor.verdict == linux.verdict, story(sample, linux, doctor)
    assert seed not in RECORD or RECORD[seed].verdict == linux.verdict


def test_the_record_has_each_verdict_often():
    counts = collections.Counter(entry.verdict for entry in RECORD.values())
    assert len(RECORD) == record.SEEDS
    assert len(counts) == 4 and min(counts.values()) >= 20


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
