"""Leave that is decided after the roster was published."""

import pytest
from django.urls import reverse

from scheduler.models import Draft
from scheduler.rosters.drafts import draft_of
from tests.scheduler.absence.conftest import drafted, published
from tests.scheduler.publishing.rosters import LEGAL, draw, queries_of, release, words
from tests.wards.clock import jan
from tests.wards.notices.notices import told, told_once

SHIFTS = "Mon 4 Jan, Day; Tue 5 Jan, Day."
STAND = f"published shifts still stand until your head nurse takes them off: {SHIFTS}"


@pytest.fixture
def leave(period, nurse):
    release(period)
    return nurse.leave.create(first_day=jan(3), last_day=jan(5))


@pytest.fixture
def decide(post, leave, ward):
    return lambda action, **data: words(
        post("leave", ward.pk, action=action, leave=leave.pk, **data)
    )


@pytest.fixture
def own(nurse, signed_in):
    return lambda route: words(signed_in(nurse.user).get(reverse(route, args=[nurse.ward_id])))


def test_approving_takes_the_shifts_off_in_the_same_step(period, staff, decide, own):
    staff[1].leave.create(first_day=jan(9), last_day=jan(9), status="approved")
    assert f"Their published shifts on these days: {SHIFTS}" in decide("look")

    page = decide("approve", take_off="on")

    assert "2 shifts came off the published roster for 4 to 17 Jan 2027. 2 shifts fell open" in page
    assert published(period) == drafted(period) == ["--DDDDD-------", *LEGAL[1:]]
    assert f"These published shifts come off your roster: {SHIFTS}" in own("my-shifts")
    assert "Your next shift Wed 6 Jan" in own("my-shifts")
    assert "still stand" not in own("my-shifts") + own("my-leave")


def test_shifts_that_stand_are_named_to_the_nurse_until_they_come_off(nurse, decide, own):
    assert f"Nurse 01 still has these published shifts: {SHIFTS}" in decide("approve", reply="Yes")
    assert told(nurse)[0].text == f"Yes\nThese {STAND}"
    nurse.notices.all().delete()
    assert STAND in own("my-leave")
    assert STAND in own("my-shifts")
    assert "It is on a day of your leave, and still stands." in own("my-shifts")

    decide("take-off")

    assert "stand" not in own("my-shifts") + own("my-leave")


def test_leave_entered_late_leaves_the_shifts_that_are_over(ward, period, nurse, post, at):
    release(period)
    at("2027-01-05T20:00Z")
    days = {"first_day": "2027-01-05", "last_day": "2027-01-06"}

    page = words(post("leave", ward.pk, action="enter", nurse=nurse.pk, take_off="on", **days))

    assert published(period)[0] == "DD-DDDD-------"
    assert "These shifts are over, and still count as worked: Tue 5 Jan, Day." in page


def test_a_draft_is_left_alone(ward, period, nurse, post):
    draw(period)

    post("leave", ward.pk, action="enter", nurse=nurse.pk, first_day="2027-01-05", take_off="on")

    assert (drafted(period), told_once(nurse).text) == (list(LEGAL), "")


@pytest.mark.parametrize("declined", [False, True])
def test_taking_leave_back_offers_to_return_its_shifts(period, staff, decide, post, declined):
    decide("approve", take_off="on")
    post(action="give", shift="1:D", nurse=staff[2].key, cell="D")

    page = decide("take-back")
    if declined:
        page = decide("decline")

    assert (
        "2 shifts were taken off for this leave, and have not gone back: Mon 4 Jan; Tue 5" in page
    )
    assert "Give the shifts back" in page
    assert "stay off, unless another notice returns them" in told(staff[0])[0].text
    page = decide("give-back")
    assert published(period) == list(LEGAL)
    assert "Not told: Nurse 03" in page
    assert "Give the shifts back" not in page
    assert "No shift went back" in decide("give-back")


def test_the_shifts_of_approved_leave_are_not_given_back(period, decide):
    decide("approve", take_off="on")

    assert "Nothing was changed: that leave is approved." in decide("give-back")
    assert published(period)[0] == "--DDDDD-------"


def test_deleting_leave_returns_the_shifts_that_are_not_over(period, decide, at):
    decide("approve", take_off="on")
    at("2027-01-04T20:00Z")

    assert "They have 1 shift back." in decide("delete", give_back="on")
    assert published(period)[0] == "-DDDDDD-------"


def test_more_leave_over_shifts_takes_no_more_queries(ward, staff, leave, head, signed_in):
    client, url = signed_in(head), reverse("leave", args=[ward.pk])
    few = queries_of(client, url)
    for each in staff[1:]:
        each.leave.create(first_day=jan(9), last_day=jan(12), status="approved")

    assert queries_of(client, url) == few


@pytest.mark.parametrize(
    ("action", "line"), [("give-back", LEGAL[0]), ("delete", "--DDDDD-------")]
)
def test_leave_withdrawn_while_its_shifts_are_off_waits_for_the_head_nurse(
    ward, period, nurse, head, leave, decide, own, signed_in, action, line
):
    decide("approve", take_off="on")
    decide("take-back")
    mine = reverse("my-leave", args=[ward.pk])

    signed_in(nurse.user).post(mine, {"action": "withdraw", "leave": leave.pk})

    assert "Withdrawn 2 shifts were taken off for this leave" in own("my-leave")
    assert "1 request for leave is waiting" in words(signed_in(head).get("/"))
    assert "Give the shifts back Leave them off" in decide("look")
    assert "That request has been withdrawn." in decide("approve")
    decide(action)
    assert (published(period)[0], nurse.leave.count()) == (line, 0)


def test_dropped_pins_are_named_before_shifts_come_off(period, nurse, decide, get):
    Draft.objects.update(pins={nurse.key: [1, 3]})
    warning = "Nurse 01, Tue 5 Jan is pinned as “Day”. This change drops the pin."

    assert "pinned in the draft: Nurse 01, Tue 5 Jan; Nurse 01, Thu 7 Jan." in words(get())
    assert decide("look").count("is pinned as") == 1
    assert warning in decide("look")
    assert warning in decide("approve")
    assert warning in words(get())
    decide("take-off")
    assert draft_of(period).pins == {nurse.key: [3]}
