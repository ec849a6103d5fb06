# SPDX-License-Identifier: GPL-2.0-only
"""Whether a right picture reaches the panel: by Linux, and by cmo-doctor."""

import re
from pathlib import Path

from harness import findings
from harness.datasheets import SHEETS
from harness.dt.changes import with_edits
from harness.kernels.kernel import NEWEST, Kernel
from harness.qemu import boards
from harness.qemu.socs import KINDS
from harness.random_trees.path_boards import PathBoard, sound_tree
from harness.random_trees.path_slips import Sample
from harness.random_trees.verdicts import Outcome, said_about
from harness.system import BUILD, run

RIGHT, WRONG = "a right picture", "no right picture"
# A right picture, from a tree that breaks the binding of the graph
FORGIVEN = "forgiven"
# Stock drivers complain about many of these trees. An oops still fails.
COMPLAINTS = r"WARNING:|\*ERROR\*|OF: ERROR"


def tree_of(sample: Sample, output: Path) -> Path:
    return with_edits(sound_tree(sample.board).dtb, sample.edits, output)


def graph_warnings(dtb: Path) -> int:
    return len(re.findall(r"Warning \(graph_(?:port|endpoint)\)",
                          run("dtc", "-o", "/dev/null", dtb)))


def kernel_of(board: PathBoard) -> Kernel:
    soc = KINDS[board.host]
    return soc.newest() if board.is_later else soc.kernel()


def booted(name: str, sample: Sample) -> Outcome:
    sound = sound_tree(sample.board).dtb
    scan = boards.Board(sample.board.host, name, given_dtb=sound,
                        other_kernel=kernel_of(sample.board),
                        edits=sample.edits, harmless=COMPLAINTS).first_scan()
    if not scan:
        return Outcome(WRONG, "no display")
    if faults := scan.faults(SHEETS[sample.board.model]):
        return Outcome(WRONG, str(faults))
    slipped = tree_of(sample, BUILD / "runs" / name / "slipped.dtb")
    return Outcome(FORGIVEN if graph_warnings(slipped) > graph_warnings(sound)
                   else RIGHT)


def predicted(sample: Sample, folder: Path) -> Outcome:
    """After a boot loader that leaves the clocks alone, with one output on."""
    text = said_about(tree_of(sample, folder / "slipped.dtb"), "--linux",
                      NEWEST if sample.board.is_later else "6.12", "--ignore",
                      "shared-pll", quick=True)
    return Outcome(WRONG if findings.faults(text)
                   or "dark" in findings.summary(text) else RIGHT, text)
