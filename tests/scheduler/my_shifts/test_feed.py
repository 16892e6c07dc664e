import datetime
from zoneinfo import ZoneInfo

import pytest
from django.test import Client
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st
from icalendar import Calendar

from scheduler.publishing.duties import DatedShift
from tests.scheduler.publishing.rosters import draw, release
from wards.models import User
from wards.snapshot import ShiftInfo

ZONES = (
    "Europe/London",
    "America/New_York",
    "America/Santiago",
    "America/Havana",
    "Australia/Lord_Howe",
    "Africa/Cairo",
    "Asia/Tehran",
    "Pacific/Chatham",
)
DAY = datetime.timedelta(1)


@pytest.fixture
def act(signed_in, nurse):
    """`act("create")` presses that button, and gives the link that the page then shows."""
    client, url = signed_in(nurse.user), reverse("my-shifts", args=[nurse.ward_id])
    return lambda action: client.post(url, {"feed": action}, follow=True).context["feed_url"]


def events(link):
    response = Client().get(link)
    assert response["Content-Type"] == "text/calendar; charset=utf-8"
    return Calendar.from_ical(response.content).walk("VEVENT")


def status(link):
    return Client().get(link).status_code


@pytest.mark.parametrize(
    ("date", "start", "minutes", "expected"),
    [
        ("2027-01-04", 19 * 60, 720, ("2027-01-04T19:00Z", "2027-01-05T07:00Z")),
        ("2027-06-30", 24 * 60, 480, ("2027-06-30T23:00Z", "2027-07-01T07:00Z")),
        # The nights on which London's clocks change last 11 and 13 hours.
        ("2027-03-27", 19 * 60, 720, ("2027-03-27T19:00Z", "2027-03-28T06:00Z")),
        ("2027-10-30", 19 * 60, 720, ("2027-10-30T18:00Z", "2027-10-31T07:00Z")),
        ("2027-03-28", 90, 45, ("2027-03-28T01:30Z", "2027-03-28T02:15Z")),
    ],
)
def test_events_keep_the_wards_clock_times(act, ward, date, start, minutes, expected):
    ward.shifts.filter(key="N").update(start=start, minutes=minutes)
    release(ward.periods.create(start=datetime.date.fromisoformat(date), days=1), ["N"])
    [event] = events(act("create"))
    assert (event.start, event.end) == tuple(map(datetime.datetime.fromisoformat, expected))


def days_around_clock_changes(zone):
    noon = datetime.datetime(2027, 1, 1, 12, tzinfo=ZoneInfo(zone))
    days = [noon + number * DAY for number in range(730)]
    return [day.date() for day in days if (day - DAY).utcoffset() != (day + DAY).utcoffset()]


@st.composite
def dated_shifts(draw):
    zone = draw(st.sampled_from(ZONES))
    date = draw(st.sampled_from([datetime.date(2027, 12, 31), *days_around_clock_changes(zone)]))
    start = 15 * draw(st.integers(0, 96))
    end = start + 15 * draw(st.integers(1, 96))
    shift = ShiftInfo(
        key="N", code="N", name="Night", start=start, end=end, paid_minutes=0, night=True, tone=0
    )
    return DatedShift(date, shift, "", zone)


@given(dated_shifts())
def test_in_any_zone_the_wall_clock_shows_the_shifts_times_unless_it_skips_them(dated_shift):
    zone, midnight = (
        ZoneInfo(dated_shift.time_zone),
        datetime.datetime(*dated_shift.date.timetuple()[:3]),
    )
    wall = [
        midnight + datetime.timedelta(minutes=m)
        for m in (dated_shift.shift.start, dated_shift.shift.end)
    ]
    skipped = any(zone.utcoffset(time) < zone.utcoffset(time.replace(fold=1)) for time in wall)
    shown = [
        m.astimezone(zone).replace(tzinfo=None) for m in (dated_shift.starts, dated_shift.ends)
    ]
    assert dated_shift.starts < dated_shift.ends
    if skipped:
        late = [after - before for before, after in zip(wall, shown, strict=True)]
        assert all(datetime.timedelta() <= each <= datetime.timedelta(hours=1) for each in late)
    else:
        assert shown == wall


def test_a_changed_shift_keeps_its_uid_and_rises_in_sequence(act, period):
    release(period, ["DD------------"])
    first, second = events(act("create"))
    release(period, ["N-------------"])
    draw(period, ["DDDDDDDDDDDDDD"])
    [changed] = events(act("renew"))
    assert changed["uid"] == first["uid"] != second["uid"]
    assert (first["sequence"], changed["sequence"], changed["summary"]) == (1, 2, "Night")


@pytest.mark.parametrize(("began", "days", "kept"), [(380, 400, 1), (378, 14, 1), (379, 14, 0)])
def test_a_period_stays_for_a_year_after_its_last_day(act, ward, began, days, kept):
    period = ward.periods.create(start=ward.today() - began * DAY, days=days)
    release(period, ["-" * (days - 1) + "D"])
    assert [event.start.date() for event in events(act("create"))] == [period.end] * kept


def test_a_feed_without_shifts_has_the_one_component_that_the_format_requires(act):
    assert Client().get(act("create")).text.splitlines()[-9:] == [
        "BEGIN:VTIMEZONE",
        "TZID:UTC",
        "BEGIN:STANDARD",
        "DTSTART:19700101T000000",
        "TZOFFSETFROM:+0000",
        "TZOFFSETTO:+0000",
        "END:STANDARD",
        "END:VTIMEZONE",
        "END:VCALENDAR",
    ]


def test_both_shifts_of_a_double_are_events(act, period):
    release(period, [["N+D", *"-" * 13]])
    found = events(act("create"))
    assert [event["summary"] for event in found] == ["Day", "Night"]
    assert found[0]["uid"] != found[1]["uid"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("a\r\nEND:VEVENT", "a  END:VEVENT"),
        ('Day; "early", A:B', 'Day; "early", A:B'),
        (r"A\B \n %2C", r"A\B \n %2C"),
        ("شب" * 20, "شب" * 20),
    ],
)
def test_names_stay_text(act, period, name, expected):
    period.ward.shifts.filter(key="D").update(name=name)
    release(period, ["D-------------"])
    assert [event["summary"] for event in events(act("create"))] == [expected]


def test_the_calendars_name_is_escaped(act, ward):
    ward.name = r"A;B\C"
    ward.save()
    assert r"X-WR-CALNAME:Shifts\, A\;B\\C" in Client().get(act("create")).text.splitlines()


def test_the_link_has_the_sites_public_address(act, settings):
    settings.BASE_URL = "https://rosters.example.org"
    assert act("create").startswith("https://rosters.example.org/feeds/")


def test_a_link_is_made_once_and_can_be_renewed_and_revoked(act):
    first = act("create")
    assert (act("create"), status(first)) == (first, 200)
    second = act("renew")
    assert (status(first), status(second)) == (404, 200)
    assert (act("revoke"), status(second)) == (None, 404)


@pytest.mark.parametrize(
    "end",
    [
        lambda nurses: User.objects.update(is_active=False),
        lambda nurses: nurses.update(archived=True),
        lambda nurses: nurses.update(last_day=datetime.date(2026, 12, 1)),
        lambda nurses: nurses.update(user=None),
        lambda nurses: nurses.update(user=User.objects.create_user("successor")),
    ],
    ids=["disabled", "archived", "departed", "unlinked", "linked to another"],
)
def test_the_feed_stops_with_the_nurses_place_in_the_ward(act, nurse, end):
    link = act("create")
    end(nurse.ward.nurses.filter(pk=nurse.pk))
    assert status(link) == 404
