import pytest

from tests.wards.clock import jan
from wards.leave.cover import shortages
from wards.models import Leave
from wards.presets import create_ward


def warnings(nurse, first=5, last=5):
    [found] = shortages(nurse.ward, [Leave(nurse=nurse, first_day=jan(first), last_day=jan(last))])
    return [str(shortage) for shortage in found]


@pytest.fixture
def staff(ward):
    return list(ward.nurses.all())


@pytest.fixture
def pair(ward, staff):
    """Only two nurses, for the two places of each day."""
    ward.nurses.filter(pk__gt=staff[1].pk).delete()
    return staff[:2]


def test_leave_fixed_days_joining_and_restrictions_all_count(ward, staff):
    first, second, third, fourth = staff
    second.leave.create(first_day=jan(5), last_day=jan(8), status="approved")
    second.leave.create(first_day=jan(4), last_day=jan(4))
    third.fixed_days_off, third.first_day = [3], jan(6)
    third.save()
    fourth.restrictions.create(shift=ward.shifts.get(code="N"))
    assert warnings(first, 4, 8) == [
        "Tue 5 Jan needs 1 nurse on Night; 2 are on leave, 1 is not on the staff and "
        "1 cannot work that shift. Of the 4 who can do this work, 1 is left on Tue 5 Jan.",
        "Thu 7 Jan needs 1 nurse on Night; 2 are on leave, 1 has a fixed day off and "
        "1 cannot work that shift. Of the 4 who can do this work, 1 is left on Thu 7 Jan.",
    ]


def test_a_double_lets_one_nurse_cover_both_parts(ward, pair):
    assert len(warnings(pair[0])) == 1
    ward.doubles.create(first=ward.shifts.get(code="D"), second=ward.shifts.get(code="N"))
    assert warnings(pair[0]) == []


def test_a_long_shift_staffs_both_parts(ward, pair):
    ward.shifts.create(code="L", name="Long", start=420, minutes=1440).covers.set(
        ward.dayparts.all()
    )
    assert warnings(pair[0]) == []


def test_a_higher_level_stands_in_only_where_the_nurse_may_work_below_it(ward, staff):
    high, low = (ward.skills.create(name=n, code=n, position=p) for p, n in enumerate(["RN", "AN"]))
    ward.demands.filter(day_part__key="day").update(skill=low)
    ward.nurses.update(level=high)
    ward.nurses.filter(pk=staff[0].pk).update(level=low)
    assert warnings(staff[0]) == []
    ward.nurses.update(works_below_level=False)
    assert warnings(staff[0]) == [
        "Tue 5 Jan needs 1 AN on Day; 1 is on leave. Nobody else can do this work."
    ]


def test_a_further_skill_is_missed_with_its_only_holder(ward, staff):
    skill = ward.skills.create(name="Dialysis", code="DI", is_level=False)
    ward.demands.create(day_part=ward.dayparts.first(), skill=skill, minimum=1, date=jan(5))
    staff[0].skills.add(skill)
    assert warnings(staff[0], 4, 6) == [
        "Tue 5 Jan needs 1 nurse on Day (Day, DI); 1 is on leave. Nobody else can do this work."
    ]
    # The day is short with or without a colleague's leave, which therefore gets no blame.
    staff[0].leave.create(first_day=jan(5), last_day=jan(5), status="approved")
    assert warnings(staff[1]) == []


def test_the_leave_that_takes_away_the_days_off_is_warned_of(db):
    ward = create_ward("three-eights", "Ward 5")
    staff = [ward.nurses.create(name=f"Nurse {number:02}") for number in range(15)]
    for nurse in staff[:3]:
        nurse.leave.create(first_day=jan(11), last_day=jan(17), status="approved")
    # Nine a day make 63 shifts. With a day off each, 11 nurses work 66 and 10 work 60.
    assert warnings(staff[3], 11, 17) == []
    staff[3].leave.create(first_day=jan(11), last_day=jan(17), status="approved")
    assert warnings(staff[4], 11, 17) == [
        "Mon 11 to Sun 17 Jan: 5 of 15 nurses are on leave. "
        "10 are left for 9 shifts a day, and each needs a day off. "
        "Mon 11 to Sun 17 Jan: the demand takes 63 working days, and the nurses have 60. "
        "One can give at most 6 working days, given “Working days in a row”."
    ]
    assert warnings(staff[4], 25, 31) == []


def test_a_limit_for_a_whole_period_is_not_held_against_the_days_of_some_leave(ward, staff):
    # Scaled to the three weeks around the leave, it would allow 3 × 132 + 84 h for 504.
    ward.policies.create(kind="hours_in_period", values={"hours": [None, 180], "weeks": 4})
    assert warnings(staff[0], 4, 10) == []


def test_requests_that_are_years_apart_each_get_their_own_answer(ward, pair):
    days = [jan(5).replace(year=2031), jan(5)]
    found = shortages(ward, [Leave(nurse=pair[0], first_day=day, last_day=day) for day in days])
    assert [[shortage.date for shortage in own] for own in found] == [[day] for day in days]


def test_each_of_many_requests_is_judged_alone(ward, staff):
    staff[0].leave.create(first_day=jan(5), last_day=jan(6), status="approved")
    staff[1].leave.create(first_day=jan(5), last_day=jan(5), status="approved")
    asked = [(staff[2], 5), (staff[2], 6), (staff[3], 6), (staff[3], 25)]
    found = shortages(ward, [Leave(nurse=n, first_day=jan(d), last_day=jan(d)) for n, d in asked])
    assert [len(own) for own in found] == [1, 0, 0, 0]
