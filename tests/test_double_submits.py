"""A form that is sent twice at the same moment makes one thing. PostgreSQL is the real test."""

import contextlib
import datetime
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.apps import apps
from django.db import connection
from django.urls import reverse

from scheduler.models import LostShift, Swap
from tests.scheduler.imports.steps import Preview, everyone, sheet
from tests.scheduler.publishing.rosters import release
from tests.scheduler.swaps.offers import proposals
from tests.wards.clock import NOW, clock, jan  # noqa: F401

pytestmark = pytest.mark.django_db(transaction=True)

_SOON = NOW.date() + datetime.timedelta(100)
_DAYS = {"first_day": _SOON, "last_day": _SOON}
_SHIFT = {"name": "Twilight", "code": "T", "start": "14", "end": "22", "tone": "1"}
_POLICY = {"strength": "must", "importance": "3", "who": "everyone"}
_PAUSE_SECONDS = 0.3


def forms(ward, nurse, administrator):
    """By the model that it adds to: an address, and what is sent to it."""
    day, night = ward.shifts.all()

    def url(name, *ids):
        return reverse(name, args=[ward.pk, *ids])

    new_ward = {"name": "New", "preset": "milad", "time_zone": "UTC", "head": administrator.pk}
    return {
        "wards.Ward": (reverse("ward-new"), new_ward),
        "wards.User": (reverse("account-new"), {"username": "new"}),
        "wards.Shift": (url("shift-new"), {"action": "save", **_SHIFT}),
        "wards.Double": (url("shifts"), {"action": "double", "first": day.pk, "second": night.pk}),
        "wards.Skill": (url("skills"), {"action": "level", "name": "Senior"}),
        "wards.Holiday": (url("calendar"), {"action": "holiday", "date": _SOON, "name": "Feast"}),
        "wards.Demand": (
            url("demand"),
            {"action": "dates", "part": day.covers.get().pk, "minimum": 2, **_DAYS},
        ),
        "wards.Policy": (url("policy-new") + "?kind=no_lone_days", _POLICY),
        "wards.Period": (url("ward"), {**_DAYS, "last_day": _SOON + datetime.timedelta(6)}),
        "wards.Leave": (url("leave"), {"action": "enter", "nurse": nurse.pk, **_DAYS}),
        "wards.AccessLink": (url("invitations"), {"nurses": ward.nurses.last().pk}),
    }


def send_twice(clients, url, data, table):
    """Whoever is first to insert into the table waits a moment for the other to get as far."""
    both_there = threading.Barrier(2)

    def linger(execute, sql, *arguments):
        if sql.startswith(f'INSERT INTO "{table}"'):
            with contextlib.suppress(threading.BrokenBarrierError):
                both_there.wait(_PAUSE_SECONDS)
        return execute(sql, *arguments)

    def send(client):
        try:
            with connection.execute_wrapper(linger):
                return client.post(url, data).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(send, clients))


def test_each_form_adds_one_row(ward, nurse, administrator, signed_in):
    clients, added = [signed_in(administrator), signed_in(administrator)], {}
    for label, (url, data) in forms(ward, nurse, administrator).items():
        model = apps.get_model(label)
        before = model.objects.count()
        assert set(send_twice(clients, url, data, model._meta.db_table)) <= {200, 302}, label
        added[label] = model.objects.count() - before
    assert added == dict.fromkeys(added, 1)


def test_two_password_links_at_once_leave_one_that_works(nurse, administrator, signed_in):
    url = reverse("account-password-link", args=[nurse.user_id])
    send_twice([signed_in(administrator), signed_in(administrator)], url, {}, "wards_accesslink")
    assert nurse.user.reset_links.count() == 1


@pytest.fixture
def twice(signed_in):
    def send(user, url, data, table):
        assert set(send_twice([signed_in(user), signed_in(user)], url, data, table)) <= {200, 302}

    return send


def test_a_swap_is_asked_once_and_published_once(ward, period, nurse, head, twice):
    release(period)
    offer = reverse("swap-offer", args=[ward.pk], query={"date": jan(4)})
    twice(nurse.user, offer, {"ask": proposals(period, nurse, 0)[-1].code}, "scheduler_swap")
    approval = {"action": "approve", "swap": Swap.objects.get().pk, "vouched": "on"}
    twice(head, reverse("swaps", args=[ward.pk]), approval, "scheduler_version")
    assert (Swap.objects.get().status, period.versions.count()) == (Swap.Status.APPROVED, 2)


def test_a_sick_call_takes_a_shift_off_once(period, nurse, head, twice):
    release(period)
    call = {"action": "mark", "nurse": nurse.pk, "first_day": jan(5), "days": 1}
    twice(head, reverse("sick-call", args=[period.pk]), call, "wards_leave")
    assert (nurse.leave.count(), LostShift.objects.count(), period.versions.count()) == (1, 1, 2)


def test_leave_is_requested_once(ward, nurse, twice):
    twice(
        nurse.user,
        reverse("my-leave", args=[ward.pk]),
        {"action": "request", **_DAYS},
        "wards_leave",
    )
    assert nurse.leave.count() == 1


def test_pasted_staff_are_added_once(ward, head, twice):
    names = {"names": "Abby Adams\nBob Brown"}
    twice(head, reverse("paste-staff", args=[ward.pk]), names, "wards_nurse")
    assert [nurse.name for nurse in ward.nurses.all()][4:] == ["Abby Adams", "Bob Brown"]


def test_an_upload_is_imported_once(period, head, signed_in, twice):
    preview = Preview(signed_in(head), "roster", period, sheet(*everyone()))
    twice(head, preview.url, {"import": preview.report.fingerprint}, "scheduler_version")
    assert period.versions.count() == 1
