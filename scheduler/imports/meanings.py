"""What a word in a file can stand for, besides a cell, a nurse or a skill. No key has a "!"."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.models.imports import Spelling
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


def meaning_label(topic: str, meaning: str, name: str = "") -> str:
    """`name` is that of the shifts, nurse or skill that the meaning holds, if any."""
    if not name:
        return {
            DAY_OFF: _("Day off"),
            LEAVE: _("Leave"),
            UNPAID: _("Unpaid leave"),
            ANY_SHIFT: _("Work any shift"),
            SKIP: _("Skip this row") if topic == Spelling.Topic.NAME else _("Ignore it"),
        }[meaning]
    if meaning.startswith(NOT):
        return _("Not this shift: %s") % name
    return _("Double: %s") % name if "+" in meaning else name


def name_of_shifts(meaning: str, shifts: Iterable[Shift]) -> str:
    """Such as "Night (N)" or "Morning + Night"; "" for a meaning that holds no shift."""
    by_key = {shift.key: shift for shift in shifts}
    held = [by_key[key] for key in meaning.removeprefix(NOT).split("+") if key in by_key]
    if len(held) == 1:
        return f"{held[0].name} ({held[0].code})"
    return " + ".join(shift.name for shift in held)


def _labelled(meanings: Iterable[str], shifts: Sequence[Shift] = ()) -> Choices:
    return {
        meaning: meaning_label(Spelling.Topic.CODE, meaning, name_of_shifts(meaning, shifts))
        for meaning in meanings
    }


def _in_use(shifts: Sequence[Shift]) -> list[Shift]:
    return sorted((shift for shift in shifts if not shift.archived), key=lambda s: s.start)


def leave_choices() -> Choices:
    return _labelled([LEAVE, UNPAID, SKIP])


def code_choices(ward: Ward, shifts: Sequence[Shift]) -> Choices:
    """A hand-made roster can hold a double that the ward's rules do not allow."""
    in_use = _in_use(shifts)
    allowed = {frozenset(pair) for pair in ward.doubles.values_list("first", "second")}
    doubles = [
        f"{first.key}+{second.key}"
        for first, second in combinations(in_use, 2)
        if len(in_use) <= _FEW_SHIFTS or {first.pk, second.pk} in allowed
    ]
    singles = [shift.key for shift in in_use]
    return _labelled([*singles, DAY_OFF, *leave_choices(), *doubles], shifts)


def request_choices(ward: Ward, shifts: Sequence[Shift]) -> Choices:
    avoided = [NOT + shift.key for shift in _in_use(shifts)]
    return code_choices(ward, shifts) | _labelled([ANY_SHIFT, *avoided], shifts)


def nurse_choices(nurses: Sequence[Nurse]) -> Choices:
    """Namesakes are told apart by the order in which they were added, and by their details."""
    namesakes: dict[str, list[Nurse]] = {}
    for nurse in nurses:
        namesakes.setdefault(folded(nurse.name), []).append(nurse)
    choices = {SKIP: meaning_label(Spelling.Topic.NAME, SKIP)}
    for _name, group in sorted(namesakes.items()):
        for number, nurse in enumerate(group, 1):
            order = _("%(number)d of %(count)d") % {"number": number, "count": len(group)}
            details = [order, str(nurse.level or ""), nurse.email] if len(group) > 1 else []
            said = ", ".join(filter(None, [*details, _("has left") if nurse.archived else ""]))
            choices[nurse.key] = f"{nurse.name} ({said})" if said else nurse.name
    return choices


def skill_choices(skills: Iterable[Skill]) -> Choices:
    return {skill.key: skill.name for skill in skills} | _labelled([SKIP])
