"""A published period takes no more wishes, by any door."""

import datetime
import importlib

import pytest
from django.apps import apps
from django.urls import reverse

from scheduler.models import Publication
from tests.scheduler.imports.steps import Preview, sheet
from tests.scheduler.publishing.rosters import release
from tests.wards.clock import NOW
from wards.models import Period
from wards.wishes.questions import day_key


@pytest.fixture
def published(open_period):
    release(open_period)
    return open_period


def test_publishing_closes_the_wishes(published):
    stored = Period.objects.get(pk=published.pk)
    assert (stored.takes_wishes, stored.wishes_deadline) == (False, NOW)


def test_a_form_left_open_by_a_nurse_is_refused(ward, published, nurse, signed_in):
    page = signed_in(nurse.user).post(
        reverse("my-wishes", args=[ward.pk]), {day_key(published.start): "off"}
    )
    assert page.context["errors"] == [
        "The roster for 4 to 17 Jan 2027 is published, so it takes no more wishes.",
        "Offer a swap, or ask for leave.",
    ]
    assert not published.requests.exists()


def test_the_wishes_cannot_be_opened_again(published, head, signed_in):
    data = {"action": "open", "deadline": "2026-12-20T18:00"}
    page = signed_in(head).post(reverse("wishes", args=[published.pk]), data, follow=True)
    assert "The roster for 4 to 17 Jan 2027 is published" in page.text
    assert Period.objects.get(pk=published.pk).wishes_deadline == NOW


def test_the_head_nurse_may_clear_a_wish_but_not_add_one(published, nurse, head, signed_in):
    published.requests.create(nurse=nurse, date=published.start)
    url, client = reverse("wish-cell", args=[published.pk, nurse.pk]), signed_in(head)

    def send(date, shown, entered):
        cell = {"key": day_key(date), "shown": shown, "entered": entered}
        return client.post(url, cell, content_type="application/json").json()["error"]

    assert "is published" in send(published.end, "", "off")
    assert send(published.start, "off", "") is None
    assert not published.requests.exists()


def test_a_file_of_requests_is_refused(published, head, signed_in):
    preview = Preview(signed_in(head), "requests", published, sheet(("Nurse 01", "OFF D")))
    assert preview.report.faults == [
        "The roster for 4 to 17 Jan 2027 is published, so it takes no more wishes."
    ]
    preview.press_import()
    assert not published.requests.exists()


def test_the_upgrade_closes_periods_that_were_published_while_open(ward, published):
    later = NOW + datetime.timedelta(5)
    unpublished = ward.periods.create(start=datetime.date(2027, 1, 18), days=14)
    Period.objects.update(published=False, wishes_deadline=later)
    importlib.import_module("scheduler.migrations.0005_close_published_wishes").close_wishes(
        apps, None
    )
    assert list(Period.objects.values_list("pk", "published", "wishes_deadline")) == [
        (published.pk, True, Publication.objects.get().at),
        (unpublished.pk, False, later),
    ]


@pytest.mark.parametrize(("offset", "hour"), [("+23:59", 0), ("-23:59", 47)])
def test_a_deadline_with_any_offset_is_stored_as_that_moment(period, head, signed_in, offset, hour):
    data = {"action": "open", "deadline": f"2026-12-10T23:59{offset}"}
    signed_in(head).post(reverse("wishes", args=[period.pk]), data)
    start = datetime.datetime(2026, 12, 10, tzinfo=datetime.UTC)
    stored = Period.objects.get(pk=period.pk).wishes_deadline
    assert stored == start + datetime.timedelta(hours=hour, minutes=58 if hour else 0)
