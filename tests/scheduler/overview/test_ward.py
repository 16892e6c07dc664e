import datetime
from itertools import product

import pytest
from django.urls import reverse

from tests.scheduler.publishing.rosters import SWAPPED_EARLY, draw, follow, release, words
from tests.wards.trail import said
from wards.staffing import nurses_of


@pytest.fixture
def client(signed_in, head):
    return signed_in(head)


@pytest.fixture
def url(ward):
    return reverse("ward", args=[ward.pk])


@pytest.fixture
def state(client, url):
    def read():
        progress = client.get(url).context["periods"][0]
        return progress.state.label, progress.step.label

    return read


def test_each_state_has_its_next_step(at, client, url, state, period, nurse):
    assert state() == ("Just started", "Ask for wishes")
    period.wishes_deadline = datetime.datetime(2026, 12, 21, 18, tzinfo=datetime.UTC)
    period.save()
    period.answers.create(nurse=nurse)
    assert state() == ("Collecting wishes", "See who has answered")
    assert "1 of 4 answered. Wishes are open until Mon 21 Dec 2026, 18:00." in words(
        client.get(url)
    )
    at("2026-12-21T18:01Z")
    assert state() == ("Ready for a roster", "Make the roster")
    draw(period)
    assert state() == ("Draft", "Check and publish")
    release(period)
    assert state() == ("Published", "Open the roster")
    draw(period, SWAPPED_EARLY)
    assert state() == ("Changed since publishing", "Publish the changes")


def test_new_clock_times_count_as_a_change(state, period):
    release(period)
    period.ward.shifts.filter(key="D").update(start=450)
    assert state()[0] == "Changed since publishing"


def test_a_new_time_zone_counts_as_a_change(state, period):
    release(period)
    period.ward.time_zone = "Asia/Tehran"
    period.ward.save()
    assert state()[0] == "Changed since publishing"


def test_a_published_shift_that_its_nurse_cannot_work_is_pointed_out(at, client, url, period):
    release(period)
    first, second, third, _fourth = period.ward.nurses.all()
    first.last_day = datetime.date(2027, 1, 6)
    first.save()
    second.leave.create(first_day=period.start, last_day=period.end)
    third.leave.create(first_day=period.start, last_day=period.end, status="approved")
    assert "Nurse 01 has a published shift on Thu 7 Jan, but" in words(client.get(url))
    at("2027-01-12T12:00Z")
    client.force_login(period.ward.heads.get())
    assert "Nurse 03 has a published shift on Tue 12 Jan, but" in words(client.get("/"))
    release(period, ["D" + "-" * 13])
    assert "has a published shift" not in words(client.get(url))


def test_the_staff_counted_is_that_of_the_roster(client, url, period):
    day = datetime.timedelta(1)
    edges = (None, period.start - day, period.start, period.end, period.end + day)
    for first, last, archived in product(edges, edges, (False, True)):
        if not (first and last and last < first):
            period.ward.nurses.create(
                name=f"{first} {last} {archived}", first_day=first, last_day=last, archived=archived
            )
    assert client.get(url).context["periods"][0].staff == len(nurses_of(period)) == 30


def test_a_draft_from_before_the_ward_had_levels_is_no_change(state, period):
    period.ward.skills.create(name="Registered", code="RN")
    release(period)
    assert state()[0] == "Published"


def test_the_old_row_of_a_nurse_who_left_is_a_change_only_until_it_is_published(state, period):
    release(period)
    period.ward.nurses.filter(name="Nurse 04").update(archived=True)
    assert state()[0] == "Changed since publishing"
    release(period)
    assert state()[0] == "Published"


def test_it_shows_waiting_leave_and_gaps_in_the_set_up(client, url, period, nurse):
    nurse.leave.create(first_day=period.start, last_day=period.start)
    period.ward.demands.all().delete()
    page = client.get(url)
    assert "1 request for leave is waiting" in words(page)
    assert "demand" in [gap.url_name for gap in page.context["gaps"]]


def test_old_periods_are_read_only_on_request(client, url, period):
    for weeks in range(10, 17):
        period.ward.periods.create(start=period.start - datetime.timedelta(weeks=weeks), days=7)
    page, whole = client.get(url), client.get(f"{url}?all")
    assert [len(each.context["periods"]) for each in (page, whole)] == [6, 8]
    assert '<a href="?all">Show 2 earlier periods</a>' in page.text
    assert "?all" not in whole.text


def test_a_double_click_starts_one_period(client, url, ward):
    offered = client.get(url).context["offered"]
    first, second = (client.post(url, offered) for _click in range(2))
    period = ward.periods.get()
    assert str(period) == "January 2027"
    assert first.url == second.url == reverse("wishes", args=[period.pk])


@pytest.mark.parametrize(
    ("first", "last", "message"),
    [
        ("2027-01-17", "2027-01-31", "These dates overlap 4 to 17 Jan 2027."),
        ("2027-01-01", "2027-01-04", "These dates overlap 4 to 17 Jan 2027."),
        ("2027-01-01", "2027-01-31", "These dates overlap 4 to 17 Jan 2027."),
        ("2027-02-02", "2027-02-01", "The last day comes before the first."),
        ("2027-02-01", "9999-12-31", "a period has at most 400."),
        ("9999-12-31", "9999-12-31", "within 10 years"),
        ("0001-01-01", "0001-01-07", "within 10 years"),
        ("2027-02-30", "2027-03-01", "Enter a valid date."),
    ],
)
def test_bad_dates_are_refused_and_kept(client, url, period, first, last, message):
    page = client.post(url, {"first_day": first, "last_day": last})
    assert message in words(page)
    assert f'value="{first}"' in page.text
    assert period.ward.periods.count() == 1


def test_a_nurse_cannot_start_a_period(signed_in, nurse, url):
    dates = {"first_day": "2027-02-01", "last_day": "2027-02-28"}
    assert signed_in(nurse.user).post(url, dates).status_code == 403


def test_an_unpublished_period_is_deleted_after_asking(client, period):
    draw(period)
    url = reverse("period-delete", args=[period.pk])
    assert "Delete 4 to 17 Jan 2027?" in words(client.get(url))
    assert period.ward.periods.exists()
    client.post(url)
    assert not period.ward.periods.exists()
    assert said(period.ward.audit.get()) == "Deleted the period 4 to 17 Jan 2027"


def test_the_audit_trail_still_names_a_deleted_period(client, period):
    later = follow(period)
    assert said(later.audit.get()) == "Started the period"
    client.post(reverse("period-delete", args=[later.pk]))
    assert said(period.ward.audit.last()) == "Started the period (18 to 31 Jan 2027)"


def test_a_published_period_is_never_deleted(client, period):
    release(period)
    page = client.post(reverse("period-delete", args=[period.pk]), follow=True)
    assert "cannot be deleted" in words(page)
    assert period.ward.periods.exists()
