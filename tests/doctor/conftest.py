# SPDX-License-Identifier: GPL-2.0-only
import pytest

from harness import tools
from harness.dt.carrier import BOARD, MODEL
from harness.dt.changes import with_overlay, with_source
from harness.dt.tree import Tree
from harness.kernels import guest, kernel
from harness.tools import doctor


@pytest.fixture
def carrier(tmp_path):
    return lambda change="": guest.compile_dts(
        BOARD + change, tmp_path / "board.dtb", kernel.source())


@pytest.fixture(params=[False, True], ids=["source", "overlay"])
def fit(request, carrier, tmp_path):
    """Gives the tree after --fit, or None, and what was said."""
    def fit_it(change, *words, status=0, model=MODEL):
        dtb = carrier(change)
        got, source, errors = tools.call_apart(
            "cmo-doctor", dtb, "--fit", model, *words,
            *(["--overlay"] if request.param else []))
        assert got == status, errors
        if not source:
            return None, errors

        apply = with_overlay if request.param else with_source
        after = apply(dtb, source, tmp_path / "after.dtb")
        assert doctor(after)[0] == status
        return Tree(after), source + errors
    return fit_it
