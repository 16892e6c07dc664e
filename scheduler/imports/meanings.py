"""What a word in a file can stand for, besides a cell, a nurse or a skill. No key has a "!"."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from django.utils.translation import gettext as _

from solvers.roster import DAY_OFF
from wards.models import Nurse, Shift, Skill, Ward
from wards.setup.names import folded

SKIP = "!skip"
NEW = "!new"
FORMER = "!former"
LEAVE = "!leave"
UNPAID = "!unpaid"
ANY_SHIFT = "!work"
NOT = "!not "
"""Before a shift's key: anything but that shift."""

Choices = dict[str, str]
"""A label for each meaning."""

_FEW_SHIFTS = 5


class DayAway(NamedTuple):
    meaning: str
    reason: str = ""


Away = defaultdict[Nurse, dict[datetime.date, DayAway]]


def leave_choices() -> Choices:
    return {LEAVE: _("Leave"), UNPAID: _("Unpaid leave"), SKIP: _("Ignore it")}


def code_choices(ward: Ward, shifts: Sequence[Shift]) -> Choices:
    """A hand-made roster can hold a double that the ward's rules do not allow."""
    in_use = sorted((shift for shift in shifts if not shift.archived), key=lambda s: s.start)
    allowed = {frozenset(pair) for pair in ward.doubles.values_list("first", "second")}
    return {
        **{shift.key: f"{shift.name} ({shift.code})" for shift in in_use},
        DAY_OFF: _("Day off"),
        **leave_choices(),
        **{
            f"{first.key}+{second.key}": _("Double: %s") % f"{first.name} + {second.name}"
            for first, second in combinations(in_use, 2)
            if len(in_use) <= _FEW_SHIFTS or {first.pk, second.pk} in allowed
        },
    }


def request_choices(ward: Ward, shifts: Sequence[Shift]) -> Choices:
    avoided = {
        NOT + shift.key: _("Not this shift: %s") % f"{shift.name} ({shift.code})"
        for shift in sorted(shifts, key=lambda shift: shift.start)
        if not shift.archived
    }
    return {**code_choices(ward, shifts), ANY_SHIFT: _("Work any shift"), **avoided}


def nurse_choices(nurses: Sequence[Nurse]) -> Choices:
    """Namesakes are told apart by the order in which they were added, and by their details."""
    namesakes: dict[str, list[Nurse]] = {}
    for nurse in nurses:
        namesakes.setdefault(folded(nurse.name), []).append(nurse)
    choices = {SKIP: _("Skip this row")}
    for _name, group in sorted(namesakes.items()):
        for number, nurse in enumerate(group, 1):
            order = _("%(number)d of %(count)d") % {"number": number, "count": len(group)}
            details = [order, str(nurse.level or ""), nurse.email] if len(group) > 1 else []
            said = ", ".join(filter(None, [*details, _("has left") if nurse.archived else ""]))
            choices[nurse.key] = f"{nurse.name} ({said})" if said else nurse.name
    return choices


def skill_choices(skills: Iterable[Skill]) -> Choices:
    return {**{skill.key: skill.name for skill in skills}, SKIP: _("Ignore it")}
