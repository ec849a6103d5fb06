# SPDX-License-Identifier: GPL-2.0-only
"""The doctor's verdict, against what Linux does with seeded trees."""

import collections
import os
import re

import pytest

from harness import findings, tools
from harness.datasheets import SHEETS
from harness.dt.changes import with_source
from harness.dt.tree import Tree
from harness.qemu import boards, transplant
from harness.random_trees import path_verdicts, slips
from harness.random_trees.generator import MAX_UV, MIN_UV
from harness.random_trees.path_author import REMOTE, put
from harness.random_trees.path_boards import BOARDS, LATER_BOARDS, sound_tree
from harness.random_trees.path_slips import Sample
from harness.random_trees.path_verdicts import FORGIVEN, WRONG
from harness.random_trees.record import RECORDS, agrees, digest_of
from harness.system import ROOT

# How many trees of each record boot again. More than it has are new ones.
TREES = int(os.environ.get("TREES") or 24)
SHARES = len(BOARDS)
POWER, PATH, LATER_PATH = RECORDS
# Their faults say only that the graph is not as its binding wants it.
OF_THE_BINDING = {"graph-name", "remote-endpoint", "no-input"}


@pytest.fixture(params=[
    POWER, PATH, pytest.param(LATER_PATH, marks=pytest.mark.dist)],
    ids=lambda record: record.name)
def record(request):
    if request.param is LATER_PATH:
        request.getfixturevalue("only_on_7_3")
    return request.param


@pytest.mark.parametrize("share", range(SHARES))
def test_the_doctor_agrees_with_the_record(record, share, tmp_path):
    for seed, linux in [*record.read().items()][share::SHARES]:
        sample = record.sample_of(seed)
        assert digest_of(sample) == linux.digest, "run make verdicts"
        doctor = record.predicted(sample, tmp_path)
        assert agrees(doctor.verdict, linux.verdict), (seed, sample)


@pytest.mark.dist
@pytest.mark.parametrize("turn", range(TREES))
def test_linux_is_the_judge(record, turn, tmp_path):
    # With this prime as a step, a few turns reach all parts of the record.
    seed = turn * 61 % record.seeds if turn < record.seeds else turn
    try:
        sample = record.sample_of(seed)
    except IndexError:
        pytest.skip("the generator has no more slips")
    linux, doctor = record.boot(seed), record.predicted(sample, tmp_path)
    assert agrees(doctor.verdict, linux.verdict), (seed, linux.why, sample)
    assert seed >= record.seeds or record.read()[seed].verdict == linux.verdict


def counted_in_the_manual(record, row):
    """The two records of the path are two columns of one table."""
    page = (ROOT / "Documentation/measurements.md").read_text()
    cells = re.search(rf"(?im)^\| {row} +\|(.*)", page)[1].split("|")
    return int(cells[record is LATER_PATH])


def test_the_manual_counts_the_record(record):
    entries = record.read().values()
    counts = collections.Counter(entry.verdict for entry in entries)
    assert counts.total() == record.seeds and min(counts.values()) >= 10
    assert record is POWER or len({*entries}) == record.seeds
    for verdict, count in counts.items():
        assert counted_in_the_manual(record, verdict) == count


def test_a_forgiven_tree_gets_no_false_statement(record, tmp_path):
    said = [findings.faults(record.predicted(record.sample_of(seed),
                                             tmp_path).why)
            for seed, linux in record.read().items()
            if linux.verdict == FORGIVEN]
    assert {fault.rule for faults in said
            for fault in faults} <= OF_THE_BINDING
    assert record is POWER or sum(map(bool, said)) == counted_in_the_manual(
        record, "Of those, with a fault")


def test_the_manual_counts_the_trees_with_a_slip():
    samples = map(POWER.sample_of, range(POWER.seeds))
    assert f" {sum(bool(each.slips) for each in samples)} of them" in (
        ROOT / "Documentation/measurements.md").read_text()


def limits(part):
    return part.number(MIN_UV), part.number(MAX_UV)


@pytest.mark.parametrize("has_it", [
    lambda parts: "vcc" in parts and parts["vcc"].kind == "regulator-fixed"
    and limits(parts["vcc"]) == (4500000, 5500000),
    lambda parts: "vcc" in parts and "states" in parts["vcc"].values
    and not any(4500000 <= uv <= 5500000
                for uv in parts["vcc"].values["states"]),
    lambda parts: "leds" in parts and "status" in parts["leds"].values],
    ids=["range", "no-state", "leds-off"])
