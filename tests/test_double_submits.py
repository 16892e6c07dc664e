"""A form that is sent twice at the same moment makes one thing. PostgreSQL is the real test."""

import contextlib
import datetime
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.apps import apps
from django.db import connection
from django.urls import reverse

pytestmark = pytest.mark.django_db(transaction=True)

_SOON = datetime.date.today() + datetime.timedelta(100)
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
