"""Lower bounds by counting: the work that demand takes, against the most that a nurse can do.

Jafari and Salmasi's n = 2(max(d1, d2) + d3) is one such count, that of weekends.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from solvers.problem import Problem
from solvers.rules import WORK
from solvers.staffing.capacity import Capacity, Duties, Measure, capacities
from solvers.staffing.demand import Crew, Option, crews, least_cost, parts_of


@dataclass(frozen=True)
class Load:
    """In every legal roster, the `most` of the nurses who work adds up to `need` or more."""

    crew: Crew
    measure: Measure
    need: int
    most: Mapping[str, int]
    """For each nurse of the crew."""
    with_rest: bool = False
    """The days off that must follow some duties count as days worked."""

    @property
    def most_of_any(self) -> int:
        return max(self.most.values(), default=0)

    @property
    def fewest(self) -> int:
        """How many nurses it takes; 0 where nobody can do it, and so no number would."""
        return -(-self.need // self.most_of_any) if self.most_of_any else 0

    def supply(self, team: Collection[str]) -> int:
        return sum(self.most.get(nurse, 0) for nurse in team)


def loads(problem: Problem) -> list[Load]:
    """Whichever of the problem's nurses take part, these hold. Each crew's follow one another."""
    counter = _Counter(problem)
    skills_of = {
        nurse.id: set(nurse.skills) - counter.capacity[nurse.id].barred_skills
        for nurse in problem.nurses
    }
    found = (load for crew in crews(problem, skills_of) for load in counter.loads(crew))
    return [load for load in found if load.need]


def binding(all_loads: Sequence[Load]) -> list[Load]:
    """The loads whose `fewest` add up to the best bound: one, or those of separate crews."""
    heaviest = heaviest_of_each_crew(all_loads)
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


def heaviest_of_each_crew(all_loads: Sequence[Load]) -> list[Load]:
    heaviest: dict[Crew, Load] = {}
    for load in all_loads:
        if load.fewest > heaviest.setdefault(load.crew, load).fewest:
            heaviest[load.crew] = load
    return list(heaviest.values())


def fewest(separate: Sequence[Load]) -> int:
    return sum(load.fewest for load in separate)


def worst_shortage(all_loads: Sequence[Load], team: Collection[str]) -> Load | None:
    """A proof that the team has no legal roster, where counting gives one."""
    load = min(all_loads, key=lambda load: load.supply(team) / load.need, default=None)
    return load if load and load.supply(team) < load.need else None


class _Counter:
    def __init__(self, problem: Problem) -> None:
        self._duties = duties = Duties(problem)
        self.capacity = capacities(problem, duties)
        self._most = cache(Capacity.of)
        # A double of two shifts that staff one part fills two places only as two skills.
        limit = len(problem.skills) or 1
        staffing = [problem.shifts_covering(part) for part in parts_of(problem)]
        self._fills = [
            tuple(min(limit, sum(shift in shifts for shift, _ in duty)) for shifts in staffing)
            for duty in duties.all
        ]

    def loads(self, crew: Crew) -> Iterator[Load]:
        own = {nurse: found for nurse, found in self.capacity.items() if nurse in crew.nurses}
        open_ = frozenset[int]().union(*(capacity.duties for capacity in own.values()))
        # Where nobody can work at all, the need is still that of the problem's duties.
        open_ = open_ or frozenset(range(len(self._fills)))
        for measure in self._measures(own.values()):
            need = self._need(crew, measure, self._duties.values(*measure[:2]), open_)
            yield Load(crew, measure, need, {n: self._most(c, measure) for n, c in own.items()})
        if tiring := open_.intersection(*(capacity.tiring for capacity in own.values())):
            measure = Measure("days", (WORK,), self._duties.horizon)
            costs = [1 + (duty in tiring) for duty in range(len(self._fills))]
            most = {nurse: capacity.with_rest(tiring) for nurse, capacity in own.items()}
            yield Load(crew, measure, self._need(crew, measure, costs, open_), most, True)

    def _measures(self, own: Collection[Capacity]) -> list[Measure]:
        """Whatever a rule limits, then working days, then each day by itself."""
        horizon = self._duties.horizon
        limited = [measure for capacity in dict.fromkeys(own) for measure in capacity.ceilings]
        limited.sort(key=lambda measure: measure.unit != "blocks")
        overall = [Measure(unit, of, horizon) for unit, of, days, _ in limited if days]
        overall += [Measure("days", of, horizon) for capacity in own for of in capacity.streaks]
        days = [Measure("days", (WORK,), days) for days in (horizon, *zip(horizon))]
        return list(dict.fromkeys([*limited, *overall, *days]))

    def _need(
        self, crew: Crew, measure: Measure, costs: Sequence[int], open_: frozenset[int]
    ) -> int:
        options = frozenset(Option(costs[duty], self._fills[duty]) for duty in open_)

        def on(day: int) -> int:
            return least_cost(options, crew.needs[day])

        return sum(map(on, measure.days)) + sum(max(map(on, block)) for block in measure.blocks)
