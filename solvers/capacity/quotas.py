"""The minima and maxima of cover on each day, and which nurses and duties count towards them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple, TypeAlias, TypeVar

from solvers.capacity.lines import DutySet, Mask, PossibleLine, Ranking, hard_of
from solvers.problem import Problem
from solvers.result import Requirement
from solvers.rules import Cover

MOST_COMBINED = 4

T = TypeVar("T")


class Group(NamedTuple):
    """Who counts towards a quota. None is anyone."""

    skill: str | None = None
    nurses: frozenset[str] | None = None


class Quota(NamedTuple):
    day_part: str
    group: Group
    number: int
    rules: tuple[int, ...]
    """The cover rule; or the maximum and the minimum from which it follows."""


Quotas: TypeAlias = tuple[Quota, ...]


class NurseKind(NamedTuple):
    """Nurses who are alike for cover."""

    duty_set: DutySet
    listed_in: frozenset[frozenset[str]]


class Demand:
    def __init__(self, problem: Problem, lines: Mapping[str, PossibleLine]) -> None:
        self.problem, self.lines = problem, lines
        self._everyone = frozenset(lines)
        self.maxima = self._by_day(upper=True)
        stated = self._by_day(upper=False)
        implied = cache(self._implied)
        self.minima = [implied(*both) for both in zip(stated, self.maxima, strict=True)]
        lists = {q.group.nurses for day in {*self.minima, *self.maxima} for q in day}
        self.kinds = {
            nurse: NurseKind(line.duty_set, frozenset(x for x in lists if x and nurse in x))
            for nurse, line in lines.items()
        }
        self.serving = cache(self._serving)
        self.by_quotas = cache(self._by_quotas)
        self.by_places = cache(self._by_places)

    def _by_day(self, *, upper: bool) -> list[Quotas]:
        """Of several for the same nurses and part of the day, the strictest."""
        found = []
        for index, rule in hard_of(self.problem):
            number = isinstance(rule, Cover) and (rule.max if upper else rule.min or None)
            if isinstance(rule, Cover) and number is not None:
                nurses = frozenset(self.problem.nurses_of(rule))
                group = Group(rule.skill, None if nurses == self._everyone else nurses)
                found.append((Quota(rule.period, group, number, (index,)), rule.days))
        days: list[dict[object, Quota]] = [{} for _ in range(self.problem.days)]
        for quota, on in sorted(found, key=lambda pair: pair[0].number, reverse=not upper):
            for day in self.problem.days_or_horizon(on):
                if day >= 0:
                    days[day].setdefault(quota[:2], quota)
        return [tuple(sorted(day.values(), key=lambda quota: quota.rules)) for day in days]

    def _implied(self, minima: Quotas, maxima: Quotas) -> Quotas:
        """Where a shift of four may have one junior, it needs three of the others."""
        found = {quota[:2]: quota for quota in minima}
        for most in maxima:
            if most.group.skill is not None or most.group.nurses is None:
                continue
            others = self._everyone - most.group.nurses
            for least in minima:
                number, group = least.number - most.number, Group(least.group.skill, others)
                known = found.get((most.day_part, group))
                fits = least.day_part == most.day_part and least.group.nurses is None
                if fits and number > (known.number if known else 0):
                    rules = (*most.rules, *least.rules)
                    found[most.day_part, group] = Quota(most.day_part, group, number, rules)
        return tuple(found.values())

    def _serving(self, kind: NurseKind, day_part: str, group: Group) -> Mask:
        if group.nurses is not None and group.nurses not in kind.listed_in:
            return 0
        shifts = self.problem.shifts_covering(day_part)
        return kind.duty_set.counted("shifts", shifts, group.skill)

    def _by_quotas(self, kind: NurseKind, quotas: Quotas) -> dict[frozenset[int], Mask]:
        """The duties by the positions of the quotas towards which each counts."""
        masks = {frozenset[int](): kind.duty_set.everything}
        for position, quota in enumerate(quotas):
            serving = self.serving(kind, quota.day_part, quota.group)
            masks = {
                some: mask
                for before, duties in masks.items()
                for some, mask in (
                    (before, duties & ~serving),
                    (before | {position}, duties & serving),
                )
                if mask
            }
        return masks

    def _by_places(self, kind: NurseKind, quotas: Quotas) -> Ranking:
        return ranking((len(some), mask) for some, mask in self.by_quotas(kind, quotas).items())

    def counting_for(self, kind: NurseKind, quotas: Quotas) -> Mask:
        """The duties that count towards any of the quotas."""
        return kind.duty_set.everything & ~self.by_quotas(kind, quotas).get(frozenset(), 0)


def ranking(values: Iterable[tuple[int, Mask]]) -> Ranking:
    masks: dict[int, Mask] = defaultdict(int)
    for value, mask in values:
        masks[value] |= mask
    return tuple(sorted(((value, mask) for value, mask in masks.items() if mask), reverse=True))


def places(quotas: Iterable[Quota]) -> int:
    return sum(quota.number for quota in quotas)


def rules_of(quotas: Iterable[Quota]) -> tuple[int, ...]:
    return tuple(sorted({index for quota in quotas for index in quota.rules}))


def required(quotas: Iterable[Quota], day: int) -> set[Requirement]:
    return {Requirement(index, None, day) for index in rules_of(quotas)}


def by_day_part(quotas: Iterable[Quota]) -> dict[str, list[Quota]]:
    found = defaultdict(list)
    for quota in quotas:
        found[quota.day_part].append(quota)
    return found


def additive(quotas: Sequence[Quota]) -> list[Quotas]:
    """Of one part of a day, sets whose places add up: each alone, and those for separate nurses."""
    found: list[Quotas] = []
    largest_first = sorted(quotas, key=lambda quota: -quota.number)
    for first in quotas:
        chosen = [first]
        for quota in largest_first:
            if quota is not first and all(_separate(quota.group, q.group) for q in chosen):
                chosen.append(quota)
        found += [(first,), tuple(quota for quota in quotas if quota in chosen)]
    return list(dict.fromkeys(found))


def _separate(one: Group, other: Group) -> bool:
    if one.skill and other.skill and one.skill != other.skill:
        return True
    return one.nurses is not None and other.nurses is not None and not one.nurses & other.nurses


def group_choices(days: Collection[Quotas], skills: Sequence[str]) -> list[frozenset[Group]]:
    """The sets of groups that are worth counting together. The first is all of them."""
    groups = list(dict.fromkeys(quota.group for day in dict.fromkeys(days) for quota in day))
    levels = [Group(skill) for skill in skills if Group(skill) in groups]
    lists = [group for group in groups if group.nurses is not None]
    choices = [
        frozenset(groups),
        *(frozenset([group]) for group in (*levels, *groups)),
        *(frozenset(levels[:count]) for count in range(2, len(levels))),
        *subsets(levels),
        *subsets(lists),
    ]
    return list(filter(None, dict.fromkeys(choices)))


def subsets(items: Sequence[T]) -> Iterator[frozenset[T]]:
    """All that hold something if the items are few; otherwise each alone, and all together."""
    sizes = range(1, len(items) + 1) if len(items) <= MOST_COMBINED else (1, len(items))
    return (frozenset(some) for size in sizes for some in combinations(items, size))
