# SPDX-License-Identifier: GPL-2.0-only
"""The forms that cmo-timing check reads. samples/ has one of each."""

import re

import pytest

from harness import tools
from harness.kernels import kernel
from harness.system import ROOT, run

SAMPLES = ROOT / "tests/timing/samples"
FORMS = {path.stem: path for path in sorted(SAMPLES.glob("*.txt"))}
MODELINE = "88.75 1440 1488 1520 1600 900 903 909 926"
FITS = "Fits the M190CGE-L20 at 59.90 Hz: 88.75 MHz, 1600 x 926 in total\n"


def check(*words, stdin="", model="m190cge-l20"):
    return tools.call("cmo-timing", "check", model, *words, stdin=stdin)


def text(form, old="", new=""):
    whole = FORMS[form].read_text()
    assert old in whole
    return whole.replace(old, new)


def with_checksum(block):
    return block[:127] + bytes([-sum(block[:127]) & 255])


EDID = bytes.fromhex(text("edid-hex", "EDID:"))


@pytest.fixture
def check_bytes(tmp_path):
    def check_them(data):
        (tmp_path / "input").write_bytes(data)
        return check(tmp_path / "input")
    return check_them


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gets_its_modelines_verdict(form, check_bytes):
    assert check(FORMS[form]) == (0, FITS)
    assert check(stdin=text(form)) == (0, FITS)
    assert check_bytes(text(form, "\n", "\r\n").encode("utf-16")) == (0, FITS)
    assert check(stdin=text(form, "\n", "\x1b[0m\n\x1b[1;32m")) == (0, FITS)
    assert check(FORMS[form], model="m190e5-p01") == check(
        MODELINE, model="m190e5-p01")


@pytest.mark.parametrize("encoding, cause", [
    ("utf-16-le", "without a byte order mark"), ("utf-32", "UTF-32"),
    ("utf-16-be", "without a byte order mark"),
    ("utf-8", ""), ("utf-8-sig", ""), ("utf-16", "")])
def test_an_encoding_reads_right_or_is_named(encoding, cause, check_bytes):
    status, said = check_bytes(
        ("# Gr\xfc\xdfe \U0001f642\n" + text("modeline", " 1440 ", "\xa01440 ")
         ).encode(encoding))
    if cause:
        assert status == 2 and cause in said and "save it as UTF-8" in said
    else:
        assert (status, said) == (0, FITS)


@pytest.mark.parametrize("form", FORMS)
def test_stray_bytes_around_a_timing_do_no_harm(form, check_bytes):
    assert check_bytes(b"\xfe\xfcboot\0\r\n/* 20 \xb5s */\n" + b"\0" * 500
                       + b"\n" + text(form).encode() + b"\xe2") == (0, FITS)


@pytest.mark.parametrize("stray", [b"\xb5", b"\0"])
def test_a_stray_byte_belongs_to_no_number(stray, check_bytes):
    status, said = check_bytes(
        text("modeline").encode().replace(b"1600", b"16" + stray + b"00"))
    assert status == 2 and "'16?00'" in said


def test_utf16_that_is_cut_off(check_bytes):
    assert check_bytes(text("modeline").encode("utf-16")[:-1]) == (0, FITS)


def test_vscan_1_is_a_plain_scan():
    assert check(MODELINE + " vscan 1") == (0, FITS)


def test_an_edid_as_bytes(check_bytes):
    assert check_bytes(EDID) == (0, FITS)
    assert check_bytes(EDID + b"\xff" * 128) == (0, FITS)
    assert check(EDID.hex()) == (0, FITS)
    assert check(stdin=", ".join(f"0x{byte:02X}" for byte in EDID[:64]) + "\n"
                 + EDID[64:].hex(" ")) == (0, FITS)


def test_the_timings_of_a_cta_block(check_bytes):
    faster = (12000).to_bytes(2, "little") + EDID[56:72]
    status, output = check_bytes(
        with_checksum(EDID[:126] + b"\1")
        + with_checksum(b"\2\3\4\0" + faster + bytes(128)))
    assert status == 1 and "Mode 2, 1440x900 at 120 MHz: Does not" in output


@pytest.mark.parametrize("option", [["--clock", "88.8"], ["--host", "imx8mp"],
                                    ["--host", "rk3288"]])
def test_the_output_of_fit(option):
    fitted = tools.call("cmo-timing", "fit", "m190cge-l20", *option)[1]
    said = re.search(r"M190CGE-L20 at .* in total", fitted)[0]
    assert check(stdin=fitted) == (0, f"Fits the {said}\n")


@pytest.mark.parametrize("form, old, new", [
    ("fb-videomode", "KHZ2PICOS(88750)", "11267"),
    ("rockchip-summary", "real_clk[88750]", "real_dclk[88750 kHz]")])
def test_another_way_to_write_the_clock(form, old, new):
    assert check(stdin=text(form, old, new)) == (0, FITS)


