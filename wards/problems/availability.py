"""The rules and marks for when a nurse cannot work."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from solvers.rules import WORK, Days, Rule, Total
from wards.policies.facts import PeriodFacts
from wards.policies.wishes import RequestWords
from wards.snapshot import CellMark


class Unavailability(NamedTuple):
    nurse: str
    days: Days
    label: str
    source: Literal["leave", "employment", "fixed_day_off", "restriction"]
    shift: str = WORK

    @property
    def mark(self) -> Literal["leave", "unavailable", "restricted"]:
        if self.source == "leave":
            return "leave"
        return "unavailable" if self.shift == WORK else "restricted"


def absences(facts: PeriodFacts) -> list[Unavailability]:
    """Each day has one reason for being off, so that working it gives one finding."""
    leave, away, fixed = _("Leave"), _("Not on the staff"), _("Fixed day off")
    cannot = {
        key: _("Cannot work %(shift)s") % {"shift": shift.name}
        for key, shift in facts.shifts.items()
    }
    found = []
    for member in facts.members:
        on_leave = member.leave.intersection(facts.days) - member.away
        found += [
            Unavailability(member.key, tuple(sorted(member.away)), away, "employment"),
            Unavailability(member.key, tuple(sorted(on_leave)), leave, "leave"),
            Unavailability(
                member.key,
                tuple(sorted(member.fixed_off - member.away - on_leave)),
                fixed,
                "fixed_day_off",
            ),
            *(
                Unavailability(
                    member.key,
                    tuple(sorted(days - member.blocked)),
                    cannot[key],
                    "restriction",
                    key,
                )
                for key, days in member.barred.items()
            ),
        ]
    return [absence for absence in found if absence.days]


def absence_rule(absence: Unavailability) -> Rule:
    nurse, days, label, source, shift = absence
    return Total(label=label, nurses=(nurse,), source=source, of=(shift,), days=days, max=0)


def marks(facts: PeriodFacts, absent: list[Unavailability]) -> Iterator[CellMark]:
    for absence in absent:
        for day in absence.days:
            yield CellMark(nurse=absence.nurse, day=day, kind=absence.mark, text=absence.label)
    words = RequestWords(facts)
    for member in facts.members:
        for asked in member.requests:
            yield CellMark(
                nurse=member.key,
                day=asked.day,
                kind="wants_work" if asked.wants_work else "wants_off",
                text=words[asked],
            )
