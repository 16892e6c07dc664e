import pytest
from django.urls import reverse

from tests.wards.policies.lines import set_policy, take_leave
from wards.capacity import cautions as module
from wards.problems.loading import load_facts


@pytest.fixture
def staff(ward):
    return list(ward.nurses.all())


def cautions(period):
    return list(module.cautions(load_facts(period), is_period=True).values())


def test_a_senior_is_missed_when_one_of_two_is_on_leave(ward, period, staff):
    ward.nurses.filter(pk__in=[staff[0].pk, staff[1].pk]).update(seniority=5)
    set_policy(ward, "senior_by_years", count=1, years=3)
    assert cautions(period) == []
    take_leave(staff[0], 12, 13)
    assert cautions(period) == [
        "No roster can keep this. Tue 12 Jan needs 2 nurses (Senior on each shift); 1 is on leave. "
        "Of the 2 who can do this work, 1 is left on Tue 12 Jan."
    ]
    ward.policies.update(must=False)
    assert cautions(period) == []


def test_a_cap_on_juniors_is_flagged_while_nobody_has_years_of_service(
    ward, period, head, signed_in
):
    policy = set_policy(ward, "juniors_by_years", count=2, years=1)
    ward.demands.update(preferred=3)
    assert cautions(period) == []
    ward.demands.update(minimum=3)
    assert cautions(period) == [
        "No roster can keep this. Mon 4 Jan, Day: the minimums take 3 nurses, "
        "but “Juniors on a shift” allows 2."
    ]
    assert (
        f'href="#policy-{policy.pk}"'
        in signed_in(head).get(reverse("policies", args=[ward.pk])).text
    )


def test_a_preceptors_leave_idles_the_trainee(ward, period, staff):
    set_policy(ward, "with_preceptor", nurses=[staff[1]], preceptors=[staff[0].key])
    assert cautions(period) == []
    take_leave(staff[0], 11, 17)
    assert cautions(period) == [
        "Nurse 02 cannot work on 7 days from Mon 11 Jan, when no preceptor is there. "
        "Tick a further preceptor, or make this a preference."
    ]


def test_a_new_policy_shows_those_of_its_kind_that_would_still_apply(ward, head, signed_in):
    set_policy(ward, "days_in_a_row", length=[None, 6])
    url = reverse("policy-new", args=[ward.pk])
    pages = [signed_in(head).get(url, {"kind": k}).text for k in ("days_in_a_row", "minimum_rest")]
    assert ["“Work at most 6 days in a row” (Must" in page for page in pages] == [True, False]
