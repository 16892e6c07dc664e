"""A made-up hospital with years of published rosters, written quickly into an empty SQLite."""

import datetime
import random
from collections.abc import Iterator
from itertools import product

from django.db import transaction
from django.utils import timezone

from scheduler.backups.engines import fill
from scheduler.models import Draft, HistorySource, Publication, Version
from scheduler.publishing.events import PublishedNotice
from wards import calendar
from wards.events.base import dump
from wards.models import Answer, AuditEntry, Notice, Nurse, Period, Preference, Request, User, Ward
from wards.presets import create_ward
from wards.problems import take_snapshot
from wards.wishes.events import WishesSaved

DAYS = 28
ROTATION = ("E", "E", "L", "L", "N", "-", "-", "-")


@transaction.atomic
def build(wards: int, nurses: int, periods: int) -> None:
    """Each ward has `periods` published, up to today's, and the next one open for wishes.

    Only the last ward's nurses have sent theirs.
    """
    User.objects.create_superuser("admin")
    today = timezone.localdate()
    monday = today - datetime.timedelta(today.weekday())
    starts = [monday + datetime.timedelta(DAYS * step) for step in range(1 - periods, 2)]
    made = [make_ward(number, nurses, starts) for number in range(1, wards + 1)]
    past = [period for ward in made for period in list(ward.periods.all())[:-1]]
    add_wishes([*past, made[-1].periods.last()])
    for ward in made:
        _publish(ward)


def make_ward(number: int, size: int, starts: list[datetime.date]) -> Ward:
    ward = create_ward("three-eights", f"Ward {number:02}, made up")
    ward.demands.update(minimum=size // 8)
    ward.heads.add(User.objects.create_user(f"head{number}"))
    users = User.objects.bulk_create(User(username=f"nurse{number}-{n}") for n in range(size))
    Nurse.objects.bulk_create(
        Nurse(ward=ward, user=user, name=f"Nurse {n:02}") for n, user in enumerate(users, 1)
    )
    deadline = timezone.now() + datetime.timedelta(1)
    Period.objects.bulk_create(
        Period(ward=ward, start=start, days=DAYS, wishes_deadline=deadline - (starts[-1] - start))
        for start in starts
    )
    return ward


def add_wishes(periods: list[Period]) -> None:
    """In the place of all wishes: each nurse ranks six weekends or shifts, and asks two days."""
    draw = random.Random(0)
    staff = {ward: _ids(ward.nurses) for ward in {period.ward for period in periods}}

    def ranks() -> Iterator[tuple]:
        for period in periods:
            spans = [(None, span) for span in calendar.weekends(period)]
            spans += product(_ids(period.ward.shifts), calendar.weeks(period))
            asked = [(shift, str(first), str(last)) for shift, (first, last) in spans]
            for nurse in staff[period.ward]:
                for question in draw.sample(asked, 6):
                    yield period.pk, nurse, *question, draw.choice(("high", "low"))

    everyone = [(period, nurse) for period in periods for nurse in staff[period.ward]]
    requests = (
        (period.pk, nurse, str(period.start + datetime.timedelta(day)), False)
        for period, nurse in everyone
        for day in draw.sample(range(DAYS), 2)
    )
    answers = ((period.pk, nurse, f"{period.start} 00:00:00") for period, nurse in everyone)
    whose = ("period_id", "nurse_id")
    fill(Preference._meta.db_table, (*whose, "shift_id", "first_day", "last_day", "rank"), ranks())
    fill(Request._meta.db_table, (*whose, "date", "wants_work"), requests)
    fill(Answer._meta.db_table, (*whose, "saved_at"), answers)


def rotating_roster(ward: Ward) -> dict[str, list[str]]:
    return {
        nurse.key: [ROTATION[(nurse.pk + day) % len(ROTATION)] for day in range(DAYS)]
        for nurse in ward.nurses.all()
    }


def _publish(ward: Ward) -> None:
    """The same roster in every period."""
    *past, _coming = periods = list(ward.periods.all())
    data, cells = take_snapshot(past[-1]).to_data(), rotating_roster(ward)
    versions = Version.objects.bulk_create(
        Version(
            period=period,
            number=1,
            origin=Version.Origin.IMPORTED,
            snapshot_data=data | {"layout": data["layout"] | {"start": str(period.start)}},
            cells=cells,
            broken_rules=0,
            unmet_wishes=0,
        )
        for period in past
    )
    Publication.objects.bulk_create(Publication(version=version) for version in versions)
    HistorySource.objects.bulk_create(
        HistorySource(period=period, version=version)
        for period, version in zip(periods[1:], versions, strict=True)
    )
    Draft.objects.bulk_create(Draft(period=period, cells=cells) for period in past)
    staff = _ids(ward.nurses)
    Notice.objects.bulk_create(
        Notice(nurse_id=nurse, read=True, **dump(PublishedNotice(each.start, each.end, 0, None)))
        for each, nurse in product(past, staff)
    )
    AuditEntry.objects.bulk_create(
        AuditEntry(ward=ward, period=period, **dump(WishesSaved(nurse)))
        for period, nurse in product(past, staff)
    )


def _ids(rows) -> list[int]:
    return list(rows.values_list("pk", flat=True))
