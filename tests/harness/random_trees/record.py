# SPDX-License-Identifier: GPL-2.0-only
"""The records of what Linux did with each seed's tree."""

import collections
import itertools
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, Callable, NamedTuple

from harness import tools
from harness.kernels import guest, kernel
from harness.kernels.kernel import Kernel
from harness.qemu import virt
from harness.random_trees import path_slips, path_verdicts, slips, verdicts
from harness.random_trees.path_boards import BOARDS, LATER_BOARDS
from harness.random_trees.verdicts import Outcome
from harness.system import CORES, ROOT, digest, say

HEADING = """# SPDX-License-Identifier: GPL-2.0-only
# make verdicts wrote this file on Linux {}. Each line has a seed, the
# digest of its tree, and what Linux did with that tree.
"""


def digest_of(sample: object) -> str:
    """It shows when a change to a generator has outdated the record."""
    return digest(str(sample))


class Entry(NamedTuple):
    digest: str
    verdict: str


class Record(NamedTuple):
    name: str
    seeds: int
    sample_of: Callable[[int], Any]
    booted: Callable[[str, Any], Outcome]
    predicted: Callable[[Any, Path], Outcome]
    kernel: Callable[[], Kernel] = kernel.plain

    @property
    def file(self) -> Path:
        return ROOT / f"tests/doctor/records/{self.name}.txt"

    def read(self) -> dict[int, Entry]:
        rows = (line.split(" ", 2) for line
                in self.file.read_text().splitlines() if line[0] != "#")
        return {int(seed): Entry(*entry) for seed, *entry in rows}

    def boot(self, seed: int) -> Outcome:
        return self.booted(f"{self.name}-{seed}", self.sample_of(seed))

    def save(self, found: list[str]) -> None:
        self.file.write_text(HEADING.format(self.kernel().release) + "".join(
            f"{seed} {digest_of(self.sample_of(seed))} {verdict}\n"
            for seed, verdict in enumerate(found)))


RECORDS = (
    Record("power", 300, slips.sample_of, verdicts.booted, verdicts.predicted),
    Record("path", 600, lambda seed: path_slips.samples_of(BOARDS)[seed],
           path_verdicts.booted, path_verdicts.predicted),
    Record("later-path", 1415,
           lambda seed: path_slips.samples_of(LATER_BOARDS)[seed],
           path_verdicts.booted, path_verdicts.predicted, kernel.newest))


def agrees(doctor: str, linux: str) -> bool:
    return linux in (doctor, path_verdicts.FORGIVEN)


def verdict_of(index: int, seed: int) -> str:
    """A worker finds its record by the number, as it cannot be sent one."""
    return RECORDS[index].boot(seed).verdict


def write_all() -> None:
    # Once, ahead of the workers
    tools.native()
    for built in (kernel.plain(), kernel.arm64(), kernel.newest(),
                  kernel.newest_arm64()):
        guest.driver(built)
        virt.glue(built)

    for index, record in enumerate(RECORDS):
        say(f"Booting {record.seeds} trees with slips in the {record.name}")
        with ProcessPoolExecutor(CORES) as pool:
            found = [*pool.map(verdict_of, itertools.repeat(index),
                               range(record.seeds))]
        record.save(found)
        for verdict, count in collections.Counter(found).items():
            say(f"  {verdict}: {count}")
