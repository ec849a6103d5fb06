# SPDX-License-Identifier: GPL-2.0-only
"""Builds and boots the emulated boards for the tests, demo and benchmark.

This computer:   system, debian, kernel, stock (Debian's own kernel), tools;
                 guest (what goes into QEMU)
Expected values: datasheets, pads; sequence (judges the edges of a boot)
Device trees:    tree (reads one), overlays (ours), corpus (a kernel's boards)
Made-up boards:  exynos (has pixels), pins (has exact times, and runs on virt)
Real boards:     boards, which transplant moves onto virt with facts from socs
Running --fit:   owner; desk, losses, makers and schema judge it on the desk
The verdict:     sketches and slips make trees; circuit and verdicts judge them
Make targets:    __main__ calls all_boards, bench, demo, kunit, lint,
                 pictures, soak and survey (which is make hosts)
Their helpers:   generic (mainline's drivers), diagram, markdown, wiring
"""
