"""A measure in words: `5 working days`, `3 Night shifts`, `190.5 h`."""

from collections.abc import Sequence

from solvers.rules import OFF, WORK, Days, MeasuredRule, Selector
from solvers.wording import Names, hours
from solvers.wording import gettext as _

THURSDAY = 3
LONGEST_WEEKEND = 3


def number(rule: MeasuredRule, value: int) -> str:
    return hours(value) if rule.unit == "minutes" else str(value)


def quantity(names: Names, rule: MeasuredRule, value: int) -> str:
    if rule.unit == "days":
        return matching_days(names, rule.of, value)
    if rule.unit == "blocks":
        return _blocks(names, rule, value)
    if rule.unit == "shifts":
        return names.as_skill(_shifts(names, rule.of, value), rule.skill)
    time = hours(value)
    if WORK not in rule.of:
        time = _("%(hours)s of %(shifts)s") % {"hours": time, "shifts": names.selector(rule.of)}
    return names.as_skill(time, rule.skill)


def matching_days(names: Names, of: Selector, count: int) -> str:
    if of == (WORK,):
        one, many = _("%(count)s working day"), _("%(count)s working days")
    elif of == (OFF,):
        one, many = _("%(count)s day off"), _("%(count)s days off")
    elif len(of) == 1:
        return _shifts(names, of, count)
    else:
        one, many = _("%(count)s day with %(shifts)s"), _("%(count)s days with %(shifts)s")
    return (one if count == 1 else many) % {"count": count, "shifts": names.selector(of)}


def _shifts(names: Names, of: Selector, count: int) -> str:
    if WORK in of:
        one, many = _("%(count)s shift"), _("%(count)s shifts")
    else:
        one, many = _("%(count)s %(shifts)s shift"), _("%(count)s %(shifts)s shifts")
    return (one if count == 1 else many) % {"count": count, "shifts": names.selector(of)}


def _blocks(names: Names, rule: MeasuredRule, count: int) -> str:
    if not _are_weekends(names, rule.blocks or ()):
        one = _("%(count)s stretch of days with %(shifts)s")
        many = _("%(count)s stretches of days with %(shifts)s")
    elif rule.of == (WORK,):
        one, many = _("%(count)s weekend worked"), _("%(count)s weekends worked")
    else:
        one, many = _("%(count)s weekend with %(shifts)s"), _("%(count)s weekends with %(shifts)s")
    return (one if count == 1 else many) % {"count": count, "shifts": names.selector(rule.of)}


def _are_weekends(names: Names, blocks: Sequence[Days]) -> bool:
    """Whether the blocks look like weekends, which fall between Thursday and Sunday."""
    dates = [names.date(day) for block in blocks for day in block]
    short = all(len(block) <= LONGEST_WEEKEND for block in blocks)
    return short and all(date and date.weekday() >= THURSDAY for date in dates)
