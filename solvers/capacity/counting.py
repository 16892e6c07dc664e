"""All counts of one problem."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from solvers.capacity.facts import Crew, Load, Measure, Overfull, Shortage, Surplus
from solvers.capacity.limits import limits_of
from solvers.capacity.lines import lines_of
from solvers.capacity.loads import Count, Counts, binding, fewest
from solvers.capacity.maxima import overfull, overstaffed, surpluses
from solvers.capacity.quotas import Demand
from solvers.capacity.reach import own_conflicts
from solvers.capacity.shortages import ConflictFilter, Shortages
from solvers.capacity.work import Staff, working_days
from solvers.duties import count_duties
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.rules import WORK, Unit

MOST_DUTIES = 2000
"""Of one nurse on one day, with each choice of levels. Beyond it, counting finds nothing."""


class Capacity:
    def __init__(self, problem: Problem) -> None:
        if _most_duties(problem) > MOST_DUTIES:
            problem = replace(problem, nurses=(), rules=())
        lines = lines_of(problem)
        self._problem, self._demand = problem, Demand(problem, lines)
        self._staff = Staff(self._demand, limits_of(problem, lines))
        self._counts = Counts(self._staff)

    def conflicts(self) -> Iterator[Conflict]:
        """All that counting proves, each part of the demand once. None is irreducible."""
        yield from own_conflicts(self._problem, self._demand.lines, self._staff.limits)
        yield from overstaffed(self._demand)
        yield from self.surpluses()
        yield from self.shortfalls()

    def surpluses(self) -> Iterator[Surplus]:
        return surpluses(self._demand)

    def overfull(self) -> Iterator[Overfull]:
        return overfull(self._demand)

    def shortfalls(
        self, wanted: ConflictFilter = lambda conflict: True
    ) -> Iterator[Overfull | Shortage]:
        """Demand that cannot be met. What is not `wanted` hides nothing else on its days."""
        shortages = Shortages(self._staff, self._counts, wanted)
        for found in filter(wanted, self.overfull()):
            shortages.explain(found)
            yield found
        yield from shortages.find()

    def first_misfit(self) -> Surplus | Overfull | Shortage | None:
        """Between the staff and the demand, whatever the nurses' own lines hold."""
        return next(self.surpluses(), None) or next(self.shortfalls(), None)

    def short_days(self) -> set[int]:
        """Those that any failing count of demand is about."""
        days: set[int] = set()

        def note(conflict: Conflict) -> bool:
            days.update(
                day for _, nurse, day in conflict.requirements if not nurse and day is not None
            )
            return False

        next(self.shortfalls(note), None)
        return days

    def _counts_for_teams(self) -> Iterator[Count]:
        days = [working_days([day]) for day in range(self._problem.days)]
        for groups in self._counts.choices:
            longer = self._counts.of_many_days(groups, runs_by_part=False)
            counts = (*longer, *(self._counts.of(groups, day) for day in days))
            yield from (
                (work, measure) for work, measure in counts if any(work.daily_need(measure))
            )

    def loads(self) -> list[Load]:
        """Whichever of the problem's nurses take part, these hold."""
        return [work.load(measure) for work, measure in self._counts_for_teams()]

    def heaviest_loads(self) -> list[Load]:
        """For each crew, the load that takes the most nurses."""
        heaviest: dict[Crew, Load] = {}
        for work, measure in self._counts_for_teams():
            known = heaviest.get(work.crew)
            if known is None or work.may_take_more(measure, known.fewest):
                load = work.load(measure)
                heaviest[work.crew] = load if known is None or load.fewest > known.fewest else known
        return list(heaviest.values())

    def fewest_at_work(self, day: int) -> int | None:
        """How many must work on a day at the least; None if all together are too few."""
        choices, today = self._counts.choices, working_days([day])
        if any(w.missing_on(day) > 0 for groups in choices for w in self._counts.of_a_day(groups)):
            return None
        return fewest(
            binding([self._counts.of(groups, today)[0].load(today) for groups in choices])
        )

    def least_work(self, unit: Unit, days: Sequence[int]) -> int:
        """What the demand of these days takes."""
        measure = Measure(unit, (WORK,), tuple(days))
        works = (self._counts.of(groups, measure)[0] for groups in self._counts.choices)
        return max((sum(work.daily_need(measure)) for work in works), default=0)


def _most_duties(problem: Problem) -> int:
    """Of one nurse, besides the day off."""
    return count_duties(problem, max((len(n.skills) for n in problem.nurses), default=0)) - 1
