# SPDX-License-Identifier: GPL-2.0-only
"""cmo-doctor --fit, on the kernel's own boards."""

import re

import pytest

from harness import guest, kernel, overlays, strangers, tools
from harness.host import ROOT, run
from harness.socs import KINDS
from harness.tools import doctor, findings
from harness.tree import Tree

ONE = "m185b3-pa1"
WAYS = {(): strangers.with_source, ("--overlay",): strangers.with_overlay}
SHARES = 16
# What is a fact of the hardware, or the board's own choice, so --fit leaves it
LEFT = re.compile("power-supply gives|disabled, but|also uses GPIO"
                  "|add powerdown-gpios")
TOUCHED = re.compile(
    "assigned-clock|compatible|data-mapping|(width|height)-mm|fsl,data-"
    "|samsung,burst")


def board(name):
    return overlays.board(name, kernel.source())


def fit(dtb, *words):
    return tools.call_apart("cmo-doctor", dtb, "--fit", *words)


def assignments(tree):
    """Each parent and rate, by its node and clock."""
    def clocks(node, name):
        cells = node.cells(name)
        while cells:
            provider = tree.phandles.get(cells.pop(0))
            count = provider.cells("#clock-cells")[0] if provider else 0
            yield provider and (provider.path, *cells[:count])
            del cells[:count]

    found = {}
    for node in tree.root.walk():
        for kind, values in (
                ("parent", clocks(node, "assigned-clock-parents")),
                ("rate", node.cells("assigned-clock-rates"))):
            found |= {(node.path, clock, kind): value for clock, value
                      in zip(clocks(node, "assigned-clocks"), values) if value}
    return found


def expect_only_the_display_changed(before, after, panel):
    old, new = assignments(before), assignments(after)
    assert set(old) <= set(new)
    # The LDB's two channels on the i.MX6, and the video PLL of the others
    assert {(clock[1], kind) for (node, clock, kind), value in old.items()
            if new[node, clock, kind] != value} <= {
        (33, "parent"), (34, "parent"), (20, "rate"), (10, "rate")}

    for node in before.root.walk():
        if node.path and not node.path.startswith(
                (f"{panel}/panel-timing", "/__symbols__")):
            now = after.at(node.path).values
            assert [name for name in {*node.values, *now}
                    if node.values.get(name) != now.get(name)
                    and not TOUCHED.match(name)] == []


@pytest.mark.dist
@pytest.mark.parametrize("share", range(SHARES))
def test_every_board_on_the_desk(share, tmp_path):
    for each in list(strangers.every_board().values())[share::SHARES]:
        assert "no panel of ours" in doctor(each.dtb)[1]
        for panel in each.panels:
            sheet = strangers.sheet_for(each, panel)
            for options, apply in WAYS.items():
                status, source, errors = strangers.fit(each, panel, sheet,
                                                       *options)
                if not source:
                    assert status == 1 and not strangers.kind_of(each, panel)
                    assert re.search("no rule for the clock|adds 20 %", errors)
                    continue

                dtb = apply(each.dtb, source, tmp_path / "out.dtb", each.dtc)
                assert doctor(dtb) == (status, errors), each.name
                assert [fault for fault in findings(errors, "fault")
                        if not LEFT.search(fault)] == [], each.name
                assert " at 60.00 Hz" in source
                expect_only_the_display_changed(Tree(each.dtb), Tree(dtb),
                                                panel)

            if source and len(each.panels) == 1:
                assert fit(each.dtb, sheet.name, *options)[1] == source


@pytest.mark.dist
@pytest.mark.parametrize("kind", sorted(set(KINDS) - {"rk3288"}))
def test_one_board_of_each_kind_boots(kind):
    """No board in the kernel has a panel on the RK3288's LVDS."""
    each = next(each for each in strangers.every_board().values()
                if strangers.kind_of(each, each.panels[0]) == kind)
    lit = strangers.boot(each, each.panels[0], kind)
    assert strangers.misses(lit, kind) == []
    assert lit.trace.letters() == "VSBbsv" * 2


@pytest.mark.dist
def test_the_manual_counts_every_board():
    last_row = re.search(r"^\| All .*", (
        ROOT / "Documentation/hosts.md").read_text(), re.M)[0]
    booted, *others = map(int, re.findall(r"\d+", last_row))
    found = strangers.every_board().values()
    assert booted + sum(others) == len(found)
    assert booted == sum(bool(strangers.kind_of(each, each.panels[0]))
                         for each in found)


@pytest.mark.parametrize("options", WAYS, ids=["source", "overlay"])
def test_the_ethernet_clock_is_kept(options, tmp_path):
    dtb = board("imx6q-skov-reve-mi1010ait-1cp1")
    tree = Tree(dtb)
    ccm, phy = (node.cells("phandle")[0] for node in (
        tree.labelled("clks"), tree.at("/phy-clock")))
    dtb = strangers.with_source(dtb, f"""&{{{tree.labelled("clks").path}}} {{
        assigned-clocks = <{ccm} 267>, <{ccm} 33>;
        assigned-clock-parents = <{phy}>, <{ccm} 172>; }};""",
                                tmp_path / "board.dtb")

    source = fit(dtb, ONE, *options)[1]
    fitted = Tree(WAYS[options](dtb, source, tmp_path / "fitted.dtb"))
    # The clock driver reads no further than the PHY's clock.
    assert fitted.labelled("clks").cells("assigned-clocks") == [
        ccm, 33, ccm, 267]
    assert fitted.labelled("clks").cells("assigned-clock-parents") == [
        ccm, 195, phy]


