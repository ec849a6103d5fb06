# SPDX-License-Identifier: GPL-2.0-only
"""The Makefile's way into the harness."""

import sys

from harness.datasheets import SHEETS, Sheet
from harness.kernels import kernel, kunit
from harness.qemu.socs import SOCS
from harness.random_trees import record
from harness.system import Failure, say
from harness.targets import (all_boards, all_hosts, bench, demo, lint,
                             pictures, soak)

DEFAULT_PANEL = "m190e5-p01"
MOST_CYCLES = 100000


def sheet_named(text: str) -> Sheet:
    name = text.strip().lower().removeprefix("innolux,") or DEFAULT_PANEL
    if name not in SHEETS:
        raise Failure(f"unknown PANEL '{text}'; use one of "
                      + " ".join(sorted(SHEETS)))
    return SHEETS[name]


def host_named(text: str) -> str:
    name = text.strip().lower()
    if name not in SOCS:
        raise Failure(f"HOST '{text}' does not run here; use one of "
                      + " ".join(SOCS))
    return name


def main(words: list[str]) -> None:
    match words:
        case ["demo", panel, ""]:
            print(demo.run(sheet_named(panel), demo.quickest_kernel()))
        case ["demo", panel, host]:
            print(demo.on_host(host_named(host),
                               sheet_named(panel) if panel else None))
        case ["hosts"]:
            print(all_hosts.table())
        case ["boards"]:
            print(all_boards.run_all())
        case ["soak", panel, cycles]:
            if not (cycles.isdecimal() and 1 <= int(cycles) <= MOST_CYCLES):
                raise Failure(f"CYCLES is '{cycles}', must be a whole number "
                              f"from 1 to {MOST_CYCLES}")
            sheet = sheet_named(panel)
            say(f"Running {cycles} power cycles; 30000 take 10 to 20 minutes")
            print(soak.run(sheet, int(cycles)))
        case ["bench"]:
            built = kernel.plain()
            results = bench.measure_all(built)
            print(f"{bench.SHEET.name.upper()}, Linux {built.release}\n\n"
                  f"{bench.table(results)}\n")
            missed = results[bench.OURS].missed_targets(
                bench.cold_floor_ms(results))
            if set(missed) - set(bench.out_of_reach(built)):
                raise Failure("missed: " + "; ".join(missed))
            print(f"{bench.OURS} meets every target" + "".join(
                f"\nbut one that this kernel rules out: {target}"
                for target in missed) + ".")
        case ["kunit"]:
            print(kunit.built_in(kernel.plain()))
        case ["verdicts"]:
            record.write_all()
        case ["lint"]:
            lint.run_all()
        case ["pictures"]:
            pictures.run()
        case ["source"]:
            print(kernel.source())
        case _:
            raise Failure("run this through make; see make help")


try:
    main(sys.argv[1:])
except Failure as failure:
    sys.exit(f"error: {failure}")
