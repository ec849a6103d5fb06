# SPDX-License-Identifier: GPL-2.0-only
"""Builds, changes and reads device trees."""