@pytest.mark.parametrize("dash", ["-", "\u2013", "\u2212"])
def test_a_dash_that_a_word_processor_has_changed(dash):
    changed = text("node", "hsync-len", f"hsync{dash}len")
    assert check(stdin=changed) == (0, FITS)


@pytest.mark.parametrize("form, old, new", [
    ("rockchip-summary", "V:", "H:"), ("xrandr", "v:", "h:")])
def test_two_lines_for_one_direction(form, old, new):
    assert check(stdin=text(form, old, new))[0] == 2


def test_fbset_at_the_highest_clock():
    """135 MHz is 7407 ps, and that is 135.007 MHz."""
    assert check(stdin="geometry 1280 1024 1280 1024 32\n"
                 "timings 7407 248 16 38 1 144 3\n", model="m190e5-p01"
                 ) == check("135 1280 1296 1440 1688 1024 1025 1028 1066",
                            model="m190e5-p01")


@pytest.mark.parametrize("form, old, new", [
    ("node", "};", "interlaced; };"), ("modetest", "nvsync", "interlace"),
    ("drm-log", "0x9", "0x19"), ("drm-state", "0x9", "0x1009"),
    ("xrandr", "-VSync", "DoubleScan"), ("fbset", "hsync high", "laced true"),
    ("edid-decode", "x900 ", "x1800i"), ("kmsprint", "900@", "900i@"),
    ("c-mode", "NVSYNC", "INTERLACE"), ("dpi-timings", "60 0 88", "60 1 88"),
    ("c-mode", "DRM_MODE_FLAG_NVSYNC", "0x20"),
    ("c-timing", "DE_HIGH", "DOUBLECLK"), ("fb-videomode", "NONINT", "INT"),
    ("fb-videomode", "FB_VMODE_NONINTERLACED", "2"),
    ("c-mode", ".flags", ".vscan = 2, .flags"),
    ("rockchip-summary", "flag[9]", "flag[19]"),
    ("c-timing", "DISPLAY_FLAGS_DE_HIGH", "0x100")])
def test_a_special_scan_is_seen(form, old, new):
    assert check(stdin=text(form, old, new)) == check(MODELINE, "interlace")


@pytest.mark.parametrize("form, old, new", [
    ("node", "88750000", "120000000"), ("modetest", "88750", "120000"),
    ("drm-log", "88750", "120000"), ("xrandr", "88.750", "120.000"),
    ("fbset", "11267", "8333"), ("edid-decode", "88.75", "120.0"),
    ("modeline", "88,75", "120"), ("kmsprint", "88.750", "120.000"),
    ("c-mode", "2 * 44375", "120000"), ("dpi-timings", "88750", "120000")])
def test_each_of_several_modes_gets_a_verdict(form, old, new):
    status, output = check(stdin=text(form) + text(form, old, new))
    assert status == 1
    assert re.findall("^Mode .*", output, re.M) == [
        "Mode 1, 1440x900 at 88.75 MHz: " + FITS.strip(),
        "Mode 2, 1440x900 at 120 MHz: Does not fit the M190CGE-L20:"]


@pytest.mark.parametrize("reference, mark", [
    ("&slow", ("panel-timing", "slow: timing-1")),
    ("0x21", ("};", "phandle = <0x21>; };"))], ids=["label", "phandle"])
def test_the_native_mode_is_marked(reference, mark):
    status, output = check(stdin=(
        f"display-timings {{ native-mode = <{reference}>; {text('node')}"
        + text("node", *mark).replace("88750000", "80000000") + "};"))
    assert status == 0
    assert re.findall(r"Mode (\d).*native", output) == ["2"]


@pytest.mark.parametrize("given, complaint", [
    (text("node", "hsync-len = <32>;"), "has no hsync-len"),
    (text("node", "<1440>", "<(720 * 2)>"), "1 or 3 plain numbers"),
    (text("node", "<1440>", "<WIDTH>"), "1 or 3 plain numbers"),
    (text("node", "<48>", "<48 64>"), "1 or 3 plain numbers"),
    (text("node", "};", "hactive = <720>; };"), "twice"),
    (text("node", "};"), "cut short"),
    (text("modetest", " 88750"), "eight positions and a clock"),
    (text("drm-log", " 0x48 0x9"), "cut short"),
    (text("xrandr").rsplit("v:", 1)[0], "h: and v: lines"),
    (text("fbset", "11267", "0"), "shows no clock"),
    (text("edid-decode", "Vfront", "V"), "Hfront and Vfront"),
    (text("edid-hex", "ab22", "ac22"), "wrong checksum"),
    (EDID[:96].hex(), "has 96 bytes"),
    (with_checksum(EDID[:54] + bytes(74)).hex(), "no detailed timing"),
    (text("node", "};", "de-active = <LOW>; };"), "de-active is <low>"),
    (text("dpi-timings", " 88750000 5", " 887"), "has 16 numbers"),
    (text("kmsprint").split("7/-")[0], "cut short"),
    (text("c-mode", "1440 + 48,", "1440 + HFP,"), "write macros out"),
    (text("c-mode", "1852 / 2", "1852 >> 1"), "write macros out"),
    (text("c-mode", "1852 / 2", "1852 / 0"), "write macros out"),
    (text("c-mode").split("/ 2")[0], ".vtotal is"),
    (text("c-mode", ".vdisplay = 900,"), "has no .vdisplay"),
    (text("c-mode", "};", ".htotal = 800 };"), "twice"),
    (text("c-mode", "DRM_MODE_FLAG_NVSYNC", "MY_FLAGS"), ".flags has"),
    (text("c-timing", "{ 2, 6, 6 }", "{ 2, 6 }"), ".vsync_len is"),
    (text("c-timing", ".vactive = { 900, 900, 900 },"), "has no .vactive"),
    (text("node-in-a-mail", ">  \t\tvactive", "> @@ -80 +80 @@\n> vactive"),
     "cut short"),
    (MODELINE + " " * (4 << 20), "longer than 4194304 bytes"),
], ids=lambda words: re.sub(r"\W+", "-", words[:16]))
def test_what_cannot_be_read_with_certainty_is_refused(given, complaint):
    status, output = check(stdin=given)
    assert status == 2 and complaint in output
    assert "It reads modelines" in output


