"""A few days of a problem, as a problem that asks no more than the whole one does."""

from dataclasses import replace

from solvers.duties import shift_combinations
from solvers.problem import Problem
from solvers.rules import Cover, Pair, Pattern, Rule, Spread, Total
from solvers.slices.days import days_read, on_days, pattern_starts, with_history


def span_of(problem: Problem) -> range:
    """The shortest window that loses nothing of the rules."""
    days = {max(day, 0) for rule in problem.rules for day in days_read(problem, rule)} or {0}
    return range(min(days), max(days) + 1)


def window(problem: Problem, span: range) -> Problem:
    """The span's days, counted from 0, and the nurses whom some rule is still about."""
    rules = tuple(filter(None, (rule_in(problem, rule, span) for rule in problem.rules)))
    involved = {nurse for rule in rules for nurse in problem.nurses_of(rule)}
    nurses = tuple(
        replace(nurse, history=()) if span.start else nurse
        for nurse in problem.nurses
        if nurse.id in involved
    )
    return replace(problem, days=len(span), start=None, nurses=nurses, rules=rules)


def rule_in(problem: Problem, rule: Rule, span: range) -> Rule | None:
    """What the rule demands of these days whatever the others hold, if anything."""
    if isinstance(rule, Pattern):
        return _pattern_in(rule, span)
    if isinstance(rule, Total):
        return _total_in(problem, rule, span)
    known = with_history(span)
    if isinstance(rule, Spread) and not all(day in known for day in days_read(problem, rule)):
        return None
    # A hard score must be 0, and so must each part of it.
    inside = on_days(problem, rule, known, span.start)
    return None if isinstance(inside, Cover | Pair) and not inside.days else inside


def _pattern_in(rule: Pattern, span: range) -> Pattern | None:
    starts = pattern_starts(rule, span)
    if not starts:
        return None
    anywhere = replace(rule, days=None)
    # Patterns that hold on every day are modelled more tightly.
    if set(starts) == set(pattern_starts(anywhere, span)):
        return anywhere
    return replace(rule, days=tuple(day - span.start for day in starts))


def _total_in(problem: Problem, rule: Total, span: range) -> Total | None:
    known = with_history(span)
    inside = on_days(problem, rule, known, span.start)
    days = problem.days_or_horizon(rule.days)
    groups = (rule.blocks or ()) if rule.unit == "blocks" else [(day,) for day in days]
    cut = sum(any(d < problem.days and d not in known for d in group) for group in groups)
    daily = _most_a_day(problem, rule)
    least = max((rule.min or 0) - cut * daily, 0) or None
    reach = daily * (sum(map(bool, inside.blocks)) if inside.blocks else len(inside.days or ()))
    # The history may hold longer duties than a roster can.
    idle = rule.max is None or (rule.max >= reach and min(days_read(problem, rule), default=0) >= 0)
    return None if least is None and idle else replace(inside, min=least)


def _most_a_day(problem: Problem, rule: Total) -> int:
    if rule.unit in ("days", "blocks"):
        return 1
    sizes = {s.id: s.minutes if rule.unit == "minutes" else 1 for s in problem.shifts}
    if min(rule.days or (0,)) < 0:
        return sum(sizes.values())
    return max(sum(map(sizes.__getitem__, shifts)) for shifts in shift_combinations(problem))
