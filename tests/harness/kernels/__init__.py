# SPDX-License-Identifier: GPL-2.0-only
"""Fetches and builds kernels, their modules and the guest's programs."""
