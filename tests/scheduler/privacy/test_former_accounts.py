"""Erasing reaches an account that was unlinked from the nurse."""

from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from scheduler.models import Feed
from scheduler.privacy.erasing import erase
from scheduler.privacy.export import personal_data_text
from tests.scheduler.privacy.test_personal_data import (
    OF_THE_ACCOUNT,
    PERSONAL,
    found_in_database,
    page_of,
)
from tests.scheduler.publishing.rosters import words
from tests.wards.trail import said, turn_into_prose
from wards.accounts import invitations
from wards.audit.trail import sentences
from wards.models import AuditEntry, User

find_former_accounts = import_module(
    "wards.migrations.0006_find_former_accounts"
).find_former_accounts


@pytest.fixture
def unlinked(departed, head):
    invitations.unlink(departed, head)
    return departed


@pytest.fixture
def unlinked_by_an_earlier_release(unlinked):
    unlinked.former_accounts.clear()
    Feed.objects.all().delete()
    turn_into_prose(AuditEntry.objects.all())
    return unlinked


def join(nurse, account, by):
    [issued] = invitations.invite([nurse], by)
    invitations.join(*invitations.find_invitation(issued.path.split("/")[2]), account)


def test_the_page_names_the_account_and_nothing_of_it_is_left(unlinked, administrator, signed_in):
    admin = signed_in(administrator)
    assert "The account handle77 is deleted. It was unlinked" in words(admin.get(page_of(unlinked)))
    assert "Unlinked earlier: handle77" in personal_data_text(unlinked)

    admin.post(page_of(unlinked), {"name": "Nurse Qx"})

    assert found_in_database(PERSONAL) == []


@pytest.mark.parametrize("in_prose", [False, True])
def test_an_account_that_is_a_colleagues_by_now_stays_and_is_not_tied_to_the_stand_in(
    ward, unlinked, head, administrator, in_prose
):
    account, colleague = User.objects.get(username="handle77"), ward.nurses.get(name="Nurse 04")
    join(colleague, account, head)
    if in_prose:
        turn_into_prose(ward.audit.all())

    erase(unlinked, administrator)

    assert account.posts.get() == colleague
    assert "Joined as Nurse 04 with the account handle77" in sentences(ward.audit.all())
    about = [entry for entry in ward.audit.all() if f"Former nurse {unlinked.pk}" in said(entry)]
    assert about
    assert [entry for entry in about if "handle77" in said(entry) or entry.user == account] == []


def test_a_nurse_who_came_back_as_a_new_entry_leaves_a_former_account(ward, departed, head):
    account = departed.user
    join(ward.nurses.create(name="Nurse 05"), account, head)
    assert departed.former_accounts.get() == account


def test_the_upgrade_finds_the_account_in_the_audit_trail(
    unlinked_by_an_earlier_release, administrator
):
    find_former_accounts(apps, None)
    erase(unlinked_by_an_earlier_release, administrator)
    assert found_in_database(PERSONAL) == []


def test_the_upgrade_does_not_guess_between_namesakes(ward, head, outsider):
    twins = [ward.nurses.create(name="Nurse 05") for _ in range(2)]
    ward.audit.create(user=head, text="Unlinked the account outsider from Nurse 05")
    find_former_accounts(apps, None)
    assert [twin.former_accounts.count() for twin in twins] == [0, 0]


def test_an_earlier_erasure_that_missed_the_account_can_be_finished(
    unlinked_by_an_earlier_release, administrator, signed_in
):
    nurse, admin = unlinked_by_an_earlier_release, signed_in(administrator)
    erase(nurse, administrator)
    assert found_in_database(PERSONAL) == list(OF_THE_ACCOUNT)
    find_former_accounts(apps, None)
    assert "Erase again" in admin.get(reverse("nurse", args=[nurse.ward_id, nurse.pk])).text

    admin.post(page_of(nurse), {"name": f"Former nurse {nurse.pk}"})

    assert found_in_database(PERSONAL) == []
