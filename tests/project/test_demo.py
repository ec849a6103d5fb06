# SPDX-License-Identifier: GPL-2.0-only
"""make demo, as a user runs it."""

import re
from xml.etree import ElementTree

import pytest
from PIL import Image

from harness import tools
from harness.kernels import debian, kernel, prebuilt
from harness.system import BUILD, ROOT, attempt, run
from harness.targets import demo

# The top row of modetest's SMPTE pattern
BARS = [(192, 192, 192), (192, 192, 0), (0, 192, 192), (0, 192, 0),
        (192, 0, 192), (192, 0, 0), (0, 0, 192)]


def test_demo(sheet, make, tmp_path):
    for stale in BUILD.glob(f"{sheet.name}*"):
        stale.unlink()
    # Debian's kernel is slow to boot, so one model must do for it.
    if sheet.name == "m190e5-p01":
        output = make("demo")
        assert ("-armmp" in (BUILD / f"runs/demo-{sheet.name}/console.log"
                             ).read_text()) == ("will not do" not in output)
    else:
        output = demo.run(sheet, kernel.plain())

    modes = re.findall(r"#\d (\d+)x(\d+) ([\d.]+)", output)
    assert [(int(w), int(h), round(float(hz))) for w, h, hz in modes] == [
        (*sheet.size, hz) for hz in (60, 75, sheet.rate[0])]

    bars = Image.open(BUILD / f"{sheet.name}-modetest.png")
    assert bars.size == sheet.size
    for x in range(bars.width):
        assert bars.getpixel((x, 0)) == BARS[x * 7 // bars.width], x

    # The picture is that of a panel that our driver has enabled.
    assert "state: enabled" in (
        BUILD / f"runs/demo-{sheet.name}/console.log").read_text()

    run(tools.sanitized() / "cmo-pattern", "--model", sheet.name, "--output",
        tmp_path / "card.ppm")
    card = Image.open(BUILD / f"{sheet.name}.png")
    assert card.size == sheet.size
    assert card.convert("RGB") == Image.open(
        tmp_path / "card.ppm").convert("RGB")

    words = " ".join(ElementTree.parse(
        BUILD / f"{sheet.name}-sequence.svg").getroot().itertext())
    assert [int(ms) for ms in re.findall(r"(\d+)\.\d{3} ms", words)] == [
        sheet.rise_ms, sheet.light_ms, sheet.dark_ms, 0, sheet.off_ms]
    assert f"≥ {sheet.light_ms} ms" in words
    assert ("assumed" in words) == sheet.assumed


@pytest.mark.parametrize("version, kdir, why", [
    ("6.12.0-0", "", "no armmp kernel of version 6.12.0-0"),
    ("", "/linux", "KDIR is set")], ids=["no-image", "kdir"])
def test_it_says_why_it_builds_a_kernel(version, kdir, why, monkeypatch):
    said = []
    monkeypatch.setenv("KDIR", kdir)
    monkeypatch.delenv("KCONFIG_EXTRA", raising=False)
    monkeypatch.setattr(demo, "say", said.append)
    monkeypatch.setattr(prebuilt, "kernel", lambda: debian.armmp(version))
    monkeypatch.setattr(kernel, "plain", lambda: "built here")
    assert demo.quickest_kernel() == "built here" and why in said[0]


def test_an_unknown_panel_lists_the_known_ones(sheet):
    done = attempt("make", "-C", ROOT, "demo", "PANEL=m190")
    assert done.returncode and sheet.name in done.stdout


def test_kdir_must_be_a_source_tree(tmp_path):
    done = attempt("make", "-C", ROOT, "demo", f"KDIR={tmp_path}")
    assert done.returncode and "not a full kernel source tree" in done.stdout
