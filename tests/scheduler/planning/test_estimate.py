import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.planning.estimate import estimate
from tests.scheduler.planning.conftest import at_most_days
from wards.presets import create_sample
from wards.problems import ProblemInputs


@pytest.mark.parametrize("demand", [(5, 2, 1), (7, 4, 3), (2, 6, 2), (3, 3, 5), (1, 1, 0)])
def test_the_bound_on_the_milad_preset_is_the_papers_formula(db, demand):
    period = create_sample("milad")
    for row, nurses in zip(period.ward.demands.order_by("pk"), demand, strict=True):
        row.minimum = nurses
        row.save()
    morning, evening, night = demand

    assert estimate(ProblemInputs.of(period)).least == 2 * (max(morning, evening) + night)


def test_the_reason_is_the_weekends_and_a_nurse_fewer_is_a_shortage(db):
    period = create_sample("milad")
    period.ward.nurses.last().delete()

    found = estimate(ProblemInputs.of(period))

    need = "At weekends: the demand takes 24 weekends of work (4 weekends × 6 on duty)"
    assert [count.reason for count in found.decisive] == [
        f"{need}. One nurse can give at most 2, so it takes 12 or more."
    ]
    assert found.shortage == (
        f"{need}, and the nurses have 22. You have 11 nurses and this takes 12. "
        "One can give at most 2 weekends of work, given “Weekends off”."
    )


def test_levels_that_keep_to_their_own_work_are_counted_apart(db):
    found = estimate(ProblemInputs.of(create_sample("baqiyatallah")))

    assert {count.who: (count.nurses, count.able) for count in found.decisive} == {
        "Head nurse": (4, 5),
        "Nurse": (8, 10),
        "Nurse aide": (4, 7),
    }


def test_a_further_skill_has_a_count_of_its_own(ward, period):
    skill = ward.skills.create(code="ALS", name="Life support", is_level=False)
    ward.nurses.first().skills.add(skill)
    ward.demands.create(day_part=ward.dayparts.first(), skill=skill, minimum=1)
    at_most_days(ward, 2)

    found = estimate(ProblemInputs.of(period))

    assert [count[:3] for count in found.others] == [("Day, ALS", 2, 1)]
    assert found.shortage == (
        "You have 1 nurse for “Day, ALS” and this takes 2. "
        "Fri 8 to Mon 11 Jan: the demand takes 4 working days, and the nurses have 2. "
        "One can give at most 2 working days, given “Days off in the period”."
    )


def test_a_staff_that_is_enough_only_with_overtime_is_told_so(ward, period, head, signed_in):
    ward.full_time_hours = 21
    ward.save()
    ward.policies.create(kind="contract_hours", must=False, values={"margin": 0})

    page = signed_in(head).get(reverse("planning", args=[period.pk])).text

    assert "At least 2 nurses" in page
    assert "Without overtime, at least 8" in page
    assert "Your staff cannot do it without overtime." in page


def test_a_day_on_which_too_many_have_leave_is_named(ward, period):
    for nurse in ward.nurses.all()[:3]:
        nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")

    assert estimate(ProblemInputs.of(period)).shortage == (
        "Fri 8 Jan needs 2 nurses; 3 are on leave. "
        "Of the 4 who can do this work, 1 is left on Fri 8 Jan."
    )


@pytest.mark.parametrize("route", ["planning", "what-if"])
def test_the_queries_do_not_grow_with_the_staff(route, ward, period, head, signed_in):
    client, counts = signed_in(head), []
    for number in range(2):
        with CaptureQueriesContext(connection) as queries:
            assert client.get(reverse(route, args=[period.pk])).status_code == 200
        counts.append(len(queries))
        ward.nurses.create(name=f"Nurse 1{number}")

    assert counts[0] == counts[1]


@pytest.mark.parametrize("route", ["planning", "what-if"])
def test_a_ward_without_demand_is_told_how_to_begin(route, ward, period, head, signed_in):
    ward.demands.all().delete()

    page = signed_in(head).post(reverse(route, args=[period.pk]), {"time_limit": 60})

    assert "Say how many nurses each shift needs." in page.text
    assert not period.jobs.exists()
