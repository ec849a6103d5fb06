# SPDX-License-Identifier: GPL-2.0-only
"""The doctor's verdict, against what Linux does with seeded trees."""

import os

import pytest

from harness.kernels import kernel
from harness.random_trees import slips, verdicts
from harness.random_trees.generator import MAX_UV, MIN_UV, source_of
from harness.system import BUILD

TREES = int(os.environ.get("TREES") or 48)


@pytest.mark.dist
@pytest.mark.parametrize("seed", range(TREES))
def test_linux_is_the_judge(seed, name):
    sample = slips.sample_of(seed)
    linux = verdicts.booted(kernel.plain(), name, sample)
    doctor = verdicts.predicted(BUILD / "runs" / name / "board.dtb")
    assert doctor.verdict == linux.verdict, "\n".join([
        linux.why, doctor.why, *sample.slips, source_of(sample.written)])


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
