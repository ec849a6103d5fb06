# SPDX-License-Identifier: GPL-2.0-only
"""Builds and boots the emulated boards for the tests, demo and benchmark."""
