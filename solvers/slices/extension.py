"""A problem lengthened by the first days of the next one, which constrain its own last days."""

from collections.abc import Iterator
from dataclasses import replace

from solvers.checks import MAX_DAYS
from solvers.problem import Problem
from solvers.roster import DAY_OFF, Roster
from solvers.rules import Pattern, Total
from solvers.slices.days import EVERY_DAY, HISTORY, on_days

FEWEST_DAYS = 14


def with_following_days(
    problem: Problem, roster: Roster, following: Problem, following_roster: Roster
) -> tuple[Problem, dict[str, list[str]]]:
    """Both as one. Runs and patterns go on across the join, and all other rules end at it.

    The problem's rules keep their indexes. The next one's hard rules that look back come after.
    """
    carried = list(_looking_back(problem, following))
    reach = max((max(_days_named(rule)) + 1 for rule in carried), default=0)
    more = min(following.days, max(FEWEST_DAYS, reach - problem.days), MAX_DAYS - problem.days)
    carried = [rule for rule in carried if max(_days_named(rule)) < problem.days + more]
    rules = (on_days(problem, rule, EVERY_DAY) for rule in problem.rules)
    lines = {
        nurse: [*line, *following_roster.get(nurse, [DAY_OFF] * more)[:more]]
        for nurse, line in roster.items()
    }
    return replace(problem, days=problem.days + more, rules=(*rules, *carried)), lines


def _looking_back(problem: Problem, following: Problem) -> Iterator[Total | Pattern]:
    known = {nurse.id for nurse in problem.nurses}
    for rule in following.rules:
        if not (rule.hard and isinstance(rule, Total | Pattern)):
            continue
        nurses = tuple(nurse for nurse in following.nurses_of(rule) if nurse in known)
        if not nurses or min(_days_named(rule), default=0) >= 0:
            continue
        kept = EVERY_DAY if isinstance(rule, Total) else HISTORY
        yield on_days(following, replace(rule, nurses=nurses), kept, first=-problem.days)


def _days_named(rule: Total | Pattern) -> list[int]:
    if isinstance(rule, Total) and rule.blocks:
        return [day for block in rule.blocks for day in block]
    return list(rule.days or ())
