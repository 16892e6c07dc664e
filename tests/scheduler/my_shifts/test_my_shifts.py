import datetime

import pytest
from django.urls import reverse

from tests.scheduler.publishing.rosters import SWAPPED_EARLY, draw, follow, release, words
from wards.notices.reading import worded

NIGHTS = ["N-N-----------"]


@pytest.fixture
def client(signed_in, nurse):
    return signed_in(nurse.user)


@pytest.fixture
def url(ward):
    return reverse("my-shifts", args=[ward.pk])


def test_a_draft_is_never_shown(client, url, period):
    draw(period)
    assert "No roster is published yet" in words(client.get(url))
    assert client.get(url, {"period": period.pk}).status_code == 404
    release(period)
    draw(period, SWAPPED_EARLY)
    assert "Mon 4 Jan D Day 07:00–19:00" in words(client.get(url))


def test_it_shows_hours_leave_and_the_nurses_own_wishes_only(client, url, period, nurse):
    for day in (5, 12):
        period.requests.create(nurse=nurse, date=datetime.date(2027, 1, day))
    period.requests.create(nurse=period.ward.nurses.last(), date=period.end)
    nurse.leave.create(first_day=period.end, last_day=period.end, status="approved")
    release(period)
    page = client.get(url)
    agenda = page.context["agenda"]
    assert [week.minutes for week in agenda.weeks] == [7 * 720, 0]
    assert [(wish.rule.days, wish.met) for wish in agenda.wishes] == [((1,), False), ((8,), True)]
    assert "Sat 16 Jan Off Sun 17 Jan Leave" in words(page)
    # A day of leave leaves 13 of 14 days of two 40-hour weeks.
    assert "Hours 84 Contract 74.28 Difference +9.72" in words(page)


@pytest.mark.parametrize(
    ("moment", "expected"),
    [
        ("2027-01-04T12:00Z", "Your next shift Today, Mon 4 Jan"),
        ("2027-01-05T06:59Z", "On shift now Mon 4 Jan"),
        ("2027-01-05T07:00Z", "Your next shift Wed 6 Jan"),
        ("2027-01-08T12:00Z", "Your next shift Mon 18 Jan"),
    ],
)
def test_the_next_shift_is_the_first_that_has_not_ended(
    at, signed_in, nurse, url, period, moment, expected
):
    at(moment)
    release(period, NIGHTS)
    release(follow(period), NIGHTS)
    assert expected in words(signed_in(nurse.user).get(url))


def test_it_opens_on_the_running_period_and_links_to_published_neighbours(
    at, signed_in, nurse, url, period
):
    at("2027-01-20T12:00Z")
    second = follow(period)
    follow(second)
    for each in (period, second):
        release(each)
    context = signed_in(nurse.user).get(url).context
    assert (context["earlier"], context["shown"], context["later"]) == (period, second, None)


def test_marking_as_read_spares_newer_notices_and_those_of_others(client, url, period, nurse):
    release(period)
    release(period, SWAPPED_EARLY)
    newer, seen = nurse.notices.all()
    client.post(url, {"read": seen.pk})
    assert client.get(url).context["unread"] == worded([newer])
    client.post(url, {"read": newer.pk + 100})
    assert period.ward.nurses.filter(notices__read=True).distinct().get() == nurse


def test_it_nudges_only_until_the_nurse_has_answered(client, url, period, nurse):
    period.wishes_deadline = datetime.datetime(2099, 7, 1, 17, tzinfo=datetime.UTC)
    period.save()
    assert "are open until Wed 1 Jul 2099, 18:00" in words(client.get(url))
    period.answers.create(nurse=nurse)
    assert "are open until" not in words(client.get(url))


def test_it_asks_for_no_wishes_once_the_roster_is_published(client, url, period):
    period.wishes_deadline = datetime.datetime(2099, 7, 1, 17, tzinfo=datetime.UTC)
    period.save()
    release(period)
    assert "are open until" not in words(client.get(url))


def test_a_nurse_who_joined_later_is_told_that_they_are_not_in_it(client, url, period, nurse):
    period.ward.nurses.filter(pk=nurse.pk).update(first_day=datetime.date(2027, 3, 1))
    release(period)
    assert "You are not in this roster." in words(client.get(url))
