import json

from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.wards.policies.lines import january, judge, sentences, set_history, take_leave
from wards.demand import demand_lines
from wards.models import Ward
from wards.presets import create_sample
from wards.problems import MissingSetup, build_problem, missing_setup, take_snapshot
from wards.staffing import nurses_of


def test_a_date_beats_a_holiday_beats_a_weekday_beats_every_day(period):
    ward, part = period.ward, period.ward.dayparts.first()
    for day in (5, 12):
        ward.holidays.create(date=january(day), name="Ward day")
    ward.demands.create(day_part=part, date=january(12), minimum=0)
    ward.demands.create(day_part=part, on_holidays=True, minimum=3)
    ward.demands.create(day_part=part, weekday=1, minimum=2)
    dates = [january(day) for day in (4, 5, 12, 19)]
    assert [line.minimum for line in demand_lines(ward, dates)] == [(1, 3, 0, 2), (1, 1, 1, 1)]


def test_minimum_and_maximum_are_hard_and_preferred_is_soft(ward):
    day = ward.periods.create(start=january(4), days=1)
    ward.demands.filter(day_part__key="day").update(preferred=2, maximum=2)
    rosters = ["N", "ND", "NDD", "NDDD"]
    hardness = [[finding.hard for finding in judge(day, *cells).findings] for cells in rosters]
    assert hardness == [[True, False], [False], [], [True]]


def test_a_further_skill_is_covered_by_its_holders(ward):
    day = ward.periods.create(start=january(4), days=1)
    skill = ward.skills.create(code="ICU", name="Intensive care", is_level=False)
    ward.nurses.first().skills.add(skill)
    ward.demands.create(day_part=ward.dayparts.last(), skill=skill, minimum=1)
    assert sentences(day, "N", "D", source="demand") == []
    assert sentences(day, "D", "N", source="demand") == [
        "Mon 4 Jan, Night: 0 of 1 nurse (Night, ICU)"
    ]


def test_nurses_are_listed_by_level_and_may_work_their_own_and_lower_ones(period):
    ward = period.ward
    low, high = (ward.skills.create(code=c, name=c, position=p) for c, p in (("B", 1), ("A", 0)))
    for name, level, below in (("02", low, True), ("03", high, False), ("04", high, True)):
        ward.nurses.filter(name__endswith=name).update(level=level, works_below_level=below)
    assert [(nurse.name, nurse.skills) for nurse in build_problem(period).nurses] == [
        ("Nurse 03", ("A",)),
        ("Nurse 04", ("A", "B")),
        ("Nurse 02", ("B",)),
        ("Nurse 01", ()),
    ]


def test_a_roster_holds_whoever_is_employed_on_any_of_its_days(period):
    changes = [
        {"archived": True, "last_day": january(4)},
        {"archived": True},
        {"first_day": january(17)},
        {"first_day": january(18)},
    ]
    for nurse, change in zip(period.ward.nurses.all(), changes, strict=True):
        period.ward.nurses.filter(pk=nurse.pk).update(**change)
    assert [nurse.name for nurse in nurses_of(period)] == ["Nurse 01", "Nurse 03"]


def test_absences_are_hard_and_marked_and_give_no_reason(ward):
    period = ward.periods.create(start=january(4), days=6)
    nurse = ward.nurses.first()
    nurse.first_day, nurse.fixed_days_off = january(5), [1, 2]
    nurse.save()
    take_leave(nurse, 5, 5, reason="Surgery")
    take_leave(nurse, 8, 8, status="requested")
    nurse.restrictions.create(shift=ward.shifts.get(key="N"), last_day=january(7))
    period.requests.create(nurse=nurse, date=january(9))
    snapshot = take_snapshot(period)
    assert [(mark.day, mark.kind, mark.text) for mark in snapshot.layout.marks] == [
        (0, "unavailable", "Not on the staff"),
        (1, "leave", "Leave"),
        (2, "unavailable", "Fixed day off"),
        (3, "restricted", "Cannot work Night"),
        (5, "wants_off", "Day off on Sat 9 Jan"),
    ]
    assert "Surgery" not in json.dumps(snapshot.to_data())
    own = [(f.day, f.rule.source) for f in judge(period, "NNNNNN").breaches if f.nurse]
    assert own == [(0, "employment"), (1, "leave"), (2, "fixed_day_off"), (3, "restriction")]
    first = snapshot.layout.nurses[0]
    assert (first.contract_days, first.contract_minutes) == (4, round(4 / 7 * 40 * 60))


def test_history_stops_at_a_shift_that_is_gone(period):
    set_history(period, "N X D+X - N:RN")
    assert build_problem(period).nurses[0].history == ("D", "-", "N")


def test_the_number_of_queries_does_not_grow_with_the_ward(period):
    counts = []
    for each in (period, create_sample("sina-infant"), create_sample("three-eights")):
        with CaptureQueriesContext(connection) as queries:
            take_snapshot(each)
        counts.append(len(queries))
    assert len(set(counts)) == 1


def test_an_empty_ward_lacks_nurses_shifts_and_demand(db):
    gaps = missing_setup(Ward.objects.create(name="New"))
    assert [gap.url_name for gap in gaps] == ["staff", "shifts", "demand"]


def test_demand_that_nothing_can_meet_is_a_gap(ward):
    assert missing_setup(ward) == []
    ward.shifts.filter(key="N").update(archived=True)
    ward.demands.create(
        day_part=ward.dayparts.first(), skill=ward.skills.create(code="RN", name="RN"), minimum=1
    )
    assert missing_setup(ward) == [
        MissingSetup("“Day, RN” needs 1 on duty, and the staff has 0 who can do it.", "staff"),
        MissingSetup("“Night” needs nurses, but no shift staffs that part of the day.", "shifts"),
    ]