@pytest.mark.parametrize("given, status, complaint", [
    (text("display-timings") + "&wide { clock-frequency = <1>; };", 2,
     "has no"),
    ("".join(f'Modeline "m" {n + 1}{MODELINE[5:]}\n' for n in range(300)), 1,
     "over 256 modes")], ids=["changed", "many"])
def test_the_rest_of_an_input_is_named_as_skipped(given, status, complaint):
    got, output = check(stdin=given)
    assert got == status and re.search(f"Skipped line .*{complaint}", output)


@pytest.mark.parametrize("given", [
    "", "Hello, my panel stays dark.", "1440x900 at 60 Hz",
    "x:1440,y:900,depth:24,pclk_khz:88750,le:80,ri:48,up:17,lo:3,hs:32",
    "[ 1.5] imx-drm display-subsystem: bound 2 of 4 CRTCs at 60 Hz",
    "@@ -1,11 +0,0 @@\n" + re.sub("(?m)^", "-", text("node"))],
    ids=lambda words: re.sub(r"\W+", "-", words[:16]))
def test_text_in_no_known_form(given):
    status, output = check(stdin=given)
    assert status == 2 and output.startswith(
        "cmo-timing: found no timing in a known form\nIt reads modelines")


@pytest.mark.parametrize("mark", ["+", "> ", ">> ", "> > +", ">+"])
@pytest.mark.parametrize("form", ["node", "c-mode", "modeline", "kmsprint"])
def test_a_patch_or_a_quote_reads_as_what_it_holds(form, mark):
    assert check(stdin=re.sub("(?m)^", mark, text(form))) == (0, FITS)


@pytest.mark.parametrize("given", [
    f'- Modeline "listed" {MODELINE}', f"{MODELINE}\n-hsync\n+vsync\n",
    f'xrandr \\\n--newmode "m" {MODELINE}'], ids=["list", "flags", "option"])
def test_not_every_dash_is_a_patch(given):
    assert check(stdin=given) == (0, FITS)


def test_de_active_low_is_one_reason_among_others():
    low = text("node", "};", "de-active = <0>; };")
    assert check(stdin=low.replace("<80>", "<180>") + low + text("node")) == (
        1, "Mode 1, 1440x900 at 88.75 MHz: Does not fit the M190CGE-L20:\n"
        "  horizontal total is 1700 pixels, must be 1504 to 1640\n"
        "  de-active is 0, must be 1 or absent\n"
        "Mode 2, 1440x900 at 88.75 MHz: Does not fit the M190CGE-L20:\n"
        "  de-active is 0, must be 1 or absent\n"
        "Mode 3, 1440x900 at 88.75 MHz: " + FITS)


def test_a_board_with_memory_timings():
    board = next(kernel.source().glob("arch/arm/**/tegra30-asus-tf201.dts"))
    assert re.search(r"timing-\d+ {\s+clock-frequency", board.read_text())
    assert check(stdin=board.read_text() + text("node")) == (0, FITS)


def test_a_file_that_is_not_there():
    assert check("modes.txt") == (
        2, "cmo-timing: cannot read modes.txt: No such file or directory\n")


def test_the_readers_with_random_input(tmp_path):
    source = ROOT / "scripts/cmo-timing"
    (tmp_path / "edid").write_bytes(EDID)
    run("gcc", *tools.SANITIZE.split(), "-o", tmp_path / "fuzz",
        ROOT / "tests/timing/fuzz-parser.c", ROOT / "scripts/lib/parse.c",
        f"-I{ROOT}", f"-I{ROOT}/scripts",
        source / "forms.c", source / "text.c", *source.glob("forms/*.c"),
        *(ROOT / f"cmo-lvds/{name}.c"
          for name in ("models", "timing", "voice")))
    read, refused = map(int, run(tmp_path / "fuzz", *FORMS.values(),
                                 tmp_path / "edid").split())
    assert read > 10000 and refused > 10000
