"""Counts the places that must be filled against the nurses, and the hours, that there are."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple, TypeAlias, TypeVar

from solvers.diagnosis.options import Line, Mask, Reasons, Repertoire, extreme, hard_of
from solvers.problem import Problem
from solvers.result import Requirement, Shortfall
from solvers.rules import Cover, Days, Selector, Total, Unit

MOST_COMBINED = 4

T = TypeVar("T")
Group: TypeAlias = tuple[str | None, tuple[str, ...] | None]
"""Who counts towards a need: its skill and its nurses."""
Needs: TypeAlias = tuple[int, ...]
"""Indexes of cover rules."""


class Kind(NamedTuple):
    """Nurses who are alike for cover."""

    repertoire: Repertoire
    counted_by: frozenset[int]


class Measure(NamedTuple):
    unit: Unit
    of: Selector
    skill: str | None


class Demand:
    def __init__(self, problem: Problem, lines: Mapping[str, Line]) -> None:
        self._problem, self._lines = problem, lines
        self._covers = {i: r for i, r in hard_of(problem) if isinstance(r, Cover) and r.min}
        self._on_day = self._largest_needs()
        counted = {i: set(problem.nurses_of(rule)) for i, rule in self._covers.items()}
        self._kinds = {
            nurse: Kind(line.repertoire, frozenset(i for i in counted if nurse in counted[i]))
            for nurse, line in lines.items()
        }
        self._groups = _group_choices([_group(rule) for rule in self._covers.values()])
        self._filled = cache(self._count_filled)
        self._choices = cache(self._need_choices)
        self._of_groups = cache(self._needs_of_groups)
        self._priced = cache(self._price)
        self._first_short = cache(self._find_short)

    def _largest_needs(self) -> list[Needs]:
        largest: list[dict[object, int]] = [{} for _ in range(self._problem.days)]
        for index, rule in sorted(self._covers.items(), key=lambda item: item[1].min or 0):
            for day in self._problem.days_or_horizon(rule.days):
                if day >= 0:
                    largest[day][rule.period, _group(rule)] = index
        return [tuple(sorted(needs.values())) for needs in largest]

    def _places(self, needs: Needs) -> int:
        return sum(self._covers[index].min or 0 for index in needs)

    def _serving(self, kind: Kind, index: int) -> Mask:
        rule = self._covers[index]
        shifts = self._problem.shifts_covering(rule.period)
        values = kind.repertoire.by_value("shifts", shifts, rule.skill)
        return sum(mask for value, mask in values if value) if index in kind.counted_by else 0

    def _count_filled(self, kind: Kind, needs: Needs) -> list[tuple[int, Mask]]:
        """The duties by how many of these places each fills, the most first."""
        masks = {0: kind.repertoire.everything}
        for index in needs:
            serving, before, masks = self._serving(kind, index), masks, defaultdict(int)
            for count, mask in before.items():
                masks[count] |= mask & ~serving
                masks[count + 1] |= mask & serving
        return sorted(((count, mask) for count, mask in masks.items() if mask), reverse=True)

    def _needs_of_groups(self, needs: Needs, choice: int) -> Needs:
        return tuple(i for i in needs if _group(self._covers[i]) in self._groups[choice])

    def _need_choices(self, needs: Needs) -> list[Needs]:
        """The sets of a day's needs that are worth counting, the smallest first."""
        chosen: set[Needs] = {(index,) for index in needs}
        for choice in range(len(self._groups)):
            some = self._of_groups(needs, choice)
            chosen |= {some, self._apart(some)}
            for periods in _subsets(sorted({self._covers[index].period for index in some})):
                chosen.add(tuple(i for i in some if self._covers[i].period in periods))
        return sorted(filter(None, chosen), key=lambda some: (len(some), some))

    def _apart(self, needs: Needs) -> Needs:
        """Large needs of which nobody can serve two."""
        taken: Needs = ()
        kinds = set(self._kinds.values())
        for index in sorted(needs, key=lambda index: -self._places((index,))):
            if all(self._filled(kind, (*taken, index))[0][0] <= 1 for kind in kinds):
                taken += (index,)
        return tuple(sorted(taken))

    def short_days(self) -> Iterator[Reasons]:
        for day, needs in enumerate(self._on_day):
            staff = Counter((self._kinds[n], line.possible[day]) for n, line in self._lines.items())
            if short := self._first_short(needs, frozenset(staff.items())):
                reasons = (
                    line.why_not(day, self._could_fill_more(nurse, day, short))
                    for nurse, line in self._lines.items()
                )
                yield frozenset(Requirement(index, None, day) for index in short).union(*reasons)

    def _could_fill_more(self, nurse: str, day: int, needs: Needs) -> Mask:
        ranked = self._filled(self._kinds[nurse], needs)
        return extreme(ranked, self._lines[nurse].possible[day]).beyond

    def _find_short(self, needs: Needs, staff: frozenset[tuple[tuple[Kind, Mask], int]]) -> Needs:
        for some in self._choices(needs):
            most = sum(
                count * extreme(self._filled(kind, some), possible).value
                for (kind, possible), count in staff
            )
            if most < self._places(some):
                return some
        return ()

    def short_of_hours(self) -> Iterator[tuple[Reasons, Shortfall]]:
        """For each count that is limited, such as hours or nights: does the demand take more?"""
        for (measure, days), limits in self._limits().items():
            supply = {nurse: self._supply(nurse, measure, days, limits) for nurse in self._lines}
            for choice in range(len(self._groups)):
                if found := self._compare(measure, days, choice, supply):
                    yield found[0], Shortfall(min(limits.values())[1], *found[1:])
                    break

    def _limits(self) -> dict[tuple[Measure, Days], dict[str, tuple[int, int]]]:
        """For each measure and its days, each nurse's lowest maximum with its rule's index."""
        limits: dict[tuple[Measure, Days], dict[str, tuple[int, int]]] = defaultdict(dict)
        for index, rule in hard_of(self._problem):
            if isinstance(rule, Total) and rule.max and rule.unit != "blocks":
                days = sorted({d for d in self._problem.days_or_horizon(rule.days) if d >= 0})
                for nurse in self._problem.nurses_of(rule) if len(days) > 1 else ():
                    own = limits[Measure(rule.unit, rule.of, rule.skill), tuple(days)]
                    own[nurse] = min(own.get(nurse, (rule.max, index)), (rule.max, index))
        return limits

    def _supply(
        self, nurse: str, measure: Measure, days: Days, limits: Mapping[str, tuple[int, int]]
    ) -> tuple[int, int | None]:
        """The most that the nurse can give, and the rule if that is what says so."""
        line = self._lines[nurse]
        ranked = line.repertoire.by_value(*measure)[::-1]
        alike = Counter(line.possible[day] for day in days)
        most = sum(count * extreme(ranked, possible).value for possible, count in alike.items())
        return limits[nurse] if nurse in limits and limits[nurse][0] < most else (most, None)

    def _price(self, measure: Measure, needs: Needs) -> tuple[Fraction, Needs, frozenset[Kind]]:
        """The least that a day's needs take of the measure, those that take any, and from whom.

        A duty's value is shared evenly among the places that it fills.
        """
        kinds = set(self._kinds.values())
        prices = {
            index: min(
                (
                    Fraction(value, count)
                    for kind in kinds
                    for count, filling in self._filled(kind, needs)
                    for value, valued in kind.repertoire.by_value(*measure)
                    if filling & valued & self._serving(kind, index)
                ),
                default=Fraction(0),
            )
            for index in needs
        }
        dear = tuple(index for index in needs if prices[index])
        able = frozenset(kind for kind in kinds if self._filled(kind, dear)[0][0])
        return sum((prices[i] * self._places((i,)) for i in dear), Fraction(0)), dear, able

    def _compare(
        self,
        measure: Measure,
        days: Days,
        choice: int,
        supply: Mapping[str, tuple[int, int | None]],
    ) -> tuple[Reasons, int, int] | None:
        priced = {d: self._priced(measure, self._of_groups(self._on_day[d], choice)) for d in days}
        needed = sum(cost for cost, _, _ in priced.values())
        kinds = frozenset().union(*(able for _, _, able in priced.values()))
        staff = {nurse: supply[nurse] for nurse in supply if self._kinds[nurse] in kinds}
        available = sum(most for most, _ in staff.values())
        if needed <= available or all(index is None for _, index in staff.values()):
            return None
        reasons = {Requirement(i, None, day) for day in days for i in priced[day][1]}
        for nurse, (_, index) in staff.items():
            line = self._lines[nurse]
            ranked = line.repertoire.by_value(*measure)[::-1]
            if index is not None:
                reasons.add(Requirement(index, nurse))
            for day in days if index is None else ():
                reasons |= line.why_not(day, extreme(ranked, line.possible[day]).beyond)
        return frozenset(reasons), -int(-needed // 1), available


def _group(rule: Cover) -> Group:
    return rule.skill, rule.nurses


def _subsets(items: Sequence[T]) -> Iterator[frozenset[T]]:
    """All that hold something if the items are few; otherwise each alone, and all together."""
    sizes = range(1, len(items) + 1) if len(items) <= MOST_COMBINED else (1, len(items))
    return (frozenset(some) for size in sizes for some in combinations(items, size))


def _group_choices(groups: Sequence[Group]) -> list[frozenset[Group]]:
    distinct = list(dict.fromkeys(groups))
    levels = [group for group in distinct if group[0] is not None]
    choices = [*(frozenset([group]) for group in distinct), *_subsets(levels), frozenset(distinct)]
    return list(filter(None, dict.fromkeys(choices)))
