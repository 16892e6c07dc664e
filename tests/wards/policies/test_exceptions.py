"""A policy asks all that its sentence says, or the Policies page says where it does not."""

import pytest

from solvers.methods import solve
from tests.wards.policies.lines import amounts, january, sentences, set_policy
from wards.policies import listing
from wards.problems import build_problem
from wards.problems.loading import load_facts


@pytest.fixture
def day(ward):
    return ward.periods.create(start=january(4), days=1)


@pytest.fixture
def levels(ward):
    """Three RNs with five years of service, and an assistant."""
    made = [ward.skills.create(code=c, name=c, position=n) for n, c in enumerate(["RN", "AS"])]
    ward.nurses.update(level=made[0], seniority=5)
    ward.nurses.filter(name="Nurse 04").update(level=made[1], seniority=0)
    return made


def cautions(period):
    topics = listing.lines_by_topic(listing.policies_of(period.ward), load_facts(period))
    return [line.caution for _topic, lines in topics for line in lines]


def hire(ward, code, level):
    ward.agency_shifts.create(date=january(4), shift=ward.shifts.get(code=code), level=level)


@pytest.mark.parametrize("must", [True, False])
@pytest.mark.parametrize(
    ("kind", "values"), [("senior_by_level", {"level": "RN"}), ("senior_by_years", {"years": 3})]
)
def test_two_seniors_are_asked_for_where_the_demand_is_one(day, levels, kind, values, must):
    set_policy(day.ward, kind, must=must, count=2, **values)
    assert sentences(day, "D:RN", "D:RN", "N:RN", "N:AS") == [
        "Mon 4 Jan, Night: 1 of 2 nurses (Senior on each shift)"
    ]


def test_agency_staff_count_as_seniors_only_at_a_senior_level(ward, day, levels):
    set_policy(ward, "senior_by_level", count=1, level="RN")
    hire(ward, "D", levels[0])
    hire(ward, "N", levels[1])
    assert sentences(day) == ["Mon 4 Jan, Night: 0 of 1 nurse (Senior on each shift)"]


def test_agency_juniors_count_towards_the_cap(ward, day, levels):
    set_policy(ward, "juniors_by_level", count=1, level="AS")
    hire(ward, "N", levels[1])
    assert amounts(day, "-", "-", "-", "D:AS") == []
    assert amounts(day, "-", "-", "-", "N:AS") == [1]


def test_a_shift_without_demand_is_named_unless_it_is_closed(ward, day, levels):
    set_policy(ward, "senior_by_level", count=1, level="RN")
    night = ward.demands.filter(day_part__key="night")
    night.update(minimum=0)
    assert cautions(day) == [
        "It is not checked for Night on Mon 4 Jan, where Demand asks for nobody. "
        "Set “at least 1” or “at most 0” there."
    ]
    night.update(maximum=0)
    assert cautions(day) == [""]


def test_a_preceptor_who_has_left_is_named(ward, day):
    trainee, preceptor = ward.nurses.all()[:2]
    set_policy(ward, "with_preceptor", nurses=[trainee], preceptors=[preceptor.key])
    ward.nurses.filter(pk=preceptor.pk).update(last_day=january(3))
    assert cautions(day) == [
        "It is not checked, since no preceptor is on the staff in this period."
    ]


@pytest.fixture
def twilight(ward):
    """From 15:00 to 23:00: four hours with Day, and four with Night."""
    shift = ward.shifts.create(code="T", name="Twilight", start=900, minutes=480, position=2)
    shift.covers.add(ward.dayparts.create(key="twilight", name="Twilight", position=2))
    set_policy(ward, "kept_apart", nurses=ward.nurses.all()[:2])
    return shift


@pytest.mark.parametrize("staffs_a_part", [True, False])
def test_nurses_are_kept_apart_on_shifts_that_overlap_by_the_clock(day, twilight, staffs_a_part):
    if not staffs_a_part:
        twilight.covers.clear()
    assert sentences(day, "D", "T") == [
        "Mon 4 Jan, Day and Twilight: 2 nurses, at most 1 (Kept apart)"
    ]
    assert amounts(day, "T", "N") == amounts(day, "D", "D") == [1]
    assert amounts(day, "T", "T")
    assert amounts(day, "D", "N") == amounts(day, "D", "-", "T") == []
    assert cautions(day) == [""]


def test_the_only_roster_for_two_kept_apart_leaves_the_twilight_to_a_third(ward, day, twilight):
    ward.nurses.last().delete()
    ward.demands.create(day_part=twilight.covers.get(), minimum=1)
    best = solve(build_problem(day), time_limit=30).solutions[0]
    assert list(best.roster[ward.nurses.last().key]) == ["T"]


def test_a_handover_does_not_count_as_being_on_duty_together(ward, day):
    set_policy(ward, "kept_apart", nurses=ward.nurses.all()[:2])
    ward.shifts.filter(code="D").update(minutes=13 * 60)
    assert amounts(day, "D", "N") == []


def test_nurses_are_kept_apart_on_a_shift_that_staffs_nothing(ward, day, twilight):
    twilight.covers.set([ward.dayparts.get(key="day"), ward.dayparts.get(key="night")])
    ward.shifts.filter(code__in="DN").update(minutes=60)
    ward.shifts.create(code="S", name="Study", start=540, minutes=240, position=3)
    assert amounts(day, "S", "S") == [1]


def test_shifts_that_overlap_across_midnight_are_named(ward, day):
    set_policy(ward, "kept_apart", nurses=ward.nurses.all()[:2])
    assert cautions(day) == [""]
    ward.shifts.filter(code="N").update(minutes=14 * 60)
    assert cautions(day) == [
        "It does not keep Night apart from the next day’s Day, though they overlap by the clock."
    ]


def test_minimums_that_round_down_to_nothing_are_named(ward):
    week = ward.periods.create(start=january(4), days=7)
    set_policy(ward, "days_off_in_period", days=[3, None], weeks=4)
    set_policy(ward, "weekends_off", weekends=2, weeks=4)
    set_policy(ward, "weekends_off", weekends=5, weeks=4)
    assert cautions(week) == [
        "It asks for no day off in a period this short: it rounds down to 0.",
        "It asks for nothing in a period this short: it rounds down to 0.",
        "It asks for more weekends than there are, and is read as all of them.",
    ]


def test_a_preference_whose_objective_weighs_nothing_is_named(ward, day):
    set_policy(ward, "no_lone_days", must=False)
    ward.objectives.create(key="lone_days", weight=0)
    assert cautions(day) == ["It does nothing while its weight under “Advanced” is 0."]
