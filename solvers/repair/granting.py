"""One unmet wish as hard rules, which a roster keeps where that wish is met."""

from collections.abc import Iterator
from dataclasses import replace

from solvers.findings import Finding
from solvers.problem import Problem
from solvers.rules import OFF, WORK, Cover, Pair, Pattern, Rule, Run, Score, Selector, Spread, Total

SOURCE = "granted"


def as_hard_rules(problem: Problem, wish: Finding) -> tuple[Rule, ...]:
    """They speak only of the finding's nurse and days, so the rule may stay unmet elsewhere."""
    assert wish.rule is not None
    rule = replace(wish.rule, objective=None, weight=1, source=SOURCE)
    if isinstance(rule, Spread):
        return (rule,)
    days = () if wish.day is None else (wish.day,)
    if isinstance(rule, Cover | Pair):
        return (replace(rule, days=days),)
    rule = replace(rule, nurses=(wish.nurse or "",))
    if isinstance(rule, Score):
        return (_score_as_total(rule),)
    if isinstance(rule, Pattern):
        return (replace(rule, days=days),)
    if isinstance(rule, Run):
        return tuple(_run_as_patterns(problem, rule, [place.day for place in wish.cells]))
    return (rule,)


def _score_as_total(rule: Score) -> Total:
    fields = {name: value for name, value in vars(rule).items() if name not in ("kind", "wish")}
    return Total(**fields, min=1) if rule.wish == "for" else Total(**fields, max=0)


def _run_as_patterns(problem: Problem, rule: Run, days: list[int]) -> Iterator[Pattern]:
    """No run that is too long or too short may touch these days."""
    about = Pattern(label=rule.label, nurses=rule.nurses, source=rule.source, sequence=())
    first, last, other = days[0], days[-1], _all_but(problem, rule.of)

    def starts(earliest: int, latest: int, length: int) -> tuple[int, ...]:
        return tuple(range(max(earliest, 1 - length), min(latest, problem.days - length) + 1))

    if rule.max is not None:
        sequence = (rule.of,) * (rule.max + 1)
        yield replace(about, sequence=sequence, days=starts(first - rule.max, last, len(sequence)))
    for length in range(1, rule.min or 0):
        sequence = (other, *(rule.of,) * length, other)
        yield replace(about, sequence=sequence, days=starts(first - length, last - 1, length + 2))


def _all_but(problem: Problem, of: Selector) -> Selector:
    """It also matches a double with one shift of each sort, which no selector can leave out."""
    shifts = () if WORK in of else tuple(s.id for s in problem.shifts if s.id not in of)
    return shifts if OFF in of else (OFF, *shifts)
