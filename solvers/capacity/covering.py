"""The least work that fills a day's places."""

import math
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

MOST_NEEDS_IN_FULL = 6
_FLOAT_NOISE = 1e-6


class Option(NamedTuple):
    """A duty: what it uses up, and the needs towards which it counts, by their positions."""

    cost: int
    fills: frozenset[int]


@lru_cache(maxsize=4096)
def least_cost(options: frozenset[Option], needs: tuple[int, ...]) -> int:
    """No duties that fill the needs cost less than this. Each need must have an option.

    If each need has a price, and no duty fills places worth more than it costs, then the duties
    cost at least what the needs are worth. That is the dual of the covering problem. With a long
    shift for needs 1 and 2 and each duty costing 1, it is max(d1, d2) + d3.
    """
    order = sorted(range(len(needs)), key=needs.__getitem__, reverse=True)
    starts: list[Sequence[int]] = [order[:count] for count in range(len(order) + 1)]
    if all(len(option.fills) <= 1 for option in options):
        starts = [()]
    elif len(order) <= MOST_NEEDS_IN_FULL:
        starts = [some for count in range(len(order) + 1) for some in combinations(order, count)]
    worth = max(_worth(options, needs, [start, *([one] for one in order)]) for start in starts)
    return math.ceil(worth - _FLOAT_NOISE)


def _worth(options: Collection[Option], needs: Sequence[int], turns: list[Sequence[int]]) -> float:
    """Raises the prices of each turn's needs together, as far as the duties allow."""
    slack, worth = {option: float(option.cost) for option in options}, 0.0
    for turn in filter(None, turns):
        filled = {option: len(option.fills.intersection(turn)) for option in options}
        rise = min(slack[option] / count for option, count in filled.items() if count)
        worth += rise * sum(needs[one] for one in turn)
        slack = {option: left - rise * filled[option] for option, left in slack.items()}
    return worth
