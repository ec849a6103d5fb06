# SPDX-License-Identifier: GPL-2.0-only
"""cmo-timing, built with ASan and UBSan."""

import re
from fractions import Fraction

import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.qemu import pins
from harness.system import attempt, run

SXGA = "1280 1328 1440 1688 1024 1025 1028 1066"
FITS = "Fits the M190E5-P01 at 60.02 Hz: 108 MHz, 1688 x 1066 in total\n"


def tool(*words, stdin=""):
    return tools.call("cmo-timing", *words, stdin=stdin)


def clock_and_totals(node):
    cells = {name: int(n) for name, n in re.findall(r"(\S+) = <(\d+)>", node)}
    return (cells["clock-frequency"], *(
        sum(n for name, n in cells.items() if name[0] == direction)
        for direction in "hv"))


def test_list_and_show(sheet):
    assert re.search(rf"{sheet.name.upper()} +{sheet.size[0]}x{sheet.size[1]}"
                     rf" +{sheet.links} link.*{sheet.compatible}\n",
                     tool("list")[1])

    status, text = tool("show", sheet.name)
    assert status == 0

    def figures(label):
        line = re.search(f"{label}(.*)", text)[1]
        return [float(number) for number in re.findall(r"[\d.]+", line)]

    assert figures("clock in full") == [k / 1000 for k in sheet.clock_khz]
    assert figures("clock per link") == [
        k / sheet.links / 1000 for k in sheet.clock_khz]
    assert figures("total in full") == list(sheet.htotal)
    assert figures("total per link") == [n / sheet.links for n in sheet.htotal]
    assert figures("vertical total") == list(sheet.vtotal)
    assert figures("frame rate") == list(sheet.rate)
    assert figures("Vcc rise") == [sheet.rise_ms]
    assert figures("to backlight on") == [sheet.light_ms]
    assert figures("backlight off to") == [sheet.dark_ms]
    assert figures("Vcc fall")[0] + figures("discharged")[0] == sheet.off_ms
    assert text.count("assumed") == (9 if sheet.assumed else 0)


def score(sheet, rate, clock, h, v):
    return (abs(int(100 * clock / (h * v) + 0.5) - round(rate * 100)),
            Fraction(abs(h - sheet.htotal[1]), sheet.htotal[1])
            + Fraction(abs(v - sheet.vtotal[1]), sheet.vtotal[1]))


def brute_force(sheet, clock):
    """Every legal pair of totals."""
    if not sheet.clock_khz[0] * 1000 <= clock <= sheet.clock_khz[2] * 1000:
        return []
    return [(h, v)
            for h in range(sheet.htotal[0], sheet.htotal[2] + 1, sheet.links)
            for v in range(sheet.vtotal[0], sheet.vtotal[2] + 1)
            if sheet.rate[0] * h * v <= clock <= sheet.rate[2] * h * v]


def test_fit_against_brute_force(sheet):
    low, high = sheet.clock_khz[0] * 1000, sheet.clock_khz[2] * 1000
    clocks = [low - 1, low, high, high + 1,
              *range(low - 3000000, high + 4000000, 3333337)]
    for i, clock in enumerate(clocks):
        rate = (60, sheet.rate[0], 59.94, sheet.rate[2])[i % 4]
        status, text = tool("fit", sheet.name, "--clock", clock, "--rate",
                            rate)
        legal = brute_force(sheet, clock)
        assert status == (0 if legal else 1), clock
        if legal:
            got, *totals = clock_and_totals(text)
            assert got == clock and tuple(totals) in legal
            near = sorted(legal, key=lambda t: abs(clock / t[0] / t[1] - rate))
            assert score(sheet, rate, clock, *totals) == min(
                score(sheet, rate, clock, *pair) for pair in near[:1000])


def test_the_range_that_fit_offers_is_exact(sheet):
    text = tool("fit", sheet.name, "--clock", "1")[1]
    low, high = (round(float(mhz) * 1e6) for mhz in re.search(
        r"clock of ([\d.]+) to ([\d.]+) MHz", text).groups())
    assert [bool(brute_force(sheet, clock)) for clock in (
        low - 1, low, high, high + 1)] == [False, True, True, False]


