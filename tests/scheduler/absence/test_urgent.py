"""A notice in the app is not enough for a shift that starts within a day."""

import pytest

from tests.scheduler.publishing.rosters import release, words
from wards.models import Leave, User
from wards.notices.untold import untold_in

RING = "Not told: Nurse 03 (no email, and it concerns a shift within 24 hours). Ring them."


@pytest.fixture
def give(period, nurse, staff, call, post):
    """Tuesday's day shift, from 07:00, goes to Nurse 03, who has only an account."""
    staff[2].user = User.objects.create_user("third")
    staff[2].save()
    release(period)

    def send():
        call(1, 5)
        return words(post(action="give", shift="1:D", nurse=staff[2].key, cell="D"))

    return send


def listed(ward):
    return [each.nurse.name for each in untold_in(ward) if each.nurse.user]


@pytest.mark.parametrize(
    ("now", "rings"),
    [("2027-01-04T06:59Z", False), ("2027-01-04T07:01Z", True), ("2027-01-05T09:00Z", True)],
)
def test_a_replacement_with_only_an_account_is_rung_for_a_near_shift(ward, give, at, now, rings):
    at(now)

    page = give()

    assert (RING in page, "Nurse 03 will see a notice" in page) == (rings, not rings)
    assert listed(ward) == (["Nurse 03"] if rings else []), "The nurse who called in knows"


def test_reading_the_notice_is_enough(ward, staff, give, at):
    at("2027-01-05T05:00Z")
    give()
    staff[2].notices.update(read=True)
    assert listed(ward) == []


def test_a_nurse_who_gets_an_email_is_not_rung(ward, give, at, settings):
    settings.MAIL_ENABLED = True
    ward.nurses.update(email="a@example.org")
    at("2027-01-05T05:00Z")

    assert "An email is on its way to Nurse 03." in give()
    assert listed(ward) == []


def test_both_are_rung_when_a_near_shift_goes_back(ward, give, post, at):
    give()
    at("2027-01-05T05:00Z")

    page = words(post("sick-call-undo", ward.pk, leave=Leave.objects.get().pk))

    assert "Not told: Nurse 01 and Nurse 03 (no email, and it concerns a shift" in page
