# SPDX-License-Identifier: GPL-2.0-only
"""cmo-timing check ends with 0 only if it has judged all that it was given."""

import random
import re

import pytest

from harness import tools
from harness.kernels import kernel
from harness.system import ROOT

SAMPLES = ROOT / "tests/timing/samples"
FORMS = {path.stem: path.read_text()
         for path in sorted(SAMPLES.glob("*.txt"))}
GOOD = 'Modeline "good" 88.75 1440 1488 1520 1600 900 903 909 926\n'
BAD = 'Modeline "bad" 106.5 1440 1520 1672 1904 900 903 909 934\n'
# Each form's way to write 88.75 MHz, and 120 MHz in its place
TOO_FAST = [("2 * 44375", "120000"), ("88750", "120000"), ("88,75", "120"),
            ("88.750", "120.000"), ("0x54a37b0", "0x7270e00"),
            ("11267", "8333"), ("ab22", "e02e")]
PROSE = """\
Hello all,
I looked in arch/arm/boot/dts/*.dts and in drivers/*/panel, with no luck.
It's what the vendor's file has; see https://example.invalid/a//b for more.
+1, the same happens here.
+00 00 0000000
--
- first item
-  second item, with two spaces
--- cut here ---
@@ is how my editor marks a change @@
He said "try again, and it was no better.
The end of a comment, */ and the start of one, /* in one line.
Run it as # root (or with sudo).
I get 60 Hz on 2 of 4 boards, since 2026-12-01.
> On Monday somebody wrote:
if (dark) { retry(); }
static int i;

""".splitlines(keepends=True)
MARKS = ["", "", "", "> ", "> > ", "+", "-", "- ", "-  ", "* ", "# ", "// ",
         " * ", "1. ", "\t", "It's this: ", "| "]


def check(text):
    return tools.call("cmo-timing", "check", "m190cge-l20", stdin=text)


def too_fast(form):
    text = FORMS[form]
    for old, new in TOO_FAST:
        text = text.replace(old, new)
    # The EDID's checksum
    return re.sub(r"(?m)(0000 ?00)14( |$)", r"\g<1>d3\2", text)


BAD_ONES = [too_fast(form) for form in FORMS] + [
    BAD.split('" ')[1],
    FORMS["node"].replace("};", "interlaced;\n};"),
    FORMS["c-mode"].replace("DRM_MODE_FLAG_NVSYNC", "0x10"),
    FORMS["c-timing"].replace("DISPLAY_FLAGS_DE_HIGH", "16")]


@pytest.mark.parametrize("text", BAD_ONES, ids=range(len(BAD_ONES)))
def test_each_bad_one_is_read_as_bad(text):
    assert check(text)[0] == 1


def dressed(text, chance):
    mark = chance.choice(MARKS)
    text = chance.choice([re.sub("(?m)^(?=.)", mark, text), mark + text])
    return chance.choice([text] * 6 + [f"/*\n{text}*/\n",
                                       text.replace("\n", " ") + "\n"])


@pytest.mark.parametrize("seed", range(8))
def test_a_bad_timing_among_prose_and_good_ones_never_passes(seed):
    chance, statuses = random.Random(seed), set()
    for _ in range(250):
        parts = chance.sample(PROSE, chance.randrange(7)) + chance.sample(
            list(FORMS.values()), chance.randrange(1, 3))
        bad = chance.choice(BAD_ONES)
        # Dressed once more, a patch is no patch, and has its old lines too.
        parts.append(bad if "@@" in bad else dressed(bad, chance))
        chance.shuffle(parts)
        status, output = check("".join(parts))
        assert status, "".join(parts) + output
        statuses.add(status)
    assert statuses == {1, 2}


@pytest.mark.parametrize("form", FORMS)
def test_ordinary_prose_is_no_obstacle(form):
    prose = "".join(line for line in PROSE if "/* in" not in line)
    assert check(prose + FORMS[form] + prose)[0] == 0


HUNK = "@@ -1,2 +1,2 @@\n context\n"


@pytest.mark.parametrize("text", [
    f"- {BAD}{GOOD}--\n+00 0000\n", f"-  {BAD}{GOOD}", f"-{BAD}+{GOOD}",
    f"{HUNK}-old\n+{GOOD}- {BAD}", f"@@ -1,9 +1,9 @@\n+{GOOD}\n- {BAD}",
    "See dts/*.dts:\n" + too_fast("node") + GOOD + "/* thanks */",
    "An open /* in prose\n" + too_fast("node") + GOOD,
], ids=["phone", "two-spaces", "no-hunk", "after-hunk", "cut-hunk", "glob",
        "open-comment"])
def test_it_gets_a_verdict(text):
    status, output = check(text)
    assert status == 1 and "Does not fit" in output and "Skipped" not in output


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_hunks_removed_line_is_left_out(end):
    assert check(f"{HUNK}-{BAD}+{GOOD}".replace("\n", end)) == check(GOOD)
    assert check(f"@@ -1,2 +1,2 @@\n\n-{BAD}+{GOOD}") == check(GOOD)


