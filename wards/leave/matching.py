"""The best that a day's nurses can do against its demand.

A long shift or a double fills several places at once, so this is a small integer programme and
not a bipartite matching. Nurses who can do the same are counted together, and days that look
alike are solved once.
"""

import math
from functools import lru_cache
from typing import NamedTuple, TypeAlias

Options: TypeAlias = frozenset[frozenset[int]]
"""For each way in which a nurse could work the day, the needs it would count towards."""

_SECONDS = 0.5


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
    solver.parameters.max_time_in_seconds = _SECONDS
    solver.parameters.catch_sigint_signal = False
    solved = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    staffed = tuple(solver.value(staff) if solved else 0 for staff in staffing)
    missing = sum(max(0, need.minimum - n) for need, n in zip(day.needs, staffed, strict=True))
    bound = max(0, math.floor(solver.best_objective_bound + 0.5)) if solved else 0
    return Match(staffed, missing, *divmod(bound, place_cost))
