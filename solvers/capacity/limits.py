"""The most that one nurse can work under the rules that link days. It never understates."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from solvers.capacity.facts import Measure
from solvers.capacity.lines import DutySet, Mask, PossibleLine, Ranking, hard_of
from solvers.measures import is_daily
from solvers.problem import Problem
from solvers.rules import OFF, WORK, Days, Pattern, Rule, Run, Selector, Total, Unit


class Most(NamedTuple):
    amount: int
    rules: tuple[int, ...] = ()
    """Without which it would be more."""


class Bound(NamedTuple):
    """A `total` rule's minimum or maximum, on the work of days in the horizon."""

    unit: Unit
    of: Selector
    skill: str | None
    days: Days
    blocks: tuple[Days, ...]
    amount: int
    rule: int

    @property
    def measure(self) -> Measure:
        return Measure(self.unit, self.of, self.days, self.blocks)


class Streak(NamedTuple):
    duties: Mask
    longest: int
    rule: int


def has_plain_days(problem: Problem, rule: Total) -> bool:
    """Whether each of its days is in the horizon, and counts once."""
    days = problem.days_or_horizon(rule.days)
    return rule.unit != "blocks" and min(days, default=-1) >= 0 and len(set(days)) == len(days)


def bounds_of(problem: Problem, index: int, rule: Total, *, upper: bool) -> Iterator[Bound]:
    """A limit on days off is the opposite one on work. A maximum leaves the history out."""
    own, opposite = (rule.max, rule.min) if upper else (rule.min, rule.max)
    days, plain = _ahead(problem, problem.days_or_horizon(rule.days)), has_plain_days(problem, rule)
    if (rule.unit, rule.of) == ("days", (OFF,)) and opposite is not None and plain:
        yield Bound("days", (WORK,), None, days, (), max(0, len(days) - opposite), index)
    if own is None or OFF in rule.of or not (upper or plain):
        return
    if rule.unit == "blocks":
        blocks = tuple(filter(None, (_ahead(problem, block) for block in rule.blocks or ())))
        yield Bound("blocks", rule.of, None, (), blocks, own, index)
    else:
        yield Bound(rule.unit, rule.of, rule.skill, days, (), own, index)


def _ahead(problem: Problem, days: Iterable[int]) -> Days:
    return tuple(sorted({day for day in days if 0 <= day < problem.days}))


