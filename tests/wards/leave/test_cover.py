from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.wards.clock import jan
from wards.attendance import Attendance
from wards.leave.cover import Staffing, shortages
from wards.leave.matching import Day, Matcher, Need, best_match
from wards.models import Leave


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
        "Tue 5 Jan: with 1 nurse left, at best “Night” has 0 of 1.",
        "Thu 7 Jan: with 1 nurse left, at best “Night” has 0 of 1.",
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
    assert warnings(staff[0]) == ["Tue 5 Jan: with 3 nurses left, at best “Day, AN” has 0 of 1."]


def test_a_further_skill_is_missed_with_its_only_holder(ward, staff):
    skill = ward.skills.create(name="Dialysis", code="DI", is_level=False)
    ward.demands.create(day_part=ward.dayparts.first(), skill=skill, minimum=1, date=jan(5))
    staff[0].skills.add(skill)
    assert warnings(staff[0], 4, 6) == [
        "Tue 5 Jan: with 3 nurses left, at best “Day, DI” has 0 of 1."
    ]
    # The day is short with or without a colleague's leave, which therefore gets no blame.
    staff[0].leave.create(first_day=jan(5), last_day=jan(5), status="approved")
    assert warnings(staff[1]) == []


NEEDS = st.builds(
    lambda least, spare: Need(least, None if spare is None else least + spare),
    st.integers(0, 2),
    st.none() | st.integers(0, 1),
)
OPTIONS = st.frozensets(st.frozensets(st.integers(0, 2)), max_size=3)


@given(st.tuples(NEEDS, NEEDS, NEEDS), st.lists(OPTIONS, max_size=4))
def test_the_best_match_agrees_with_trying_every_assignment(needs, nurses):
    outcomes = []
    for chosen in product(*([None, *options] for options in nurses)):
        working = [option for option in chosen if option is not None]
        staffed = [(sum(i in option for option in working), n) for i, n in enumerate(needs)]
        if all(need.maximum is None or count <= need.maximum for count, need in staffed):
            missing = sum(max(0, need.minimum - count) for count, need in staffed)
            outcomes.append((missing, len(working)))
    day, (missing, working) = Day(needs, frozenset(Counter(nurses).items())), min(outcomes)
    for match in (best_match(day), Matcher().match(day)):
        assert (match.missing, match.least_missing, match.fewest_nurses) == (
            missing,
            missing,
            working,
        )
    hurried = Matcher(seconds=0).match(day)
    assert hurried.least_missing <= missing <= hurried.missing
    assert missing or hurried.fewest_nurses <= working


def test_a_ward_without_doubles_needs_no_solver(period, staff, monkeypatch):
    skill = period.ward.skills.create(name="Dialysis", code="DI", is_level=False)
    period.ward.demands.create(day_part=period.ward.dayparts.last(), skill=skill, minimum=1)
    staff[0].skills.add(skill)
    monkeypatch.delattr("wards.leave.matching.best_match")
    staffing = Staffing(Attendance(period.ward, period.start, period.end), period.dates)
    assert set(map(staffing.fewest_nurses, period.dates)) == {2}