@pytest.mark.parametrize("words, status, text", [
    ("m190e5-p01 --clock 99MHz", 0, "at 60.00 Hz: 99 MHz"),
    ("m190e5-p01 --clock 148.5MHz", 1, "85.698 to 135 MHz"),
    ("m190cge-l20 --clock 99MHz", 0, "at 64.08 Hz"),
    ("m190cge-l20 --clock 148.5 --clock 74.25 --clock 99", 0, "<99000000>"),
    ("m190cge-l20 --clock 99 --clock 74.25 --rate 50", 0, "<74250000>"),
    ("m190e5-p01 --pll 297MHz", 0, "297 MHz divided by 3"),
    ("m190e5-p01 --pll 1.08GHz --clock 99", 0, "1080 MHz divided by 10"),
    ("m190e5-p01 --pll 148.5", 1, "Nothing fits"),
    ("m190e5-p01 --clock 108 --rate 50", 1, "50.00 Hz, must be 56 to 75"),
    ("m190e5-p01 --clock 108 --rate 55.996", 0, "at 56.00 Hz"),
    ("m190e5-p01 --clock 108 --rate 55.994", 1, "55.99 Hz, must be 56 to 75"),
    ("--rate 59,94Hz --clock=108 m190e5-p01", 0, "at 59.94 Hz"),
    ("m190e5-p01", 2, "needs a clock"),
    ("m190e5-p01 --clock 99 MHz", 2, "unexpected 'MHz'"),
    ("m190e5-p01 --clock 99 --rate fast", 2, "'fast'"),
    ("m190 --clock 99", 2, "use one of M185B3-PA1"),
    ("--clock 99", 2, "name a model"),
    ("m190e5-p01 --host IMX8MP", 0, "assigned-clock-rates"),
    ("m190e5-p01 --host rpi4-sn65dsi84", 0, "only read from its drivers"),
    ("m190e5-p01 --host imx8", 2, "use one of imx8mp imx6q rk3288"),
    ("m190e5-p01 --host imx6q --clock 99", 2, "leave out --clock"),
    ("m190e5-p01 --host imx6q --rate 50", 1, "must be 56 to 75"),
    ("m185b3-pa1 --host imx8mp --rate 75", 1, "sends 80 MHz at most"),
    ("m190e5-p01 --host imx6q", 0, "must have the label cmo_panel"),
    ("m190e5-p01 --host imx6q", 0, "replaces the assigned-clocks of &clks,"),
    ("m190e5-p01 --host imx8mm-sn65dsi84", 0, "clock-frequency = <0>;"),
    ("m190cge-l20 --host imx93", 1, "the M185B3-PA1 would fit at 60.00"),
    ("m185b3-pa1 --host rk3288 --rate 75", 1, "can make is --rate 72.09"),
])
def test_fit(words, status, text):
    got = tool("fit", *words.split())
    assert got[0] == status and text in got[1], got


@pytest.mark.parametrize("host", ["imx8mm-sn65dsi84", "rpi4-sn65dsi84"])
def test_fit_suits_the_bridge(sheet, host):
    """The Pi's clocks, 500 MHz over a whole number, may not suit a model."""
    status, text = tool("fit", sheet.name, "--host", host)
    least, most = (sheet.htotal[end] * sheet.vtotal[end] * hz
                   for end, hz in ((0, 59.5), (2, 60.5)))
    assert status == (host[0] == "r" and not any(
        least <= 500000000 / divider <= most for divider in range(4, 9)))
    if status:
        return
    clock, htotal, vtotal = clock_and_totals(text)
    assert abs(clock / htotal / vtotal - 60) < 0.5
    assert host[0] == "i" or 500000000 // (500000000 // clock) == clock
    for value in map(int, re.findall(r"\bh\w+-\w+ = <(\d+)>", text)):
        assert value % sheet.links == 0 and value // sheet.links <= 255


@pytest.mark.parametrize("clock", [
    "108", "108MHz", "108 mhz", "108M", "108000", "108000kHz", "108000000",
    "108000000Hz", "108,0", "108.00", "108,000", "0.108GHz"])
def test_clock_spellings(clock):
    assert "<108000000>" in tool("fit", "m190e5-p01", "--clock", clock)[1]
    assert tool("check", "m190e5-p01", f"{clock} {SXGA}") == (0, FITS)


@pytest.mark.parametrize("clock", [
    "", "fast", "-108", "0", "1e8", "108dB", "108,000,000", "108,000kHz",
    "11GHz", "18446744073817551616", "9" * 5000], ids=lambda text: text[:24])
def test_unreadable_clocks(clock):
    status, text = tool("fit", "m190e5-p01", "--clock", clock)
    assert status == 2 and f"'{clock[:40]}'" in text


@pytest.mark.parametrize("model", [
    "M190E5-P01", "innolux,m190e5-p01", "Innolux,M190e5-p01",
    '"innolux,m190e5-p01";'])
def test_model_spellings(model):
    assert tool("check", model, f"108 {SXGA}") == (0, FITS)


@pytest.mark.parametrize("text", [
    f'Modeline "1280x1024_60.00"  108.00  {SXGA} -hsync +vsync',
    f'Section "Monitor"\r\n  # Modeline "old" 1 2 3\r\n'
    f'  ModeLine "my mode" 108.0 {SXGA} "+HSync" # ok\r\nEndSection\r\n',
    f'[    25.123] (II) modeset(0): Modeline "1280x1024"x60.0  108.00  {SXGA}'
    ' +hsync +vsync (64.0 kHz eP)',
    f'xrandr --newmode "sxga" 108 {SXGA} +hsync +vsync',
    f"1280x1024_60 108 {SXGA}",
    f"Modeline sxga 108 {SXGA}",
    f"\ufeff108 {SXGA}\r\n",
    f"Modeline \u201csxga\u201d\u00a0108 {SXGA} \u2013hsync",
    "108, " + SXGA.replace(" ", ", "),
    "108\n" + SXGA.replace(" ", "\t"),
])
def test_modelines_as_pasted(text):
    assert tool("check", "m190e5-p01", text) == (0, FITS)
    assert tool("check", "m190e5-p01", stdin=text) == (0, FITS)