class NurseLimits:
    """Shared by the nurses who have the same skills and the same such rules."""

    def __init__(
        self, duty_set: DutySet, rules: Mapping[int, Rule], ceilings: Sequence[Bound]
    ) -> None:
        self._duty_set, self.ceilings = duty_set, ceilings
        self.streaks = [s for index, rule in rules.items() if (s := self._streak(index, rule))]
        self.in_a_row = [r.of for r in rules.values() if isinstance(r, Run) and r.max is not None]
        self.rest_after = {
            index: rule.sequence[0]
            for index, rule in rules.items()
            if isinstance(rule, Pattern) and _asks_for_a_day_off(rule)
        }
        """The duties that a day off must follow, by the rule that says so."""
        self._on_day: dict[int, list[Bound]] = defaultdict(list)
        for ceiling in ceilings:
            for day in ceiling.days:
                self._on_day[day].append(ceiling)
        self.most = cache(self._most)
        self._rate = cache(self._find_rate)

    def _streak(self, index: int, rule: Rule) -> Streak | None:
        counted = self._duty_set.counted
        if isinstance(rule, Run) and rule.max is not None:
            return Streak(counted("days", rule.of, None), rule.max, index)
        if isinstance(rule, Pattern) and rule.days is None:
            duties = self._duty_set.everything
            for of in rule.sequence:
                duties &= counted("days", of, None)
            return Streak(duties, len(rule.sequence) - 1, index) if duties else None
        return None

    def shortest_streak(self, values: Ranking) -> Streak | None:
        """The strictest limit on days in a row that holds for every duty that has a value."""
        counted = sum(mask for value, mask in values if value)
        fitting = (streak for streak in self.streaks if counted and not counted & ~streak.duties)
        return min(fitting, key=lambda streak: streak.longest, default=None)

    def _most(self, measure: Measure, values: Ranking, daily: tuple[int, ...]) -> Most:
        """`daily` is the most that each of the measure's days, or blocks, could add by itself."""
        found = [Most(sum(daily))]
        if measure.unit == "blocks":
            found += self._by_blocks(measure, values)
        elif found[0].amount and len(daily) > 1:
            on = dict(zip(measure.days, daily, strict=True))
            found += [*self._by_streak(values, on), *self._by_ceilings(values, on)]
            if measure.unit == "rest":
                found += self._by_rest(measure, values)
        amount, rules = min(found, key=lambda most: most.amount)
        step = math.gcd(*daily, *(value for value, _ in values)) or 1
        return Most(amount // step * step, rules)

    def _by_blocks(self, measure: Measure, values: Ranking) -> Iterator[Most]:
        for ceiling in self.ceilings:
            same = ceiling.unit == "blocks" and ceiling.blocks == measure.blocks
            if same and self._rate(values, "blocks", ceiling.of, None)[0]:
                yield Most(ceiling.amount, (ceiling.rule,))

    def _by_streak(self, values: Ranking, on: Mapping[int, int]) -> Iterator[Most]:
        if streak := self.shortest_streak(values):
            worked = run = 0
            for day, value in on.items():
                run = run if day - 1 in on else 0
                run = run + 1 if value and run < streak.longest else 0
                worked += run > 0
            yield Most(_largest(on.values(), worked), (streak.rule,))

    def _by_rest(self, measure: Measure, values: Ranking) -> Iterator[Most]:
        """The last rest may fall after the end. The measure's days follow one another."""
        resting = 0
        for of in self.rest_after.values():
            resting |= self._duty_set.counted("days", of, None)
        if not any(value > 1 and mask & ~resting for value, mask in values):
            yield Most(len(measure.days) + 1, tuple(self.rest_after))

    def _find_rate(
        self, values: Ranking, unit: Unit, of: Selector, skill: str | None
    ) -> tuple[int, bool]:
        """The least that a valued duty uses of a ceiling, and whether each uses all it adds."""
        pairs = [
            (used, value)
            for used, using in self._duty_set.by_value(unit, of, skill)
            for value, mask in values
            if value and mask & using
        ]
        return min(pairs, default=(0, 0))[0], all(used >= value for used, value in pairs)

    def _by_ceilings(self, values: Ranking, on: Mapping[int, int]) -> Iterator[Most]:
        """Each ceiling alone, and those of parts of the days, such as weeks, added up."""
        touching = {c.rule: c for day in on for c in self._on_day.get(day, ())}.values()
        rates = {c.rule: self._rate(values, c.unit, c.of, c.skill) for c in touching}

        def saving(ceiling: Bound, left: Mapping[int, int]) -> int:
            least, covers = rates[ceiling.rule]
            days = left.keys() & ceiling.days if least else ()
            worked = ceiling.amount // (least or 1)
            if len(days) <= worked and not covers:
                return 0
            daily = list(map(left.__getitem__, days))
            most = _largest(daily, worked)
            return sum(daily) - (min(most, ceiling.amount) if covers else most)

        savings = {ceiling.rule: saving(ceiling, on) for ceiling in touching}
        useful = sorted((c for c in touching if savings[c.rule]), key=lambda c: -savings[c.rule])
        for ceilings in (useful, [c for c in useful if len(c.days) < len(on)]):
            yield _stretched(ceilings, on, saving)


def _stretched(
    ceilings: Iterable[Bound],
    on: Mapping[int, int],
    saving: Callable[[Bound, Mapping[int, int]], int],
) -> Most:
    left, amount, rules = dict(on), sum(on.values()), []
    for ceiling in ceilings:
        if saved := saving(ceiling, left):
            amount -= saved
            rules.append(ceiling.rule)
            for day in ceiling.days:
                left.pop(day, None)
    return Most(amount, tuple(rules))


def _largest(values: Iterable[int], count: int) -> int:
    return sum(sorted(values, reverse=True)[:count])


def _asks_for_a_day_off(rule: Pattern) -> bool:
    first = rule.sequence[0]
    two_days = rule.days is None and len(rule.sequence) == 2
    return two_days and WORK in rule.sequence[1] and OFF not in first


def limits_of(problem: Problem, lines: Mapping[str, PossibleLine]) -> dict[str, NurseLimits]:
    own, ceilings = defaultdict(list), dict[int, list[Bound]]()
    for index, rule in hard_of(problem):
        if isinstance(rule, Total | Run | Pattern) and not is_daily(rule):
            ceilings[index] = []
            if isinstance(rule, Total):
                ceilings[index] += bounds_of(problem, index, rule, upper=True)
            for nurse in problem.nurses_of(rule):
                own[nurse].append(index)

    @cache
    def limits(duty_set: DutySet, indexes: tuple[int, ...]) -> NurseLimits:
        rules = {index: problem.rules[index] for index in indexes}
        return NurseLimits(duty_set, rules, [c for index in indexes for c in ceilings[index]])

    return {nurse: limits(line.duty_set, tuple(own[nurse])) for nurse, line in lines.items()}
