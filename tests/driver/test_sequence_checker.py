# SPDX-License-Identifier: GPL-2.0-only
"""The judge of the pin-level tests must itself be able to fail."""

import pytest

from harness.datasheets import SHEETS
from harness.kernels import guest
from harness.qemu.sequence import Edge, judge
from harness.system import Failure

SHEET = SHEETS["m190cge-l20"]


def broken(script):
    """`script` alternates edges and the milliseconds between them."""
    edges, now = [], 0
    for word in script.split():
        if word.isalpha():
            edges.append(Edge(now, word))
        else:
            now += round(float(word) * 1000)
    return judge(SHEET, edges).broken


def test_the_limits_themselves_pass():
    assert not broken("V 10 S 200 B 1 b 100 s 50 v 650 V 50 S 1 s 0 v")


@pytest.mark.parametrize("script, complaint", [
    ("V 9.999 S 1 s 0 v", "Vcc on to LVDS on: 9.999"),
    ("V 50.001 S 1 s 0 v", "Vcc on to LVDS on: 50.001"),
    ("V 10 S 199.999 B 1 b 100 s 0 v", "LVDS on to backlight on"),
    ("V 10 S 200 B 1 b 99.999 s 0 v", "Backlight off to LVDS off"),
    ("V 10 S 1 s 50.001 v", "LVDS off to Vcc off"),
    ("V 10 S 1 s 0 v 649.999 V 10 S 1 s 0 v", "Vcc off to Vcc on"),
    ("V 10 S 1 s 51 S 1 s 0 v", "Vcc on without signal"),
    ("B 1 b", "backlight without signal"),
    ("V 10 S 200 B 1 s 1 b 0 v", "backlight without signal"),
    ("V 10 S 1 v 1 s", "signal without Vcc"),
    ("V 10 S 1 s", "left on at the end: V"),
])
def test_each_breach_is_found(script, complaint):
    found = broken(script)
    assert len(found) == 1 and complaint in found[0]


@pytest.mark.parametrize("text", [
    "script: failed",
    "WARNING: CPU: 0 PID: 1 at core.c\nscript: finished",
    "BUG: KASAN: slab-use-after-free\nscript: finished",
    "unreferenced object 0xc1234567 (size 64):\nscript: finished",
])
def test_a_troubled_guest_fails(text, tmp_path):
    with pytest.raises(Failure):
        guest.Console(text).check(tmp_path)
