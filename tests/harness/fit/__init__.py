# SPDX-License-Identifier: GPL-2.0-only
"""Runs cmo-doctor --fit as a user does, and checks the result."""
