"""Turns an occurrence into a finding: a sentence for a head nurse, and the cells at fault."""

from collections.abc import Callable, Iterable, Sequence, Sized
from typing import Any, NamedTuple

from solvers.evaluation.amounts import Occurrence
from solvers.evaluation.indexed import IndexedRoster
from solvers.evaluation.quantities import matching_days, number, quantity
from solvers.findings import Finding
from solvers.roster import Place
from solvers.rules import OFF, Cover, MeasuredRule, Pair, Pattern, Rule, Run, Score, Spread, Total
from solvers.wording import Names, all_of, any_of
from solvers.wording import gettext as _

FEW_DAYS = 10
"""A count that falls short points at cells only over so few days: a week, or a month's weekends."""


class Description(NamedTuple):
    sentence: str
    cells: tuple[Place, ...] = ()
    nurse: str | None = None
    day: int | None = None


def describe(
    indexed: IndexedRoster, names: Names, index: int, rule: Rule, found: Occurrence
) -> Finding:
    sentence, cells, nurse, day = _BY_KIND[rule.kind](indexed, names, rule, found)
    if rule.label:
        sentence = _("%(sentence)s (%(label)s)") % {"sentence": sentence, "label": rule.label}
    return Finding(
        rule=rule,
        rule_index=index,
        hard=rule.hard,
        amount=found.amount,
        sentence=sentence,
        cells=cells,
        nurse=nurse,
        day=day,
    )


def _cover(indexed: IndexedRoster, names: Names, rule: Cover, found: Occurrence) -> Description:
    (day,) = found.days
    short = rule.min is not None and found.value < rule.min
    if rule.skill:
        staff = names.skill(rule.skill)
    else:
        staff = _("nurse") if (rule.min if short else found.value) == 1 else _("nurses")
    if short:
        template = _("%(day)s, %(day_part)s: %(count)s of %(min)s %(staff)s")
    else:
        template = _("%(day)s, %(day_part)s: %(count)s %(staff)s, at most %(max)s")
    sentence = template % {
        "day": names.day(day),
        "day_part": names.day_part(rule.period),
        "count": found.value,
        "staff": staff,
        "min": rule.min,
        "max": rule.max,
    }
    return Description(sentence, () if short else _places(found.nurses, found.days), day=day)


def _total(indexed: IndexedRoster, names: Names, rule: Total, found: Occurrence) -> Description:
    if rule.min is not None and found.value < rule.min:
        return _too_little(indexed, names, rule, found, rule.min)
    return _too_much(indexed, names, rule, found, rule.max or 0)


def _score(indexed: IndexedRoster, names: Names, rule: Score, found: Occurrence) -> Description:
    if found.value:
        return _too_much(indexed, names, rule, found, 0)
    return _too_little(indexed, names, rule, found, 1)


def _too_much(
    indexed: IndexedRoster, names: Names, rule: MeasuredRule, found: Occurrence, most: int
) -> Description:
    (nurse,) = found.nurses
    days = indexed.measured_days(nurse, rule)
    counted = [day for day, value in days.items() if value]
    if most == 0:
        duties = _duties(indexed, names, rule, nurse, counted)
        template = _("has %(duties)s") if OFF in rule.of else _("works %(duties)s")
        what = template % {"duties": all_of(list(dict.fromkeys(duties)))}
        sentence, day = _about(names, nurse, counted, what), counted[0]
        return Description(sentence, _places([nurse], counted), nurse, day)
    what = _at_most(quantity(names, rule, found.value), number(rule, most))
    return _count(indexed, names, rule, nurse, list(days), what, counted)


def _too_little(
    indexed: IndexedRoster, names: Names, rule: MeasuredRule, found: Occurrence, least: int
) -> Description:
    (nurse,) = found.nurses
    days = indexed.measured_days(nurse, rule)
    if len(days) == 1 and least == 1:
        skill = rule.skill if rule.unit in ("shifts", "minutes") else None
        what = _("%(duty)s instead of %(wanted)s") % {
            "duty": _duties(indexed, names, rule, nurse, days)[0],
            "wanted": names.as_skill(names.selector(rule.of), skill),
        }
    else:
        what = _at_least(quantity(names, rule, found.value), number(rule, least))
    idle = [day for day, value in days.items() if not value]
    if rule.unit == "blocks":
        unused = [block for block in rule.blocks or () if not any(map(days.get, block))]
        idle = [day for day in idle if any(day in block for block in unused)]
    return _count(indexed, names, rule, nurse, list(days), what, idle if _few(rule, days) else [])


