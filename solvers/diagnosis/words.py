"""A conflict's requirements as sentences."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from solvers.evaluation.quantities import matching_days, number, quantity
from solvers.measures import is_daily
from solvers.problem import Problem
from solvers.result import Requirement
from solvers.rules import OFF, WORK, Cover, Pair, Pattern, Rule, Run, Spread, Total
from solvers.wording import Names, all_of, any_of
from solvers.wording import gettext as _


class Cause(NamedTuple):
    """What one rule asks of some nurses on some days."""

    rule: Rule
    nurses: tuple[str, ...]
    days: tuple[int, ...]
    sentence: str


def causes(problem: Problem, requirements: Iterable[Requirement]) -> list[Cause]:
    days: dict[tuple[int, str | None], list[int]] = defaultdict(list)
    for index, nurse, day in requirements:
        days[index, nurse] += [] if day is None else [day]
    nurses: dict[tuple[int, tuple[int, ...]], list[str]] = defaultdict(list)
    for (index, nurse), listed in days.items():
        nurses[index, tuple(sorted(listed))] += [] if nurse is None else [nurse]
    names = Names(problem)
    return [_cause(names, problem.rules[index], who, when) for (index, when), who in nurses.items()]


def _cause(names: Names, rule: Rule, nurses: Sequence[str], days: tuple[int, ...]) -> Cause:
    where = [all_of(sorted(map(names.nurse, nurses))), names.days(_dates(names, rule, days))]
    if isinstance(rule, Cover):
        where.append(names.day_part(rule.period))
    sentence = _demand(names, rule)
    if any(where):
        parts = {"where": _(", ").join(filter(None, where)), "what": sentence}
        sentence = _("%(where)s: %(what)s") % parts
    if rule.label:
        sentence = _("%(sentence)s (%(label)s)") % {"sentence": sentence, "label": rule.label}
    return Cause(rule, tuple(nurses), days, sentence)


def _dates(names: Names, rule: Rule, days: tuple[int, ...]) -> Sequence[int]:
    if isinstance(rule, Pattern):
        return [day + step for day in days for step in range(len(rule.sequence))]
    if days or isinstance(rule, Run) or rule.days is None:
        return days
    return () if len(rule.days) == names.problem.days else rule.days


def _demand(names: Names, rule: Rule) -> str:
    if isinstance(rule, Cover):
        return _limits(rule, lambda count: _staff(names, rule, count))
    if isinstance(rule, Total):
        return _total(names, rule)
    if isinstance(rule, Run):
        days = _limits(rule, lambda count: matching_days(names, rule.of, count))
        return _("%(days)s in a row") % {"days": days}
    if isinstance(rule, Pattern):
        sequence = _(", then ").join(map(names.selector, rule.sequence))
        return _("never %(sequence)s") % {"sequence": sequence}
    if isinstance(rule, Spread):
        return _("nurses differ by at most %(gap)s") % {"gap": quantity(names, rule, rule.max)}
    assert isinstance(rule, Pair)
    first, *others = map(names.nurse, names.problem.nurses_of(rule))
    template = (
        _("%(nurse)s never works with %(others)s")
        if rule.mode == "apart"
        else _("%(nurse)s works only with %(others)s")
    )
    return template % {"nurse": first, "others": any_of(others) or _("a partner")}


def _staff(names: Names, rule: Cover, count: int) -> str:
    if rule.skill:
        return f"{count} {names.skill(rule.skill)}"
    return (_("%(count)s nurse") if count == 1 else _("%(count)s nurses")) % {"count": count}


def _total(names: Names, rule: Total) -> str:
    skill = rule.skill if rule.unit in ("shifts", "minutes") else None
    what = {"duty": names.as_skill(names.selector(rule.of), skill)}
    if rule.max == 0 and rule.of == (WORK,) and skill is None:
        return _("no work")
    if rule.max == 0:
        return (_("never %(duty)s") if OFF in rule.of else _("cannot work %(duty)s")) % what
    if is_daily(rule) and rule.min == 1:
        return _("must have %(duty)s") % what
    return _limits(rule, lambda count: quantity(names, rule, count))


def _limits(rule: Cover | Total | Run, counted: Callable[[int], str]) -> str:
    if rule.max is None:
        return _("at least %(count)s") % {"count": counted(rule.min or 0)}
    if not rule.min:
        return _("at most %(count)s") % {"count": counted(rule.max)}
    if rule.min == rule.max:
        return _("exactly %(count)s") % {"count": counted(rule.max)}
    least = number(rule, rule.min) if isinstance(rule, Total) else rule.min
    return _("%(first)s to %(last)s") % {"first": least, "last": counted(rule.max)}
