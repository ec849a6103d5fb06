# SPDX-License-Identifier: GPL-2.0-only
"""cmo-doctor --fit, on the kernel's own boards."""

import dataclasses
import re

import libfdt
import pytest

from harness import tools
from harness.datasheets import SHEETS
from harness.dt import overlays
from harness.dt.changes import with_overlay, with_source
from harness.dt.tree import Tree
from harness.findings import faults, notes
from harness.fit import checks
from harness.fit.user import User
from harness.kernels import guest, kernel
from harness.qemu import boards
from harness.qemu.socs import KINDS
from harness.system import ROOT, Failure, run
from harness.targets import all_boards
from harness.tools import doctor, fit

ONE = "m185b3-pa1"
WAYS = {(): with_source, ("--overlay",): with_overlay}
SHARES = 16


def board(name):
    return overlays.board(name, kernel.source())


@pytest.mark.dist
@pytest.mark.parametrize("share", range(SHARES))
def test_every_board_without_a_boot(share, tmp_path):
    """Models and ways take turns here. make boards tries them all."""
    verdicts, refused = [], 0
    for turn, each in list(enumerate(
            all_boards.every_board().values()))[share::SHARES]:
        try:
            user = User(each)
            verdicts.append(checks.judge(
                user, all_boards.sheets_from(turn)[0],
                turn // 5 % 2 == 1, turn % 3 == 0, tmp_path / "out.dtb"))
            refused += checks.refuses_a_taken_pad(user, SHEETS[ONE])
            all_boards.with_own_parts(each, turn, f"{each.name}-unbooted",
                                      boots=False)
            assert checks.false_faults(user, tmp_path / "as-is.dtb") == []
        except Failure as failure:
            pytest.fail(f"{each.name}: {failure}")
    assert min(verdicts.count(checks.WRITTEN), refused) > len(verdicts) / 2


@pytest.mark.parametrize("change, complaint", [
    ("&{/regulator-pcie} { regulator-max-microvolt = <5000000>; };",
     "regulator-pcie has another regulator-max"),
    ('&{/soc/hdmi@120000} { status = "disabled"; };', "was disabled"),
    ('&{/soc/bus@2000000/can@2090000} { status = "okay"; };', "was enabled"),
    ("&{/sound} { assigned-clocks; };", "")],
    ids=["supply", "off", "on", "none"])
def test_the_check_for_other_changes_can_fail(change, complaint, tmp_path):
    dtb = board("imx6q-sabresd")
    after = Tree(with_source(dtb, fit(dtb, ONE)[1] + change,
                             tmp_path / "out.dtb"))
    found = "".join(checks.other_changes(Tree(dtb), after))
    assert complaint in found and bool(found) == bool(complaint)


# Of each kind, a board that has another panel and one that has none. No board
# has a panel on the RK3288's LVDS, or a free bridge behind the i.MX8MP's DSI.
BOOTS = {
    "imx8mp": ("imx8mp-evk-mx8-dlvds-lcd1", "imx8mp-evk"),
    "imx6q": ("imx6q-sabresd", "imx6dl-wandboard"),
    "rk3288": ("rk3288-firefly",),
    "imx8mm-sn65dsi84": ("imx8mm-phg", "imx8mm-tqma8mqml-mba8mx"),
    "imx8mn-sn65dsi84": ("imx8mn-tqma8mqnl-mba8mx-lvds-tm070jvhg33",
                         "imx8mn-tqma8mqnl-mba8mx"),
    "imx8mp-sn65dsi84": (
        "imx8mp-tx8p-ml81-moduline-display-106-av123z7m-n17",),
    "am62": ("k3-am625-sk-microtips-mf101hie-panel", "k3-am625-beagleplay"),
    "imx93": ("imx93-tqma9352-mba93xxla-lvds-tm070jvhg33", "imx93-11x11-evk")}


@pytest.mark.dist
@pytest.mark.parametrize("kind, had_panel, name", [
    (kind, kind != "rk3288" and not n, name)
    for kind in KINDS for n, name in enumerate(BOOTS[kind])])
def test_one_board_of_each_kind_boots(kind, had_panel, name, kernel_board):
    each = kernel_board(name)
    ready = all_boards.fitted(User(each), len(name), name)
    assert (all_boards.kind_of(ready.dtb), bool(each.panels)) == (
        kind, had_panel)
    assert all_boards.misses(all_boards.boot(ready, kind), kind) == []


@pytest.mark.dist
@pytest.mark.usefixtures("only_on_7_3")
def test_the_manual_counts_every_board():
    last_row = re.search(r"^\| All .*", (
        ROOT / "Documentation/measurements.md").read_text(), re.M)[0]
    assert sum(map(int, re.findall(r"\d+", last_row))) == len(
        all_boards.every_board())


@pytest.mark.parametrize("options", WAYS, ids=["source", "overlay"])
def test_the_ethernet_clock_is_kept(options, tmp_path):
    dtb = board("imx6q-skov-reve-mi1010ait-1cp1")
    tree = Tree(dtb)
    ccm, phy = (node.cells("phandle")[0] for node in (
        tree.labelled("clks"), tree.at("/phy-clock")))
    dtb = with_source(dtb, f"""&{{{tree.labelled("clks").path}}} {{
        assigned-clocks = <{ccm} 267>, <{ccm} 33>;
        assigned-clock-parents = <{phy}>, <{ccm} 172>; }};""",
                      tmp_path / "board.dtb")

    source = fit(dtb, ONE, *options)[1]
    fitted = Tree(WAYS[options](dtb, source, tmp_path / "fitted.dtb"))
    # The clock driver reads no further than the PHY's clock.
    assert fitted.labelled("clks").cells("assigned-clocks")[-4:] == [
        ccm, 33, ccm, 267]
    assert fitted.labelled("clks").cells("assigned-clock-parents")[-3:] == [
        ccm, 4, phy]


def test_the_source_goes_at_the_end_of_the_boards_own_file(tmp_path):
    status, source, errors = fit(board("imx6q-sabresd"), ONE)
    assert (status, faults(errors)) == (0, [])
    assert not re.search(r"&\w|#include|\w: +\w+ {", source)

    dts = next(kernel.source().glob("arch/arm/**/imx6q-sabresd.dts"))
    assert doctor(guest.compile_dts(
        f'#include "{dts}"\n{source}', tmp_path / "board.dtb", kernel.source()
    ))[0] == 0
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
    dtb = with_source(board("imx6q-sabresd"), """&{/panel} {
        data-mapping = "jeida-18"; width-mm = <100>; display-timings { };
        panel-timing { hactive = <1 2 3>; de-active = <0>; interlaced; };
    };""", tmp_path / "board.dtb")

    status, source, _ = fit(dtb, ONE)
    assert status == 0
    assert doctor(with_source(dtb, source, tmp_path / "out"))[0] == 0

    status, source, errors = fit(dtb, ONE, "--overlay")
    assert status == 1 and "/delete-" not in source
    assert faults(errors, "panel-timing: interlaced")
    assert faults(errors, "display-timings")
    assert not faults(errors, "panel-timing: de-active")
    assert not faults(errors, "data-mapping")
    assert faults(errors) == faults(doctor(
        with_overlay(dtb, source, tmp_path / "out"))[1])


def test_another_panels_enable_pin_is_questioned(tmp_path):
    assert "takes enable-gpios for" in fit(with_source(
        board("imx6q-sabresd"), """&{/panel} {
        enable-gpios = <&{/soc/bus@2000000/gpio@209c000} 10 0>; };""",
        tmp_path / "board.dtb"), ONE)[1]
    assert "enable-gpios" not in fit(board("imx6q-sabresd"), ONE)[1]


def test_a_clock_that_serves_already_is_left_alone():
    source = fit(board("imx6dl-b105v2"), ONE)[1]
    assert "60.00 Hz: 75.428" in source and "takes its clock" not in source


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
    assert "&{/panel-lvds1}" in source and "LDB_DI1_SEL" in source
    assert fit(dtb, ONE, "--panel", "&{/panel-lvds1/}")[1] == source.replace(
        "--panel /panel-lvds1", "--panel '&{/panel-lvds1/}'")
    for wrong in "/panel-lvds2", "/soc", "":
        assert fit(dtb, ONE, "--panel", wrong)[:2] == (2, "")


def test_an_overlay_needs_symbols(tmp_path):
    bare = tmp_path / "bare.dtb"
    bare.write_bytes(board("imx6q-sabresd").read_bytes())
    run("fdtput", "-r", bare, "/__symbols__")
    status, source, errors = fit(bare, ONE, "--overlay")
    assert (status, source) == (1, "") and faults(errors, "no-labels: dtc -@")
    assert fit(bare, ONE)[:2] == fit(board("imx6q-sabresd"), ONE)[:2]
    status, _, errors = fit(bare, ONE, "--vcc", "gpio1:10")
    assert status == 2 and "DTC_FLAGS=-@" in errors
    assert "/soc/bus@2000000/gpio@209c000: a GPIO controller" in errors


@pytest.mark.parametrize("name", ["imx6q-sabresd", "imx8mp-evk"])
def test_each_clock_is_named_as_in_its_header(name):
    headers = "".join(path.read_text() for path in kernel.source().glob(
        "include/dt-bindings/clock/imx*.h"))
    named = re.findall(r" (\d+)>[,;] /\* (IMX\w+)",
                       fit(board(name), "m190cge-l20")[1]
                       + tools.call("cmo-timing", "fit", ONE, "--host",
                                    "imx93")[1])
    assert len(named) >= 7
    for number, clock in named:
        assert re.search(rf"#define {clock}\s+{number}\n", headers)


# No model may stay on this parent, while one might fit the board's own.
CCM = "&{/soc/bus@2000000/clock-controller@20c4000}"
ON_PFD2 = f"{CCM} {{ assigned-clock-parents = <{CCM} 6>, <{CCM} 6>; }};"


@pytest.mark.parametrize("model", all_boards.SHEETS)
@pytest.mark.parametrize("change, parent", [
    ("", "PLL2_PFD0_352M"),
    ('&{/soc/hdmi@120000} { status = "disabled"; };', "PLL5_VIDEO_DIV")],
    ids=["hdmi", "alone"])
def test_the_imx6_leaves_pll5_to_hdmi(change, parent, model, tmp_path):
    status, source, errors = fit(with_source(
        board("imx6q-sabresd"), change + ON_PFD2, tmp_path / "board.dtb"),
        model)
    assert status == 0 and " at 60.00 Hz" in source
    assert f"IMX6QDL_CLK_{parent}" in source
    assert not notes(errors, "shared-pll")
    assert not notes(errors, "pfd0-users")
    assert ("USDHC1_SEL" in source) == ("VPU_AXI" in source) == (not change)


@pytest.mark.parametrize("protected", [True, False])
def test_the_sd_hosts_and_the_vpu_leave_pfd0(protected, name, monkeypatch,
                                             tmp_path):
    """This boot loader has put them all there."""
    soc = KINDS["imx6q"]
    monkeypatch.setitem(KINDS, "imx6q", dataclasses.replace(soc, presets={
        **soc.presets, 0x20c401c: 0xf << 16, 0x20c4018: 2 << 14}))
    dtb = board("imx6q-sabresd")
    source = fit(dtb, ONE, "--vcc", "gpio6:15")[1]
    if not protected:
        source = re.sub(r".*(USDHC|VPU|PFD2|CLK_AXI).*\n", "", source)
    dtb = with_source(dtb, source, tmp_path / "out.dtb")
    assert bool(notes(doctor(dtb)[1], "pfd0-users")) != protected

    lit = boards.Board("imx6q", name, given_dtb=dtb).light(SHEETS[ONE], """
        cd /sys/kernel/debug/clk
        report parents cat usdhc?_sel/clk_parent vpu_axi_sel/clk_parent
    """)
    assert lit.faults() == []
    assert lit.trace.report("parents").split() == (
        ["pll2_pfd2_396m"] * 4 + ["axi"] if protected
        else ["pll2_pfd0_352m"] * 5)


def test_a_pfd0_that_may_feed_the_external_bus_is_not_retuned(tmp_path):
    dtb = board("imx6q-sabresd")
    dtb = with_source(dtb, f"""&{{{Tree(dtb).labelled("weim").path}}} {{
        status = "okay"; }};""", tmp_path / "board.dtb")
    _, source, said = fit(dtb, ONE, "--linux", "6.12")
    assert "PLL5_VIDEO_DIV" in source and "PFD0" not in source
    assert notes(said, "shared-pll: EIM") and "dark if another output" in said


@pytest.mark.dist
def test_a_quadplus_takes_the_parents_of_its_ldb(name, tmp_path):
    dtb = with_source(board("imx6qp-sabresd"), f"""&{{/ldb}} {{
        assigned-clocks = <{CCM} 33>, <{CCM} 34>;
        assigned-clock-parents = <{CCM} 172>, <{CCM} 172>; }};""",
                      tmp_path / "board.dtb")
    source = fit(dtb, "m195fge-p03", "--vcc", "gpio6:15")[1]
    # Without the block's last word on them, the board's own list wins.
    spoilt = source + f"""&{{/ldb}} {{
        assigned-clock-parents = <{CCM} 172>, <{CCM} 172>; }};"""
    for text, is_right in (source, True), (spoilt, False):
        out = with_source(dtb, text, tmp_path / "out.dtb")
        scan = boards.Board("imx6q", name, given_dtb=out).first_scan()
        assert (not scan.faults(SHEETS["m195fge-p03"])) == is_right
        assert (not faults(doctor(out)[1], "pixel-clock")) == is_right


def test_a_pfd0_that_feeds_another_clock_is_not_retuned(tmp_path):
    dtb = board("imx6q-sabresd")
    clocks = f"&{{{Tree(dtb).labelled('clks').path}}}"
    _, source, errors = fit(with_source(dtb, f"""&{{/sound}} {{
        assigned-clocks = <{clocks} 50>;
        assigned-clock-parents = <{clocks} 4>; }};""", tmp_path / "b"), ONE)
    assert "PFD0_352M" not in source and notes(errors, "shared-pll")


@pytest.mark.parametrize("options", WAYS, ids=["source", "overlay"])
def test_rates_of_64_bits_are_read_and_written(options, tmp_path):
    dtb = overlays.applied(overlays.EVK, kernel.source(), overlays.shipped(
        overlays.EVK) + """&lvds_bridge {
        assigned-clock-rates-u64 = /bits/ 64 <0 1039500000>; };""")
    assert faults(doctor(dtb)[1], "pixel-clock: 1039.5")
    source = fit(dtb, "m195fge-p03", *options)[1]
    assert doctor(WAYS[options](dtb, source, tmp_path / "out.dtb"))[0] == 0


def renamed(name, tmp_path):
    """The SABRE SD, with a panel whose name may be one that dtc refuses."""
    tree = libfdt.Fdt(board("imx6q-sabresd").read_bytes())
    tree.resize(tree.totalsize() + 4096)
    tree.set_name(tree.path_offset("/panel"), name)
    (tmp_path / "board.dtb").write_bytes(tree.as_bytearray())
    return tmp_path / "board.dtb"


def test_a_long_name_is_never_cut(tmp_path):
    name = "panel-" + "long" * 200
    status, source, errors = fit(renamed(name, tmp_path), ONE)
    assert status == 0 and f"&{{/{name}}}" in source and f"/{name}:" in errors


@pytest.mark.parametrize("name", [
    'panel} { status = "x"; }; &{', "panel x", "panel@1@2", "panel\x1b[2J"])
def test_a_name_never_becomes_source(name, tmp_path):
    status, source, errors = fit(renamed(name, tmp_path), ONE)
    assert (status, source) == (1, "") and faults(errors, "node-name")
    assert "\x1b" not in errors


@pytest.mark.parametrize("pin, line", [
    ("gpio7:A3", 3), ("gpio7:RK_PD7:low", 31), ("GPIO7_B1", 9)])
def test_a_pin_as_rockchips_schematics_write_it(pin, line):
    status, source, errors = fit(board("rk3288-firefly"), ONE, "--vcc", pin)
    assert (status, source) == (2, "") and errors.endswith(f" line {line}\n")
    assert "Rockchip" not in fit(board("imx6q-sabresd"), ONE, "--vcc", pin)[2]


@pytest.mark.parametrize("has_labels", [True, False])
def test_a_misspelt_level_after_the_name_of_a_line(has_labels, tmp_path):
    dtb = tmp_path / "board.dtb"
    dtb.write_bytes(board("imx8mp-verdin-wifi-dev").read_bytes())
    if not has_labels:
        run("fdtput", "-r", dtb, "/__symbols__")
    status, _, errors = fit(dtb, ONE, "--vcc", "SODIMM_206:lo")
    assert status == 2 and "is 'lo', must be low or high" in errors
    assert "-@" not in errors


def test_a_line_with_the_name_of_a_controller(tmp_path):
    dtb = board("imx8mp-evk")
    dtb = with_source(dtb, f"""&{{{Tree(dtb).labelled("gpio2").path}}} {{
        gpio-line-names = "gpio1"; }};""", tmp_path / "board.dtb")
    assert fit(dtb, ONE, "--vcc", "gpio1:10")[0] == 0


def test_an_imx93_whose_kernel_has_no_node_for_lvds():
    status, source, errors = fit(board("imx93-11x11-evk"), ONE)
    assert (status, source) == (1, "") and faults(errors, "no-output: 7.3")
    assert "--panel" not in errors
