"""The order in which the grid of ceilings is visited."""

from collections.abc import Iterator
from itertools import count


def spread_out(dimensions: int) -> Iterator[list[float]]:
    """Points of the unit cube without end, of which the first however many cover it evenly.

    Each coordinate advances by its own irrational share of the range: a Kronecker sequence, on
    the generalised golden ratio.
    """
    ratio = 2.0
    for _ in range(40):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    strides = [ratio**-power for power in range(1, dimensions + 1)]
    for turn in count():
        yield [(0.5 + turn * stride) % 1 for stride in strides]