@pytest.mark.parametrize("text", [
    "# " + BAD, BAD.split('" ')[1], "/* " + FORMS["node"] + "*/",
    "#dpi_timings=800 0 40 48 88 480 0 13 3 32 0 0 0 60 0 32000000 6",
    "x:1440,y:900,depth:24,pclk_khz:88750,le:80,ri:48,up:17,lo:3,hs:32",
    'DRM_MODE("m", 0, 106500, 1440, 1520, 1672, 1904, 0, 900, 903, 909, 934)',
], ids=["comment", "numbers", "node", "dpi", "u-boot", "macro"])
def test_it_is_named_as_skipped(text):
    status, output = check(GOOD + "and\n" + text)
    assert status == 2 and output.startswith("Fits the")
    assert len(re.findall("^Skipped line [345]:", output, re.M)) == 1


def test_a_table_of_brightness_is_no_timing():
    assert check(GOOD + "levels = <400 450 500 550 600 650 700 750>;")[0] == 0


def test_every_display_timing_of_panel_simple_is_read():
    structs = re.findall(r"struct display_timing \w+ = {.*?^};", (
        kernel.source() / "drivers/gpu/drm/panel/panel-simple.c").read_text(),
        re.M | re.S)
    status, output = check("\n".join(structs))
    assert len(structs) > 50 and status == 1 and "Skipped" not in output
    assert {*re.findall(r"Mode \d+, (\d+)x", output)} == {
        re.search(r"hactive = {\s*\d+,\s*(\d+)", text)[1] for text in structs}


HWMODE = """[1.0] [drm] crtc 3: hwmode: htotal %d, vtotal 926, vdisplay 900
[1.0] [drm] crtc 3: clock %d kHz framedur 16694084 linedur 18028
"""


@pytest.mark.parametrize("htotal, khz, status", [
    (1600, 88750, 0), (1600, 120000, 1), (1904, 88750, 2)])
def test_drms_repeats_of_a_mode(htotal, khz, status):
    assert check(GOOD + HWMODE % (htotal, khz) * 3)[0] == status


def xorg_log(*lines):
    return "".join(f"[   7.125] (II) modeset(0): {line}\n" for line in lines)


def xorg_details(mhz, htotal):
    return xorg_log(
        f"clock: {mhz} MHz   Image Size:  408 x 255 mm",
        f"h_active: 1440  h_sync: 1488  h_sync_end 1520 h_blank_end {htotal} "
        "h_border: 0",
        "v_active: 900  v_sync: 903  v_sync_end 909 v_blanking: 926 "
        "v_border: 0")


@pytest.mark.parametrize("details, edid, status", [
    (xorg_details(88.8, 1600) * 2, FORMS["edid-hex"], 0),
    ("", too_fast("edid-hex"), 1),
    (xorg_details(120.0, 1600), FORMS["edid-hex"], 2),
    (xorg_details(88.8, 1904), FORMS["edid-hex"], 2)],
    ids=["good", "edid", "clock", "total"])
def test_a_whole_xorg_log(details, edid, status):
    rows = re.findall(r"(?m)^\s*([0-9a-f]{32})$", edid)
    assert len(rows) == 8
    assert check(details + xorg_log("EDID (in hex):", *(
        "\t" + row for row in rows), GOOD.strip()))[0] == status


def test_a_flag_of_the_other_struct_costs_only_that_mode():
    odd = FORMS["c-mode"].replace("DRM_MODE_FLAG_NVSYNC",
                                  "DISPLAY_FLAGS_DE_HIGH")
    status, output = check(odd + FORMS["c-timing"] + "x = {.num_timings = 1};")
    assert status == 2 and output.startswith("Fits the")
    line, = re.findall(r"Skipped line (\d+)", output)
    assert ".flags" in odd.splitlines()[int(line) - 1]
    assert check(odd + too_fast("c-timing"))[0] == 1
    assert "flag of the other struct" in check(odd)[1]


NO_PORCHES = """800x600 (0x41) 28.8MHz
    h: width 800 start 0 end 0 total 800 skew 0 clock 36.00KHz
    v: height 600 start 0 end 0 total 600 clock 60.00Hz
"""
FB_MODE = """{ .xres = 1440, .yres = 900, .pixclock = %s, .hsync_len = 32,
    .left_margin = 80, .right_margin = 48, .vsync_len = 6, .upper_margin = 17,
    .lower_margin = 3 };
"""


@pytest.mark.parametrize("text", [
    NO_PORCHES, "Modeline 60 1024\n", "timing { hactive = <800>; };\n",
    "m = { .hdisplay = 800 };\n", "00ffffffffffff00 1234\n",
    FB_MODE % "KHZ2PICOS(44375) * 2", FB_MODE % "KHZ2PICOS(88000) + (750)",
    '{ "vga", 60, 640, 480, 39721, 48, 16, 33, 10, 96, 2, 0, 0, 0 };\n',
    "{ NULL, 60, 640, 480, KHZ2PICOS(25175), 48, 16, 33, 10, 96, 2 };\n",
], ids=["xrandr", "modeline", "node", "struct", "edid", "picos-times",
        "picos-plus", "unnamed-fields", "no-name"])
def test_what_cannot_be_read_costs_only_itself(text):
    status, output = check(GOOD + text + "and\n" + GOOD)
    assert status == 2 and output.startswith("Fits the")
    assert re.findall(r"^Skipped line (\d+)", output, re.M) == ["2"]
    assert check(text + "and\n" + BAD)[0] == 1


def test_a_margin_in_another_struct_is_no_timing():
    assert check(FB_MODE % "KHZ2PICOS((88000) + 750) "
                 + "tv = { .left_margin = 0, .right_margin = 0 };") == check(
        GOOD)