def test_the_source_goes_at_the_end_of_the_boards_own_file(tmp_path):
    status, source, errors = fit(board("imx6q-sabresd"), ONE)
    assert (status, findings(errors, "fault")) == (0, [])
    assert not re.search(r"&\w|#include|\w: +\w+ {", source)

    dts = next(kernel.source().glob("arch/arm/**/imx6q-sabresd.dts"))
    assert doctor(guest.compile_dts(
        f'#include "{dts}"\n{source}', tmp_path / "board.dtb", kernel.source()
    )) == (0, errors)
    assert tools.call("cmo-timing", "check", ONE, stdin=source)[0] == 0


def test_the_fix_that_the_doctor_names_works(tmp_path):
    dtb = overlays.applied(overlays.VENICE, kernel.source(), overlays.shipped(
        overlays.VENICE).replace("frequency = <0>", "frequency = <891000000>"))
    model = re.search(r"BOARD.dtb --fit (\S+)", doctor(dtb)[1])[1]
    for options, apply in WAYS.items():
        source = fit(dtb, model, *options)[1]
        assert ("/delete-" in source) == (not options)
        assert doctor(apply(dtb, source, tmp_path / "fitted.dtb"))[0] == 0


def test_what_an_overlay_cannot_undo_is_reported(tmp_path):
    dtb = strangers.with_source(board("imx6q-sabresd"), """&{/panel} {
        data-mapping = "jeida-18"; width-mm = <100>; display-timings { };
        panel-timing { hactive = <1 2 3>; de-active = <0>; interlaced; };
    };""", tmp_path / "board.dtb")

    status, source, _ = fit(dtb, ONE)
    assert status == 0
    assert doctor(strangers.with_source(dtb, source, tmp_path / "out"))[0] == 0

    status, source, errors = fit(dtb, ONE, "--overlay")
    assert status == 1 and "/delete-" not in source
    assert "interlaced" in errors and "display-timings" in errors
    assert "de-active" not in errors and "jeida" not in errors
    assert doctor(strangers.with_overlay(dtb, source, tmp_path / "out")) == (
        1, errors)


def test_the_hardware_is_never_changed():
    status, source, errors = fit(board("imx6q-skov-reve-mi1010ait-1cp1"),
                                 "m190e5-p01")
    assert status == 1 and "innolux,m190e5-p01" in source
    assert "dual-channel" not in source and "microvolt" not in source
    assert "add fsl,dual-channel" in errors and "3300000 uV" in errors


def test_another_panels_enable_pin_is_questioned():
    assert "takes enable-gpios for" in fit(board("tegra20-harmony"), ONE)[1]
    assert "enable-gpios" not in fit(board("imx6q-sabresd"), ONE)[1]


def test_a_clock_that_serves_already_is_left_alone():
    source = fit(board("imx6dl-b105v2"), ONE)[1]
    assert "60.00 Hz: 75.428" in source and "assigned" not in source


@pytest.mark.parametrize("rate, status", [("50", 0), ("59,94 Hz", 0),
                                          ("75", 1), ("90", 1), ("fast", 2)])
def test_rate(rate, status):
    got, source, _ = fit(board("imx6q-sabresd"), ONE, "--rate", rate)
    assert got == status and bool(source) == (not status)
    assert status or f"at {rate[:2]}." in source


def test_several_panels():
    dtb = board("imx6q-nitrogen6_max")
    status, source, errors = fit(dtb, ONE)
    assert (status, source) == (2, "")
    assert re.findall("^/[^:]*", errors, re.M) == [
        "/panel-lvds0", "/panel-lvds1"]

    source = fit(dtb, ONE, "--panel", "/panel-lvds1")[1]
    assert "&{/panel-lvds1}" in source and "clock 34 from clock 195" in source
    assert fit(dtb, ONE, "--panel", "&{/panel-lvds1/}")[1] == source
    for wrong in "/panel-lvds2", "/soc", "":
        assert fit(dtb, ONE, "--panel", wrong)[:2] == (2, "")


@pytest.mark.parametrize("overlay", [overlays.EVK, overlays.FIREFLY,
                                     overlays.VENICE, overlays.EK874])
def test_without_a_panel_it_names_an_overlay(overlay):
    status, source, errors = fit(board(overlays.board_of(overlay)), ONE)
    assert (status, source) == (1, "") and f"dts/{overlay}.dtso" in errors


def test_an_overlay_needs_symbols(tmp_path):
    bare = tmp_path / "bare.dtb"
    bare.write_bytes(board("imx6q-sabresd").read_bytes())
    run("fdtput", "-r", bare, "/__symbols__")
    status, source, errors = fit(bare, ONE, "--overlay")
    assert (status, source) == (1, "") and "dtc -@" in errors
    assert fit(bare, ONE)[:2] == fit(board("imx6q-sabresd"), ONE)[:2]
