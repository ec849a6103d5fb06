# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit suites. Both runners raise if a case fails or the kernel warns."""

import re

import pytest

from harness.kernels import kernel, kunit
from harness.qemu import pins


def check(report):
    for suite in "power", "probe", "timing", "walk":
        assert re.search(rf"\[PASSED\] panel_cmo_lvds_{suite}\b", report)
    assert "FAILED" not in report


@pytest.mark.parametrize("built", [
    "plain", pytest.param("newest", marks=pytest.mark.dist)])
def test_built_in_and_in_exact_time(built):
    check(kunit.built_in(getattr(kernel, built)()))


@pytest.mark.dist
def test_as_a_module_on_the_debug_kernel(name):
    report = kunit.as_module(pins.Board(kernel.debug(), name))
    check(report)
    assert "SKIPPED" not in report
