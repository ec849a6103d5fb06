# SPDX-License-Identifier: GPL-2.0-only
"""Builds and boots the emulated boards for the tests, demo and benchmark.

system, tools   run commands and our tools on this computer
findings        reads what cmo-doctor says
datasheets      has the expected values
__main__        is what the Makefile calls

Each folder says in its own __init__.py what it does.
"""
