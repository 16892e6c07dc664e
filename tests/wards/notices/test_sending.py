"""What the head nurse hears about who was told."""

import contextlib
import datetime

import pytest
from django.contrib.messages import get_messages
from django.contrib.messages.storage.cookie import CookieStorage
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from tests.scheduler.publishing.rosters import words
from tests.wards.notices.notices import Message
from wards.models import Notice, User
from wards.notices.reading import worded
from wards.notices.sending import notify, reporting
from wards.notices.untold import untold_in

IN_APP = "Nurse 01 will see a notice on next opening Wardroster, but no email."
MAILED = "An email is on its way to Nurse 01."


@pytest.fixture
def request_of(rf):
    def make(user):
        request = rf.get("/")
        request.user, request._messages = user, CookieStorage(request)
        return request

    return make


@pytest.fixture
def tell(request_of, head):
    def notify_and_report(*nurses, by=head):
        request = request_of(by)
        with reporting(request):
            for nurse in nurses:
                notify(nurse, Message("Your shifts have changed", "Tue 5 Jan: was Off, now Day"))
        return [str(message).split(" <a ")[0] for message in get_messages(request)]

    return notify_and_report


@pytest.mark.parametrize(
    ("account", "email", "mail", "report"),
    [
        ("active", "", True, IN_APP),
        ("active", "a@example.org", False, IN_APP),
        ("active", "a@example.org", True, MAILED),
        (None, "a@example.org", True, MAILED),
        (None, "", True, "Not told: Nurse 01 (no account or email). Ring them."),
        (
            None,
            "a@example.org",
            False,
            "Not told: Nurse 01 (no account, and mail is not set up). Ring them.",
        ),
        ("disabled", "a@example.org", True, "Not told: Nurse 01 (account disabled). Ring them."),
    ],
)
def test_a_nurse_is_told_only_by_an_account_or_by_mail(
    nurse, tell, settings, account, email, mail, report
):
    settings.MAIL_ENABLED = mail
    User.objects.filter(pk=nurse.user_id).update(is_active=account == "active")
    nurse.user, nurse.email = account and User.objects.get(pk=nurse.user_id), email
    nurse.save()

    assert tell(nurse, nurse) == [report]


def test_all_who_were_not_told_are_named_by_cause(ward, nurse, tell):
    nurse.archived = True
    nurse.save()

    assert tell(*ward.nurses.all()) == [
        "Not told: Nurse 01 (no longer on the staff); "
        "Nurse 02, Nurse 03 and Nurse 04 (no account or email). Ring them."
    ]


def test_a_colleague_hears_whom_to_ring_but_not_why_and_nothing_of_themselves(ward, nurse, tell):
    assert tell(nurse, ward.nurses.last(), by=nurse.user) == ["Not told: Nurse 04. Ring them."]


def test_a_notice_that_was_rolled_back_tells_nobody(nurse, head, request_of):
    request = request_of(head)

    with reporting(request), contextlib.suppress(ValueError), transaction.atomic():
        notify(nurse, Message("Your shifts have changed"))
        raise ValueError

    assert list(get_messages(request)) == []


def test_no_email_is_promised_while_the_server_refuses_ours(ward, nurse, tell, settings):
    settings.MAIL_ENABLED = True
    ward.nurses.update(email="a@example.org")
    nurse.notices.create(subject="Earlier", mail_due=timezone.now(), mail_problem="refused")

    assert tell(*ward.nurses.all()[:2]) == [
        IN_APP,
        "Not told: Nurse 02 (mail is not going out). Ring them.",
    ]


@pytest.mark.parametrize(
    ("stored", "causes"),
    [
        ({"mail_due": None}, []),
        ({}, []),
        ({"mail_due": None, "mail_problem": "address"}, ["The address does not take mail"]),
        ({"mail_due": None, "mail_problem": "address", "read": True}, []),
        ({"minutes_ago": 40}, ["The email has not gone out yet"]),
        ({"minutes_ago": 32 * 24 * 60}, []),
    ],
)
def test_mail_that_fails_later_is_listed_until_it_is_read(ward, nurse, settings, stored, causes):
    settings.MAIL_ENABLED, nurse.email = True, "a@example.org"
    notify(nurse, Message("Your shifts have changed"))
    fields = dict(stored)
    at = timezone.now() - datetime.timedelta(minutes=fields.pop("minutes_ago", 0))
    Notice.objects.update(at=at, **fields)

    assert [each.cause for each in untold_in(ward)] == causes


def test_a_nurse_is_listed_until_they_are_rung_or_get_an_account(ward, nurse, head, signed_in):
    client, url = signed_in(head), reverse("not-told", args=[ward.pk])
    _first, second, third, fourth = ward.nurses.all()
    seen = [
        notify(each, Message("Your shifts have changed", "Now Day")) for each in ward.nurses.all()
    ]
    for page in ("/", reverse("ward", args=[ward.pk])):
        assert "3 nurses have notices that did not reach them" in words(client.get(page))
    assert "Nurse 04 No account or email Your shifts have changed" in words(client.get(url))

    client.post(url, {"up_to": seen[-1].pk, "nurse": second.pk})
    assert [each.nurse for each in untold_in(ward)] == [fourth, third]
    third.user = User.objects.create_user("third")
    third.save()
    later = notify(fourth, Message("Your leave is approved"))
    client.post(url, {"up_to": seen[-1].pk})
    client.post(url, {"up_to": 10**30})

    assert [(each.nurse, each.notices) for each in untold_in(ward)] == [(fourth, worded([later]))]
    assert list(Notice.objects.filter(read=True).order_by("pk")) == [seen[1], seen[3]]
