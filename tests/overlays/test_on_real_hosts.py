# SPDX-License-Identifier: GPL-2.0-only
"""Real boards' device trees, behind their stock clock and display drivers."""

import re

import pytest

from harness import tools
from harness.datasheets import GAP_MS, SHEETS
from harness.dt import overlays
from harness.kernels import guest, kernel
from harness.qemu import boards, pins
from harness.qemu.sequence import CLOCK, START
from harness.qemu.socs import DSI, SOCS, Link
from harness.system import BUILD, ROOT, attempt
from harness.targets import all_hosts

# What the DSI and bridge drivers sleep, at least and at most
DSI_SLEEP_MS = (18 + 23, 22 + 27 + 1)
# The bridge's set-up, at the Venice's 400 kHz
I2C_MS = 751 / 400


def own_sheet(soc):
    return SHEETS[overlays.model_of(SOCS[soc].overlay)]


def expect_right(soc, run):
    assert run.trace.letters() == "VSBbsv" * len(run.scans)
    if soc != DSI:
        assert run.faults() == []
        return

    # The driver does not work around this one, so the verdict is expected.
    starts = run.trace.judge(run.sheet).ms(START)
    least, most = (run.sheet.rise_ms + I2C_MS + ms for ms in DSI_SLEEP_MS)
    assert len(run.trace.judge(run.sheet).ms(CLOCK)) == len(starts)
    assert all(least <= ms <= most for ms in starts)
    assert run.faults() == [
        f"{START}: {ms} ms, must be {run.sheet.rise_ms} to {GAP_MS} ms"
        for ms in starts if ms > GAP_MS]


def test_the_overlay_as_shipped(soc, name):
    run = boards.Board(soc, name).light(own_sheet(soc))
    expect_right(soc, run)
    assert run.scans[0].rate == pytest.approx(60, abs=0.5)
    if soc == DSI:
        stated = re.search(r"up to\W+(\d+) ms",
                           overlays.shipped(SOCS[soc].overlay))
        assert 0 <= int(stated[1]) - max(
            run.trace.judge(run.sheet).ms(START)) < 5


@pytest.mark.dist
@pytest.mark.parametrize("soc", [
    name for name, soc in SOCS.items()
    if soc.overlay not in overlays.LATER and name != "rk3288"])
def test_the_overlay_on_the_newest_kernel(soc, name):
    board = boards.Board(soc, name, other_kernel=SOCS[soc].newest())
    expect_right(soc, board.light(own_sheet(soc)))


@pytest.mark.dist
@pytest.mark.usefixtures("only_on_7_3")
def test_the_rk3288_has_lost_its_panel(name):
    """So DRM makes up modes, without Vcc."""
    board = boards.Board("rk3288", name, other_kernel=kernel.newest())
    trace = board.boot("""
        test -e /sys/bus/platform/drivers/panel-cmo-lvds/board:panel-cmo
        report modes kms modes; kms on; kms off
    """)
    assert trace.report("modes").startswith("mode: 1024x768")
    assert "1366x768" not in trace.report("modes") and trace.letters() == "Ss"


@pytest.mark.parametrize("built", [
    "plain", pytest.param("newest", marks=pytest.mark.dist)])
def test_a_width_of_1366_on_the_imx6(built, name):
    """Only a program that pads its buffer lights it on every kernel."""
    board = boards.Board("imx6q", name, overlays.refitted(
        overlays.SABRE, "imx6q", SHEETS["m185b3-pa1"]),
        getattr(kernel, built)())
    console = board.boot("sleep 2", arguments=pins.CONSOLE).letters()
    if built == "plain":
        assert console == "VSBbsv"
    elif kernel.newest_series() == "7.3":
        assert console == ""
    assert board.boot("sleep 3 | cmo-pattern", [
        tools.for_guest() / "cmo-pattern"]).letters() == "VSBbsv"


def test_a_width_of_1366_where_padding_is_refused(name):
    assert boards.fitted(DSI, SHEETS["m185b3-pa1"], name).boot(
        "sleep 3 | cmo-pattern", [tools.for_guest() / "cmo-pattern"]
    ).letters() == "VSBbsv"


def test_what_fit_prints_lights_it(pair, name):
    soc, sheet = pair
    run = boards.fitted(soc, sheet, name).light(sheet)
    expect_right(soc, run)
    assert run.scans[0].rate == pytest.approx(60, abs=0.005)


@pytest.mark.dist
def test_the_manual_has_todays_measurements():
    """The model whose Vcc rises slowest gives the longest times."""
    def slowest(models):
        return [max(models, key=lambda model: SHEETS[model].rise_ms)]

    def words(table):
        return [float(word) if word[0].isdigit() else word
                for word in table.split()]

    stated = re.search(r"\| Host +\| Vcc.*\n(\|.*\n)+", (
        ROOT / "Documentation/measurements.md").read_text())[0]
    assert words(all_hosts.table(slowest)) == pytest.approx(words(stated),
                                                            abs=0.5)


@pytest.mark.parametrize("rate", [56, 75])
def test_fit_at_the_ends_of_the_range(soc, rate, name):
    sheet = SHEETS["m190e5-p01"]
    if sheet.name not in SOCS[soc].models:
        sheet, rate = own_sheet(soc), {56: 56, 75: 67}[rate]
    run = boards.fitted(soc, sheet, name, "--rate", str(rate)).light(sheet)
    expect_right(soc, run)
    assert run.scans[0].rate == pytest.approx(rate, abs=0.5)


@pytest.mark.parametrize("soc, more", [
    ("imx8mp", '&lcdif1 { compatible = "regulator-fixed"; };'), ("imx6q", "")],
    ids=["imx8mp", "imx6q"])
