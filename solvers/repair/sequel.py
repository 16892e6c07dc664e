"""A problem lengthened by the first days of the next one, which its own last days must suit."""

from collections.abc import Iterator
from dataclasses import replace

from solvers.checks import MAX_DAYS
from solvers.problem import Problem
from solvers.roster import DAY_OFF, Roster
from solvers.rules import Days, Pattern, Rule, Run, Total

FEWEST_DAYS = 14


def with_sequel(
    problem: Problem, roster: Roster, sequel: Problem, sequel_roster: Roster
) -> tuple[Problem, dict[str, list[str]]]:
    """Both as one. Runs and patterns go on across the join, and all other rules end at it.

    The problem's rules keep their indexes. The sequel's hard rules that look back follow them.
    """
    carried = list(_looking_back(problem, sequel))
    reach = max((max(_days_named(rule)) + 1 for rule in carried), default=0)
    more = min(sequel.days, max(FEWEST_DAYS, reach - problem.days), MAX_DAYS - problem.days)
    carried = [rule for rule in carried if max(_days_named(rule)) < problem.days + more]
    own = tuple(range(problem.days))
    rules = (
        rule if isinstance(rule, Run | Pattern) or rule.days is not None else _over(rule, own)
        for rule in problem.rules
    )
    lines = {
        nurse: [*line, *sequel_roster.get(nurse, [DAY_OFF] * more)[:more]]
        for nurse, line in roster.items()
    }
    return replace(problem, days=problem.days + more, rules=(*rules, *carried)), lines


def _over(rule: Rule, days: Days) -> Rule:
    assert not isinstance(rule, Run)
    return rule if getattr(rule, "blocks", None) else replace(rule, days=days)


def _looking_back(problem: Problem, sequel: Problem) -> Iterator[Total | Pattern]:
    known = {nurse.id for nurse in problem.nurses}

    def later(days: Days) -> Days:
        return tuple(day + problem.days for day in days)

    for rule in sequel.rules:
        if not (rule.hard and isinstance(rule, Total | Pattern)):
            continue
        nurses = tuple(nurse for nurse in sequel.nurses_of(rule) if nurse in known)
        if not nurses or min(_days_named(rule), default=0) >= 0:
            continue
        if isinstance(rule, Total) and rule.blocks:
            yield replace(rule, nurses=nurses, blocks=tuple(map(later, rule.blocks)))
        elif isinstance(rule, Total):
            yield replace(rule, nurses=nurses, days=later(rule.days or ()))
        else:
            yield replace(
                rule, nurses=nurses, days=later(tuple(d for d in rule.days or () if d < 0))
            )


def _days_named(rule: Total | Pattern) -> list[int]:
    if isinstance(rule, Total) and rule.blocks:
        return [day for block in rule.blocks for day in block]
    return list(rule.days or ())
