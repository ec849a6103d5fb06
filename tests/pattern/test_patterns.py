# SPDX-License-Identifier: GPL-2.0-only
"""cmo-pattern: its images, the card under each fault, and on a display."""

import re

import pytest
from PIL import Image

from harness import tools
from harness.datasheets import SHEETS
from harness.kernels import guest, kernel
from harness.qemu import exynos
from harness.system import attempt, run
from harness.targets import wiring

SHEET = SHEETS["m185b3-pa1"]
WIDTH, HEIGHT = SHEET.size
BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)
BARS = [WHITE, (255, 255, 0), (0, 255, 255), (0, 255, 0), (255, 0, 255), RED,
        (0, 0, 255), BLACK]


def tiles(*rows):
    """Rows of lit (#) and dark dots, which repeat over the screen."""
    return lambda y: bytes(128 * (dot == "#") for dot in (
        rows[y % len(rows)] * WIDTH * 3)[:WIDTH * 3])


def pixels(colour):
    return lambda y: bytes(c for x in range(WIDTH) for c in colour(x, y))


def ramp(x, y):
    band = [(1, 1, 1), (1, 0, 0), (0, 1, 0), (0, 0, 1)][y // (HEIGHT // 4)]
    return [on * (x * 256 // WIDTH) for on in band]


ROWS = {
    "white": pixels(lambda x, y: WHITE),
    "black": pixels(lambda x, y: BLACK),
    "stripe": pixels(lambda x, y: (WHITE, BLACK)[x % 2]),
    "bars": pixels(lambda x, y: BARS[x * 8 // WIDTH]),
    "ramps": pixels(ramp),
    "flicker-dot": tiles("#.", ".#"),
    "flicker-2h1v": tiles("##..", "..##"),
    "flicker-square": tiles("##..", "##..", "..##", "..##"),
}


def expected(pattern):
    return Image.frombytes("RGB", SHEET.size,
                           b"".join(map(ROWS[pattern], range(HEIGHT))))


@pytest.fixture
def draw(tmp_path):
    def image(*words, suffix=".ppm"):
        path = tmp_path / f"pattern{suffix}"
        run(tools.sanitized() / "cmo-pattern", *words, "--output", path)
        Image.open(path).verify()
        with Image.open(path) as opened:
            assert opened.format == suffix[1:].upper()
            return opened.convert("RGB")
    return image


def test_every_pattern_on_the_display_pixel_for_pixel(name):
    plain = kernel.plain()
    _, shown = exynos.boot(
        plain, name, SHEET, exynos.LOAD + exynos.WAIT + "".join(
            f"show {each} cmo-pattern {each}\n" for each in ROWS),
        [guest.driver(plain)], [tools.for_guest() / "cmo-pattern"])

    for pattern in ROWS:
        assert shown[pattern] == expected(pattern), pattern


@pytest.mark.parametrize("pattern", ROWS)
def test_every_pattern_as_an_image(pattern, draw):
    assert draw(pattern, "--model", SHEET.name) == expected(pattern)


def test_it_borrows_the_display_and_gives_it_back(name):
    plain = kernel.plain()
    console, shown = exynos.boot(plain, name, SHEET, """
        try() { "$@" 2>&1 </dev/null || echo "status $?"; }
        status=/sys/kernel/debug/panel-cmo-lvds/panel
        report nothing try cmo-pattern
    """ + exynos.LOAD + exynos.WAIT + """
        report timeout try cmo-pattern --timeout 1 --connector dpi-1
        report after-timeout cat $status
        report wrong try cmo-pattern --connector HDMI-A-1

        kms on 1
        report held try cmo-pattern
        kms yield
        mkfifo /said
        cmo-pattern white --timeout 0 --device /dev/dri/card0 >/said &
        read -r said </said; report said echo "$said"
        screenshot borrowed
        kill $!; wait $!
        kms paint  # QEMU now and then misses a change of buffer alone
        screenshot restored
        report after-signal cat $status
    """, [guest.driver(plain)], [tools.for_guest() / "cmo-pattern"])

    for report, text in (("nothing", "found no display"),
                         ("wrong", "HDMI-A-1; give --connector one of DPI-1"),
                         ("held", "another program holds the display")):
        assert re.search(f"{text}.*\nstatus 1\n", console.report(report))
    assert console.report("timeout") == (
        "Showing card on DPI-1 at 1366x768, 60 Hz. Press a key to end.\n")
    assert console.fields("after-timeout")["state"] == "off"

    assert "75 Hz" in console.report("said")
    assert shown["borrowed"].getcolors() == [(WIDTH * HEIGHT, WHITE)]
    assert shown["restored"].getcolors() == [(WIDTH * HEIGHT, (128,) * 3)]
    assert console.fields("after-signal")["cycles"] == "2"


def inside_of_box(card, column, row):
    width, height = (side - 84 for side in card.size)
    left, top = 48 + column * width // 2, 48 + row * height // 4
    return card.convert("L").crop((left + 12, top + 12, left + width // 2 - 24,
                                   top + height // 4 - 24))


def symptoms(picture):
    """What a person is told to look for, found in the pixels."""
    height = picture.height

    def box(column, row):
        return inside_of_box(picture, column, row)

    def brightest(image):
        return image.getextrema()[1]

    lines = box(0, 1)
    row = "".join("#" if lines.getpixel((x, lines.height - 1)) > 32 else "."
                  for x in range(lines.width))
    found = {"a word missing": min(map(brightest, (box(0, 0), box(1, 0)))) < 8,
             "double lines": "#..#" in row,
             "JEIDA": brightest(box(1, 1)) > 128,
             "grey for white": brightest(box(0, 2)) < 128,
             "red at the edge": picture.getpixel((0, height // 4)) == RED}
    return {symptom for symptom, seen in found.items() if seen}


def test_each_fault_has_its_own_symptom(sheet, draw):
    card = draw("card", "--model", sheet.name)
    assert wiring.FAULTS["good"](card) == card
    assert {name: symptoms(fault(card))
            for name, fault in wiring.FAULTS.items()} == {
        "good": set(), "swapped": {"double lines"},
        "dead-link": {"a word missing"}, "jeida": {"JEIDA"},
        "18-bit": {"grey for white"}, "cropped": {"red at the edge"}}


def test_each_link_carries_its_own_name(sheet, draw):
    """ODD LINK is the shorter name. The first pixel of a line is odd."""
    card = wiring.FAULTS["dead-link"](draw("card", "--model", sheet.name))
    assert [bool(inside_of_box(card, column, 0).getbbox())
            for column in (0, 1)] == [True, False]
    card = draw("card", "--model", sheet.name)
    odd, even = (inside_of_box(card, column, 0).getbbox() for column in (0, 1))
    assert odd[2] - odd[0] < even[2] - even[0]


def test_a_card_is_a_small_png(sheet, draw, tmp_path):
    draw("card", "--model", sheet.name, suffix=".png")
    assert (tmp_path / "pattern.png").stat().st_size < 400000


@pytest.mark.parametrize("name, status", [
    ("x.jpg", 2), ("x.png.BMP", 2), ("x.PPM", 0), ("tmp.a8Zq", 0), ("x", 0)])
def test_a_suffix_of_another_format_is_refused(name, status, tmp_path):
    (tmp_path / name).write_bytes(b"old")
    got, said = tools.call("cmo-pattern", "--output", tmp_path / name)
    assert (got, ".png or .ppm" in said) == (status, bool(status))
    assert (tmp_path / name).read_bytes()[:3] == (b"P6\n", b"old")[status > 0]


@pytest.mark.parametrize("name", ["x.ppm", "x.png"])
def test_the_old_file_stays_if_the_new_one_has_no_room(name, tmp_path):
    (tmp_path / name).write_bytes(b"old")
    done = attempt("sh", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "sh",
                   tools.native() / "cmo-pattern", "--output", tmp_path / name)
    assert done.returncode == 1 and "File too large" in done.stdout
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()
            ] == [(name, b"old")]


def test_a_link_stays_a_link_and_its_file_keeps_its_mode(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.write_bytes(b"old")
    file.chmod(0o640)
    link.symlink_to("file")
    assert tools.call("cmo-pattern", "--output", link) == (0, "")
    assert link.is_symlink() and file.stat().st_mode & 0o777 == 0o640
    assert Image.open(file).size == (1280, 1024)


@pytest.mark.parametrize("name, least", [("/dev/stdout", 3 * 8192 * 8192),
                                         ("x.png", 0)])
def test_the_largest_size_needs_little_memory(name, least, tmp_path):
    assert int(run(
        "sh", "-c", f'ulimit -v 20000; "$0" white --size 8192x8192 --output '
        f"{name} | wc -c", tools.native() / "cmo-pattern", cwd=tmp_path)
    ) >= least


def test_without_libpng_it_says_what_output_needs(tmp_path):
    program = tools.make_tools("tools-without-png", "CFLAGS=-O0", "PNG_LIBS=",
                               only="cmo-pattern") / "cmo-pattern"
    done = attempt(program, "--output", tmp_path / "x.png")
    assert done.returncode == 2 and "needs libpng" in done.stdout
    run(program, "--output", tmp_path / "x.ppm")
    assert [path.name for path in tmp_path.iterdir()] == ["x.ppm"]


@pytest.mark.parametrize("size", ["256x256", "257x259", "8192x256"])
def test_png_and_ppm_agree(draw, size):
    png = draw("--size", size, suffix=".png")
    assert "%dx%d" % png.size == size
    assert png.tobytes() == draw("--size", size).tobytes()


@pytest.mark.parametrize("words, status, text", [
    ("plaid", 2, "use one of card white"),
    ("white black", 2, "unexpected 'black'"),
    ("--timeout -1", 2, "'-1', must be whole seconds from 0 to 86400"),
    *((f"--size {size} --output -", 2, "each side 256 to 8192")
      for size in ("255x256", "256x255", "8193x256", "256x8193")),
    ("--size 99999999999x1024 --output -", 2, "each side 256 to 8192"),
    ("--model m190 --output -", 2, "unknown model 'm190'"),
    ("--model m190e5-p01", 2, "need --output"),
    ("--output /dev/full", 1, "No space left"),
    ("--device /dev/null", 1, "found no display"),
])
def test_bad_input(words, status, text):
    got = tools.call("cmo-pattern", *words.split())
    assert got[0] == status and text in got[1]