def _few(rule: MeasuredRule, days: Sized) -> bool:
    whole_horizon = rule.days is None and rule.unit != "blocks"
    return len(days) <= FEW_DAYS and not whole_horizon


def _count(
    indexed: IndexedRoster,
    names: Names,
    rule: MeasuredRule,
    nurse: str,
    days: Sequence[int],
    what: str,
    at_fault: Sequence[int],
) -> Description:
    """A finding about a count, which names its days unless they are the whole horizon."""
    dated = rule.unit != "blocks" and rule.days is not None and len(days) != indexed.problem.days
    sentence = _about(names, nurse, days if dated or len(days) == 1 else (), what)
    first = next(iter(at_fault or days), None) if _few(rule, days) else None
    return Description(sentence, _places([nurse], at_fault), nurse, first)


def _run(indexed: IndexedRoster, names: Names, rule: Run, found: Occurrence) -> Description:
    (nurse,), days = found.nurses, found.days
    length = matching_days(names, rule.of, found.value)
    if found.value > 1:
        length = _("%(days)s in a row") % {"days": length}
    if rule.max is not None and found.value > rule.max:
        what = _at_most(length, str(rule.max))
    elif found.value > 1:
        what = _at_least(length, rule.min)
    else:
        what = _("%(count)s, at least %(min)s in a row") % {"count": length, "min": rule.min}
    # A run that lies wholly in the history can only be fixed on the day that cut it short.
    cells = [*days, 0] if days[-1] < 0 else days
    return Description(_about(names, nurse, days, what), _places([nurse], cells), nurse, days[0])


def _pattern(indexed: IndexedRoster, names: Names, rule: Pattern, found: Occurrence) -> Description:
    (nurse,), days = found.nurses, found.days
    what = _(", then ").join(names.duty(indexed.duty(nurse, day)) for day in days)
    return Description(_about(names, nurse, days, what), _places([nurse], days), nurse, days[0])


def _spread(indexed: IndexedRoster, names: Names, rule: Spread, found: Occurrence) -> Description:
    highest, lowest = found.nurses
    what = _("%(highest)s has %(most)s and %(lowest)s has %(least)s: %(gap)s apart") % {
        "highest": names.nurse(highest),
        "most": quantity(names, rule, indexed.measure(highest, rule)),
        "lowest": names.nurse(lowest),
        "least": number(rule, indexed.measure(lowest, rule)),
        "gap": number(rule, found.value),
    }
    return Description(_at_most(what, number(rule, rule.max)) if rule.max else what)


def _pair(indexed: IndexedRoster, names: Names, rule: Pair, found: Occurrence) -> Description:
    (first, *company), (day,) = found.nurses, found.days
    if company:
        template = _("%(day)s, %(shift)s: %(nurse)s works with %(others)s")
        others = all_of([names.nurse(nurse) for nurse in company])
    else:
        template = _("%(day)s, %(shift)s: %(nurse)s works without %(others)s")
        partners = indexed.problem.nurses_of(rule)[1:]
        others = any_of([names.nurse(nurse) for nurse in partners]) or _("a partner")
    sentence = template % {
        "day": names.day(day),
        "shift": names.shift(found.shift),
        "nurse": names.nurse(first),
        "others": others,
    }
    return Description(sentence, _places(found.nurses, found.days), first, day)


def _duties(
    indexed: IndexedRoster, names: Names, rule: MeasuredRule, nurse: str, days: Iterable[int]
) -> list[str]:
    return [names.duty(indexed.duty(nurse, day), skills=bool(rule.skill)) for day in days]


def _about(names: Names, nurse: str, days: Sequence[int], what: str) -> str:
    template = _("%(nurse)s, %(days)s: %(what)s") if days else _("%(nurse)s: %(what)s")
    return template % {"nurse": names.nurse(nurse), "days": names.days(days), "what": what}


def _at_most(count: str, limit: object) -> str:
    return _("%(count)s, at most %(max)s") % {"count": count, "max": limit}


def _at_least(count: str, limit: object) -> str:
    return _("%(count)s, at least %(min)s") % {"count": count, "min": limit}


def _places(nurses: Sequence[str], days: Sequence[int]) -> tuple[Place, ...]:
    return tuple(Place(nurse, day) for nurse in nurses for day in days)


_BY_KIND: dict[str, Callable[[IndexedRoster, Names, Any, Occurrence], Description]] = {
    "cover": _cover,
    "total": _total,
    "score": _score,
    "run": _run,
    "pattern": _pattern,
    "spread": _spread,
    "pair": _pair,
}
