import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.wards.clock import jan
from tests.wards.trail import said
from tests.wards.wishes.conftest import WEEKEND_1, WEEKEND_2, ranks_of, requests_of, week_1
from wards.models import Ward
from wards.problems import build_problem
from wards.snapshot import WISH_SOURCE


@pytest.fixture
def send(period, head, nurse, signed_in):
    client, url = signed_in(head), reverse("wish-cell", args=[period.pk, nurse.pk])
    return lambda body: client.post(url, body, content_type="application/json")


@pytest.fixture
def enter(send):
    return lambda key, entered, shown="": send({"key": key, "shown": shown, "entered": entered})


def test_a_cell_is_saved_alone_and_answers_with_the_whole_row(period, nurse, enter):
    period.requests.create(nurse=nurse, date=jan(5))
    answer = enter(WEEKEND_1, "high").json()
    assert answer["row"]["wishes"] == {WEEKEND_1: "high", "20270105": "off"}
    assert (answer["error"], answer["answered"], answer["wanting"]) == (None, True, [1, 0])
    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high")}


def test_a_cell_that_the_nurse_has_just_changed_is_not_overwritten(period, nurse, enter):
    period.requests.create(nurse=nurse, date=jan(5))
    answer = enter("20270105", "on").json()
    assert answer["error"].startswith("Someone else has just changed this wish.")
    assert requests_of(nurse) == {(jan(5), None, False)}
    enter("20270105", "on", shown="off")
    assert requests_of(nurse) == {(jan(5), None, True)}


def test_wishes_above_a_lowered_cap_can_be_fixed_but_not_added_to(ward, enter):
    enter(WEEKEND_1, "high")
    enter(WEEKEND_2, "high")
    ward.most_high_weekends = 0
    ward.save()
    assert enter(WEEKEND_1, "", shown="high").status_code == 200
    assert enter(WEEKEND_1, "high").json()["error"] == "At most 0 weekends can be high, not 2."


def test_one_sitting_leaves_one_audit_entry(ward, enter):
    enter(WEEKEND_1, "high")
    enter("20270105", "off")
    assert said(ward.audit.get()) == "Saved the wishes of Nurse 01"


@pytest.mark.parametrize(
    "body",
    [
        "{",
        "[]",
        {"key": WEEKEND_1, "shown": "", "entered": 5},
        {"key": WEEKEND_1, "shown": "", "entered": "top"},
        {"key": "20270105", "shown": "", "entered": "on999999"},
        {"key": "99991231\0", "shown": "", "entered": "off"},
    ],
)
def test_a_cell_that_makes_no_sense_is_refused(nurse, send, body):
    assert send(body).status_code == 400
    assert not nurse.answers.exists()


def test_the_full_form_saves_for_a_nurse_though_the_period_is_not_open(
    period, head, nurse, signed_in
):
    url = reverse("nurse-wishes", args=[period.pk, nurse.pk])
    signed_in(head).post(url, {"20270105": "off"})
    assert requests_of(nurse) == {(jan(5), None, False)}
    assert nurse.answers.get().saved_by == head


@pytest.mark.parametrize("route", ["nurse-wishes", "wish-cell"])
def test_only_the_head_nurse_reaches_a_nurse_and_only_one_of_the_ward(
    period, head, nurse, signed_in, route
):
    stranger = Ward.objects.create(name="Ward 9").nurses.create(name="Nurse 99")
    assert signed_in(head).post(reverse(route, args=[period.pk, stranger.pk])).status_code == 404
    own = reverse(route, args=[period.pk, nurse.pk])
    assert signed_in(nurse.user).get(own).status_code == 403


def test_the_grid_takes_as_many_queries_for_more_nurses(ward, period, night, head, signed_in):
    client, counts = signed_in(head), []
    for _ in range(2):
        for _ in range(3):
            added = ward.nurses.create(name="Nurse 05")
            added.restrictions.create(shift=night)
            period.requests.create(nurse=added, date=jan(5))
        with CaptureQueriesContext(connection) as queries:
            page = client.get(reverse("wishes", args=[period.pk]))
        counts.append(len(queries))
    assert len(page.context["grid"]["rows"]) == 10
    assert counts[0] == counts[1]


def test_wishes_that_no_policy_honours_are_pointed_out(ward, period, head, signed_in):
    ward.policies.create(kind="shift_points")
    ward.policies.create(kind="requests", active=False)
    page = signed_in(head).get(reverse("wishes", args=[period.pk]))
    assert "Rosters will ignore wishes about weekends off, single days," in page.text


def test_what_the_grid_saves_reaches_the_problem_as_wishes(ward, period, night, enter):
    for kind in ("requests", "weekend_wishes", "shift_wishes"):
        ward.policies.create(kind=kind, must=False)
    enter(WEEKEND_2, "high")
    enter(week_1(night), "low")
    enter("20270105", f"on{night.pk}")
    wishes = [rule.label for rule in build_problem(period).rules if rule.source == WISH_SOURCE]
    assert sorted(wishes) == [
        "Night on Tue 5 Jan",
        "No Night in the week of 4 Jan",
        "Weekend of Sat 16 Jan off",
    ]
