"""The best that a day's nurses can do against its demand.

A long shift or a double fills several places at once, so this is a small integer programme and
not a bipartite matching. Counting settles an ordinary day; only the others go to a solver. Nurses
who can do the same are counted together, and days that look alike are solved once.
"""

import math
import time
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

Options: TypeAlias = frozenset[frozenset[int]]
"""For each way in which a nurse could work the day, the needs it would count towards."""

_SECONDS_A_DAY = 0.5
_SECONDS_A_PAGE = 3.0


class Need(NamedTuple):
    minimum: int
    maximum: int | None


class Day(NamedTuple):
    needs: tuple[Need, ...]
    groups: frozenset[tuple[Options, int]]
    """Each kind of nurse, with how many there are."""


class Match(NamedTuple):
    staffed: tuple[int, ...]
    """For each need, in the best assignment found."""
    missing: int
    least_missing: int
    """Proved. It is `missing` unless the search ran out of time."""
    fewest_nurses: int
    """A proved lower bound on those at work, where nothing is missing."""


class Matcher:
    """Matches the days of one page. Once its time is spent, counting alone must do."""

    def __init__(self, seconds: float = _SECONDS_A_PAGE) -> None:
        self._seconds_left = seconds

    def match(self, day: Day) -> Match:
        match, settled = _counted_match(day)
        if settled or self._seconds_left <= 0:
            return match
        began = time.monotonic()
        match = best_match(day)
        self._seconds_left -= time.monotonic() - began
        return match


@lru_cache(maxsize=1024)
def _counted_match(day: Day) -> tuple[Match, bool]:
    """A greedy assignment with bounds from counting, and whether those prove it the best."""
    able = [
        sum(count for options, count in day.groups if any(index in way for way in options))
        for index in range(len(day.needs))
    ]
    staffed, working = _fill_greedily(day, able)
    apart = _places_apart(day)
    least_missing = max(
        apart - sum(count for options, count in day.groups if options),
        sum(max(0, need.minimum - n) for need, n in zip(day.needs, able, strict=True)),
    )
    missing = _missing(day, staffed)
    return Match(staffed, missing, least_missing, apart), not missing and working == apart


def _missing(day: Day, staffed: Sequence[int]) -> int:
    return sum(max(0, need.minimum - n) for need, n in zip(day.needs, staffed, strict=True))


def _places_apart(day: Day) -> int:
    """The places of some needs of which no nurse can serve two, so that each takes a nurse."""
    ways = {way for options, _count in day.groups for way in options}
    places, taken = 0, set[int]()
    for index, need in sorted(enumerate(day.needs), key=lambda pair: -pair[1].minimum):
        if index not in taken:
            places += need.minimum
            taken.update(*(way for way in ways if index in way))
    return places


def _fill_greedily(day: Day, able: Sequence[int]) -> tuple[tuple[int, ...], int]:
    """The scarcest need first. Gives each need's staff, and the number of nurses at work."""
    staffed, idle = [0] * len(day.needs), dict(day.groups)
    working = 0

    def gain(way: frozenset[int]) -> int:
        return sum(staffed[index] < day.needs[index].minimum for index in way)

    def has_room(index: int) -> bool:
        least, most = day.needs[index]
        return most is None or staffed[index] < max(least, most)

    for index in sorted(range(len(able)), key=able.__getitem__):
        offers = [(options, way) for options in idle for way in options if index in way]
        while staffed[index] < day.needs[index].minimum:
            offers = [
                (group, way) for group, way in offers if idle[group] and all(map(has_room, way))
            ]
            if not offers:
                break
            group, way = max(offers, key=lambda offer: (gain(offer[1]), -len(offer[0])))
            idle[group] -= 1
            working += 1
            for served in way:
                staffed[served] += 1
    return tuple(staffed), working


@lru_cache(maxsize=1024)
def best_match(day: Day) -> Match:
    """Leave the fewest places unfilled, and then put the fewest nurses to work."""
    # Imported late, since it takes longer to load than the rest of the web application.
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    taking: list[tuple[frozenset[int], cp_model.IntVar]] = []
    for options, count in day.groups:
        group = [(option, model.new_int_var(0, count, "")) for option in options]
        model.add(sum(number for _option, number in group) <= count)
        taking += group
    staffing = [
        sum(number for option, number in taking if index in option)
        for index in range(len(day.needs))
    ]
    gaps = [model.new_int_var(0, need.minimum, "") for need in day.needs]
    for need, staff, gap in zip(day.needs, staffing, gaps, strict=True):
        model.add(staff + gap >= need.minimum)
        if need.maximum is not None:
            model.add(staff <= max(need.minimum, need.maximum))
    place_cost = sum(count for _options, count in day.groups) + 1
    model.minimize(place_cost * sum(gaps) + sum(number for _option, number in taking))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = _SECONDS_A_DAY
    solver.parameters.catch_sigint_signal = False
    solved = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    staffed = tuple(solver.value(staff) if solved else 0 for staff in staffing)
    bound = max(0, math.floor(solver.best_objective_bound + 0.5)) if solved else 0
    return Match(staffed, _missing(day, staffed), *divmod(bound, place_cost))
