"""Which of the rosters found are options, which few to show first, and which to recommend."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_uppercase

import numpy as np

from scheduler.options.axes import TradeOffAxis
from scheduler.options.job import Option
from solvers.roster import Roster
from solvers.tradeoffs.dea import Table, super_efficiencies
from solvers.tradeoffs.front import covers

EMPHASIS = 5
"""How many times more an axis matters in the option that favours it."""
STEEPEST = 2 * EMPHASIS
"""A sensible roster loses at most so many times what it gains, at the ward's weights."""
HANDFUL = 5
CLEARLY = 0.2
"""Two options differ clearly if they lie this share of the range apart."""
NEAR = 0.05
NOISE = 1e-6


@dataclass(frozen=True, eq=False)
class CandidateRoster:
    cells: Roster
    figures: Mapping[str, float]
    costs: Sequence[float]
    """Its cost on each traded axis."""
    cost: float

    @property
    def other_cost(self) -> float:
        return self.cost - sum(self.costs)


def options_among(
    found: Sequence[CandidateRoster],
    traded: Sequence[TradeOffAxis],
    others: Sequence[TradeOffAxis] = (),
) -> tuple[Option, ...]:
    usual = min(found, key=lambda each: each.cost)
    front = _unbeaten((each for each in found if _spares_the_rest(each, usual)), traded)
    # What beats the usual roster on the traded axes may have paid for it on the others.
    if not any(_as_good(each, usual, (*traded, *others)) for each in front):
        front.insert(0, usual)
    sensible = [each for each in front if each is front[0] or _is_sensible(each, usual)]
    scores = dict(zip(front, _efficiencies(front, traded), strict=True))
    recommended = max(_near_the_best(sensible), key=scores.__getitem__)
    places = _places(front, traded)
    wanted = [front[0], *(_favourite(sensible, index) for index in range(len(traded)))]
    featured = [recommended]
    for group in (wanted, sensible, *([front] if len(sensible) == 1 else [])):
        featured = _farthest_first(featured, group, places, HANDFUL, CLEARLY)
    if front[0] not in featured:
        featured = [*featured[: HANDFUL - 1], front[0]]
    listed = _farthest_first(featured, sensible, places, len(ascii_uppercase))
    listed = _farthest_first(listed, front, places, len(ascii_uppercase))
    return tuple(
        Option(
            letter=letter,
            cells={nurse: list(line) for nurse, line in each.cells.items()},
            figures=dict(each.figures),
            efficiency=min(scores[each], 1.0),
            usual=each is usual,
            featured=each in featured,
        )
        for letter, each in zip(ascii_uppercase, listed, strict=False)
    )


def _gain(one: CandidateRoster, usual: CandidateRoster) -> float:
    return sum(max(0.0, theirs - own) for own, theirs in zip(one.costs, usual.costs, strict=True))


def _spares_the_rest(one: CandidateRoster, usual: CandidateRoster) -> bool:
    return one.other_cost - usual.other_cost <= EMPHASIS * _gain(one, usual) + NOISE


def _is_sensible(one: CandidateRoster, usual: CandidateRoster) -> bool:
    return one.cost - usual.cost <= (STEEPEST - 1) * _gain(one, usual) + NOISE


def _point(one: CandidateRoster, traded: Sequence[TradeOffAxis]) -> tuple[float, ...]:
    return tuple(one.figures[axis.key] * (-1 if axis.more_is_better else 1) for axis in traded)


def _as_good(one: CandidateRoster, other: CandidateRoster, axes: Sequence[TradeOffAxis]) -> bool:
    return covers(_point(one, axes), _point(other, axes))


def _unbeaten(
    found: Iterable[CandidateRoster], traded: Sequence[TradeOffAxis]
) -> list[CandidateRoster]:
    """By the figures that the page shows, cheapest first. Of equal ones the cheapest stays."""
    points: dict[tuple[float, ...], CandidateRoster] = {}
    for each in sorted(found, key=lambda each: each.cost):
        points.setdefault(_point(each, traded), each)
    return [
        each
        for point, each in points.items()
        if not any(other != point and covers(other, point) for other in points)
    ]


def _efficiencies(front: Sequence[CandidateRoster], traded: Sequence[TradeOffAxis]) -> list[float]:
    def table(outputs: bool) -> Table:
        keys = [axis.key for axis in traded if axis.more_is_better == outputs]
        return np.array([[each.figures[key] for key in keys] for each in front], np.float64)

    return super_efficiencies(table(outputs=False), table(outputs=True))


def _near_the_best(options: Sequence[CandidateRoster]) -> list[CandidateRoster]:
    """DEA knows nothing of the ward's weights, and left alone it would favour an extreme."""
    best, worst = options[0].cost, options[-1].cost
    margin = NEAR * min(abs(best), 2 * (worst - best))
    return [each for each in options if each.cost <= best + margin]


def _favourite(options: Sequence[CandidateRoster], axis: int) -> CandidateRoster:
    return min(options, key=lambda each: each.cost + (EMPHASIS - 1) * each.costs[axis])


def _places(
    front: Sequence[CandidateRoster], traded: Sequence[TradeOffAxis]
) -> dict[CandidateRoster, list[float]]:
    points = np.array([_point(each, traded) for each in front], np.float64)
    spans = np.ptp(points, axis=0)
    return dict(zip(front, (points / np.where(spans > 0, spans, 1)).tolist(), strict=True))


def _farthest_first(
    chosen: Sequence[CandidateRoster],
    group: Sequence[CandidateRoster],
    places: Mapping[CandidateRoster, Sequence[float]],
    most: int,
    apart: float = 0,
) -> list[CandidateRoster]:
    chosen = list(chosen)

    def distance(one: CandidateRoster) -> float:
        return min(math.dist(places[one], places[other]) for other in chosen)

    while len(chosen) < most and distance(farthest := max(group, key=distance)) > apart:
        chosen.append(farthest)
    return chosen
