# SPDX-License-Identifier: GPL-2.0-only
"""Generates device trees with slips, and finds what Linux does with them."""
