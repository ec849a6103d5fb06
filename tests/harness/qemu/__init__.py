# SPDX-License-Identifier: GPL-2.0-only
"""Boots a board, and judges the edges at its panel's pins."""
