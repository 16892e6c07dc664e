"""A part of the demand in one unit: what it takes, and what each nurse can give to it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from solvers.capacity.covering import Option, least_cost
from solvers.capacity.facts import Crew, Load, Measure, Shortage
from solvers.capacity.limits import Limits, Most
from solvers.capacity.lines import Line, Mask, Ranking, extreme
from solvers.capacity.quotas import (
    Demand,
    Group,
    Kind,
    Quotas,
    additive,
    by_period,
    places,
    ranking,
    required,
)
from solvers.measures import day_value
from solvers.result import Requirement, Shortfall, in_order
from solvers.roster import Assignment
from solvers.rules import WORK


class Terms(NamedTuple):
    """Nurses who have the same terms can give the same."""

    kind: Kind
    limits: Limits
    possible: tuple[Mask, ...]


class Staff:
    def __init__(self, demand: Demand, limits: Mapping[str, Limits]) -> None:
        self.demand, self.limits = demand, limits
        self.alike: dict[Terms, list[str]] = {}
        self.ever: dict[Kind, Mask] = {}
        """The duties that some nurse of a kind may have on some day."""
        for nurse, line in demand.lines.items():
            kind = demand.kinds[nurse]
            self.alike.setdefault(Terms(kind, limits[nurse], tuple(line.possible)), []).append(
                nurse
            )
            self.ever[kind] = self.ever.get(kind, 0) | line.ever
        self.on_day = cache(self._on_day)

    def _on_day(self, day: int) -> frozenset[tuple[tuple[Kind, Mask], int]]:
        found: Counter[tuple[Kind, Mask]] = Counter()
        for terms, nurses in self.alike.items():
            found[terms.kind, terms.possible[day]] += len(nurses)
        return frozenset(found.items())


class Work:
    """The demand for some groups that only the shifts of a measure can meet.

    Its methods take measures with that unit and those shifts, over any days.
    """

    def __init__(self, staff: Staff, groups: frozenset[Group], measure: Measure) -> None:
        self._staff, self._demand, self._groups = staff, staff.demand, groups
        self.unit, self.of = measure.unit, measure.of
        self._minutes = {shift.id: shift.minutes for shift in self._demand.problem.shifts}
        chosen = cache(self._chosen)
        self.needs = [chosen(quotas) for quotas in self._demand.minima]
        self._values = cache(self._find_values)
        self._cost = cache(self._find_cost)

    def _single(self, period: str) -> int:
        """The least that one shift in a part of the day adds."""
        shifts = self._demand.problem.shifts_covering(period)
        unit, of = self.unit, self.of
        if unit == "rest":
            return 1
        each = "days" if unit == "places" else unit
        values = (day_value((Assignment(s),), each, of, None, self._minutes) for s in shifts)
        return min(values, default=0)

    def _chosen(self, quotas: Quotas) -> Quotas:
        parts = by_period(quota for quota in quotas if quota.group in self._groups)
        largest = (max(additive(some), key=places) for p, some in parts.items() if self._single(p))
        return tuple(quota for some in largest for quota in some)

    def _find_values(self, kind: Kind, needs: Quotas) -> Ranking:
        """A duty that fills none of the places adds nothing."""
        if self.unit == "places":
            return self._demand.by_places(kind, needs)
        repertoire, useful = kind.repertoire, self._demand.counting_for(kind, needs)
        if self.unit == "rest":
            values = [(1 + v, mask) for v, mask in repertoire.by_value("days", self.of, None)]
        else:
            values = repertoire.by_value(self.unit, self.of, None)
        useless = repertoire.everything & ~useful
        return ranking([(0, useless), *((value, mask & useful) for value, mask in values)])

    def _find_cost(self, needs: Quotas, with_bans: bool = True) -> int:
        if self.unit == "places" or not needs:
            return places(needs)
        options = {
            Option(value, fills)
            for kind, ever in self._staff.ever.items()
            for fills, filling in self._demand.by_quotas(kind, needs).items()
            for value, valued in self._values(kind, needs)
            if fills and filling & valued & (ever if with_bans else valued)
        }
        # A place that nobody can fill still takes a shift.
        filled = frozenset[int]().union(*(option.fills for option in options))
        for position in set(range(len(needs))) - filled:
            options.add(Option(self._single(needs[position].period), frozenset([position])))
        return least_cost(frozenset(options), tuple(quota.number for quota in needs))

    def daily_need(self, measure: Measure, with_bans: bool = True) -> tuple[int, ...]:
        return _per_span(measure, {d: self._cost(self.needs[d], with_bans) for d in _days(measure)})

    @cached_property
    def _all_needs(self) -> Quotas:
        once = {quota[:2]: quota for day in dict.fromkeys(self.needs) for quota in day}
        return tuple(once.values())

    @cached_property
    def _daily(self) -> list[tuple[Terms, Ranking, list[int], list[str]]]:
        """For like nurses who could take part: their duties' values, and the best on each day."""
        numbers = {needs: number for number, needs in enumerate(dict.fromkeys(self.needs))}
        distinct, by_day = list(numbers), [numbers[needs] for needs in self.needs]

        @cache
        def best(kind: Kind, number: int, possible: Mask) -> int:
            return extreme(self._values(kind, distinct[number]), possible).value

        found = []
        for terms, nurses in self._staff.alike.items():
            if self._demand.counting_for(terms.kind, self._all_needs):
                pairs = list(zip(by_day, terms.possible, strict=True))
                known = {pair: best(terms.kind, *pair) for pair in set(pairs)}
                values = self._values(terms.kind, self._all_needs)
                found.append((terms, values, list(map(known.__getitem__, pairs)), nurses))
        return found

    @cached_property
    def crew(self) -> Crew:
        problem, used = self._demand.problem, {quota.group for quota in self._all_needs}
        qualified = frozenset(nurse for *_, nurses in self._daily for nurse in nurses)
        able = frozenset(
            nurse for *_, daily, nurses in self._daily if any(daily) for nurse in nurses
        )
        if all(group.nurses is not None for group in used):
            quotas = (quota for day in dict.fromkeys(self._demand.minima) for quota in day)
            listing = (quota.rules[0] for quota in quotas if quota.group in used)
            return Crew(qualified, able, named_by=tuple(sorted(set(listing))))
        skills = tuple(skill for skill in problem.skills if any(g.skill == skill for g in used))
        some_levels = all(group.skill for group in used) and len(skills) < len(problem.skills)
        return Crew(qualified, able, skills if some_levels else ())

    def limits(self) -> list[Limits]:
        return list(dict.fromkeys(terms.limits for terms, *_ in self._daily))

    def streaks(self) -> list[int]:
        """The limits on days in a row that some of the nurses have for this work."""
        found = (terms.limits.shortest_streak(values) for terms, values, *_ in self._daily)
        return sorted({streak.longest for streak in found if streak and streak.longest})

    def _most(self, measure: Measure) -> Iterator[tuple[Most, list[str]]]:
        for terms, values, daily, nurses in self._daily:
            yield terms.limits.most(measure, values, _per_span(measure, daily)), nurses

    def missing(self, measure: Measure) -> int:
        need = sum(self.daily_need(measure))
        return need and need - sum(most.amount * len(some) for most, some in self._most(measure))

    def missing_on(self, day: int) -> int:
        """As `missing`, and quicker for the many counts of single days."""
        needs = self.needs[day]
        return self._cost(needs) - sum(
            count * extreme(self._values(kind, needs), possible).value
            for (kind, possible), count in self._staff.on_day(day)
        )

    def load(self, measure: Measure) -> Load:
        most = {nurse: most.amount for most, nurses in self._most(measure) for nurse in nurses}
        return Load(self.crew, measure, sum(self.daily_need(measure)), most)

    def shortage(self, measure: Measure) -> Shortage:
        """For a measure of which something is missing."""
        load, lines, days = self.load(measure), self._demand.lines, _days(measure)
        reasons = {one for day in days for one in required(self.needs[day], day)}
        first_need, limits, undisturbed = min(reasons).rule, set[int](), 0
        banned = load.need > sum(self.daily_need(measure, with_bans=False))
        for terms, values, daily, nurses in self._daily:
            most = terms.limits.most(measure, values, _per_span(measure, daily))
            free = self._most_with(terms, measure, values, terms.kind.repertoire.everything)
            usual = self._most_with(terms, measure, values, lines[nurses[0]].ever)
            most = free if free.amount == most.amount else most
            limits.update(most.rules)
            undisturbed += usual.amount * len(nurses)
            for line in map(lines.__getitem__, nurses):
                reasons.update(Requirement(index, line.nurse) for index in most.rules)
                for day in days:
                    reasons |= line.why_not(day, 0 if most is free else self._better(line, day))
                    reasons |= line.why_not(day, ~self._staff.ever[terms.kind] if banned else 0)
        return Shortage(
            requirements=in_order(reasons),
            shortfall=Shortfall(
                min(limits, default=first_need), load.need, sum(load.most.values())
            ),
            load=load,
            daily_need=self.daily_need(measure),
            limits=tuple(sorted(limits)),
            lasting=undisturbed < load.need,
        )

    def _most_with(self, terms: Terms, measure: Measure, values: Ranking, possible: Mask) -> Most:
        """If the same duties were possible on every day."""
        daily = {
            day: extreme(self._values(terms.kind, self.needs[day]), possible).value
            for day in _days(measure)
        }
        return terms.limits.most(measure, values, _per_span(measure, daily))

    def _better(self, line: Line, day: int) -> Mask:
        values = self._values(self._demand.kinds[line.nurse], self.needs[day])
        return extreme(values, line.possible[day]).beyond


def working_days(days: Sequence[int]) -> Measure:
    return Measure("days", (WORK,), tuple(days))


def _days(measure: Measure) -> Sequence[int]:
    return measure.days or sorted({day for block in measure.blocks for day in block})


def _per_span(measure: Measure, daily: Mapping[int, int] | Sequence[int]) -> tuple[int, ...]:
    """For each of the measure's days; or for each of its blocks, that of the highest day."""
    if measure.blocks:
        return tuple(max(daily[day] for day in block) for block in measure.blocks)
    return tuple(map(daily.__getitem__, measure.days))
