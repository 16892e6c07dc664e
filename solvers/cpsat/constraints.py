"""The seven rule kinds in CP-SAT's terms."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeGuard

from solvers.cpsat.builder import sum_of
from solvers.cpsat.model import RosterModel
from solvers.measures import names_shift
from solvers.rules import Cover, Pair, Pattern, Rule, Run, Score, Selector, Spread, Total


def add_rules(model: RosterModel) -> None:
    weights = {objective.id: objective.weight for objective in model.problem.objectives}
    successions = []
    for rule in model.problem.rules:
        model.builder.step()
        if _is_succession(rule):
            successions.append(rule)
        elif rule.objective is None or (rule.weight and weights[rule.objective]):
            _BY_KIND[rule.kind](model, rule)
    add_successions(model, successions)


def add_cover(model: RosterModel, rule: Cover) -> None:
    shifts = model.problem.shifts_covering(rule.period)
    lines = [model.lines[nurse] for nurse in model.problem.nurses_of(rule)]
    for day in model.problem.days_or_horizon(rule.days):
        model.builder.step(len(lines))
        staff = sum_of(line[day].staffing(shifts, rule.skill) for line in lines)
        model.limit(rule, staff, rule.min, rule.max)


def add_total(model: RosterModel, rule: Total) -> None:
    for nurse in model.problem.nurses_of(rule):
        model.limit(rule, model.measure(nurse, rule), rule.min, rule.max)


def add_score(model: RosterModel, rule: Score) -> None:
    for nurse in model.problem.nurses_of(rule):
        model.charge(rule, model.measure(nurse, rule))


def add_run(model: RosterModel, rule: Run) -> None:
    for nurse in model.problem.nurses_of(rule):
        on = {day: cell.matching(rule.of) for day, cell in model.lines[nurse].items()}
        for day in range(model.problem.days):
            _forbid_bad_runs_at(model, rule, on, day)


def _forbid_bad_runs_at(model: RosterModel, rule: Run, on: Mapping[int, int], day: int) -> None:
    """A run may neither grow too long on this day, nor be cut short by it."""
    if rule.max is not None and day - rule.max in on:
        model.builder.step(rule.max)
        model.forbid(rule, [on[earlier] for earlier in range(day - rule.max, day + 1)])
    for length in range(1, least := rule.min or 0):
        before = day - length - 1
        if before not in on:
            break
        model.builder.step(length)
        # A hard rule is broken whatever the roster holds in between, and the shorter clause that
        # says so relaxes more tightly. The history is needed still: the run may have ended there.
        until = max(before + 2, 0) if rule.hard else day
        run = (on[earlier] for earlier in range(before + 1, until))
        model.forbid(rule, [~on[before], *run, ~on[day]], least - length)


def add_pattern(model: RosterModel, rule: Pattern) -> None:
    size = len(rule.sequence)
    for nurse in model.problem.nurses_of(rule):
        line = model.lines[nurse]
        for first in line if rule.days is None else rule.days:
            if first in line and 0 < first + size <= model.problem.days:
                model.builder.step(size)
                days = enumerate(rule.sequence, first)
                model.forbid(rule, [line[day].matching(of) for day, of in days])


def _is_succession(rule: Rule) -> TypeGuard[Pattern]:
    return isinstance(rule, Pattern) and rule.hard and len(rule.sequence) == 2 and rule.days is None


def add_successions(model: RosterModel, rules: Iterable[Pattern]) -> None:
    """Hard patterns of two days, merged into few large cliques, which relax more tightly."""
    banned_after: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for rule in rules:
        for nurse in model.problem.nurses_of(rule):
            model.builder.step()
            for term in rule.sequence[0]:
                banned_after[nurse][term].update(rule.sequence[1])
    for nurse, banned in banned_after.items():
        line = model.lines[nurse]
        for earlier, later in _cliques(banned):
            for day in range(0 if -1 in line else 1, model.problem.days):
                before, after = line[day - 1].alternatives(earlier), line[day].alternatives(later)
                if before and after:
                    model.builder.at_most_one([*before, *after])


def _cliques(banned: Mapping[str, set[str]]) -> list[tuple[Selector, Selector]]:
    """Each set of banned followers, with every term that bans at least those."""
    followers = sorted({tuple(sorted(terms)) for terms in banned.values()})
    return [
        (tuple(term for term, bans in banned.items() if bans.issuperset(later)), later)
        for later in followers
    ]


def add_spread(model: RosterModel, rule: Spread) -> None:
    values = [model.measure(nurse, rule) for nurse in model.problem.nurses_of(rule)]
    exact = model.rewarded(rule)
    highest = model.builder.largest(values, exact=exact)
    minus_lowest = model.builder.largest([value.times(-1) for value in values], exact=exact)
    gap = sum_of([highest, minus_lowest])
    model.limit(rule, gap._replace(low=max(gap.low, 0)), None, rule.max)


def add_pair(model: RosterModel, rule: Pair) -> None:
    first, *others = (model.lines[nurse] for nurse in model.problem.nurses_of(rule))
    shifts = [shift.id for shift in model.problem.shifts if names_shift(rule.of, shift.id)]
    for day in model.problem.days_or_horizon(rule.days):
        for shift in shifts:
            model.builder.step(1 + len(others))
            present = first[day].working(shift, rule.skill)
            company = [other[day].working(shift, rule.skill) for other in others]
            if rule.mode == "together":
                model.forbid(rule, [present, *(~other for other in company)])
            else:
                model.forbid(rule, [present, model.builder.any_of(company)])


_BY_KIND: dict[str, Callable[[RosterModel, Any], None]] = {
    "cover": add_cover,
    "total": add_total,
    "score": add_score,
    "run": add_run,
    "pattern": add_pattern,
    "spread": add_spread,
    "pair": add_pair,
}
