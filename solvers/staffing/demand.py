"""The least work that covers a day, for all nurses or for those who can do a part of it."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from solvers.problem import Problem
from solvers.rules import Cover

MOST_PARTS_IN_FULL = 6
_FLOAT_NOISE = 1e-6


class Crew(NamedTuple):
    """Some of the demand, and the only nurses who can meet it."""

    nurses: frozenset[str]
    needs: tuple[tuple[int, ...], ...]
    """For each day, of each of `parts_of(problem)`."""
    skills: tuple[str, ...] = ()
    label: str | None = None
    """Of the rule that names the nurses, as for a further skill."""


class Option(NamedTuple):
    """A duty: what it uses up, and how many places it fills in each part of the day."""

    cost: int
    fills: tuple[int, ...]


def parts_of(problem: Problem) -> list[str]:
    return list(dict.fromkeys(part for shift in problem.shifts for part in shift.periods))


def crews(problem: Problem, skills_of: Mapping[str, Collection[str]]) -> Iterator[Crew]:
    """Everyone; each skill, alone and with those before it; and each set that a rule names."""
    minima = [r for r in problem.rules if isinstance(r, Cover) and r.hard and r.min]
    everyone = frozenset(skills_of)
    yield Crew(everyone, _needs(problem, minima))
    first_ones = (problem.skills[:count] for count in range(2, len(problem.skills)))
    for skills in (*((skill,) for skill in problem.skills), *first_ones):
        able = frozenset(n for n, own in skills_of.items() if any(s in own for s in skills))
        yield Crew(able, _needs(problem, [r for r in minima if r.skill in skills]), skills)
    named = {frozenset(rule.nurses): rule.label for rule in minima if rule.nurses is not None}
    for nurses, label in named.items():
        if nurses != everyone:
            theirs = [rule for rule in minima if nurses.issuperset(problem.nurses_of(rule))]
            yield Crew(nurses, _needs(problem, theirs), label=label)


def _needs(problem: Problem, minima: Sequence[Cover]) -> tuple[tuple[int, ...], ...]:
    """Places at different skills add up. A place for anyone may be one of them."""
    places: dict[tuple[int, str], dict[str | None, int]] = defaultdict(dict)
    for rule in minima:
        for day in problem.days_or_horizon(rule.days):
            by_skill = places[day, rule.period]
            by_skill[rule.skill] = max(rule.min or 0, by_skill.get(rule.skill, 0))

    def need(by_skill: Mapping[str | None, int]) -> int:
        anyone = by_skill.get(None, 0)
        return max(anyone, sum(by_skill.values()) - anyone)

    parts = parts_of(problem)
    return tuple(tuple(need(places[day, part]) for part in parts) for day in range(problem.days))


@lru_cache(maxsize=4096)
def least_cost(options: frozenset[Option], need: tuple[int, ...]) -> int:
    """No duties that fill the need cost less than this.

    If each part of the day has a price, and no duty fills places worth more than it costs, then
    the duties cost at least what the need is worth. That is the dual of the covering problem.
    With a long shift for parts 1 and 2 and each duty costing 1, it is max(d1, d2) + d3.
    """
    parts = [p for p in range(len(need)) if need[p] and any(o.fills[p] for o in options)]
    parts.sort(key=need.__getitem__, reverse=True)
    starts: list[Sequence[int]] = [parts[:count] for count in range(len(parts) + 1)]
    if len(parts) <= MOST_PARTS_IN_FULL:
        starts = [some for count in range(len(parts) + 1) for some in combinations(parts, count)]
    worth = max(_worth(options, need, [start, *([part] for part in parts)]) for start in starts)
    return math.ceil(worth - _FLOAT_NOISE)


def _worth(options: Collection[Option], need: Sequence[int], turns: list[Sequence[int]]) -> float:
    """Raises the prices of each turn's parts together, as far as the duties allow."""
    slack, worth = {option: float(option.cost) for option in options}, 0.0
    for parts in filter(None, turns):
        filled = {option: sum(option.fills[part] for part in parts) for option in options}
        rise = min(slack[option] / count for option, count in filled.items() if count)
        worth += rise * sum(need[part] for part in parts)
        slack = {option: left - rise * filled[option] for option, left in slack.items()}
    return worth
