"""A row of small weights as lanes of one integer, so that one addition adds them all.

In Python this makes a linear model over a dozen labels several times as fast.
"""

import struct
from collections.abc import Iterable

LANE_BITS = 16


class Lanes:
    """Reads the sums of packed rows that have ``count`` weights each."""

    def __init__(self, count: int) -> None:
        self._layout = struct.Struct(f"<{count}H")
        self.start = pack([1 << (LANE_BITS - 1)] * count)
        """What a sum starts from: the middle of each lane, so that no lane goes below zero."""

    def read(self, total: int) -> tuple[int, ...]:
        """The sum in each lane. All are raised by one amount, so only their differences count."""
        return self._layout.unpack(total.to_bytes(self._layout.size, "little"))


def pack(weights: Iterable[int]) -> int:
    return sum(weight << (LANE_BITS * lane) for lane, weight in enumerate(weights))