def test_modeline_without_quotes():
    assert tool("check", "m190e5-p01", 108, *SXGA.split(), "-hsync") == (
        0, FITS)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16(encoding, tmp_path):
    path = tmp_path / "mode"
    path.write_text(f"\ufeff108 {SXGA}\r\n", encoding=encoding)
    assert run("sh", "-c", '"$0" check m190e5-p01 <"$1"',
               tools.sanitized() / "cmo-timing", path) == FITS


def test_a_full_mode_with_short_blanking_gets_no_per_link_hint():
    assert tool("check", "m195fge-p03",
                "97.75 1600 1648 1680 1760 900 903 908 926") == (
        1, "Does not fit the M195FGE-P03:\n"
        "  horizontal total is 1760 pixels, must be 1900 to 2300\n")


def test_real_cvt_output():
    assert tool("check", "m190cge-l20", stdin=run("cvt", "-r", 1440, 900)) == (
        0, "Fits the M190CGE-L20 at 59.90 Hz: 88.75 MHz, 1600 x 926 in "
        "total\n")
    assert tool("check", "m190cge-l20", stdin=run("cvt", 1440, 900))[0] == 1


@pytest.mark.parametrize("text, reasons", [
    (f"108 {SXGA} Interlace", ["progressive"]),
    (f"108 {SXGA} +hsync doublescan", ["progressive"]),
    (f"108 {SXGA} vscan 2", ["progressive"]),
    ("148.5 1920 2008 2052 2201 1080 1084 1089 1400", [
        "width is 1920 pixels, must be 1280",
        "height is 1080 lines, must be 1024",
        "clock is 148500000 Hz, must be 85698000 to 135000000",
        "total is 2201 pixels, must be 1480 to 1920",
        "total is 1400 lines, must be 1034 to 1274",
        "rate is 48 Hz, must be 56 to 75", "divide between 2 links"]),
    ("54 640 664 720 844 1024 1025 1028 1066",
     ["width", "clock", "total", "double them"]),
])
def test_check_lists_every_broken_limit(text, reasons):
    status, output = tool("check", "m190e5-p01", text)
    lines = output.splitlines()[1:]
    assert status == 1 and len(lines) == len(reasons)
    assert all(reason in line for reason, line in zip(reasons, lines))


@pytest.mark.parametrize("text, complaint", [
    ("", "nine numbers"),
    ("108 1280 1328 1440", "nine numbers"),
    (f"108 {SXGA} 7", "unexpected '7'"),
    ("108 1280 48 112 248 1024 1 3 38", "positions, not porch widths"),
    (f"108 {SXGA}".replace("1688", "4294968984"), "'4294968984' must be"),
    (f"108 {SXGA}".replace("1688", "1688.5"), "whole number"),
], ids=lambda text: text[:20])
def test_unreadable_modelines(text, complaint):
    for status, output in (tool("check", "m190e5-p01", stdin=text),
                           tool("check", "m190e5-p01", text)):
        assert status == 2 and complaint in output


def test_endless_input_is_refused():
    done = attempt("sh", "-c", '"$0" check m190e5-p01 </dev/zero',
                   tools.sanitized() / "cmo-timing")
    assert done.returncode == 2 and "longer than" in done.stdout


def test_the_driver_takes_what_fit_prints(board, sheet):
    node = tool("fit", sheet.name, "--pll", "297MHz")[1]
    clock, htotal, vtotal = clock_and_totals(node)
    trace = board.boot(pins.panel(sheet, body=node),
                       pins.LOAD + "report modes kms modes; kms on")
    assert re.fullmatch(rf"mode: .* {clock // 1000} kHz {htotal}x{vtotal}\n",
                        trace.report("modes"))
    assert trace.letters() == "VSBbsv"


def test_the_driver_refuses_in_the_same_words(board):
    sheet = SHEETS["m190cge-l20"]
    node = tool("fit", sheet.name, "--clock", "88.8")[1]
    trace = board.boot(
        pins.panel(sheet, body=node.replace("88800000", "44400000")),
        pins.LOAD + "refused kms on")
    assert trace.letters() == ""
    reasons = tool("check", sheet.name, "44.4 1440 1441 1442 %d 900 901 902 %d"
                   % clock_and_totals(node)[1:])[1].splitlines()[1:]
    assert re.findall(r"panel0: panel-timing: (.*)", trace.report("dmesg")) \
        == [reason.strip() for reason in reasons] != []