def test_the_overlay_can_keep_the_other_output_off_its_pll(soc, more, name):
    """DSI has no driver here, so another one probes its controller."""
    def shares(board):
        return "shares the panel's PLL" in tools.doctor(board.dtb)[1]

    text = overlays.shipped(SOCS[soc].overlay) + more
    moved = boards.Board(soc, name, re.sub("(?m)^//(?! SPDX)", "", text))
    assert shares(boards.Board(soc, name, text)) and not shares(moved)
    expect_right(soc, moved.light(own_sheet(soc)))

    clocks = {"imx8mp": ["media_disp1_pix"], "imx6q": [
        f"ipu{ipu}_di{di}_pre_sel" for ipu in (1, 2) for di in (0, 1)]}[soc]
    assert moved.boot("report parents cat" + "".join(
        f" /sys/kernel/debug/clk/{clock}/clk_parent" for clock in clocks)
    ).report("parents").split() == [
        "audio_pll2_out" if soc == "imx8mp" else "pll2_pfd0_352m"
    ] * len(clocks)


def without_timing(text):
    return re.sub(r"panel-timing {.*?};", "", text, flags=re.S)


def without(old):
    return lambda text: text.replace(old, "")


@pytest.mark.parametrize("soc, change, failed, rate", [
    ("imx6q", lambda text: text.split("&clks {")[0],
     {"clock error", "clock", "rate", "link clock"}, 38.11),
    ("imx6q", without("fsl,dual-channel;"), {"links"}, 60.02),
    ("rk3288", without_timing, {"clock error", "rate"}, 59.05),
    ("rk3288", without('data-mapping = "vesa-24";'), {"mapping"}, 60),
    ("imx8mp", lambda text: text.split("/* The pixel and LDB")[0],
     {"link clock"}, 60),
    (DSI, without_timing, {"oscillator", START}, 60.02),
    (DSI, lambda text: text + "&mipi_dsi { samsung,burst-clock-frequency = "
     "<891000000>; };", {"link clock", START}, 60),
], ids=["pll3", "one-link", "no-timing", "no-mapping", "boards-pll",
        "oscillator", "burst"])
def test_each_check_can_fail(soc, change, failed, rate, name):
    text = change(overlays.shipped(SOCS[soc].overlay))
    run = boards.Board(soc, name, text).light(own_sheet(soc))
    assert run.failed() == failed
    assert run.scans[0].rate == pytest.approx(rate, abs=0.01)


def test_an_lvds_clock_ahead_of_vcc_is_found(name, checkout):
    """To prepare the panel last would bring video inside its window."""
    main = checkout / "panel-cmo-lvds.c"
    main.write_text(main.read_text().replace(
        "drm_panel_add(",
        "panel->base.prepare_prev_first = true; drm_panel_add("))
    module = kernel.arm64().build_modules(name, [
        checkout / path.relative_to(ROOT) for path in guest.DRIVER_FILES])
    run = boards.Board(DSI, name, modules=[module / "panel-cmo-lvds.ko"]
                       ).light(own_sheet(DSI))
    assert run.failed() == {CLOCK}


def test_the_bridges_bus_takes_its_time(name):
    def set_up_ms(hz):
        trace = boards.Board(DSI, name, overlays.shipped(overlays.VENICE) + (
            f"&i2c3 {{ clock-frequency = <{hz}>; }};")).boot("kms on")
        first, second = [write.us for write in trace.writes()
                         if write.key in (0x0b, 0x18)][:2]
        return (second - first) / 1000

    assert set_up_ms(100000) == pytest.approx(4 * set_up_ms(400000), rel=0.1)


def test_lamps_without_their_supply_are_found(name):
    sheet = own_sheet("imx8mp")
    lit = boards.Board("imx8mp", name).light(sheet)
    (line, on), = lit.trace.panels[0].lamps
    assert lit.failed() == set()
    lit.trace.events.remove(next(
        event for event in reversed(lit.trace.events)
        if event[1:] == ("gpio", line, on)))
    assert lit.failed() == {"lamps"}


def test_a_stretched_line_is_found():
    scan = boards.Scan(76000000, 76000000, 1582, 800, Link(1, True, 532e6))
    assert scan.faults(SHEETS["m185b3-pa1"]) == {"totals": "1582 x 800"}


def test_hosts_are_marked_as_run_only_if_they_are():
    lines = attempt(tools.native() / "cmo-timing", "hosts").stdout
    assert dict(re.findall(r"^(\S+) +(run|read only) ", lines, re.M)) == {
        **dict.fromkeys(SOCS, "run"), "rpi4-sn65dsi84": "read only"}


@pytest.mark.parametrize("words, model, made", [
    (["HOST=imx6q"], "r190e1-l01", "108.000 MHz made: 60.02 Hz on 2 links"),
    (["HOST=RK3288", "PANEL=m190cge-l20"], "m190cge-l20",
     "84.857 MHz made: 60.00 Hz on 2 links"),
    ([f"HOST={DSI}"], "m190e5-p01", "This host breaks a window. Vcc on to")])
def test_demo(make, words, model, made):
    soc = words[0].removeprefix("HOST=").lower()
    svg = BUILD / f"{model}-{soc}-sequence.svg"
    svg.unlink(missing_ok=True)
    assert made in make("demo", *words)
    assert f"emulated {SOCS[soc].title};" in svg.read_text()


def test_demo_lists_the_hosts_that_run():
    done = attempt("make", "-C", ROOT, "demo", "HOST=rpi4-sn65dsi84")
    assert done.returncode and " ".join(SOCS) in done.stdout
