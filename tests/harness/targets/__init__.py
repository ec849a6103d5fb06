# SPDX-License-Identifier: GPL-2.0-only
"""What the targets of the Makefile run, and what only they need."""
