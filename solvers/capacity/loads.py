"""The counts that are worth making, and the fewest nurses that they call for.

Jafari and Salmasi's n = 2(max(d1, d2) + d3) is one such count, that of weekends.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from solvers.capacity.facts import Crew, Load, Measure
from solvers.capacity.quotas import Group, group_choices, subsets
from solvers.capacity.work import Staff, Work, working_days
from solvers.rules import WORK, Selector

Count = tuple[Work, Measure]


class Counts:
    """For each choice of groups, such as everyone, one level or the seniors."""

    def __init__(self, staff: Staff) -> None:
        problem = self._problem = staff.demand.problem
        self._horizon = tuple(range(problem.days))
        self.choices = group_choices(staff.demand.minima, problem.skills)
        needed = (quota.day_part for day in dict.fromkeys(staff.demand.minima) for quota in day)
        self._day_parts = list(dict.fromkeys(needed))
        self._work = cache(lambda groups, unit, of: Work(staff, groups, Measure(unit, of, ())))

    def of(self, groups: frozenset[Group], measure: Measure) -> Count:
        return self._work(groups, measure.unit, measure.of), measure

    def _shifts_of(self, day_parts: frozenset[str]) -> Selector:
        return tuple(s.id for s in self._problem.shifts if day_parts.intersection(s.periods))

    def of_a_day(self, groups: frozenset[Group]) -> Iterator[Work]:
        """Nurses, and then the places in each set of the day's parts."""
        yield self._work(groups, "days", (WORK,))
        for of in dict.fromkeys(map(self._shifts_of, subsets(self._day_parts))):
            yield self._work(groups, "places", of)

    def of_many_days(self, groups: frozenset[Group], runs_by_part: bool = True) -> list[Count]:
        """Whatever a rule limits, weekends first; then the horizon; then each longest run."""
        horizon = self._horizon
        limits = self._work(groups, "days", (WORK,)).limits()
        limited = [c.measure for own in limits for c in own.ceilings if c.days or c.blocks]
        limited = sorted(dict.fromkeys(limited), key=lambda measure: measure.unit != "blocks")
        overall = [Measure(unit, of, horizon) for unit, of, days, _ in limited if days]
        parts = (self._shifts_of(frozenset([day_part])) for day_part in self._day_parts)
        by_days = [working_days(horizon), *(Measure("days", of, horizon) for of in parts)]
        by_days += [Measure("days", of, horizon) for own in limits for of in own.in_a_row]
        runs = [
            measure._replace(days=horizon[first : first + longest + 1])
            for measure in dict.fromkeys(by_days if runs_by_part else by_days[:1])
            for longest in self.of(groups, measure)[0].streaks()
            for first in range(len(horizon) - longest)
        ]
        rest_after = sorted(
            {term for own in limits for of in own.rest_after.values() for term in of}
        )
        rest = [Measure("rest", tuple(rest_after), horizon)] if rest_after else []
        measures = dict.fromkeys([*limited, *overall, *by_days, *rest, *runs])
        return [self.of(groups, measure) for measure in measures]


def binding(all_loads: Sequence[Load]) -> list[Load]:
    """The loads whose `fewest` add up to the best bound: one, or those of separate crews."""
    heaviest = _heaviest_of_each_crew(all_loads)
    best: list[Load] = []
    for first in heaviest:
        chosen, taken = [first], set(first.crew.nurses)
        for load in heaviest:
            if load.fewest and taken.isdisjoint(load.crew.nurses):
                chosen.append(load)
                taken |= load.crew.nurses
        if first.fewest and (fewest(chosen), len(chosen)) > (fewest(best), len(best)):
            best = chosen
    return best


def _heaviest_of_each_crew(all_loads: Sequence[Load]) -> list[Load]:
    heaviest: dict[Crew, Load] = {}
    for load in all_loads:
        if load.fewest > heaviest.setdefault(load.crew, load).fewest:
            heaviest[load.crew] = load
    return list(heaviest.values())


def fewest(separate: Sequence[Load]) -> int:
    return sum(load.fewest for load in separate)
