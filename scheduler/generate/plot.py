"""The small picture of a search closing in on the best possible roster."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

WIDTH, HEIGHT, MARGIN = 160, 40, 6
LEAST_SECONDS = 5


@dataclass(frozen=True)
class Plot:
    """SVG paths over the time so far, and the length of a bar that fills at the time limit."""

    steps: str
    bound: str
    elapsed: int


def plot(trace: Sequence[Sequence[float]], bound: float | None, now: float, limit: float) -> Plot:
    elapsed = round(WIDTH * min(now / limit, 1))
    if not trace:
        return Plot("", "", elapsed)
    span = max(now, trace[-1][0], LEAST_SECONDS)
    worst, best = trace[0][1], trace[-1][1]
    floor = best if bound is None else min(bound, best)

    def x(seconds: float) -> int:
        return round(WIDTH * seconds / span)

    def y(cost: float) -> int:
        # The root keeps the small late gains visible beside the large first ones.
        height = math.sqrt((cost - floor) / (worst - floor)) if worst > floor else 0
        return round(HEIGHT - MARGIN - height * (HEIGHT - 2 * MARGIN))

    levels = {x(seconds): y(cost) for seconds, cost in trace}
    steps = "".join(f"H{across}V{down}" for across, down in levels.items())
    return Plot(
        steps=f"M{x(trace[0][0])} {y(worst)}{steps}H{max(x(now), *levels)}",
        bound="" if bound is None else f"M0 {y(floor)}H{WIDTH}",
        elapsed=elapsed,
    )
