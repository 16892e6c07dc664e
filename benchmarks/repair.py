"""Time Repair and the list of replacements: `python -m benchmarks.repair [--nurses 60]`.

Each ward is made up: a preset with a month of 31 days, demand that keeps its nurses near their
contract hours, and wishes from everyone. Its roster is generated before the timing starts, and
then has no nurse to spare. Each call takes a random nurse off for one to five days from tomorrow.
"""

import argparse
import datetime
import random
import statistics
import time
from collections.abc import Sequence
from typing import TYPE_CHECKING
from unittest import mock

from benchmarks.scratch import scratch_installation
from solvers import solve
from solvers.roster import DAY_OFF, Roster

if TYPE_CHECKING:
    from wards.models import Period, User

SAMPLE_SIZES = {"three-eights": 18, "milad": 12, "sina-infant": 20}
"""The staff for which each preset's demand is meant."""
START, DAYS = datetime.date(2027, 1, 1), 31
LENGTHS = (1, 2, 3, 5)


def make_period(preset: str, size: int) -> "Period":
    # Models cannot be imported before Django is set up.
    from wards import calendar
    from wards.models import Rank
    from wards.presets import create_ward

    draw, ward = random.Random(size), create_ward(preset, f"{preset}, made up")
    for demand in ward.demands.all():
        for name in ("minimum", "preferred", "maximum"):
            if count := getattr(demand, name):
                setattr(demand, name, max(1, count * size // SAMPLE_SIZES[preset]))
        demand.save()
    period, shifts = ward.periods.create(start=START, days=DAYS), list(ward.shifts.all())
    levels = list(ward.skills.filter(is_level=True))
    for number in range(size):
        # Four in ten have the highest of three levels, as in the sample.
        level = levels[number % 10 % len(levels)] if levels else None
        nurse = ward.nurses.create(name=f"Nurse {number + 1:02}", level=level)
        spans = [(draw.choice(shifts), *week) for week in calendar.weeks(period)]
        for shift, first, last in [*spans, (None, *draw.choice(calendar.weekends(period)))]:
            period.preferences.create(
                nurse=nurse, shift=shift, first_day=first, last_day=last, rank=Rank.HIGH
            )
        for date in draw.sample(period.dates, 3):
            period.requests.create(nurse=nurse, date=date)
    return period


def generate(period: "Period", seconds: float) -> Roster:
    from wards.problems import build_problem

    result = solve(build_problem(period), time_limit=seconds)
    if not result.solutions:
        raise SystemExit(f"{period.ward}: no roster in {seconds:g} s. Raise --generate.")
    return result.solutions[0].roster


def leave_no_spare(period: "Period", roster: Roster) -> None:
    """Make each day's staffing its minimum, so that every call opens a shift."""
    from scheduler.rosters.tallies import staffed
    from wards.problems import take_snapshot

    snapshot, ward = take_snapshot(period), period.ward
    for line in snapshot.layout.demand:
        if line.level is None:
            part = ward.dayparts.get(key=line.day_part)
            for date, count in zip(period.dates, staffed(snapshot, roster, line), strict=True):
                ward.demands.create(day_part=part, date=date, minimum=count)


def time_a_call(
    period: "Period", roster: Roster, head: "User", number: int
) -> tuple[float, float, str]:
    """The seconds for the replacements and for Repair, from the database to the preview."""
    from django.db import transaction

    from scheduler.absence import calls, replacements, search, vacancies
    from scheduler.absence.job import RepairQuestion
    from scheduler.jobs.reporter import Reporter
    from scheduler.models import Job
    from scheduler.proposals.asking import ask_about
    from scheduler.proposals.preview import preview
    from scheduler.publishing.editable import EditableRoster
    from wards.models import Leave

    draw, length = random.Random(number), LENGTHS[number % len(LENGTHS)]
    day = draw.randrange(1, DAYS - length)
    key = draw.choice([nurse for nurse, line in roster.items() if line[day] != DAY_OFF])
    nurse = next(nurse for nurse in period.ward.nurses.all() if nurse.key == key)
    noon = datetime.datetime.combine(period.dates[day - 1], datetime.time(12), period.ward.zone)
    with transaction.atomic(), mock.patch("django.utils.timezone.now", return_value=noon):
        first, last = period.dates[day], period.dates[day + length - 1]
        calls.mark_absent(Leave(nurse=nurse, first_day=first, last_day=last), head)
        began = time.perf_counter()
        for vacancy in vacancies.vacancies(EditableRoster.of(period)):
            if vacancy.open:
                replacements.candidates(vacancy)
        listed = time.perf_counter()
        job = Job.objects.get(pk=ask_about(EditableRoster.of(period), head, RepairQuestion()).pk)
        answer = search.search(job, RepairQuestion.of(job), Reporter(job))
        shown = preview(EditableRoster.of(period), answer.changes)
        repaired = time.perf_counter()
        transaction.set_rollback(True)
    left = f"{len(shown.open_shifts)} open, {len(shown.broken)} broken"
    proof = "proved" if answer.proved else "not proved"
    outcome = f"{length} days off, {len(shown.changes)} changes, {left}, {proof}"
    return listed - began, repaired - listed, outcome


def measure(preset: str, options: argparse.Namespace) -> None:
    from scheduler.models import Draft
    from scheduler.publishing import publish
    from wards.models import User

    head = User.objects.create_user(preset)
    period = make_period(preset, options.nurses)
    roster = generate(period, options.generate)
    Draft.objects.create(period=period, cells=roster)
    publish(period, head, revision=0)
    leave_no_spare(period, roster)
    calls = [time_a_call(period, roster, head, number) for number in range(options.calls)]
    for listing, repairing, outcome in calls:
        print(f"  {preset}: replacements {listing:.2f} s, repair {repairing:.2f} s; {outcome}")
    listings, repairs, _outcomes = zip(*calls, strict=True)
    for name, seconds in (("replacements", listings), ("repair", repairs)):
        median = statistics.median(seconds)
        print(f"{preset}, {name}: median {median:.2f} s, most {max(seconds):.2f} s")


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.repair", description=__doc__)
    parser.add_argument("--presets", nargs="+", choices=SAMPLE_SIZES, default=list(SAMPLE_SIZES))
    parser.add_argument("--nurses", type=int, default=60)
    parser.add_argument("--calls", type=int, default=8, help="sick calls for each ward")
    parser.add_argument("--generate", type=float, default=20, help="seconds for each roster")
    options = parser.parse_args(arguments)
    with scratch_installation():
        for preset in options.presets:
            measure(preset, options)


if __name__ == "__main__":
    main()
