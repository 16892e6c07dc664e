"""Marking a shift as filled by agency staff, and undoing that."""

import datetime
from collections import Counter
from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.agency.events import AgencyBooked, AgencyRemoved, stored
from scheduler.models import Version
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.open_shifts import AgencyNeed
from scheduler.rosters.versions import current_publication
from wards import wording
from wards.audit.trail import record
from wards.demand import demand_lines
from wards.events import Event
from wards.models import AgencyShift, Period, Shift, Skill, User
from wards.refusal import Refusal
from wards.snapshot import DemandLine

MOST_A_DAY = 99


@transaction.atomic
def add_agency_shift(
    period: Period,
    user: User | None,
    date: datetime.date,
    shift: Shift,
    *,
    level: Skill | None = None,
    skill: Skill | None = None,
    agency: str = "",
    booked: int | None = None,
) -> AgencyShift:
    """Add one, and bring a published roster up to date. Raises `Refusal`.

    `booked` is how many the date had when the user decided, as in `OpenShift.booked`. With it a
    double click adds one, and so do two people who fill the same open shift.
    """
    period.ward.lock()
    if not period.start <= date <= period.end:
        raise Refusal(_("Nothing was added: choose a date in %(period)s.") % {"period": period})
    new = AgencyShift(
        ward=period.ward, date=date, shift=shift, level=level, skill=skill, agency=agency
    )
    known = list(period.ward.agency_shifts.filter(date=date))
    if booked is not None and booked != len(known):
        if len(known) == booked + 1 and _same(known[-1], new):
            return known[-1]
        text = _("Nothing was added: the agency staff for %(day)s have changed. Check them again.")
        raise Refusal(text % {"day": wording.day(date)})
    add_agency_shifts(period, user, [new])
    return new


@transaction.atomic
def add_agency_shifts(period: Period, user: User | None, shifts: Sequence[AgencyShift]) -> None:
    """Save all or none, and bring a published roster up to date once. Raises `Refusal`."""
    period.ward.lock()
    dates = [new.date for new in shifts]
    known = period.ward.agency_shifts.filter(date__in=set(dates)).values_list("date", flat=True)
    if max(Counter([*dates, *known]).values()) > MOST_A_DAY:
        raise Refusal(_("Nothing was added: a day has at most %d agency shifts.") % MOST_A_DAY)
    AgencyShift.objects.bulk_create(shifts)
    lines = demand_lines(period.ward, period.dates)
    counted = {duty.pk for line in lines for duty in line.agency}
    for new in shifts:
        if new.pk not in counted:
            raise Refusal(_why_it_would_not_count(new, lines))
    _publish_or_record(period, user, AgencyBooked(stored(shifts)))


def shifts_to_book(
    period: Period, needs: Sequence[AgencyNeed], agency: str = ""
) -> list[AgencyShift]:
    """Unsaved."""
    ward = period.ward
    shifts = {shift.key: shift for shift in ward.shifts.all()}
    skills: dict[str | None, Skill] = {skill.key: skill for skill in ward.skills.all()}
    return [
        AgencyShift(
            ward=ward,
            date=period.start + datetime.timedelta(need.day),
            shift=shifts[need.shift],
            level=skills.get(need.level),
            skill=skills.get(need.skill),
            agency=agency,
        )
        for need in needs
    ]


@transaction.atomic
def remove_agency_shift(period: Period, user: User | None, pk: int) -> AgencyShift | None:
    """None if it is gone already."""
    period.ward.lock()
    rows = period.ward.agency_shifts.filter(date__range=(period.start, period.end))
    found = rows.filter(pk=pk).first()
    if found:
        found.delete()
        _publish_or_record(period, user, AgencyRemoved(stored([found])))
    return found


def _why_it_would_not_count(new: AgencyShift, lines: Sequence[DemandLine]) -> str:
    parts = set(new.shift.covers.values_list("key", flat=True))
    if new.level is None and any(line.level and line.day_part in parts for line in lines):
        text = _("Nothing was added: the demand for “%(what)s” is by level. Choose a level.")
    else:
        text = _("Nothing was added: the ward has no demand for “%(what)s”. Check shift and level.")
    return text % {"what": new.label}


def _same(one: AgencyShift, other: AgencyShift) -> bool:
    names = ("shift_id", "level_id", "skill_id", "agency")
    return all(getattr(one, name) == getattr(other, name) for name in names)


def _publish_or_record(period: Period, user: User | None, what: Event) -> None:
    if publication := current_publication(period):
        EditableRoster(period, publication).amend([], user, what, origin=Version.Origin.AGENCY)
    else:
        record(period, user, what)
