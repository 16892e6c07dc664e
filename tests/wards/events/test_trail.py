"""Events in the audit trail are worded when they are shown."""

import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.wards.trail import said
from wards.accounts.events import Invited, Joined
from wards.audit.trail import record, sentences
from wards.events import Several
from wards.models import Policy
from wards.policies.changes import add_policy
from wards.policies.listing import plain_words
from wards.wishes.opening import open_for_wishes

UNREADABLE = "This version of Wardroster cannot show this entry"


def test_a_rename_reaches_earlier_entries(ward, nurse, head):
    record(ward, head, Several((Invited(nurse.pk), Joined(nurse.pk, head.pk))))
    ward.nurses.filter(pk=nurse.pk).update(name="Nurse 99")
    assert said(ward.audit.get()) == "Invited Nurse 99. Joined as Nurse 99 with the account head"


def test_a_policy_keeps_its_terms_and_follows_a_rename(ward, head):
    preceptor, trainee, *_ = ward.nurses.all()
    values = {"preceptors": [preceptor.key]}
    policy = Policy(ward=ward, kind="with_preceptor", values=values, for_everyone=False)
    add_policy(policy, [trainee], head)
    ward.nurses.filter(pk=preceptor.pk).update(name="Nurse 98")
    ward.nurses.filter(pk=trainee.pk).update(name="Nurse 99")
    expected = f"Added the policy {plain_words(policy)}"
    policy.delete()
    assert ("Nurse 98" in expected, "Nurse 99" in expected) == (True, True)
    assert said(ward.audit.get()) == expected


def test_a_deadline_is_worded_by_the_wards_clocks(period, head):
    period.ward.time_zone = "Asia/Tehran"
    open_for_wishes(period, datetime.datetime(2027, 1, 1, 20, 29, tzinfo=datetime.UTC), head)
    assert said(period.audit.get()) == "Opened for wishes until Fri 1 Jan, 23:59"


def test_a_deleted_nurse_keeps_their_last_name(ward, head, signed_in):
    nurse = ward.nurses.create(name="Nurse 99")
    record(ward, head, Invited(nurse.pk))
    signed_in(head).post(reverse("nurse", args=[ward.pk, nurse.pk]), {"action": "delete"})
    assert sentences(ward.audit.all()) == ["Deleted Nurse 99", "Invited Nurse 99"]


def test_people_who_left_no_trace_still_read_sensibly(ward):
    record(ward, None, Joined(9999, 9999))
    assert said(ward.audit.get()) == "Joined as Deleted nurse 9999 with the account …"


@pytest.mark.parametrize(
    ("kind", "data"),
    [
        ("of.another_release", {}),
        ("account.invited", {}),
        ("account.invited", {"nurse": "x"}),
        ("account.invited", []),
        ("several", {"events": [{"kind": "gone", "data": {}}]}),
        ("policy.weight_set", {"objective": "gone", "weight": "1"}),
    ],
)
def test_an_entry_that_cannot_be_read_leaves_the_page_whole(ward, head, signed_in, kind, data):
    ward.audit.create(text="Added Nurse 01")
    ward.audit.create(kind=kind, data=data)
    page = signed_in(head).get(reverse("audit", args=[ward.pk])).text
    assert (UNREADABLE in page, "Added Nurse 01" in page) == (True, True)


def test_the_page_takes_as_many_queries_for_one_person_as_for_many(ward, head, signed_in):
    client, counts = signed_in(head), []
    for nurses in (ward.nurses.all()[:1], ward.nurses.all()):
        for nurse in nurses:
            record(ward, head, Joined(nurse.pk, nurse.user_id or head.pk))
        with CaptureQueriesContext(connection) as queries:
            client.get(reverse("audit", args=[ward.pk]))
        counts.append(len(queries))
    assert counts[0] == counts[1]