def test_the_generator_finds_known_slips_by_itself(has_it):
    assert any(has_it(slips.sample_of(seed).written) for seed in range(1000))


@pytest.mark.parametrize("host, edits", [
    ("imx8mp", r"set \S+/port@\d reg"), ("imx8mp", r"set \S+/endpoint reg"),
    ("rk3288", r"rename \S+/port@1 ports@1$"),
    ("imx6q", r"drop \S+/lvds-channel@\d reg$"),
    ("imx6q", r"set \S+/lvds-channel@\d status$"),
    ("imx8mp", r"set \S+ assigned-clocks drop \S+ assigned-clock-parents"),
    ("imx8mp", r"set \S+ assigned-clocks set \S+ assigned-clock-rates"),
    ("imx6q", r"set \S+ assigned-clock-parents$"),
    ("imx6q", r"set \S+ assigned-clocks$"),
    ("imx6q", r"drop .* status add \S+ display-timings (?!.*data-mapping)")])
def test_the_record_of_the_path_has_each_known_kind(host, edits):
    assert wrong_ones(PATH, host, edits)


def wrong_ones(record, host, edits):
    samples = [record.sample_of(seed) for seed, linux
               in record.read().items() if linux.verdict == WRONG]
    return [sample for sample in samples
            if sample.board.host == host and re.match(edits, " ".join(
                word for edit in sample.edits for word in edit[:3]))]


@pytest.mark.dist
@pytest.mark.usefixtures("only_on_7_3")
@pytest.mark.parametrize("host, edits, fault", [
    ("am62", r"set \S+dss@\w+/ports/port@0/endpoint@0 reg", "output-port"),
    ("imx8mm-sn65dsi84", r"set \S+dsi@\w+/ports/port@1/endpoint reg",
     "output-port"),
    ("am62", r".* set \S+/oldi@\d status$", "idle-output"),
    ("imx93", r"set \S+ status$", "idle-output")])
def test_the_later_record_has_each_known_kind(host, edits, fault, tmp_path):
    assert any(findings.faults(LATER_PATH.predicted(sample, tmp_path).why,
                               fault)
               for sample in wrong_ones(LATER_PATH, host, edits))


@pytest.mark.dist
def test_fit_moves_the_second_oldi_to_endpoint_0(name, tmp_path):
    """The old panel had two links, so both inputs are wired."""
    board = LATER_BOARDS[2]
    dtb = sound_tree(board).dtb
    tree = Tree(dtb)
    ends = [end.path for end in tree.remotes(tree.our_panel())]
    dtb = with_source(dtb, "".join(
        f"&{{{path}}} {{ /delete-property/ {REMOTE}; }};" for path in ends)
        + "/ { /delete-node/ panel-cmo; /delete-node/ regulator-cmo-vcc; };",
        tmp_path / "bare.dtb", board.dtc)
    status, source, _ = tools.fit(
        dtb, "m185b3-pa1", "--panel", "oldi1", "--vcc", "main_gpio0:39",
        "--backlight", "main_gpio1:17")
    assert status == 0
    dtb = with_source(dtb, source, tmp_path / "out.dtb", board.dtc)
    scan = boards.Board("am62", name, given_dtb=dtb).first_scan()
    assert scan.faults(SHEETS["m185b3-pa1"]) == {}


@pytest.mark.dist
def test_an_lcdif_that_sees_the_panel_directly(name, tmp_path):
    board = LATER_BOARDS[4]
    tree = Tree(sound_tree(board).dtb)
    ends = [next(node for node in device.walk() if REMOTE in node.values)
            for device in (tree.our_panel(), tree.labelled("lcdif"))]
    edits = tuple(put(a, REMOTE, b.values["phandle"])
                  for a, b in (ends, ends[::-1]))
    said = path_verdicts.predicted(Sample(board, edits), tmp_path).why
    assert findings.faults(said, "bus-format: lcdif")

    running = boards.Board(
        board.host, name, other_kernel=path_verdicts.kernel_of(board),
        given_dtb=sound_tree(board).dtb, edits=edits,
        harmless=path_verdicts.COMPLAINTS)
    control = transplant.address(running.soc, 0x32e00000)
    trace = running.boot(f"kms on; report control devmem {control}")
    # These bits are 0 for a bus of 16 bits, and 3 for one of 24.
    assert int(trace.report("control"), 0) >> 10 & 3 == 0
    assert "Unknown media bus format" in trace.text
