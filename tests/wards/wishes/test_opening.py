import datetime

import pytest
from django.urls import reverse

from tests.wards.clock import NOW
from tests.wards.notices.notices import told_once
from wards.models import Notice
from wards.notices.reading import worded
from wards.wishes.opening import usual_deadline


@pytest.fixture
def post(period, head, signed_in):
    client = signed_in(head)
    return lambda **data: client.post(reverse("wishes", args=[period.pk]), data, follow=True)


def test_opening_reads_the_deadline_by_the_wards_clocks_and_tells_each_nurse_once(
    ward, period, post
):
    ward.time_zone = "Asia/Tehran"
    ward.save()
    for _ in range(2):
        page = post(action="open", deadline="2026-12-10T18:00")
    period.refresh_from_db()
    assert period.wishes_deadline == datetime.datetime(2026, 12, 10, 14, 30, tzinfo=datetime.UTC)
    assert "Thu 10 Dec, 18:00" in page.text
    assert "4 have no account to answer with" in page.text
    subjects = [notice.subject for notice in worded(Notice.objects.all())]
    assert subjects == ["Send your wishes for 4 to 17 Jan 2027"] * 4


@pytest.mark.parametrize(
    "typed", ["2026-11-30T10:00", "9999-12-31T23:59", "0001-01-01T00:00", "2027-03-28T01:30", "\0"]
)
def test_a_deadline_that_is_past_absurd_or_skipped_by_the_clocks_is_refused(period, post, typed):
    page = post(action="open", deadline=typed)
    period.refresh_from_db()
    assert list(page.context["form"].errors) == ["deadline"]
    assert period.wishes_deadline is None


@pytest.mark.parametrize(
    ("days_later", "expected"),
    [(0, "2026-12-21"), (19, "2026-12-27"), (29, "2027-01-02"), (40, "2027-01-11")],
)
def test_the_usual_deadline_leaves_time_to_answer_and_to_plan(period, clock, days_later, expected):
    clock(days=days_later)
    assert f"{usual_deadline(period):%Y-%m-%d %H:%M}" == f"{expected} 23:59"


def test_moving_the_deadline_says_so(open_period, nurse, post):
    post(action="open", deadline="2026-12-20T12:00")
    assert told_once(nurse).subject == "A new deadline for your wishes for 4 to 17 Jan 2027"


def test_closing_ends_it_at_once(open_period, post, clock):
    post(action="close")
    clock(seconds=1)
    open_period.refresh_from_db()
    assert open_period.wishes_deadline == NOW
    assert not open_period.takes_wishes


def test_only_those_who_have_not_answered_are_reminded_and_once_an_hour(
    open_period, nurse, post, clock
):
    open_period.answers.create(nurse=nurse)
    text = post(action="remind").text
    assert "Reminded" not in text
    assert "Not told: Nurse 02, Nurse 03 and Nurse 04 (no account or email)" in text
    assert "Nobody is due a reminder." in post(action="remind").text
    clock(hours=2)
    post(action="remind")
    assert (nurse.notices.count(), Notice.objects.count()) == (0, 6)


def test_only_those_whom_a_reminder_reaches_are_counted(open_period, nurse, post):
    assert "Reminded 1 nurse." in post(action="remind").text
