# SPDX-License-Identifier: GPL-2.0-only
"""The record of what Linux did with each seed's tree."""

import collections
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from harness import tools
from harness.kernels import guest, kernel
from harness.qemu import virt
from harness.random_trees import slips, verdicts
from harness.random_trees.generator import Sample
from harness.system import CORES, ROOT, digest, say

FILE = ROOT / "tests/doctor/linux-verdicts.txt"
SEEDS = 300
HEADING = """# SPDX-License-Identifier: GPL-2.0-only
# make verdicts wrote this file on Linux {}. Each line has a seed, the
# digest of its board, and what Linux did with that board.
"""


class Entry(NamedTuple):
    digest: str
    verdict: str


def digest_of(sample: Sample) -> str:
    """It shows when a change to the generator has outdated the record."""
    return digest(repr(sample))


def read() -> dict[int, Entry]:
    rows = (line.split(" ", 2) for line in FILE.read_text().splitlines()
            if not line.startswith("#"))
    return {int(seed): Entry(*entry) for seed, *entry in rows}


def boot(seed: int) -> Entry:
    sample = slips.sample_of(seed)
    return Entry(digest_of(sample), verdicts.booted(
        kernel.plain(), f"seed-{seed}", sample).verdict)


def write() -> str:
    """Returns how often Linux gave each verdict."""
    # Once, ahead of the workers
    tools.native()
    guest.driver(kernel.plain())
    virt.glue(kernel.plain())

    say(f"Booting {SEEDS} trees")
    with ProcessPoolExecutor(CORES) as pool:
        entries = list(pool.map(boot, range(SEEDS)))
    FILE.write_text(HEADING.format(kernel.plain().release) + "".join(
        f"{seed} {entry.digest} {entry.verdict}\n"
        for seed, entry in enumerate(entries)))
    return ", ".join(
        f"{verdict}: {count}" for verdict, count
        in collections.Counter(entry.verdict for entry in entries).items())
