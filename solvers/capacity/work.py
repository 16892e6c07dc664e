"""A part of the demand in one unit: what it takes, and what each nurse can give to it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import repeat
from typing import NamedTuple

from solvers.capacity.covering import Option, least_cost
from solvers.capacity.facts import Crew, Load, Measure, Shortage
from solvers.capacity.limits import Most, NurseLimits
from solvers.capacity.lines import Mask, PossibleLine, Ranking, extreme
from solvers.capacity.quotas import (
    Demand,
    Group,
    NurseKind,
    Quotas,
    additive,
    by_day_part,
    places,
    ranking,
    required,
)
from solvers.measures import day_value
from solvers.result import Requirement, Shortfall, in_order
from solvers.roster import Assignment
from solvers.rules import WORK, Days


class Cohort(NamedTuple):
    """Nurses who can give the same on some days."""

    kind: NurseKind
    limits: NurseLimits
    possible: tuple[Mask, ...]
    """On each of those days."""
    nurses: list[str]


class Staff:
    def __init__(self, demand: Demand, limits: Mapping[str, NurseLimits]) -> None:
        self.demand, self.limits = demand, limits
        self.terms: dict[tuple[NurseKind, NurseLimits], list[PossibleLine]] = defaultdict(list)
        self.ever: dict[NurseKind, Mask] = defaultdict(int)
        """The duties that some nurse of a kind may have on some day."""
        for nurse, line in demand.lines.items():
            self.terms[demand.kinds[nurse], limits[nurse]].append(line)
            self.ever[demand.kinds[nurse]] |= line.ever
        self.cohorts = cache(self._cohorts)
        self.on_day = cache(self._on_day)

    def _cohorts(self, days: Days) -> list[Cohort]:
        """The largest first."""
        found = []
        for (kind, limits), lines in self.terms.items():
            alike = defaultdict(list)
            for line in lines:
                alike[tuple(map(line.possible.__getitem__, days))].append(line.nurse)
            found += [Cohort(kind, limits, *pair) for pair in alike.items()]
        return sorted(found, key=lambda cohort: -len(cohort.nurses))

    def _on_day(self, day: int) -> frozenset[tuple[tuple[NurseKind, Mask], int]]:
        found: Counter[tuple[NurseKind, Mask]] = Counter()
        for cohort in self.cohorts((day,)):
            found[cohort.kind, cohort.possible[0]] += len(cohort.nurses)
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
        # Numbers stand for the needs of days in the keys of caches, where they are far quicker.
        first_days: dict[Quotas, int] = {}
        self._like = [first_days.setdefault(needs, day) for day, needs in enumerate(self.needs)]
        self._best = cache(self._find_best)

    def _single(self, day_part: str) -> int:
        """The least that one shift in a part of the day adds."""
        shifts = self._demand.problem.shifts_covering(day_part)
        unit, of = self.unit, self.of
        if unit == "rest":
            return 1
        each = "days" if unit == "places" else unit
        values = (day_value((Assignment(s),), each, of, None, self._minutes) for s in shifts)
        return min(values, default=0)

    def _chosen(self, quotas: Quotas) -> Quotas:
        parts = by_day_part(quota for quota in quotas if quota.group in self._groups)
        largest = (max(additive(some), key=places) for p, some in parts.items() if self._single(p))
        return tuple(quota for some in largest for quota in some)

    def _find_values(self, kind: NurseKind, needs: Quotas) -> Ranking:
        """A duty that fills none of the places adds nothing."""
        if self.unit == "places":
            return self._demand.by_places(kind, needs)
        duty_set, useful = kind.duty_set, self._demand.counting_for(kind, needs)
        if self.unit == "rest":
            values = [(1 + v, mask) for v, mask in duty_set.by_value("days", self.of, None)]
        else:
            values = duty_set.by_value(self.unit, self.of, None)
        useless = duty_set.everything & ~useful
        return ranking([(0, useless), *((value, mask & useful) for value, mask in values)])

    def _find_best(self, kind: NurseKind, day: int, possible: Mask) -> int:
        return extreme(self._values(kind, self.needs[day]), possible).value

    def _find_cost(self, day: int, with_bans: bool) -> int:
        needs = self.needs[day]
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
            options.add(Option(self._single(needs[position].day_part), frozenset([position])))
        return least_cost(frozenset(options), tuple(quota.number for quota in needs))

    def daily_need(self, measure: Measure, with_bans: bool = True) -> tuple[int, ...]:
        return _per_span(measure, [self._cost(self._like[d], with_bans) for d in _days(measure)])

    @cached_property
    def _all_needs(self) -> Quotas:
        once = {quota[:2]: quota for day in dict.fromkeys(self.needs) for quota in day}
        return tuple(once.values())

    @cached_property
    def _kinds(self) -> dict[NurseKind, Ranking]:
        """Those who could take part, with all the values that their duties have."""
        needs, demand = self._all_needs, self._demand
        return {
            k: self._values(k, needs) for k in self._staff.ever if demand.counting_for(k, needs)
        }

    @cached_property
    def crew(self) -> Crew:
        demand, used = self._demand, {quota.group for quota in self._all_needs}
        useful = {kind: demand.counting_for(kind, self._all_needs) for kind in self._kinds}
        problem, kinds = demand.problem, demand.kinds
        qualified = frozenset(nurse for nurse in kinds if kinds[nurse] in useful)
        able = frozenset(n for n in qualified if demand.lines[n].ever & useful[kinds[n]])
        if all(group.nurses is not None for group in used):
            quotas = (quota for day in dict.fromkeys(self._demand.minima) for quota in day)
            listing = (quota.rules[0] for quota in quotas if quota.group in used)
            return Crew(qualified, able, named_by=tuple(sorted(set(listing))))
        skills = tuple(skill for skill in problem.skills if any(g.skill == skill for g in used))
        some_levels = all(group.skill for group in used) and len(skills) < len(problem.skills)
        return Crew(qualified, able, skills if some_levels else ())

    def limits(self) -> list[NurseLimits]:
        return list(dict.fromkeys(own for kind, own in self._staff.terms if kind in self._kinds))

    def streaks(self) -> list[int]:
        """The limits on days in a row that some of the nurses have for this work."""
        terms = (pair for pair in self._staff.terms if pair[0] in self._kinds)
        found = (limits.shortest_streak(self._kinds[kind]) for kind, limits in terms)
        return sorted({streak.longest for streak in found if streak and streak.longest})

    def _cohorts(self, measure: Measure) -> Iterator[Cohort]:
        return (each for each in self._staff.cohorts(_days(measure)) if each.kind in self._kinds)

    def _most(self, measure: Measure, cohort: Cohort, possible: Iterable[Mask]) -> Most:
        kind, days = cohort.kind, map(self._like.__getitem__, _days(measure))
        daily = _per_span(measure, list(map(self._best, repeat(kind), days, possible)))
        return cohort.limits.most(measure, self._kinds[kind], daily)

    def missing(self, measure: Measure) -> int:
        """What the nurses cannot give; 0 if they can give all."""
        left = sum(self.daily_need(measure))
        for cohort in self._cohorts(measure) if left else ():
            left -= self._most(measure, cohort, cohort.possible).amount * len(cohort.nurses)
            if left <= 0:
                return 0
        return left

    def missing_on(self, day: int) -> int:
        """As `missing`, and quicker for the many counts of single days."""
        like, staff = self._like[day], self._staff.on_day(day)
        most = sum(count * self._best(kind, like, possible) for (kind, possible), count in staff)
        return max(0, self._cost(like, True) - most)

    def may_take_more(self, measure: Measure, nurses: int) -> bool:
        """False as soon as one nurse is found of whom so many would do."""
        need = sum(self.daily_need(measure))
        amounts = (self._most(measure, c, c.possible).amount for c in self._cohorts(measure))
        return all(amount * nurses < need for amount in amounts)

    def load(self, measure: Measure) -> Load:
        most: dict[str, int] = {}
        for each in self._cohorts(measure):
            most |= dict.fromkeys(each.nurses, self._most(measure, each, each.possible).amount)
        return Load(self.crew, measure, sum(self.daily_need(measure)), most)

    def shortage(self, measure: Measure) -> Shortage:
        """For a measure of which something is missing."""
        load, days = self.load(measure), _days(measure)
        reasons = {one for day in days for one in required(self.needs[day], day)}
        first_need, limits, undisturbed = min(reasons).rule, set[int](), 0
        banned = load.need > sum(self.daily_need(measure, with_bans=False))
        for cohort in self._cohorts(measure):
            most = self._most(measure, cohort, cohort.possible)
            free = self._most(measure, cohort, repeat(cohort.kind.duty_set.everything))
            # Leave that takes nothing from a nurse who is at a limit anyway is no reason.
            most = free if free.amount == most.amount else most
            limits.update(most.rules)
            for line in map(self._demand.lines.__getitem__, cohort.nurses):
                undisturbed += self._most(measure, cohort, repeat(line.ever)).amount
                reasons.update(Requirement(index, line.nurse) for index in most.rules)
                for day in days:
                    reasons |= line.why_not(day, 0 if most is free else self._better(line, day))
                    reasons |= line.why_not(day, ~self._staff.ever[cohort.kind] if banned else 0)
        available = sum(load.most.values())
        return Shortage(
            requirements=in_order(reasons),
            shortfall=Shortfall(min(limits, default=first_need), load.need, available),
            load=load,
            daily_need=self.daily_need(measure),
            limits=tuple(sorted(limits)),
            lasting=undisturbed < load.need,
        )

    def _better(self, line: PossibleLine, day: int) -> Mask:
        values = self._values(self._demand.kinds[line.nurse], self.needs[day])
        return extreme(values, line.possible[day]).beyond


def working_days(days: Sequence[int]) -> Measure:
    return Measure("days", (WORK,), tuple(days))


def _days(measure: Measure) -> Days:
    return measure.days or tuple(sorted({day for block in measure.blocks for day in block}))


def _per_span(measure: Measure, daily: Sequence[int]) -> tuple[int, ...]:
    """As they are for the measure's days; or for each of its blocks, the highest of its days."""
    if not measure.blocks:
        return tuple(daily)
    on = dict(zip(_days(measure), daily, strict=True))
    return tuple(max(on[day] for day in block) for block in measure.blocks)
