"""Too few nurses: of all the counts that fail, one for each stretch of the demand."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain

from solvers.capacity.facts import Measure, Shortage
from solvers.capacity.loads import Count, Counts
from solvers.capacity.quotas import Quotas
from solvers.capacity.work import Staff, Work
from solvers.result import Conflict, Requirement

ConflictFilter = Callable[[Conflict], bool]


class Shortages:
    def __init__(self, staff: Staff, counts: Counts, wanted: ConflictFilter) -> None:
        self._staff, self._counts, self._wanted = staff, counts, wanted
        self._days = staff.demand.problem.days
        self._explained: set[Requirement] = set()

    def explain(self, conflict: Conflict) -> None:
        """No later shortage is about the demand that this is about."""
        self._explained.update(one for one in conflict.requirements if one.nurse is None)

    def find(self) -> Iterator[Shortage]:
        """Too small a staff explains the most; then single days, runs of days, and the rest."""
        counts = chain.from_iterable(map(self._counts.of_many_days, self._counts.choices))
        failing = [(work, measure) for work, measure in counts if work.missing(measure) > 0]
        whole = [count for count in failing if self._is_whole(count[1])]
        overall = [s for work, measure in whole if (s := work.shortage(measure)).limits]
        yield from self._new(sorted((s for s in overall if s.lasting), key=_severity))
        yield from self._new(self._single_days())
        stretches = self._stretches([count for count in failing if count not in whole])
        yield from self._new(sorted(stretches, key=_severity))
        yield from self._new(sorted(overall, key=_severity))

    def _is_whole(self, measure: Measure) -> bool:
        return bool(measure.blocks) or len(measure.days) == self._days

    def _new(self, shortages: Iterable[Shortage]) -> Iterator[Shortage]:
        for shortage in shortages:
            if self._explained.isdisjoint(shortage.requirements) and self._wanted(shortage):
                self.explain(shortage)
                yield shortage

    def _single_days(self) -> Iterator[Shortage]:
        """On each day the largest gap first, and of equal gaps that in the fewest places."""
        works = list(chain.from_iterable(map(self._counts.of_a_day, self._counts.choices)))
        known: dict[object, list[Work]] = {}
        for day in range(self._days):
            likeness = self._staff.demand.minima[day], self._staff.on_day(day)
            if likeness not in known:
                gaps = [(work.missing_on(day), work) for work in works if work.needs[day]]
                gaps.sort(key=lambda gap: (-gap[0], len(gap[1].needs[day])))
                known[likeness] = [work for missing, work in gaps if missing > 0]
            for work in known[likeness]:
                if not self._is_explained(work.needs[day], day):
                    yield work.shortage(Measure(work.unit, work.of, (day,)))

    def _is_explained(self, needs: Quotas, day: int) -> bool:
        return any((index, None, day) in self._explained for q in needs for index in q.rules)

    def _stretches(self, failing: Sequence[Count]) -> Iterator[Shortage]:
        """Two weeks of leave make eight runs of seven days short, which are one shortage."""
        alike: dict[tuple[Work, int], list[Measure]] = defaultdict(list)
        for work, measure in failing:
            if not any(self._is_explained(work.needs[day], day) for day in measure.days):
                alike[work, work.missing(measure)].append(measure)
        for (work, missing), measures in alike.items():
            for overlapping in _overlapping(measures):
                days = sorted({day for measure in overlapping for day in measure.days})
                joined = overlapping[0]._replace(days=tuple(days))
                for measure in [joined] if work.missing(joined) >= missing else overlapping:
                    if (shortage := work.shortage(measure)).limits:
                        yield shortage


def _overlapping(measures: Iterable[Measure]) -> list[list[Measure]]:
    found: list[list[Measure]] = []
    for measure in sorted(measures, key=lambda measure: measure.days):
        if found and measure.days[0] <= found[-1][-1].days[-1]:
            found[-1].append(measure)
        else:
            found.append([measure])
    return found


def _severity(shortage: Shortage) -> tuple[Fraction, int]:
    """By the nurses who are lacking, the most first; then by the size of the crew."""
    load, (_rule, needed, available) = shortage.load, shortage.shortfall
    return Fraction(available - needed, load.most_of_any or 1), len(load.crew.qualified)
