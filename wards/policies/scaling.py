"""The one rule by which a limit for a full-time nurse becomes that of a nurse in a period."""

import math
from typing import NamedTuple

_FLOAT_NOISE = 1e-9


class MinMax(NamedTuple):
    least: int | None = None
    most: int | None = None


def round_down(value: float, step: int = 1) -> int:
    return math.floor(value / step + _FLOAT_NOISE) * step


def round_up(value: float, step: int = 1) -> int:
    return math.ceil(value / step - _FLOAT_NOISE) * step


def scaled(limits: MinMax, factor: float, step: int = 1) -> MinMax:
    """Rounds outwards to whole steps, so that some number of shifts always fits between."""
    if math.isclose(factor, 1):
        return limits
    least, most = limits
    return MinMax(
        None if least is None else round_down(least * factor, step),
        None if most is None else round_up(most * factor, step),
    )
