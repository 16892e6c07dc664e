import pytest
from django.urls import reverse

from tests.wards.clock import jan
from tests.wards.trail import said


@pytest.fixture
def post(ward, nurse, signed_in):
    url = reverse("my-leave", args=[ward.pk])
    return lambda **data: signed_in(nurse.user).post(url, data, follow=True)


def test_a_request_waits_and_its_reason_stays_out_of_the_audit_trail(ward, nurse, post):
    post(action="request", first_day="2027-01-05", reason="A wedding", status="approved")
    leave = nurse.leave.get()
    assert (leave.last_day, leave.status, leave.reason) == (jan(5), "requested", "A wedding")
    assert said(ward.audit.get()) == "Requested leave for Nurse 01, 5 Jan 2027"


def test_overlapping_leave_is_refused_by_name_unless_it_was_declined(nurse, post):
    other = nurse.leave.create(first_day=jan(4), last_day=jan(6))
    days = {"action": "request", "first_day": "2027-01-06", "last_day": "2027-01-08"}
    assert "This overlaps the leave of Nurse 01, 4 to 6 Jan 2027 (waiting)." in post(**days).text
    other.status = "declined"
    other.save()
    post(**days)
    assert nurse.leave.count() == 2


@pytest.mark.parametrize(
    ("first", "last", "field"),
    [
        ("2026-01-05", "", "first_day"),
        ("9999-12-31", "", "first_day"),
        ("2027-01-05", "2027-01-04", "last_day"),
        ("2027-01-05", "9999-12-31", "last_day"),
    ],
)
def test_impossible_days_are_refused_and_the_reason_kept(nurse, post, first, last, field):
    page = post(action="request", first_day=first, last_day=last, reason="A wedding")
    assert list(page.context["form"].errors) == [field]
    assert 'value="A wedding"' in page.text


def test_only_ones_own_waiting_request_can_be_withdrawn(ward, nurse, post):
    waiting = nurse.leave.create(first_day=jan(4), last_day=jan(4))
    approved = nurse.leave.create(first_day=jan(5), last_day=jan(5), status="approved")
    colleague = ward.nurses.last()
    theirs = colleague.leave.create(first_day=jan(6), last_day=jan(6), reason="Private")
    for pk in (waiting.pk, waiting.pk, approved.pk, theirs.pk, 10**30, "\0"):
        assert "Private" not in post(action="withdraw", leave=pk).text
    assert [*nurse.leave.all(), *colleague.leave.all()] == [approved, theirs]
