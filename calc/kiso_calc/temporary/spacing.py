"""Counting members at a spacing."""

from math import ceil


def bays(length: float, spacing: float) -> int:
    """How many spacings cover a length."""
    return max(ceil(length / spacing - 1e-6), 1)
